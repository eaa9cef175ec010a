import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, preview } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { FIRST_SCREEN_BUDGET, firstScreenBytes } from '../scripts/first-screen.js';
import { scratchFolder } from '../test/support/fixtures.ts';
import { benchPage, coldStart, enrolledApp, newBrowser, slowPage } from './browser.js';
import {
  figure,
  inTurn,
  median,
  ms,
  officeWith,
  percentile,
  report,
  startServer,
  whenDone,
} from './measure.js';

const FRAME_MS = 1000 / 60;
/** The office sends these, and Chromium then opens the page in a new process. */
const ISOLATING_HEADERS = {
  'cross-origin-opener-policy': 'same-origin',
  'origin-agent-cluster': '?1',
};

async function emptyApp(office, headers) {
  const config = {
    root: 'bench/empty-app',
    configFile: false,
    logLevel: 'error',
    build: { outDir: scratchFolder() },
  };
  await build({ ...config, plugins: [VitePWA({ injectRegister: false, manifest: false })] });
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } });
  const [url] = server.resolvedUrls.local;
  const context = await newBrowser(office);
  const page = await slowPage(context, url);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await page.close();
  whenDone(() => server.close());
  await context.setOffline(true);
  return { context, url };
}

/** Reads some stops, at a reader's pace rather than a script's. */
function readStops(page, count) {
  return page.evaluate(async (stops) => {
    const $ = (selector) => document.querySelector(selector);
    const rest = (time) => new Promise((resolve) => setTimeout(resolve, time));
    const times = [];
    for (let stop = 0; stop < stops; stop += 1) {
      const digits = [];
      for (const digit of '108') {
        const start = performance.now();
        $(`.key-${digit}`).click();
        while (!$('.dial input').value.endsWith(digit)) await Promise.resolve();
        digits.push(performance.now() - start + (await window.nextFrame()));
        await rest(100);
      }
      const [name, start] = [$('.who h2').textContent, performance.now()];
      $('.key-main').click();
      const shown = await window.whenShown(() => $('.who h2') && $('.who h2').textContent !== name);
      times.push({ digits, save: shown - start });
      await rest(400);
    }
    return times;
  }, count);
}

