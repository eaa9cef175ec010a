import { scratchFile } from '../support/fixtures.ts';
import { DISCOUNTS, following, samplePlan, WITH_INTEREST } from '../support/sample-plan.ts';
import { test } from './clerk.ts';
import { expect, fillIn } from './tablet.ts';

const CUSTOMERS = `customer_id,name,address,route,meter_id,tariff,previous_reading,previous_date
009001,見本 一郎,見本町1,09,M9001,plain,100,2026-11-18`;

test("a series, a subsidy, discounts and a lease reach a tablet's slip @long", async ({
  clerk,
  office,
  newTablet,
}) => {
  const { page } = clerk;
  const announced = { announcedAdjustment: { series: '本社', decimals: 2 } };
  for (const plan of [
    { ...announced, discounts: DISCOUNTS, ...WITH_INTEREST },
    { ...announced, id: 'plan-x2', name: '見本プラン2' },
    { id: 'plan-x3', name: '見本プラン3', ...following({ butane: '1' }, { months: 1, lag: 2 }) },
  ]) {
    office.run('import', 'tariff', scratchFile(JSON.stringify(samplePlan(plan))));
  }
  office.run('import', 'customers', scratchFile(CUSTOMERS));
  await page.reload();

  await clerk.go('料金');
  await fillIn(page, { 請求月: '2026-12' });
  await expect(
    page.getByRole('group', { name: /^2026年10月の平均価格/ }).getByRole('textbox'),
  ).toHaveCount(1);
  await clerk.submit('この価格で配信する', { '本社 の調整額 (円/m³)': '15.256', ブタン: 90000 });
  await clerk.see('次の通信で届きます');
  await clerk.inDialog('値引きを追加', { 料金プラン: { option: '*' }, '1 m³ あたりの額': 15 });

  await clerk.click('値引きを追加');
  await fillIn(clerk.dialog, { 料金プラン: { option: 'いくつかのプランを選ぶ' } });
  await clerk.see('料金プランを選んでください');
  await fillIn(clerk.dialog, { 見本プラン2: true, 見本プラン3: true, または定額: 500 });
  await clerk.click('保存', clerk.dialog);
  await expect(page.getByRole('row', { name: /2026年12月 500円/ })).toContainText([
    '見本プラン2',
    '見本プラン3',
  ]);
  await expect(page.getByRole('main')).not.toContainText('plan-x');

  office.run('import', 'subsidies', scratchFile('tariff,from,to,yen\nplan-x2,2026-12,2026-12,600'));
  const dearer = samplePlan({
    ...announced,
    id: 'plan-x2',
    name: '見本プラン2',
    equipment: { monthly: '770' },
  });
  office.run('import', 'tariff', scratchFile(JSON.stringify(dearer)));
  await clerk.go('変更履歴');
  await expect(clerk.row('取込で支援による値引き 見本プラン2')).toContainText(/500.*600/);
  await expect(clerk.row('取込で料金プラン 見本プラン2')).toContainText(/設備料金.*770/);
  await expect(page.getByRole('main')).not.toContainText(/plan-x|subsidies|adjustments/);

  await clerk.customer('009001');
  await clerk.click('契約内容を変更');
  await fillIn(clerk.dialog, {
    口座振替割引: true,
    セット割: true,
    セット割の最後の請求月: '2027-03',
  });
  await clerk.click('保存', clerk.dialog);
  await clerk.see('見本プラン / 口座振替割引 / セット割');
  await clerk.click('請求を追加');
  await fillIn(clerk.dialog, { 検針票での名称: '警報器リース', '金額 (円)': 330, 毎月: true });
  await clerk.click('保存', clerk.dialog);
  await clerk.see('2026年12月から毎月');
  await clerk.inDialog('終了', { 最後の請求月: '2027-06' });
  await clerk.see('2026年12月から2027年6月まで毎月');
  await clerk.inDialog('請求を追加', { 検針票での名称: '誤入力', '金額 (円)': 9999 });
  await clerk.inDialog('取消', {}, { within: clerk.row('誤入力'), submit: '実行する' });
  await expect(clerk.row('誤入力')).toBeHidden();

  const tablet = await (await newTablet(office)).enrol('tablet');
  await tablet.sync();
  await tablet.context.setOffline(true);
  await tablet.read('009001', 110);
  await tablet.page.getByRole('link', { name: '検針票' }).tap();
  // 1,000 + 2,152.50 − 150 is cut to 3,002, of which 3% is 90. Less 55 and 90, plus 330.
  for (const slip of [tablet.page.locator('main .slip'), tablet.page.locator('.paper')]) {
    for (const line of [
      '請求予定額 3,187円',
      '従量料金 2,152.50円',
      '警報器リース 330円',
      '口座振替割引 -55円',
      'セット割 -90円',
      '政府の支援 -150円',
      '15円/m³ × 10 m³',
      '期限後の延滞利息 1日あたり 0.0274%',
    ]) {
      await expect(slip).toContainText(line);
    }
  }
});
