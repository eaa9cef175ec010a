import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { Clerk } from './clerk.ts';
import { expect, expectAccessible, fillIn, SIZES, test } from './tablet.ts';

const RATE_TABLE = [
  '料金表\t1か月の使用量\t基本料金\t基準単位料金',
  '0\t12m3まで\t2,689.87円\t0円',
  'Ａ\t12m3を超え20m3まで\t８８１．７１円\t150.68円',
  'B\t20m3を超え81m3まで\t1,067.90円\t141.37円',
  'C\t81m3を超え204m3まで\t1,859.90円\t131.59円',
  'D\t204m3を超え511m3まで\t2,745.03円\t127.25円',
  'E\t511m3を超える場合\t5,316.12円\t122.23円',
].join('\r\n');

const CUSTOMERS = [
  LIST_HEADER,
  '000001,見本 一郎,見本町1,01,M1,見本一般料金,100,2026-11-18',
  '000002,見本 二郎,見本町2,01,M2,見本一般料金,100,2026-11-18',
].join('\n');

const PRICES = 'from,to,lng,lpg\n2026-07,2026-09,90000,100000\n2026-08,2026-10,90000,100000\n';

function paste(field, cells) {
  return field.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, cells);
}

const follow = (scope, name) => scope.getByRole('link', { name, exact: true }).first().click();

async function save(clerk) {
  await clerk.click('内容を確認する');
  await clerk.click('保存', clerk.dialog);
  await clerk.see('を保存しました');
}

// The average is 90,000 × 0.9771 + 100,000 × 0.0474 = 92,679, so 92,680, and the change 54,900.
// That adds 0.066 × 549 × 1.1 = 39.8574 yen to each m³, and table B's 141.37 becomes 181.22.
test('a plan typed from its terms bills on a tablet, and so does its revision @long', async ({
  emptyOffice,
  newTablet,
}) => {
  const office = await emptyOffice.start();
  const clerk = await Clerk.firstUser(office, newTablet);
  const { page } = clerk;
  const trialTotal = page.getByTestId('trial-total');
  const ourPlan = page.getByRole('region', { name: '見本一般料金（見本ガス）' });
  await page.setViewportSize(SIZES.landscape);

  await page.goto(`${office.url}/office/#/plans/new/見本一般料金`);
  await expect(page.getByLabel('プランの名前')).toHaveValue('見本一般料金');
  await clerk.click('内容を確認する');
  await clerk.see('会社名: 入力してください');
  await fillIn(page, {
    会社名: '見本ガス',
    実施日: '2026-04-01',
    '原料価格から計算する（原料費調整）': true,
    税込: true,
  });
  await paste(page.getByLabel('料金表 1行目 名前'), RATE_TABLE);
  await page.reload();
  await clerk.see('入力途中の内容');
  await fillIn(page, {
    基準平均原料価格: '37,710',
    'LNG の係数': '0.9771',
    'LPG の係数': '0.0474',
    変動額100円あたりの調整額: '0.066',
    '早収期間（支払期限）の日数': '25',
    遅収料金の割増率: '3',
    '試算する使用量 (m³)': '30',
  });
  await clerk.see('2026年12月分の原料価格（2026年7月〜2026年9月）が未登録です');
  await fillIn(page, { '仮のLNG (円/トン)': '90000', '仮のLPG (円/トン)': '100000' });
  // 1,067.90 + 30 × 181.22 = 6,504.50, and 1,067.90 + 50 × 181.22 = 10,128.90.
  await expect(trialTotal).toHaveText('6,504円');
  await paste(page.getByLabel('照合 1行目 使用量'), '30\t6,504\n50\t10,130');
  await expect(page.locator('.verdict')).toHaveText(['一致', /^相違 -2円/, '']);

  await fillIn(page, { '料金表 B 基本料金': '1607.90' });
  await clerk.see('つながりません');
  await fillIn(page, { '料金表 B 基本料金': '1067,90' });
  await clerk.see('料金表 B 基本料金: 「1067,90」は数として読めません');
  await fillIn(page, { '料金表 B 基本料金': '1067.90' });
  await expectAccessible(page, 'the plan form');
  await save(clerk);

  await clerk.import('お客さま一覧', scratchFile(CUSTOMERS));
  await clerk.import('原料価格', scratchFile(PRICES));
  const tablet = await (await newTablet(office)).enrol('tablet');
  await tablet.open('000001');
  await tablet.press('130');
  await expect(tablet.total).toHaveText('6,504円');
  await tablet.save();
  await tablet.read('000002', 150);
  await tablet.sync();
  await clerk.issue();

  await clerk.go('料金プラン');
  await follow(ourPlan, '改定する');
  await fillIn(page, {
    実施日: '2027-01-01',
    '料金表 B 基準単位料金': '151.37',
    '試算する使用量 (m³)': '30',
  });
  // 1,067.90 + 30 × 191.22 = 6,804.50, and 1,067.90 + 50 × 191.22 = 10,628.90.
  await expect(trialTotal).toHaveText('6,804円');
  await clerk.see('変更前 141.37 円/m³');
  await clerk.click('内容を確認する');
  await expect(clerk.dialog.getByRole('definition')).toHaveText([
    '2',
    '16,632円',
    '17,432円',
    '+800円',
  ]);
  await expect(clerk.row('見本 二郎')).toContainText('+500円');
  await clerk.click('保存', clerk.dialog);
  await expect(ourPlan).toContainText('2027年1月1日(金)から 予定');

  // A correction of the first edition lies under December's two bills.
  await follow(ourPlan.getByRole('listitem').last(), '確認・訂正');
  await clerk.submit('内容を確認する', { '料金表 B 基本料金': '1068.90' });
  await expect(clerk.dialog).toContainText('2027年1月1日(金)からの版があります');
  await clerk.see('確定済みの請求 2 件（お客さま 2 人）が変わり、差額 +2円');

  await tablet.goToDay('2027-01-18');
  await tablet.sync();
  await tablet.open('000001');
  await tablet.press('160');
  await expect(tablet.total).toHaveText('6,804円');
});

