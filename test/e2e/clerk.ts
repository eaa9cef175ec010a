import { readFileSync } from 'node:fs';
import { expect, fillIn, test as base } from './tablet.ts';

export const PASSWORD = 'placeholder passphrase';

/** A clerk at the console. It borrows a tablet's browser context, at a desk's size. */
export class Clerk {
  page;
  office;

  static async firstUser(office, newTablet) {
    const { page } = await newTablet(office, {
      viewport: { width: 1366, height: 900 },
      hasTouch: false,
    });
    const clerk = Object.assign(new Clerk(), { page, office });
    await expect.poll(() => office.printed).toContain('#/set-up/');
    await page.goto(/\S+#\/set-up\/\S+/.exec(office.printed)[0]);
    await clerk.submit('はじめる', { ユーザー名: '見本 事務', パスワード: PASSWORD });
    await clerk.see('今月の状況');
    return clerk;
  }

  async signIn() {
    await this.page.goto(`${this.office.url}/office/`);
    await this.submit('サインイン', { ユーザー名: '見本 事務', パスワード: PASSWORD });
    await this.see('今月の状況');
  }

  see(words) {
    return expect(this.page.getByText(words).filter({ visible: true }).first()).toBeVisible();
  }

  click(name, within = this.page) {
    return within.getByRole('button', { name, exact: true }).first().click();
  }

  async go(title) {
    const menu = this.page.getByRole('navigation');
    const link = menu.getByRole('link', { name: new RegExp(`^${title}[\\s\\d]*$`) });
    // A page that is already open starts afresh only by way of another.
    if (await link.getAttribute('aria-current')) {
      await menu.getByRole('link', { name: '変更履歴' }).click();
    }
    await link.click();
    await expect(this.page.getByRole('heading', { level: 1 })).toHaveText(title);
  }

  async submit(label, entries = {}, within = this.page) {
    await fillIn(within, entries);
    await this.click(label, within);
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  /** Opens a dialog, fills it in and submits it. */
  async inDialog(opener, entries, { submit = '保存', within = this.page, stays = false } = {}) {
    await this.click(opener, within);
    await this.submit(submit, entries, this.dialog);
    if (!stays) await expect(this.dialog).toBeHidden();
  }

  row(words) {
    return this.page.getByRole('row').filter({ hasText: words });
  }

  flag(words) {
    return this.page.locator('.flag').filter({ hasText: words });
  }

  async customer(id) {
    await this.go('お客さま');
    await this.page.getByLabel('氏名・住所・番号で探す').fill(id);
    await this.page.getByRole('link', { name: id }).click();
    await this.see('指針を入力');
  }

  async preview(kind, file) {
    await this.go('取込');
    await fillIn(this.page, { [kind]: true });
    await this.page.getByLabel('ファイルを選ぶ').setInputFiles(file);
  }

  async import(kind, file) {
    await this.preview(kind, file);
    await this.click('この内容で取り込む');
    await this.see('を取り込みました');
  }

  async issue(entries = {}) {
    await this.go('請求の確定');
    await this.submit('内容を確認する', entries);
    await this.click('この内容で確定する');
    await this.see('回を確定しました');
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path());
  }

  async export(entries) {
    await this.go('書き出し');
    return this.download(() => this.submit('書き出す', entries));
  }
}

/** Adds `clerk`, who is signed in to `office`. */
export const test = base.extend({
  async clerk({ office, newTablet }, use) {
    await use(await Clerk.firstUser(office, newTablet));
  },
});
