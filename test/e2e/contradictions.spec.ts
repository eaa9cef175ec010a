import { LIST_HEADER, PRICES, scratchFile } from '../support/fixtures.ts';
import { test as base } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const LIST = `${LIST_HEADER},方書,discount
0001,見本 一子,見本町1,01,K1,tatebayashi-tsutsuji-1,1350,2026-11-18,見本荘 101,
0002,見本 二郎,見本町1,01,K2,tatebayashi-tsutsuji-1,500,2026-11-18,見本荘 102,300
0003,見本 三江,見本町1,01,K3,tatebayashi-tsutsuji-1,100,2026-11-18,見本荘 103,
0003,見本 三江,見本町1,01,K4,tatebayashi-tsutsuji-1,200,2026-11-18,見本荘 103,
`;

const test = base.extend({
  async office({ emptyOffice }, use) {
    emptyOffice.run('import', 'customers', scratchFile(LIST));
    emptyOffice.run('import', 'prices', PRICES);
    await use(await emptyOffice.start());
  },
});

test('a removal below the same day’s reading is mended from its card @long', async ({
  clerk,
  office,
  tablet,
  newTablet,
}) => {
  const other = await (await newTablet(office)).enrol('二号機');
  await other.context.setOffline(true);
  await tablet.read('0001', 1378);
  await tablet.open('0003');
  await tablet.field.nth(0).fill('110');
  await tablet.field.nth(1).fill('3200');
  await tablet.button('保存').tap();
  await tablet.see('文字盤を撮る');
  await tablet.read('0003', 110, 3200);
  await tablet.sync();

  await other.form('0001', 'メーター交換', {
    取外指針: 1375,
    取付指針: 0,
    新しいメーター番号: 'k2',
  });
  await other.see('このメーターは 0002（見本町1 見本荘 102）');
  await fillIn(other.page, { 新しいメーター番号: 'N1' });
  await other.save();
  await other.sync();

  await clerk.go('要確認');
  await expect(clerk.flag('見本荘 103')).toContainText('K3: 前回 100 → 今回 110 / 使用量 10');
  await expect(clerk.flag('見本荘 103')).toContainText('K4: 前回 200 → 今回 3200 / 使用量 3,000');
  const card = clerk.flag('前回より小さい指針');
  await expect(card).toContainText('見本荘 101');
  await expect(card).toContainText('K1: 前回 1378 → 今回 1375');
  await clerk.click('前回の指針を訂正', card);
  await clerk.dialog.getByLabel(/^指針/).fill('1373');
  await clerk.click('保存', clerk.dialog);
  await expect(card).toBeHidden();
  expect(office.exported('bills').map(({ usage }) => usage)).toContain('23');
});

test('a move-in over a sitting tenant says whose contract ends @long', async ({
  clerk,
  tablet,
}) => {
  await clerk.customer('0002');
  await expect(clerk.page.locator('dl.pairs', { hasText: '個別割引' })).toContainText('300円');
  await clerk.see('500 (K2) / 個別割引 300円');

  const warning = clerk.dialog.getByText('見本 二郎 様が使用中で');
  const closing = { 作業: { option: '閉栓' }, 予定日: '2026-12-20' };
  await clerk.inDialog('作業を予定する', closing, { submit: '予定を入れる' });
  await clerk.click('作業を予定する');
  await fillIn(clerk.dialog, { 作業: { option: '開栓' }, 入居する方のお名前: '見本 新人' });
  await expect(warning).toBeVisible();
  await fillIn(clerk.dialog, { 予定日: '2026-12-20' });
  await expect(warning).toBeHidden();

  await fillIn(clerk.dialog, { 予定日: '2026-12-18' });
  await clerk.click('予定を入れる', clerk.dialog);
  await expect(clerk.dialog).toBeHidden();

  await tablet.sync();
  await tablet.go('work');
  await tablet.page.getByRole('link', { name: /開栓/ }).tap();
  await tablet.page.getByLabel('開栓時の指針').fill('530');
  await tablet.see('見本 二郎 様の契約は終わり');
  await tablet.see('前のお客さま 見本 二郎 様の最後の料金');
  // Higher up, the pinned Save lies over part of the form.
  await tablet.page.getByText('様の最後の料金').evaluate((line) => line.scrollIntoView());
  await expectAccessible(tablet.page, 'a move-in over a tenant');
});
