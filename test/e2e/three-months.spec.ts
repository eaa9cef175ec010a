// Three months of a dealer with no other system. Every figure is a literal, worked out beside it.
//
// A bill is 1,000 yen and 200 a m³, with tax. It costs 3% more if it is paid after 20 days: that is
// 7 January for December's, and 8 February for January's, since the 7th is a Sunday.
import { bankAnswers, debitsIn } from '../support/bank.ts';
import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { samplePlan } from '../support/sample-plan.ts';
import { Clerk } from './clerk.ts';
import { Dealer } from './dealer.ts';
import { expect, test } from './tablet.ts';

const PLAN = samplePlan({
  earlyPayment: { days: 20, countFrom: 'next-day', lateSurcharge: '0.03' },
});

const PAYS_PART = '0001';
const DEBIT_FAILS = '0002';
const PAYS_LATE = '0003';
const MISREAD = '0004';
const LEAVES = '0005';

const LIST = `${LIST_HEADER},支払方法,銀行コード,支店コード,口座番号,口座名義
${PAYS_PART},見本 一子,見本町1,01,M1,plain,100,2026-11-18,集金,,,,
${DEBIT_FAILS},見本 二郎,見本町2,01,M2,plain,100,2026-11-18,口座振替,128,7,22222,ミホン ジロウ
${PAYS_LATE},見本 三郎,見本町3,01,M3,plain,100,2026-11-18,振込,,,,
${MISREAD},見本 四郎,見本町4,01,M4,plain,100,2026-11-18,口座振替,128,7,44444,ミホン シロウ
${LEAVES},見本 五月,見本町5,01,M5,plain,100,2026-11-18,集金,,,,
`;

const COLLECTOR = {
  収納先の名前: '見本銀行',
  委託者コード: '1234',
  '委託者名（カナ）': 'ミホンガス',
  毎月の振替日: '26',
  入金先の銀行コード: '1',
  入金先の支店コード: '2',
  入金先の口座番号: '7654321',
};

const amountsIn = (file) => debitsIn(file).map(({ amount }) => amount);

async function december(dealer) {
  const { clerk, tablet } = dealer;
  const firstSlip = (yen) => ['前回までの残高 0円', `今回のご請求 ${yen}`, `お支払い合計 ${yen}`];
  // The 26th is a Saturday.
  const nextDebit = '次回振替日 2026年12月28日(月)';
  await dealer.setOut();

  // 1,000 + 20 × 200 = 5,000, of which 3,000 is paid.
  await dealer.read(PAYS_PART, 120, firstSlip('5,000円'));
  await dealer.collect(PAYS_PART, { asked: '5,000円', handed: 3000, question: '2,000円 が残り' });
  await dealer.expectReceipt('領収金額 3,000円', 'お支払い後の残高 2,000円');
  // 1,000 + 30 × 200 = 7,000.
  await dealer.read(DEBIT_FAILS, 130, [...firstSlip('7,000円'), nextDebit]);
  // 1,000 + 40 × 200 = 9,000.
  await dealer.read(PAYS_LATE, 140, firstSlip('9,000円'));
  // The dial shows 128. 1,000 + 38 × 200 = 8,600.
  await dealer.read(MISREAD, 138, [...firstSlip('8,600円'), nextDebit]);
  // 1,000 + 15 × 200 = 4,000, and 10,000 is paid, for the winter.
  await dealer.read(LEAVES, 115, firstSlip('4,000円'));
  const ahead = { handed: 10000, taken: 10000, question: '6,000円 がお預かり残高' };
  await dealer.collect(LEAVES, { asked: '4,000円', ...ahead });
  await dealer.expectReceipt('領収金額 10,000円', 'お預かり残高 6,000円');
  await dealer.handIn(13000);

  await clerk.issue();
  const request = await dealer.requestDebit('2026-12-28');
  expect(amountsIn(request)).toEqual([7000, 8600]);
  await dealer.expectBalances(['2,000円', '7,000円', '9,000円', '8,600円', '預かり 6,000円']);

  await test.step('the till warns that a debit is already out', async () => {
    const warning = '12月28日の口座振替 7,000円 を依頼済みです';
    await tablet.sync();
    await tablet.form(DEBIT_FAILS, '集金');
    await tablet.see(warning);
    await tablet.button('ちょうど').tap();
    await tablet.button('領収').tap();
    await expect(tablet.page.getByRole('dialog')).toContainText(warning);
    await tablet.page.getByRole('dialog').getByRole('button', { name: '戻る' }).tap();
    await tablet.unsent(0);
  });

  await dealer.goToDay('2027-01-05');
  await dealer.importResults('12月28日', bankAnswers(request, '10'));
  await clerk.customer(DEBIT_FAILS);
  await expect(clerk.row('口座振替の不能')).toContainText('資金不足');
  await dealer.expectBalances(['2,000円', '7,000円', '9,000円', '0円', '預かり 6,000円']);
}

