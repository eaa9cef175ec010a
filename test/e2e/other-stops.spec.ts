import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { expect, fillIn, test } from './tablet.ts';

const billsOf = (office, ...keys) =>
  office.exported('bills').map((bill) => keys.map((key) => bill[key]).join(' '));

test.beforeEach(({ tablet }) => tablet.context.setOffline(true));

test('an unusual reading is asked for again, with no number suggested', async ({
  tablet,
  office,
}) => {
  const row = '001001,見本 001,見本市見本町1-2-3,01,0070001,つつじプラン1,1234,2026-11-18,20';
  office.run('import', 'customers', scratchFile(`${LIST_HEADER},last_usage\n${row}\n`));
  await tablet.sync();
  await tablet.open('001001');

  for (const [typed, warning] of [
    ['1524', /とても多い.*290 m³/],
    ['1236', /とても少ない：2 m³、前回は 20 m³/],
    ['1234', '使用量が 0'],
    ['1524', 'とても多い'],
  ]) {
    await tablet.field.fill(typed);
    await tablet.button('保存').tap();
    await expect(tablet.page.getByRole('alert')).toContainText(warning);
    await expect(tablet.field).toHaveValue('');
    await expect(tablet.page.locator('.stop')).not.toContainText(/1524|1254/);
  }
  await tablet.press('1524');
  await tablet.save();
  await tablet.form('001001', '履歴');
  await tablet.see('検針員が確認済み');
  await tablet.sync();
  expect(office.exported('readings')).toMatchObject([{ reading: '1524', status: 'held' }]);
  expect(billsOf(office, 'usage')).toEqual([]);
});

test('a lower reading is typed again, rolls over, or blames the last one', async ({
  tablet,
  office,
}) => {
  const lower = async (customer, typed) => {
    await tablet.open(customer);
    await tablet.press(typed);
    await tablet.button('保存').tap();
  };
  await lower('001002', '12');
  await tablet.button('入力し直す').tap();
  await tablet.unsent(0);
  await lower('001002', '21');
  await tablet.saving(() => tablet.button('メーターが一周した（34 m³）').tap());
  await lower('001001', '1230');
  await tablet.saving(() => tablet.button('前回の指針が誤っていた').tap());

  await tablet.sync();
  expect(billsOf(office, 'customer_id', 'usage')).toEqual(['001002 34']);
  expect(office.exported('readings')[0]).toMatchObject({ reading: '1230', status: 'held' });
});

test('a meter exchange, found from a lower reading', async ({ tablet, office }) => {
  await tablet.open('001003');
  await tablet.press('4');
  await tablet.button('保存').tap();
  await tablet.page.getByRole('link', { name: 'メーターが交換されている' }).tap();
  await fillIn(tablet.page, {
    交換日: '2026-12-05',
    取外指針: '2050.6',
    新しいメーター番号: 'Ｎ-100',
    取付指針: '0.2',
  });
  await tablet.save();
  await tablet.see('N-100');
  await tablet.press('4.2');
  await expect(tablet.total).toHaveText('5,104円');
  await tablet.save();

  await tablet.sync();
  expect(
    office.exported('readings').map(({ meter_id, reading }) => `${meter_id} ${reading}`),
  ).toEqual(['0070003 2050.6', 'N-100 0.2', 'N-100 4.2']);
  expect(billsOf(office, 'usage', 'basicCharge')).toEqual(['9 1880']);
});

test('moving out and in gives prorated bills, and the newcomer sees nothing of the last tenant', async ({
  tablet,
  office,
}) => {
  await tablet.form('001001', '転出', { 閉栓日: '2026-12-03', 閉栓時の指針: 1244 });
  await expect(tablet.total).toHaveText('2,367円');
  await tablet.save();
  await tablet.field.fill('1245');
  await tablet.see('閉栓中なのに動いています');
  await tablet.field.fill('');

  await tablet.form('001001', '転入', {
    お名前: '見本 転入',
    開栓日: '2026-12-09',
    開栓時の指針: 1245,
  });
  await tablet.save();
  await tablet.press('1254');
  await tablet.see('（日割）');
  await expect(tablet.total).toHaveText('2,005円');
  await tablet.save();
  await tablet.page.getByRole('link', { name: '検針票' }).tap();
  await expect(tablet.page.locator('main .slip')).toContainText('見本 転入 様');
  await expect(tablet.page.locator('main')).not.toContainText(/見本 001|10 m³|先月/);

  await tablet.sync();
  expect(office.exported('bills')).toMatchObject([
    { customer_id: '001001', to: '2026-12-03', prorated: true, early: { total: '2367' } },
    { name: '見本 転入', from: '2026-12-09', prorated: true, early: { total: '2005' } },
  ]);
});

