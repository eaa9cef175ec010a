import { LIST_HEADER, PRICES, scratchFile } from '../support/fixtures.ts';
import { Clerk, test as base } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const LIST = `${LIST_HEADER},郵便番号,方書,送付先住所,号数,検満年月
0001,見本 一子,見本町1-1,01,A-1,tatebayashi-tsutsuji-1,100,2026-11-18,000-0001,見本荘101,,2.5,R8.11
0002,見本 二郎,見本町1-1,01,B-2,tatebayashi-tsutsuji-1,500,2026-11-18,000-0001,見本荘102,〒000-0009 見本市送付町9-9,4,2027/3
0003,見本 三江,見本町1-2,01,C-3,tatebayashi-tsutsuji-1,900,2026-11-18,,,,,203501
`;

const test = base.extend({
  async office({ emptyOffice }, use) {
    emptyOffice.run('import', 'customers', scratchFile(LIST));
    emptyOffice.run('import', 'prices', PRICES);
    await use(await emptyOffice.start());
  },
});

/** The width and height of each page that Chromium prints, in millimetres. */
async function printedPages({ page }: Clerk, name: string) {
  const pdf = await page.pdf({ preferCSSPageSize: true, path: test.info().outputPath(name) });
  const boxes = [...pdf.toString('latin1').matchAll(/MediaBox \[0 0 (\S+) (\S+)\]/g)];
  return boxes.map(([, ...sides]) =>
    sides.map((side) => Math.round((+side * 25.4) / 72)).join('x'),
  );
}

test('a route is read on paper, billed, found crossed, and billed again @long', async ({
  clerk,
  office,
  tablet,
}) => {
  const { page } = clerk;
  await clerk.go('検針簿');
  await expect(clerk.row('見本 一子')).toContainText('見本荘101');
  await expectAccessible(page, 'reading book');
  expect(await printedPages(clerk, 'book.pdf')).toEqual(['210x297']);

  await fillIn(page, { 指針を入力する: true });
  await page.getByLabel('今回指針 A-1').focus();
  for (const typed of ['110', '540', '9200']) {
    await page.keyboard.type(typed);
    await page.keyboard.press('Enter');
  }
  await expect(clerk.row('見本 三江')).toContainText('8,300 m³ はいつもと違います');
  await clerk.see('残り 1 件');
  await expectAccessible(page, 'typing the book');
  await fillIn(page, { 表に書いて取り込む: true });
  const workbook = await clerk.download(() => page.getByRole('link', { name: 'Excel で' }).click());
  expect(workbook.subarray(0, 2).toString()).toBe('PK');
  await clerk.issue();
  const [small, large] = office.exported('bills').map(({ early }) => Number(early.total));
  const yen = (amount: number) => `${amount.toLocaleString('en')}円`;

  await clerk.customer('0001');
  const crossing = { '相手を氏名・住所・番号で探す': '二郎', いつから直すか: '2026-11-18' };
  await clerk.click('入れ違いを直す');
  await fillIn(clerk.dialog, crossing);
  await clerk.dialog.getByLabel(/0002 見本 二郎/).check();
  await clerk.click('差額を確認する');
  await expect(clerk.dialog).toContainText(`+${yen(large - small)}`);
  await expect(clerk.dialog).toContainText(`-${yen(large - small)}`);
  await expectAccessible(page, 'crossed meters');
  await clerk.submit('この内容で入れ替える', { 両方の使用量と差額を確かめました: true });
  await clerk.see('メーターの入れ違いの訂正');
  await clerk.issue();

  await clerk.go('請求書の印刷');
  const sheets = page.locator('.bill .amount');
  await expect(sheets).toHaveText([
    `請求額（税込）${yen(large - small)}`,
    `ご返金額（税込）${yen(large - small)}`,
  ]);
  await expect(page.locator('.bill').first()).toContainText('メーターの入れ違い');
  await page.getByLabel('請求回').selectOption('1');
  await expect(sheets).toHaveText([small, large].map((total) => `請求額（税込）${yen(total)}`));
  await expect(page.locator('.window')).toHaveText([
    '〒000-0001見本町1-1見本荘101見本 一子 様',
    '〒000-0009見本市送付町9-9見本 二郎 様',
  ]);
  await expectAccessible(page, 'bills');
  expect(await printedPages(clerk, 'bills.pdf')).toEqual(['210x297', '210x297']);

  await tablet.goToDay('2027-01-18');
  await tablet.sync();
  await tablet.open('0001');
  await tablet.see('B-2');
  await tablet.read('0001', 575);
  await tablet.sync();
  expect(office.exported('bills', '--month', '2027-01')).toMatchObject([{ usage: '35' }]);
});