async function january(dealer) {
  const { clerk } = dealer;
  const nextDebit = '次回振替日 2027年1月26日(火)';
  // 1,000 + 28 × 200 = 6,600, which is 2,000 less than was debited.
  await clerk.customer(MISREAD);
  await clerk.inDialog('訂正', { 指針: 128 });
  await clerk.see('差額は、次の確定で残高に入ります');
  await clerk.see('第1回で確定・差額あり');

  await dealer.goToDay('2027-01-18');
  // Five days late: 3% of 9,000 is 270.
  await dealer.enterTransfer(PAYS_LATE, 9000, '2027-01-12');
  await dealer.expectBalances(['2,000円', '7,000円', '270円', '0円', '預かり 6,000円']);
  await dealer.setOut();

  // 1,000 + 25 × 200 = 6,000. Paying today completes December's bill late: 3% of 5,000 is 150.
  await dealer.read(PAYS_PART, 145, [
    '前回までの残高 2,000円',
    '今回のご請求 6,000円',
    'お支払い合計 8,000円',
  ]);
  await dealer.collect(PAYS_PART, { asked: '8,150円', handed: 10000 });
  await dealer.expectReceipt('領収金額 8,150円', 'おつり 1,850円', 'お支払い後の残高 0円');
  // 1,000 + 35 × 200 = 8,000.
  await dealer.read(DEBIT_FAILS, 165, [
    '前回までの残高 7,000円',
    '今回のご請求 8,000円',
    'お支払い合計 15,000円',
    nextDebit,
    '前回は口座振替ができませんでした。',
    '振替日 2026年12月28日(月)',
    '振替できなかった額 7,000円',
  ]);
  // 1,000 + 45 × 200 = 10,000.
  await dealer.read(PAYS_LATE, 185, [
    '前回までの残高 0円',
    '遅収加算・延滞利息 270円',
    '今回のご請求 10,000円',
    'お支払い合計 10,270円',
  ]);
  // 1,000 + (158 − 128) × 200 = 7,000.
  await dealer.read(MISREAD, 158, [
    '前回までのお預かり -2,000円',
    '今回のご請求 7,000円',
    'お支払い合計 5,000円',
    nextDebit,
    ...debitReceipt('2026年12月28日(月)', '8,600円'),
  ]);
  // 1,000 + 10 × 200 = 3,000.
  await dealer.read(LEAVES, 125, [
    '前回までのお預かり -6,000円',
    '今回のご請求 3,000円',
    'お預かり残高 3,000円',
  ]);
  await dealer.handIn(8150);

  await clerk.issue();
  const request = await dealer.requestDebit('2027-01-26');
  expect(amountsIn(request)).toEqual([15000, 5000]);
  await dealer.expectBalances(['0円', '15,000円', '10,270円', '5,000円', '預かり 3,000円']);

  // It took a second debit to pay December's bill: 3% of 7,000 is 210.
  await dealer.goToDay('2027-02-05');
  await dealer.importResults('1月26日', bankAnswers(request));
  await dealer.expectBalances(['0円', '210円', '10,270円', '0円', '預かり 3,000円']);
}

function debitReceipt(day, yen) {
  return [
    '口座振替済領収証',
    `振替日 ${day}`,
    `領収金額 ${yen}`,
    '上記の金額を口座振替により領収しました。',
  ];
}

