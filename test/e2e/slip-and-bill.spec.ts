import { join } from 'node:path';
import { breakdownFaults } from '../support/by-hand.ts';
import { LIST_HEADER, PRICES, ROOT, scratchFile } from '../support/fixtures.ts';
import { test as base } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const LIST = `${LIST_HEADER},方書
0001,見本 一子,見本町1-1,01,A-1,tatebayashi-tsutsuji-1,100,2026-11-18,見本荘101
0002,見本 二郎,見本町1-1,01,B-2,sample-lp-blocks,500,2026-11-18,見本荘102
`;

const test = base.extend({
  async office({ emptyOffice }, use) {
    emptyOffice.run('import', 'tariff', join(ROOT, 'docs/examples/tariffs/lp-blocks.json'));
    emptyOffice.run('import', 'customers', scratchFile(LIST));
    emptyOffice.run('import', 'prices', PRICES);
    await use(await emptyOffice.start());
  },
});

const linesOf = (rows) =>
  rows.evaluateAll((all) =>
    all.map(({ children: [label, value] }) => ({
      label: label.textContent,
      value: value?.textContent,
    })),
  );

test("the slip and the office's bill add up alike @long", async ({ clerk, tablet }) => {
  await clerk.go('設定');
  await clerk.submit('保存', { ガスもれ時の電話番号: '000-000-0119' });
  await clerk.see('保存しました');
  const estimate = { 積雪: true, いま推定する: true, 事務所の指定量: true, '使用量 (m³)': 30 };
  await tablet.form('0001', '検針できない', estimate);
  await tablet.save();
  await tablet.read('0002', 518);
  await tablet.sync();
  await clerk.issue();

  await tablet.goToDay('2027-01-18');
  const slip = tablet.page.locator('main .slip');
  const onSlips = [];
  for (const [customer, reading] of [
    ['0002', 536],
    ['0001', 120],
  ]) {
    await tablet.read(customer, reading);
    await tablet.page.getByRole('link', { name: '検針票' }).tap();
    await expect(slip).toContainText(`お客さま番号 ${customer}`);
    if (customer === '0002') await tablet.see('先月と同じ料金です');
    const breakdown = slip.locator('.slip-section', { hasText: '今回料金' });
    onSlips.unshift(await linesOf(breakdown.locator('p')));
  }
  expect(onSlips.map(breakdownFaults)).toEqual([[], []]);
  expect(onSlips[1]).toContainEqual({ label: '　682円/m³ × 10 m³', value: '6,820円' });
  await expect(slip).toContainText(/見本町1-1.*見本荘101.*ガスもれのときは 000-000-0119/);
  await expect(slip).toContainText(/お返し -3,458円.*\(30 m³\) 6,567円.*\(10 m³\) 3,109円/);
  const refund = /ご返金予定額 (\S+円)/.exec(await slip.textContent())[1];
  await expectAccessible(tablet.page, 'slip with a credit');
  await tablet.page.setViewportSize({ width: 375, height: 667 });
  await tablet.open('0001');
  await expect(tablet.page.locator('.saved')).toContainText(`101 見本 一子ご返金予定額 ${refund}`);
  await expect(tablet.page.locator('.bill-line')).toContainText(`ご返金予定額${refund}`);

  await tablet.sync();
  await clerk.page.reload();
  await clerk.signIn();
  await clerk.issue();
  await clerk.go('請求書の印刷');
  const sheets = clerk.page.locator('.bill');
  await expect(sheets.locator('.amount')).toHaveText([
    `ご返金額（税込）${refund}`,
    '請求額（税込）15,433円',
  ]);
  await expect(sheets.first()).toContainText(/000-000-0119.*指針の差20 m³.*6,567円3,109円-3,458円/);
  for (const [index, onSlip] of onSlips.entries()) {
    const printed = await linesOf(sheets.nth(index).locator('.bill-month dl:last-child > div'));
    expect(printed).toEqual(onSlip.map(({ label, value = '' }) => ({ label, value })));
  }
  await expect(sheets.first()).toContainText(`差引合計-${refund}`);
  await expect(sheets.first()).not.toContainText('期限');
});

test("a newcomer is never shown the last tenant's slip", async ({ tablet }) => {
  const { page } = tablet;
  await tablet.form('0001', '転出', { 閉栓日: '2026-12-03', 閉栓時の指針: 110 });
  await tablet.save();
  const lastSlip = await page.getByRole('link', { name: '検針票' }).getAttribute('href');
  await tablet.form('0001', '転入', { お名前: '見本 転入', 開栓時の指針: 110 });
  await tablet.save();
  await page.goto(`${tablet.url}/${lastSlip}`);
  await tablet.see('検針票はまだありません');
  await expect(page.locator('body')).not.toContainText('見本 一子');

  // With no move-out on record, the move-in itself ends the last tenant's period.
  await tablet.go('stops/0002/move-in');
  await fillIn(page, { お名前: '見本 転入', 開栓時の指針: 510 });
  await tablet.save();
  await expect(page.locator('.saved')).not.toContainText(/検針票|円/);
});