test('corrections before and after syncing all stay in the history', async ({ tablet, office }) => {
  await tablet.read('001001', 1260);
  await tablet.read('001001', 1261);
  await tablet.sync();
  expect(billsOf(office, 'usage')).toEqual(['27']);

  await tablet.goToDay('2026-12-20');
  await tablet.form('001001', '履歴');
  await tablet.page.getByRole('link', { name: '訂正' }).tap();
  await fillIn(tablet.page, { 正しい指針: 1262 });
  await tablet.save();
  await tablet.sync();
  expect(billsOf(office, 'to', 'usage')).toEqual(['2026-12-18 28']);

  await tablet.form('001001', '履歴');
  await expect(tablet.page.locator('s')).toHaveText([/^1261/, /^1260/]);
  await tablet.button('取消').tap();
  await tablet.saving(() => tablet.button(/取り消す/).tap());
  await tablet.sync();
  expect(office.exported('bills')).toEqual([]);
});

test('a skipped stop waits, and a card with its own date completes it', async ({
  tablet,
  office,
}) => {
  await tablet.form('001001', '検針できない', { 不在: true });
  await tablet.save();
  await tablet.see('No. 001002');
  await tablet.button('あとで').tap();
  await expect(tablet.page.locator('.stop-row')).toHaveText([/見本 001/]);

  await tablet.goToDay('2026-12-22');
  await tablet.form('001001', '電話・カード', {
    自己検針カード: true,
    お客さまが読んだ日: '2026-12-20',
    指針: 1234,
  });
  await tablet.see('この指針で間違いない');
  await expect(tablet.button('保存')).toBeDisabled();
  await fillIn(tablet.page, { 指針: 1260 });
  await tablet.save();
  await tablet.sync();
  expect(office.exported('readings')).toMatchObject([
    { kind: 'card', date: '2026-12-20', reading: '1260', round: '2026-12' },
  ]);
});

test('four months in a row, offline, with two estimates in the middle @long', async ({
  tablet,
  office,
}) => {
  await tablet.read('001001', 1274);
  for (const day of ['2027-01-18', '2027-02-18']) {
    await tablet.goToDay(day);
    await tablet.see('0 / 4');
    await tablet.form('001001', '検針できない', { 積雪: true, いま推定する: true });
    await expect(tablet.page.getByTestId('usage')).toHaveText('40 m³');
    await tablet.save();
  }
  await tablet.goToDay('2027-03-18');
  await tablet.open('001001');
  await expect(tablet.page.getByTestId('previous')).toHaveText('1274');
  await tablet.press('1345');
  await expect(tablet.page.getByTestId('usage')).toHaveText('25 m³');
  await tablet.save();

  await tablet.sync();
  expect(billsOf(office, 'month', 'basis', 'usage')).toEqual([
    '2026-12 read 40',
    '2027-01 estimated 23',
    '2027-02 estimated 23',
    '2027-03 read 25',
  ]);
});

test('a lasting note and a moved stop reach the next reader @long', async ({
  tablet,
  office,
  newTablet,
}) => {
  await tablet.form('001001', '連絡', { '次の検針員へのメモ（毎回表示）': '門は左から' });
  await tablet.save();
  await tablet.form('001001', '順路', {
    どのお客さまの次に回りますか: { option: { label: '見本 003 見本市見本町3-2-3' } },
  });
  await tablet.save();
  await tablet.sync();

  const next = await (await newTablet(office)).enrol('next');
  await next.goToDay('2027-01-18');
  await next.open('001001');
  await next.see('門は左から');
  await expect(next.page.locator('.stop-row b')).toHaveText([
    '見本 髙﨑',
    '見本 003',
    '見本 001',
    '見本食堂',
  ]);
  expect(
    office
      .exported('customers')
      .map(({ customer_id }) => customer_id)
      .slice(0, 4),
  ).toEqual(['001002', '001003', '001001', '001004']);
});