async function february(dealer) {
  const { clerk, tablet } = dealer;
  const nextDebit = '次回振替日 2027年2月26日(金)';
  // In time, so it brings no fee.
  await dealer.enterTransfer(PAYS_LATE, 10270, '2027-02-05');
  await dealer.goToDay('2027-02-18');
  await dealer.setOut();

  // 1,000 + 22 × 200 = 5,400, of which 2,000 is paid.
  await dealer.read(PAYS_PART, 167, [
    '前回までの残高 0円',
    '今回のご請求 5,400円',
    'お支払い合計 5,400円',
  ]);
  await dealer.collect(PAYS_PART, { asked: '5,400円', handed: 2000, question: '3,400円 が残り' });
  await dealer.expectReceipt('領収金額 2,000円', 'お支払い後の残高 3,400円');
  // 1,000 + 32 × 200 = 7,400.
  await dealer.read(DEBIT_FAILS, 197, [
    '前回までの残高 0円',
    '遅収加算・延滞利息 210円',
    '今回のご請求 7,400円',
    'お支払い合計 7,610円',
    nextDebit,
    ...debitReceipt('2027年1月26日(火)', '15,000円'),
  ]);
  // 1,000 + 42 × 200 = 9,400.
  await dealer.read(PAYS_LATE, 227, [
    '前回までの残高 0円',
    '今回のご請求 9,400円',
    'お支払い合計 9,400円',
  ]);
  // 1,000 + 27 × 200 = 6,400.
  await dealer.read(MISREAD, 185, [
    '前回までの残高 0円',
    '今回のご請求 6,400円',
    'お支払い合計 6,400円',
    nextDebit,
    ...debitReceipt('2027年1月26日(火)', '5,000円'),
  ]);
  // A whole month's basic charge, for 31 days: 1,000 + 4 × 200 = 1,800.
  await tablet.form(LEAVES, '転出', { 閉栓時の指針: 129 });
  await tablet.save();
  await dealer.expectSlip([
    '前回までのお預かり -3,000円',
    '今回のご請求 1,800円',
    'お預かり残高 1,200円',
  ]);
  await dealer.handIn(2000);

  await clerk.issue();
  const request = await dealer.requestDebit('2027-02-26');
  expect(amountsIn(request)).toEqual([7610, 6400]);
  await dealer.expectBalances(['3,400円', '7,610円', '9,400円', '6,400円', '預かり 1,200円']);

  await dealer.goToDay('2027-03-02');
  await dealer.importResults('2月26日', bankAnswers(request));
  await clerk.go('未収金');
  await clerk.page.getByLabel('転出済みで残高あり').check();
  await expect(clerk.row('見本 ')).toHaveText([/見本 五月.*転出済み.*預かり 1,200円/]);
  await clerk.row('見本 五月').getByRole('link').click();
  await clerk.inDialog('返金', { '金額（円）': 1200, 日付: '2027-02-26' });
  await dealer.expectBalances(['3,400円', '0円', '9,400円', '0円', '0円']);
}

async function monthPages(dealer) {
  await dealer.expectMonth('2026-12', {
    月初の残高: '0円',
    // 5,000 + 7,000 + 9,000 + 8,600 + 4,000
    ガス料金: '+33,600円',
    // 3,000 + 10,000 in cash, and 8,600 by debit
    入金: '-21,600円',
    // 0 + 33,600 − 21,600, and by customer 2,000 + 7,000 + 9,000 + 0 − 6,000
    月末の残高: '12,000円',
  });
  await dealer.expectMonth('2027-01', {
    月初の残高: '12,000円',
    // 6,000 + 8,000 + 10,000 + 7,000 + 3,000
    ガス料金: '+34,000円',
    料金の訂正: '-2,000円',
    // 150 + 210 + 270
    遅収加算: '+630円',
    // 8,150 in cash, 9,000 by transfer, and 15,000 + 5,000 by debit
    入金: '-37,150円',
    // 12,000 + 34,000 − 2,000 + 630 − 37,150, and by customer 0 + 210 + 10,270 + 0 − 3,000
    月末の残高: '7,480円',
  });
  await dealer.expectMonth('2027-02', {
    月初の残高: '7,480円',
    // 5,400 + 7,400 + 9,400 + 6,400 + 1,800
    ガス料金: '+30,400円',
    // 2,000 in cash, 10,270 by transfer, and 7,610 + 6,400 by debit
    入金: '-26,280円',
    返金: '+1,200円',
    // 7,480 + 30,400 − 26,280 + 1,200, and by customer 3,400 + 0 + 9,400 + 0 + 0
    月末の残高: '12,800円',
  });
}

test('three months of cash, debits, a late payment, a correction and a move-out @long', async ({
  emptyOffice: office,
  newTablet,
}) => {
  test.slow();
  office.run('import', 'tariff', scratchFile(JSON.stringify(PLAN), 'plan.json'));
  const clerk = await Clerk.firstUser(await office.start(), newTablet);
  await clerk.import('お客さま一覧', scratchFile(LIST));
  await clerk.go('口座振替');
  await clerk.inDialog('収納先を追加', COLLECTOR);
  const tablet = await (await newTablet(office)).enrol('一号機');
  const customers = [PAYS_PART, DEBIT_FAILS, PAYS_LATE, MISREAD, LEAVES];
  const dealer = new Dealer(clerk, tablet, customers);

  await test.step('December', () => december(dealer));
  await test.step('January', () => january(dealer));
  await test.step('February', () => february(dealer));
  await test.step('each month adds up', () => monthPages(dealer));
});
