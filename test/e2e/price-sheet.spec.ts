import { join } from 'node:path';
import { LIST_HEADER, ROOT, scratchFile } from '../support/fixtures.ts';
import { Clerk } from './clerk.ts';
import { expect, expectAccessible, fillIn, test } from './tablet.ts';

const SHEET = join(ROOT, 'test/fixtures/office-files/price-sheets/blocks.csv');

const CUSTOMERS = [
  LIST_HEADER,
  ...['1', '旧戸建', '旧戸建', '見本LP'].map(
    (plan, index) =>
      `00000${index + 1},見本 ${index + 1},見本町,01,M${index},${plan},100,2026-11-18`,
  ),
].join('\n');

const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();

async function makeUnknownPlan(clerk) {
  const { page } = clerk;
  await follow(page, '「見本LP」を作る');
  await fillIn(page, {
    会社名: '見本ガス',
    実施日: '2026-04-01',
    LPガス: true,
    毎月の調整額を入力する: true,
    税込: true,
    '段階ごとの単価を積み上げる（スライド制）': true,
    名前: '標準',
    基本料金: '1800',
    '料金表 標準 段階 1行目 単価': '600',
    共通の調整額の名前: '見本調整',
    '早収期間（支払期限）の日数': '30',
    加算しない: true,
  });
  await clerk.click('内容を確認する');
  await clerk.click('保存', clerk.dialog);
  await clerk.see('を保存しました');
}

// Plan 01 is 1,710 yen, then 645 yen a m³ up to 5 and 605 up to 10. The adjustment adds 10 to each.
test("an LP dealer's sheet bills on a tablet, is posted, and is revised @long", async ({
  emptyOffice,
  newTablet,
}) => {
  const office = await emptyOffice.start();
  const clerk = await Clerk.firstUser(office, newTablet);
  const { page } = clerk;

  await clerk.preview('お客さま一覧', scratchFile(CUSTOMERS));
  await expect(clerk.row('旧戸建')).toHaveText([/この行を含めて 2 行/]);
  await makeUnknownPlan(clerk);

  await follow(page, '料金表からまとめて登録');
  await clerk.see('先に実施日を入力してください');
  await fillIn(page, {
    'もとにするプラン（価格以外の決まり）': { option: { label: '見本LP' } },
    料金表の実施日: '2026-04-01',
  });
  await page.getByLabel('ファイルを選ぶ').setInputFiles(SHEET);
  await expect(clerk.row('料金表 01')).toContainText('7,960円');
  await expectAccessible(page, 'a price sheet');
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');

  // The customer list has waited, and only the name that is no plan's is left.
  await clerk.go('取込');
  await clerk.see('誤りが 1 件');
  await fillIn(page, { '「旧戸建」の読み替え先': { option: '02' } });
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');
  const adjustments = 'series,month,yen_per_m3\n見本調整,2026-12,10\n見本調整,2027-01,10';
  await clerk.import('毎月の調整額', scratchFile(adjustments));

  await clerk.go('料金プラン');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText([
    '見本LP（見本ガス）',
    '料金表 01（見本ガス）',
    '料金表 02（見本ガス）',
  ]);

  const tablet = await (await newTablet(office)).enrol('tablet');
  await tablet.open('000001');
  await tablet.press('110');
  await expect(tablet.total).toHaveText('8,060円');
  await tablet.save();
  await tablet.sync();
  await clerk.issue();

  await clerk.go('掲示物');
  await fillIn(page, { 料金プラン: { option: '01' } });
  await expect(clerk.row('645')).toContainText('655');
  await fillIn(page, { 早見表: true, 料金プラン: { option: '01' } });
  // 1,710 + 5 × 655 = 4,985, and then 61.5 yen for each tenth.
  await expect(page.getByRole('row', { name: /^5\.0 / })).toContainText('4,9855,0465,108');
  await expectAccessible(page, 'a 早見表');
  const workbook = await clerk.download(() => follow(page, 'Excel で書き出す'));
  expect(workbook.subarray(0, 2).toString()).toBe('PK');
  const printed = await page.pdf({ preferCSSPageSize: true });
  expect(printed.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);

  await clerk.go('プランの一括変更');
  const rise = { '料金表 01': true, '料金表 02': true, '単位料金に加える額 (円/m³)': '２０' };
  await clerk.submit('この内容で改定する', { ...rise, 改定の実施日: '2026-12-01' });
  await clerk.see('確定済みの請求 1 件（お客さま 1 人）が変わり、差額 +200円');
  await clerk.submit('この内容で改定する', { 改定の実施日: '2027-01-01' });
  await clerk.see('2 件のプランを改定しました');
  await fillIn(page, { ...rise, 改定の実施日: '2027-01-01' });
  await clerk.see('2 件はこの日からの価格を登録済みです');
  await expect(page.getByRole('button', { name: 'この内容で改定する' })).toBeDisabled();

  await tablet.goToDay('2027-01-18');
  await tablet.sync();
  await tablet.open('000001');
  await tablet.press('120');
  await expect(tablet.total).toHaveText('8,260円');
});
