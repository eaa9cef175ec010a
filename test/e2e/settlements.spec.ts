import { BASE_PRICES, GENERAL_PLAN, MONTHS, READINGS } from '../support/contract-year.ts';
import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { Clerk } from './clerk.ts';
import { expect, expectAccessible, fillIn, test } from './tablet.ts';

const csv = (header, rows) => scratchFile([header, ...rows].join('\n'));

/** Two workshops with the same contract. The second is not read in December. */
function importYear(office) {
  const customers = ['000001', '000002'].map(
    (id) =>
      `${id},見本工場 ${id},見本町,01,M${id},kawachinagano-seasonal,0,2025-12-10,5,1,20,2025-12-11`,
  );
  const readings = [
    ...READINGS.map((row) => `000001,${row}`),
    ...READINGS.slice(0, -1).map((row) => `000002,${row}`),
  ];
  const header = `${LIST_HEADER},digits,contract_type,max_hourly,start_date`;
  office.run('import', 'tariff', scratchFile(JSON.stringify(GENERAL_PLAN), 'general.json'));
  office.run('import', 'prices', csv('from,to,lng,lpg', BASE_PRICES.map(Object.values)));
  office.run('import', 'customers', csv(header, customers));
  office.run('import', 'readings', csv('customer_id,date,reading', readings), '--bill');
}

test('a clerk settles the year that has ended, and a contract that has closed @long', async ({
  emptyOffice,
  newTablet,
}) => {
  importYear(emptyOffice);
  const clerk = await Clerk.firstUser(await emptyOffice.start(), newTablet);
  const { dialog, page } = clerk;
  const total = dialog.locator('.figures dd').first();
  const expectTotal = async (entries, yen) => {
    await clerk.submit('計算する', entries, dialog);
    await expect(total).toHaveText(yen);
  };
  await clerk.issue();

  await clerk.customer('000001');
  await clerk.click('引取量未達の精算');
  const years = dialog.getByLabel('精算する契約年度');
  await expect(years.locator('option')).toHaveText([/^2027年1月/, /^2026年1月/]);
  await years.selectOption({ index: 0 });
  await clerk.see('1年に足りません');
  await years.selectOption({ index: 1 });
  await expect(dialog.getByLabel('実績年間使用量 (m³)')).toHaveValue('6000');
  await fillIn(dialog, { 一般料金のプラン: { option: GENERAL_PLAN.id } });
  await clerk.click('事務所の設定として残す', dialog);
  await expect(dialog.getByText('事務所の設定として残す')).toBeHidden();
  await clerk.see('計算した額 1,334,400円');
  const monthly = MONTHS.map((_, index) => [`2026年${index + 1}月`, 1000]);
  // The cap is 1,334,400 × 1.03 − 1,222,348.
  await expectTotal(
    { '契約年間引取量 (m³)': '8,000', ...Object.fromEntries(monthly) },
    '152,084円',
  );
  await dialog.getByText('月ごとの内訳').click();
  await expect(dialog.getByRole('row', { name: '2026年4月' })).toContainText(
    /500 m³.*100,039円.*111,200円/,
  );
  await expectAccessible(page, 'shortfall');
  // Under a higher cap it is 2,000 m³ at the year's average of 114.89.
  await expectTotal({ 一般料金で計算した総額: '2,500,000' }, '229,780円');
  await clerk.click('閉じる');

  await clerk.click('最大使用量超過の精算');
  await fillIn(dialog, { '最大需要期の最大使用量 (m³/時)': '10、16' });
  await expect(dialog.getByLabel('最大需要期の最大使用量')).toHaveAccessibleDescription(
    /読めません/,
  );
  await dialog.getByLabel('負荷計測器がある').uncheck();
  await clerk.see('メーター 2 台: 10 + 16');
  // (26 − 20) × 1,120.95 × 12
  await expectTotal({}, '80,708円');
  await expect(dialog.getByText('残高に計上する')).toHaveCount(0);
  await clerk.click('閉じる');

  await clerk.go('設定');
  await fillIn(page, { 会社名: '見本ガス' });
  await clerk.click('保存');
  await clerk.see('保存しました');

  await clerk.customer('000002');
  await clerk.inDialog('転出（閉栓）', { 閉栓日: '2026-11-30', 閉栓時の指針: 5800 });
  await clerk.see('この契約は 2026年11月30日');
  await expect(page.getByText('契約期間の満了')).toBeHidden();
  await clerk.click('中途解約の精算');
  await expect(dialog.getByLabel('解約日')).toHaveValue('2026-11-30');
  await expect(dialog.getByLabel('一般料金のプラン')).toHaveValue(GENERAL_PLAN.id);
  // The last bill is not issued, so the payments are not guessed.
  await clerk.click('計算する');
  await expect(dialog.locator('.bad')).toContainText('その年度に支払われた料金');
  await expectTotal(
    { その年度に支払われた料金: '1,500,000', 一般料金で計算した総額: '2,500,000' },
    '44,419円',
  );
  await expectTotal(
    {
      中途解約精算のある当社の契約にする: true,
      '新しい契約の基本料金（月額）': '30,000',
      新しい契約の年間使用量: 9000,
      解約する契約の年間使用量: 12000,
    },
    '14,419円',
  );
  await fillIn(dialog, { 解約日: '2026-12-05' });
  await clerk.see('より後です');
  await expect(total).toBeHidden();
  await clerk.click('閉じる');

  await clerk.go('設定');
  const agreed = { この決まりでよいことを確かめました: true };
  await clerk.inDialog('残高の管理を始める', agreed, { submit: '管理を始める' });
  await clerk.customer('000001');
  for (const isPosted of [false, true]) {
    await clerk.click('最大使用量超過の精算');
    await expectTotal({ '最大需要期の最大使用量 (m³/時)': '26' }, '80,708円');
    await clerk.see(isPosted ? 'すでに計上してあります' : '保存後の残高');
    await clerk.click(isPosted ? '閉じる' : '残高に計上する', dialog);
    await expect(clerk.row('最大使用量超過の精算')).toContainText('+80,708円');
  }
});
