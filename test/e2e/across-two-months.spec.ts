import { kenshin } from '../support/command.ts';
import { fixture, jsonLines, PRICES, scratchFile } from '../support/fixtures.ts';
import { Clerk } from './clerk.ts';
import { expect, fillIn, test } from './tablet.ts';

const TATEBAYASHI = { tariff: 'tatebayashi-tsutsuji-1' };

/** Each customer's plan, and the dials in November, December and January. */
const CUSTOMERS = {
  '001001': [TATEBAYASHI, [1234], [1260], [1295]],
  '001002': [TATEBAYASHI, [9987], [9993], [9999]],
  '001003': [{ tariff: 'takikawa-home-heating' }, [2045.6], [2070.1], [2101.3]],
  '001004': [{ tariff: 'goshogawara-business' }, [10321.4], [10368.4], [10420]],
  '001005': [
    { tariff: 'yamagata-air-conditioning', contract: { annualUsage: 9000, meters: 2 } },
    [45210, 3120],
    [45910, 3197],
    [46700, 3300],
  ],
  '001006': [
    { tariff: 'kawachinagano-seasonal', contract: { type: 1, maxHourly: 20 } },
    [128400],
    [129200],
    [130400],
  ],
  '001007': [TATEBAYASHI, [0], [15], [33]],
};
const PERIODS = [
  { from: '2026-11-19', to: '2026-12-18' },
  { from: '2026-12-19', to: '2027-01-18' },
];

/** What `kenshin bill` makes of the true readings. */
function expectedTotal([plan, ...dials], month) {
  const readings = dials[month].map((previous, index) => ({
    previous,
    current: dials[month + 1][index],
  }));
  const input = JSON.stringify({ ...plan, period: PERIODS[month], readings });
  return Number(JSON.parse(kenshin(['bill', '--prices', PRICES], { input }).out).early.total);
}

test('two months with two tablets, from upload to export, with a correction after the first batch @long', async ({
  emptyOffice: office,
  newTablet,
}) => {
  const clerk = await Clerk.firstUser(await office.start(), newTablet);
  await clerk.import('お客さま一覧', fixture('office-files/workbook.xlsx'));
  await clerk.go('設定');
  await clerk.submit('保存', {
    会社名: '見本ガス',
    インボイス登録番号: 'T0000000000000',
    すべての検針票に載せるお知らせ: '年末年始のお知らせ',
  });
  await clerk.see('保存しました');

  await clerk.go('今月の状況');
  await clerk.page.getByRole('link', { name: '2026年12月分の原料価格がありません' }).click();
  await fillIn(clerk.page, { LNG: '93,310', LPG: '９２６４０', プロパン: 91750 });
  await expect(clerk.row('141.37')).toContainText('183.33');
  await clerk.click('この価格で配信する');
  await clerk.see('次の通信で届きます');

  const tablets = {};
  for (const route of ['01', '02']) {
    await clerk.go('タブレット');
    await clerk.click('タブレットを登録');
    await clerk.dialog.getByLabel('すべて').uncheck();
    await clerk.submit('登録コードを作る', { 名前: `端末${route}`, [route]: true }, clerk.dialog);
    const code = await clerk.page.getByTestId('code').textContent();
    await clerk.click('閉じる');
    const tablet = (tablets[route] = await newTablet(office));
    await tablet.go('');
    await fillIn(tablet.page, { 登録コード: code.toLowerCase() });
    await tablet.button('登録する').tap();
    await tablet.see('出発できます');
    await expect(tablet.page.getByRole('link', { name: /^検針区/ })).toHaveText([
      new RegExp(route),
    ]);
  }
  const tabletOf = (id) => tablets[id < '001005' ? '01' : '02'];

  // December. 001001 is misread by 10.
  for (const tablet of Object.values(tablets)) await tablet.context.setOffline(true);
  for (const [id, [, , december]] of Object.entries(CUSTOMERS)) {
    await tabletOf(id).read(id, ...(id === '001001' ? [1270] : december));
  }
  await tablets['02'].page.getByRole('link', { name: '検針票' }).tap();
  await expect(tablets['02'].page.locator('main .slip')).toContainText(
    /年末年始のお知らせ.*見本ガス.*T0000000000000/,
  );
  await tablets['01'].sync();
  await clerk.go('請求の確定');
  await clerk.click('内容を確認する');
  await clerk.see('未検針（含まれません）: 3');
  await clerk.issue({ 検針区: { option: '01' } });
  await tablets['02'].sync();
  await clerk.issue();
  const batch = async (number) =>
    jsonLines(
      String(
        await clerk.export({
          請求回: { option: String(number) },
          形式: { option: 'システム連携用' },
        }),
      ),
    );
  const first = await batch(1);

  await clerk.customer('001001');
  await clerk.inDialog('訂正', { 指針: 1260 });
  await clerk.see('第1回で確定・差額あり');

  // January. Route 02 changes hands in mid-round, with a reading still unsent.
  await clerk.import(
    '原料価格',
    scratchFile('from,to,lng,lpg,propane\n2026-08,2026-10,94480,96120,95030\n'),
  );
  for (const tablet of Object.values(tablets)) {
    await tablet.sync();
    await tablet.context.setOffline(true);
    await tablet.goToDay('2027-01-18');
  }
  await clerk.signIn();
  await tablets['02'].read('001005', ...CUSTOMERS['001005'][3]);
  await clerk.go('タブレット');
  await clerk.inDialog('担当', { '02': true }, { within: clerk.row('端末01') });
  await clerk.click('担当', clerk.row('端末02'));
  await clerk.dialog.getByLabel('02', { exact: true }).uncheck();
  await clerk.click('保存', clerk.dialog);
  await tablets['01'].sync();
  for (const [id, [, , , january]] of Object.entries(CUSTOMERS)) {
    if (id !== '001005') await tablets['01'].read(id, ...january);
  }
  for (const tablet of Object.values(tablets)) await tablet.sync();
  await clerk.go('今月の状況');
  await expect(clerk.page.locator('.progress b')).toHaveText(['4 / 4', '3 / 3']);
  await clerk.issue();

  const third = await batch(3);
  expect(await batch(1)).toEqual(first);
  expect(third.filter(({ line_kind }) => line_kind !== 'new')).toMatchObject([
    { customer_id: '001001', line_kind: 'difference', usage: '-10' },
  ]);
  const lines = [...first, ...(await batch(2)), ...third];
  for (const [id, customer] of Object.entries(CUSTOMERS)) {
    const issuedFor = ({ to }) =>
      lines
        .filter((line) => line.customer_id === id && line.to === to)
        .reduce((sum, { early }) => sum + Number(early.total), 0);
    expect(PERIODS.map(issuedFor), id).toEqual(
      [0, 1].map((month) => expectedTotal(customer, month)),
    );
  }

  await clerk.go('変更履歴');
  await expect(clerk.row(/001001.*を訂正しました/)).toContainText(/見本 事務.*1270.*1260/);
});
