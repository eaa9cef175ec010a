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

test('the list opens where the reader left off before the store answers', async ({
  tablet,
  office,
}) => {
  office.run('import', 'customers', scratchFile(households(60, { route: '09' })));
  await tablet.sync();
  await tablet.read('000001', 110);
  const first = tablet.page;
  const kept = () => first.evaluate(() => localStorage['first-screenful'] ?? '');
  await expect.poll(kept).toContain('"done":1');
  expect(await kept()).not.toContain('見本 000060');

  await first.evaluate(holdStore);
  await tablet.newPage();
  await tablet.page.goto(office.url);
  await tablet.see('1 / 60');
  await tablet.page.getByRole('link', { name: '検針を続ける' }).tap();
  await expect(tablet.field).toBeHidden();
  await first.evaluate(() => (window.isHeld = false));
  await tablet.see('No. 000002');

  office.run('device', 'revoke', 'tablet');
  await tablet.page.getByTestId('unsent').click();
  await expect.poll(kept).toBe('');
});