test('meters coming due leave the list once exchanged or corrected @long', async ({
  clerk,
  office,
  tablet,
}) => {
  const { page } = clerk;
  await clerk.go('メーターの検満');
  await expect(clerk.row('A-1')).toContainText('2026年11月 期限切れ');
  await expect(clerk.row('B-2')).toContainText('2027年3月');
  await expect(clerk.row('C-3')).toHaveCount(0);
  await expectAccessible(page, 'meters due');

  const exchange = { 取外指針: 120, 新しいメーター番号: 'N-1', 取付指針: 0, 検満年月: '2036.13' };
  await tablet.form('0001', 'メーター交換', exchange);
  await tablet.see('年と月を入力してください');
  await expect(tablet.button('保存')).toBeDisabled();
  await fillIn(tablet.page, { 検満年月: '2036.11' });
  await tablet.save();
  await tablet.sync();

  await clerk.customer('0002');
  await clerk.inDialog('号数・検満を変更', { 号数: '6', 検満年月: '令和10年3月' });
  await clerk.go('メーターの検満');
  await clerk.see('0 件');
  expect(office.exported('meters')).toMatchObject([
    { meter_id: 'N-1', meter_size: '2.5', meter_expiry: '2036-11' },
    { meter_id: 'B-2', meter_size: '6', meter_expiry: '2028-03' },
    { meter_id: 'C-3', meter_size: '', meter_expiry: '2035-01' },
  ]);
});

test.describe('late in the month', () => {
  const lateTest = test.extend({
    async office({ emptyOffice }, use) {
      const list = LIST.replaceAll('2026-11-18', '2026-10-22').replace('R8.11', 'R8.10');
      const readings = 'お客さま番号,検針日,今回指針\n0001,2026-11-22,130\n0002,2026-12-01,530\n';
      emptyOffice.run('import', 'customers', scratchFile(list));
      emptyOffice.run('import', 'prices', PRICES);
      emptyOffice.run('import', 'readings', scratchFile(readings), '--bill');
      await use(await emptyOffice.start());
    },
  });

  lateTest('the clerk is told what is late, expired or billed twice', async ({ clerk }) => {
    const { page } = clerk;
    const picture = (name: string) =>
      page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });
    await clerk.see('検針日を過ぎた検針区 1 区（未検針 1 件）');
    await clerk.see('検満の切れたメーター 1 件');
    await clerk.see('12か月以内に検満になるメーター 1 件');
    await picture('month');

    await clerk.go('検針簿');
    await fillIn(page, { 指針を入力する: true });
    await page.getByLabel('今回指針 B-2').fill('548');
    await page.keyboard.press('Enter');
    await expect(clerk.row('見本 二郎')).toContainText(
      '12月の請求が2回になります。保存していません',
    );
    await picture('second-bill');
    await page.getByLabel('何月分').selectOption('2026-11');
    await clerk.see('2026年11月分は残り 1 件');
    await expect(clerk.row('見本 一子')).toContainText(/検針済み.*130/);
    await page.getByLabel('検針日', { exact: true }).fill('2026-12-18');
    await page.getByLabel('今回指針 C-3').fill('930');
    await page.keyboard.press('Enter');
    await expect(clerk.row('見本 三江')).toContainText('2026年12月分になります');
    await picture('book');

    await clerk.go('請求の確定');
    await clerk.click('内容を確認する');
    await clerk.see('すでに過ぎている請求が 1 件');
    await clerk.see('検満の切れたメーターで計った請求が 1 件');
    await picture('batch');
    await clerk.click('この内容で確定する');
    await clerk.see('第1回を確定しました');
    await clerk.go('請求書の印刷');
    await clerk.see('全 2 通のうち 1 通は');
    const sheet = page.locator('.bill').first();
    await expect(sheet.getByText('早収期限')).toHaveCount(1);
    await expect(sheet).not.toContainText('設備料金');
    await picture('bills');
  });
});
