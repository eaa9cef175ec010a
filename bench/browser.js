import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../scripts/chromium.js';
import { setClock } from '../test/support/browser-clock.ts';
import { scratchFolder } from '../test/support/fixtures.ts';
import { whenDone } from './measure.js';

const SLOWDOWN = 4;

/** A tablet's browser, with its storage on disk and its clock at the office's. */
export async function newBrowser(office) {
  const options = { ...launchOptions(), locale: 'ja-JP', viewport: { width: 1280, height: 800 } };
  const context = await chromium.launchPersistentContext(scratchFolder(), options);
  whenDone(() => context.close());
  await setClock(context, office.clockOffset);
  await context.addInitScript(() => {
    // Resolves once the next frame has been drawn, with the time that drawing it took.
    window.nextFrame = () =>
      new Promise((resolve) =>
        requestAnimationFrame(() => {
          const start = performance.now();
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now() - start);
          port2.postMessage(0);
        }),
      );
    window.whenShown = async (isShown) => {
      if (!isShown()) {
        await new Promise((resolve) => {
          const observer = new MutationObserver(() => isShown() && resolve(observer.disconnect()));
          observer.observe(document, { subtree: true, childList: true, characterData: true });
        });
      }
      await window.nextFrame();
      return performance.now();
    };
    window.firstRow = window.whenShown(() => document.querySelector('li'));
    // The count of unsent visits is drawn once the store has been read.
    window.wholeRoute = window.whenShown(() => document.querySelector('.sync'));
  });
  return context;
}

export async function slowPage(context, url) {
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await page.goto(url);
  // Slowing a page keeps a core busy, so one that waits its turn must not be slowed.
  const slow = (isOn) =>
    session.send('Emulation.setCPUThrottlingRate', { rate: isOn ? SLOWDOWN : 1 });
  return Object.assign(page, { slow });
}

/** A new page with the service worker stopped: the time from navigation to each moment. */
export async function coldStart(context, url, moments = ['firstRow']) {
  const session = await context.newCDPSession(context.pages()[0]);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
  const page = await slowPage(context, url);
  const times = page.evaluate((names) => Promise.all(names.map((name) => window[name])), moments);
  return times.finally(() => page.close());
}

/** The app, enrolled and left on its route's list. */
export async function enrolledApp(office) {
  const context = await newBrowser(office);
  const page = await context.newPage();
  await page.goto(office.link('app'));
  await page.getByText('出発できます').waitFor();
  await page.getByRole('link', { name: /検針区/ }).click();
  await page.locator('.stop-row').first().waitFor();
  await page.close();
  return context;
}

let script;

/** A bare page at the office's origin, with in-page.js as `bench`. */
export async function benchPage(context, office) {
  const lib = { entry: 'bench/in-page.js', formats: ['iife'], name: 'bench' };
  script ??= (await build({ mode: 'test', publicDir: false, build: { lib, write: false } }))[0]
    .output[0].code;
  const page = await slowPage(context, `${office.url}/healthz`);
  await (await context.newCDPSession(page)).send('Page.setBypassCSP', { enabled: true });
  await page.reload();
  await page.addScriptTag({ path: 'bench/node_modules/pouchdb/dist/pouchdb.min.js' });
  await page.addScriptTag({ content: script });
  return page;
}