/** The least that a digit can cost: one field and one line of text, with no framework or bill. */
async function bareDigits(context, count) {
  const page = await slowPage(context, 'about:blank');
  await page.setContent('<input inputmode="none" autofocus><p></p>');
  const times = page.evaluate(async (digits) => {
    const each = [];
    for (let digit = 0; digit < digits; digit += 1) {
      const start = performance.now();
      document.querySelector('input').value = digit;
      document.querySelector('p').textContent = `請求予定額 ${digit}円`;
      each.push(performance.now() - start + (await window.nextFrame()));
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    return each;
  }, count);
  return times.finally(() => page.close());
}

function longestTask(page) {
  return page.evaluate(async () => {
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({
      type: 'longtask',
    });
    const [scroller, field] = ['.scroller', '[type=search]'].map((selector) =>
      document.querySelector(selector),
    );
    for (let frame = 0; frame < 120; frame += 1) {
      scroller.scrollTop += frame % 20 === 0 ? 40_000 : 60;
      await window.nextFrame();
    }
    field.focus();
    await new Promise((resolve) => setTimeout(resolve, 500));
    for (const value of [
      '見',
      '見本',
      '見本町',
      '見本町4',
      '見本町43',
      '',
      'm',
      'm0',
      'm004',
      'm00499',
      '',
    ]) {
      Object.assign(field, { value }).dispatchEvent(new Event('input'));
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
    return Math.max(0, ...tasks.map(({ duration }) => duration));
  });
}

async function screens(large, small) {
  const [context, smallContext, empty, isolated] = [
    await enrolledApp(large),
    await enrolledApp(small),
    await emptyApp(large),
    await emptyApp(large, ISOLATING_HEADERS),
  ];
  for (const each of [context, smallContext]) await each.setOffline(true);
  const [starts, emptyStarts, isolatedStarts] = await inTurn(
    31,
    async () => {
      const [first, whole] = await coldStart(context, large.url, ['firstRow', 'wholeRoute']);
      return { first, whole };
    },
    () => coldStart(empty.context, empty.url),
    () => coldStart(isolated.context, isolated.url),
  );
  await Promise.all([empty, isolated].map((each) => each.context.close()));
  const [start, emptyStart] = [median(starts.map(({ first }) => first)), median(emptyStarts)];
  report(
    'cold start offline, to the first screenful',
    `${ms(start)}; the whole route at ${ms(median(starts.map(({ whole }) => whole)))}`,
    `${ms(emptyStart)}, an empty Preact PWA; ${ms(median(isolatedStarts))} with our headers`,
    '1.5 times',
    start <= 1.5 * emptyStart,
  );

  const pages = [await slowPage(context, large.url), await slowPage(smallContext, small.url)];
  await pages[1].slow(false);
  await pages[0].locator('.sync').waitFor();
  const [longest] = await inTurn(3, () => longestTask(pages[0]));
  const worst = Math.max(...longest);
  report(
    'search and scrolling',
    worst ? `a task of ${ms(worst)}` : 'no task over 50 ms',
    'one frame',
    'none over 50 ms',
    worst === 0,
  );

  for (const page of pages) {
    await page.getByRole('link', { name: '検針を始める' }).click();
    await page.getByLabel('今回指針').waitFor();
  }
  const [onLarge, onSmall] = await inTurn(
    3,
    ...pages.map((page) => async () => {
      for (const each of pages) await each.slow(each === page);
      return readStops(page, 15);
    }),
  );
  const digits = onLarge.flatMap((stop) => stop.digits);
  const digit = percentile(digits, 0.95);
  await Promise.all(pages.map((page) => page.close()));
  const bare = await bareDigits(context, digits.length);
  report(
    'a digit typed, to the new bill (p95)',
    `${ms(digit)}; median ${ms(median(digits))}`,
    `${ms(percentile(bare, 0.95))}; median ${ms(median(bare))}, a bare field`,
    `one frame, ${ms(FRAME_MS)}`,
    digit <= FRAME_MS,
  );
  const [save, smallSave] = [onLarge, onSmall].map((stops) =>
    percentile(
      stops.map((stop) => stop.save),
      0.95,
    ),
  );
  report(
    'Save, to the next stop (p95)',
    `${ms(save)}; median ${ms(median(onLarge.map((stop) => stop.save)))}`,
    `${ms(smallSave)}, 50 stops`,
    '1.2 times, and 80 ms',
    save <= 1.2 * smallSave && save <= 80,
  );
  await Promise.all([context, smallContext].map((each) => each.close()));
}

async function storeAndSync(office) {
  const page = await benchPage(await newBrowser(office), office);
  const inPage = (name, ...args) =>
    page.evaluate(([call, given]) => window.bench[call](...given), [name, args]);
  const download = () => inPage('download', office.link('bench').split('/').at(-1));
  const [ours, pouch] = (await inTurn(3, download, () => inPage('pouchStoresTheSame'))).map(median);
  report(
    'first download: served, fetched and stored',
    ms(ours),
    `${ms(pouch)}, PouchDB only storing`,
    '3 times faster',
    ours * 3 <= pouch,
  );

  const requests = [];
  page.on('request', (request) => requests.push(request));
  await inPage('syncAgain');
  const { requestHeadersSize, responseHeadersSize, responseBodySize } = await requests[0].sizes();
  const bodies = requests[0].postData().length + responseBodySize;
  const whole = bodies + requestHeadersSize + responseHeadersSize;
  report(
    'a sync with nothing new',
    `${requests.length} request, ${bodies} B (${figure(whole)} with headers)`,
    '',
    'one, under 1 kB with headers',
    requests.length === 1 && whole < 1000,
  );
  page.removeAllListeners('request');

  const pouchServer = await startServer('bench/pouch-server.js', scratchFolder());
  const [uploads] = await inTurn(5, (repeat) => inPage('upload', 1000 * repeat, pouchServer));
  const [upload, push] = ['ours', 'pouch'].map((who) => median(uploads.map((each) => each[who])));
  report(
    'uploading 1,000 visits, stored and billed',
    `${ms(upload)}; the server's first, ${ms(uploads[0].ours)}`,
    `${ms(push)}, PouchDB pushing; its first, ${ms(uploads[0].pouch)}`,
    '2 times faster',
    upload * 2 <= push,
  );

  const [save, bare, put] = Object.values(await inPage('storeVisits', 200)).map(median);
  report(
    'storing a visit',
    ms(save),
    `${ms(bare)} bare; ${ms(put)} PouchDB`,
    '1.5 times; ahead',
    save <= 1.5 * bare && save < put,
  );
}

export async function tablet() {
  const size = firstScreenBytes('dist/web');
  const pouch = gzipSync(readFileSync('bench/node_modules/pouchdb/dist/pouchdb.min.js')).length;
  report(
    'script and style for the first screen',
    `${figure(size / 1000)} kB gzipped`,
    `${figure(pouch / 1000)} kB, PouchDB alone`,
    '75 kB',
    size <= FIRST_SCREEN_BUDGET,
  );

  const [large, small] = await Promise.all(
    [5000, 50].map((each) => officeWith({ each, history: 13 }).start()),
  );
  await screens(large, small);
  await storeAndSync(large);
}