test('blocks are pasted, and a form that a colleague has overtaken is refused @long', async ({
  emptyOffice,
  newTablet,
}) => {
  const office = await emptyOffice.start();
  const clerk = await Clerk.firstUser(office, newTablet);
  const { page } = clerk;
  await page.setViewportSize(SIZES.landscape);
  await clerk.go('料金プラン');
  await follow(page, '新しいプランを作る');
  await fillIn(page, {
    プランの名前: '見本LP',
    会社名: '見本ガス',
    実施日: '2026-04-01',
    LPガス: true,
    '段階ごとの単価を積み上げる（スライド制）': true,
    毎月の調整額を入力する: true,
    '税抜（消費税を後で加える）': true,
    基本料金: '1,800',
    共通の調整額の名前: '見本調整',
    '早収期間（支払期限）の日数': '30',
    加算しない: true,
  });
  await paste(page.getByLabel('段階 1行目 使用量の上限'), '0～5.0\t600円\n5.1～\t500円');
  await fillIn(page, { '仮の調整額 (円/m³)': '▲10' });
  // (1,800 + 5 × 590 + 15 × 490) × 1.1
  await expect(page.getByTestId('trial-total')).toHaveText('13,310円');
  await save(clerk);

  await follow(page.getByRole('region', { name: '見本LP（見本ガス）' }), '確認・訂正');
  await clerk.submit('内容を確認する', { 基本料金: '1900' });
  const colleague = Object.assign(new Clerk(), { office, page: (await newTablet(office)).page });
  await colleague.signIn();
  await colleague.page.goto(page.url());
  await fillIn(colleague.page, { 基本料金: '2000' });
  await save(colleague);

  // The page may learn of it by itself before the button is pressed.
  await clerk.dialog.evaluate((dialog) => dialog.querySelector('button.primary')?.click());
  await expect(clerk.dialog).toContainText('ほかの人がこの版を変更しました');
  await expect(clerk.dialog.getByRole('row').last()).toContainText('2,000 円');
  await clerk.click('入力を捨てて開き直す', clerk.dialog);
  await expect(page.getByLabel('基本料金', { exact: true })).toHaveValue('2000');

  // Both revise from one day. The second is shown the first's change, and adds to it.
  for (const each of [clerk, colleague]) {
    await each.page.goto(`${office.url}/office/#/plans`);
    await follow(each.page, '改定する');
    await fillIn(each.page, { 実施日: '2027-02-01' });
  }
  await clerk.submit('内容を確認する', { '早収期間（支払期限）の日数': '300' });
  await expect(clerk.dialog).toContainText('300日 は、ふつうの範囲');
  await expect(clerk.dialog.getByRole('button', { name: '保存', exact: true })).toBeDisabled();
  await fillIn(clerk.dialog, { 約款どおりの数字です: true });
  await fillIn(colleague.page, { 基本料金: '2100' });
  await save(colleague);
  await clerk.dialog.evaluate((dialog) => dialog.querySelector('button.primary')?.click());
  await expect(clerk.dialog).toContainText('2,100 円');
  await clerk.click('その版に、この入力を重ねる', clerk.dialog);
  // (2,100 + 5 × 600 + 5 × 500) × 1.1
  await expect(clerk.dialog).toContainText('8,360円');
  await fillIn(clerk.dialog, { 約款どおりの数字です: true });
  await clerk.click('保存', clerk.dialog);
  await clerk.see('を保存しました');

  await clerk.click('プランを削除');
  await clerk.click('削除する', clerk.dialog);
  await expect(page.getByRole('region', { name: '見本LP（見本ガス）' })).toBeHidden();
});
