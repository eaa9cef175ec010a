import { test as base, chromium, expect } from '@playwright/test';
import { setClock } from '../support/browser-clock.ts';
import { OfficeProcess } from '../support/command.ts';
import { morningOf, removeScratchFolders } from '../support/fixtures.ts';
import { withSampleCustomers } from '../support/prepared-office.ts';
import { WarmOffice } from '../support/warm-office.ts';
import { KeptContext } from './kept-context.ts';
import { LAUNCH_OPTIONS } from './launch.ts';

export { expectAccessible } from './accessible.ts';
export { expect };

export const SIZES = {
  landscape: { width: 1280, height: 800 },
  portrait: { width: 800, height: 1280 },
  phone: { width: 360, height: 640 },
};

/** The zone is not Japan's on purpose. */
export const BROWSER = {
  locale: 'ja-JP',
  timezoneId: 'UTC',
  viewport: SIZES.landscape,
  hasTouch: true,
};

/** With no graphics card, each frame of an animation is drawn by the cores that run the tests. */
function skipAnimations() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('* { animation-duration: 0s !important }');
  document.adoptedStyleSheets = [sheet];
}

async function lightened(context) {
  await context.addInitScript(skipAnimations);
  return context;
}

/** A reader's tablet, driven the way a reader would. */
export class Tablet {
  context;
  page;
  office;
  url;
  errors = [];

  static async inContext(context, office, url = office.url) {
    const tablet = Object.assign(new Tablet(), { context, office, url });
    await setClock(context, office.clockOffset);
    await tablet.newPage();
    return tablet;
  }

  /** A browser of its own, on a profile that outlives it. */
  static async onProfile(folder, office, options = {}) {
    const context = await chromium.launchPersistentContext(folder, {
      ...LAUNCH_OPTIONS,
      ...BROWSER,
      ...options,
    });
    return Tablet.inContext(await lightened(context), office);
  }

  async newPage() {
    this.page = await this.context.newPage();
    this.page.on('pageerror', (error) => this.errors.push(error.message));
    this.page.on(
      'console',
      (message) =>
        /Content Security Policy/.test(message.text()) && this.errors.push(message.text()),
    );
    return this.page;
  }

  async enrol(name, ...args) {
    await this.page.goto(this.office.link(name, '--url', this.url, ...args));
    await expect(this.page.getByText('圏外でも起動できます')).toBeVisible();
    await expect(this.page.getByRole('link', { name: /^検針区/ }).first()).toBeVisible();
    return this;
  }

  async kill() {
    const session = await this.context.browser().newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const closed = this.context.waitForEvent('close');
    process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
    await closed;
  }

  /** Moves the office's clock too, and opens the app again. */
  async goToDay(day) {
    this.office.setTime(morningOf(day));
    await setClock(this.context, this.office.clockOffset);
    await this.page.reload();
  }

  get field() {
    return this.page.getByLabel('今回指針');
  }

  get total() {
    return this.page.getByTestId('total');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  see(words) {
    return expect(this.page.getByText(words).filter({ visible: true }).first()).toBeVisible();
  }

  go(path) {
    return this.page.goto(`${this.url}/#/${path}`);
  }

  async open(customer) {
    await this.go(`stops/${customer}`);
    await this.see(`No. ${customer}`);
  }

  async press(keys) {
    for (const key of keys) await this.button(key === '.' ? '小数点' : key).tap();
  }

  /** Waits until the screen says that this save, not an earlier one, is stored. */
  async saving(action) {
    await this.page.evaluate(() => document.querySelector('.saved')?.setAttribute('data-old', ''));
    await action();
    await expect(this.page.locator('.saved:not([data-old])')).toContainText('保存しました');
  }

  save() {
    return this.saving(() => this.button('保存').tap());
  }

  async read(customer, ...values) {
    await this.open(customer);
    for (const [index, value] of values.entries()) await this.field.nth(index).fill(String(value));
    await this.save();
  }

  /** Opens one of the stop's other screens and fills it in: text by its label, a choice by `true`. */
  async form(customer, title, entries = {}) {
    await this.open(customer);
    await this.button('その他').tap();
    await this.page.getByRole('dialog').getByRole('link', { name: title }).tap();
    await fillIn(this.page, entries);
  }

  unsent(count) {
    return expect(this.page.getByTestId('unsent')).toHaveText(`未送信 ${count}`);
  }

  async sync() {
    await this.context.setOffline(false);
    // Two answers, since the first may be to a request from before the tap.
    for (let turn = 0; turn < 2; turn += 1) {
      const answered = this.page.waitForResponse('**/api/sync');
      await this.page.getByTestId('unsent').click();
      await answered;
    }
    await this.unsent(0);
  }
}

export async function fillIn(scope, entries) {
  for (const [label, value] of Object.entries(entries)) {
    const control = scope.getByLabel(label, { exact: true });
    if (value === true) await control.check();
    else if (value.option) await control.selectOption(value.option);
    else await control.fill(String(value));
  }
}

/**
 * A test names what it needs: `tablet` is enrolled with `office`, which serves the sample customers.
 * The office is a copy of a prepared one, on commands that are already loaded, so it costs little.
 */
export const test = base.extend({
  realProcesses: [false, { option: true }],

  async emptyOffice({ realProcesses }, use) {
    const office = realProcesses ? new OfficeProcess() : new WarmOffice();
    await use(office);
    await office.stop('SIGKILL');
    removeScratchFolders();
  },

  async office({ emptyOffice }, use) {
    await use(await withSampleCustomers(emptyOffice).start());
  },

  async newTablet({ browser }, use) {
    const tablets = [];
    await use(async (office, { url, ...options } = {}) => {
      const context = await lightened(await browser.newContext({ ...BROWSER, ...options }));
      tablets.push(await Tablet.inContext(context, office, url));
      return tablets.at(-1);
    });
    for (const { context } of tablets) await context.close();
    expect(tablets.flatMap(({ errors }) => errors)).toEqual([]);
  },

  keptContext: [
    ({ browser }, use) =>
      use(new KeptContext(async () => lightened(await browser.newContext(BROWSER)))),
    { scope: 'worker' },
  ],

  /** Not yet enrolled. It may have the app already; one from `newTablet` never has. */
  async spareTablet({ office, keptContext }, use) {
    const tablet = await keptContext.lend((context) => Tablet.inContext(context, office));
    await use(tablet);
    await keptContext.takeBack();
    expect(tablet.errors).toEqual([]);
  },

  async tablet({ spareTablet }, use) {
    await use(await spareTablet.enrol('tablet'));
  },
});

/** For a test whose server and commands must be processes of their own. */
export const processTest = test.extend({ realProcesses: true });
