import { households, scratchFile } from '../support/fixtures.ts';
import { expect, test } from './tablet.ts';

/** Keeps every other page from reading the routes, until `window.isHeld` is cleared. */
function holdStore() {
  window.isHeld = true;
  return new Promise((resolve) => {
    indexedDB.open('kenshin').onsuccess = ({ target }) => {
      const lists = target.result.transaction('lists', 'readwrite').objectStore('lists');
      const keepBusy = () => window.isHeld && (lists.count().onsuccess = keepBusy);
      keepBusy();
      resolve();
    };
  });
}

const kept = (page) => page.evaluate(() => localStorage['first-screenful']);

/** A test browser's pages all stay visible. */
function setHidden(page, value) {
  return page.evaluate((hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, value);
}

/** The list's rows as the page has them before the app's script has drawn anything. */
async function rowsAtStart(tablet, address, prepare = () => {}) {
  await tablet.newPage();
  await prepare(tablet.page);
  await tablet.page.addInitScript(() =>
    document.addEventListener('readystatechange', () => {
      window.firstRows ??= [...document.querySelectorAll('li b')].map((row) => row.textContent);
    }),
  );
  await tablet.page.goto(address);
  await tablet.page.getByTestId('unsent').waitFor();
  return tablet.page.evaluate(() => window.firstRows);
}

test('the list opens where the reader left off before the store answers', async ({
  tablet,
  office,
}) => {
  const list = households(60, { route: '09' }).replace('見本 000003', '見本 <i>&amp;</i>');
  office.run('import', 'customers', scratchFile(list));
  await tablet.sync();
  await tablet.read('000001', 110);
  const first = tablet.page;
  expect(await kept(first)).toBeUndefined();
  await setHidden(first, true);
  expect(await kept(first)).not.toContain('見本 000060');

  await first.evaluate(holdStore);
  await tablet.newPage();
  await tablet.page.goto(office.url);
  await tablet.see('1 / 60');
  await tablet.see('見本 <i>&amp;</i>');
  const onward = tablet.page.getByRole('link', { name: '検針を続ける' });
  const targets = [onward, tablet.page.getByRole('link', { name: '見本 000002' })];
  const places = () => Promise.all(targets.map((target) => target.boundingBox()));
  const placesAtFirst = await places();
  await onward.tap();
  await expect(tablet.field).toBeHidden();
  await first.evaluate(() => (window.isHeld = false));
  await tablet.see('No. 000002');
  await expect(tablet.page.getByRole('banner')).toHaveCount(1);
  await tablet.go('routes/09');
  await tablet.see('今日のまとめ');
  await expect.poll(places).toEqual(placesAtFirst);
  await setHidden(first, false);
  expect(await kept(first)).toBeUndefined();

  await setHidden(tablet.page, true);
  expect(await kept(first)).toContain('見本 000002');
  office.run('device', 'revoke', 'tablet');
  await tablet.page.getByTestId('unsent').click();
  await expect.poll(() => kept(first)).toBeUndefined();
});

test('the screenful is the list that the app will open on, or there is none', async ({
  tablet,
  office,
}) => {
  const keptOnLeaving = async (page) => {
    await setHidden(page, true);
    const screenful = await kept(page);
    await setHidden(page, false);
    return screenful;
  };
  office.run('import', 'customers', scratchFile(households(2, { route: '09' })));
  await tablet.sync();
  await tablet.read('000001', 110);
  const first = tablet.page;
  await tablet.button('未検針').tap();
  expect(await keptOnLeaving(first)).toContain('見本 000001');

  await tablet.newPage();
  await tablet.go('routes/01');
  await expect.poll(() => keptOnLeaving(first)).toContain('検針区 01');

  office.setTime(Date.parse('2026-12-19T15:00:00+09:00'));
  await tablet.sync();
  await tablet.see('端末の時計がずれています');
  await expect.poll(() => keptOnLeaving(tablet.page)).toBeUndefined();
});

test('closing the app keeps a screenful, which is shown only while it fits', async ({
  tablet,
  office,
}) => {
  office.run('import', 'customers', scratchFile(households(2, { route: '09' })));
  await tablet.sync();
  await tablet.open('000001');
  const reopen = async (address, prepare) => {
    await tablet.page.goto('about:blank');
    return rowsAtStart(tablet, address, prepare);
  };
  const edit = (changes) => (page) =>
    page.addInitScript((edited) => {
      if (location.href === 'about:blank') return;
      const screenful = JSON.parse(localStorage['first-screenful']);
      localStorage['first-screenful'] = JSON.stringify({ ...screenful, ...edited });
    }, changes);

  expect(await reopen(office.url)).toEqual(['見本 000001', '見本 000002']);
  // The route is read on the 18th, and a round opens a week before its day.
  await setHidden(tablet.page, true);
  expect(JSON.parse(await kept(tablet.page)).expires).toBe('2027-01-11');

  expect(await reopen(office.url, edit({ expires: '2026-12-18' }))).toEqual([]);
  expect(await reopen(office.url, edit({ expires: '2026-12-19' }))).toHaveLength(2);
  expect(await reopen(`${office.url}/#/settings`)).toEqual([]);
  expect(await reopen(office.url, (page) => page.emulateMedia({ colorScheme: 'dark' }))).toEqual(
    [],
  );
});
