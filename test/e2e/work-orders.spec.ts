import { LIST_HEADER, PRICES, scratchFile } from '../support/fixtures.ts';
import { test as base } from './clerk.ts';
import { expectInSight } from './in-sight.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const LIST = `${LIST_HEADER},検満年月
0001,見本 一子,見本町1-1,01,A-1,tatebayashi-tsutsuji-1,100,2026-11-18,
0002,見本 二郎,見本町2-1,02,B-2,tatebayashi-tsutsuji-1,500,2026-11-18,
0003,見本 三江,見本町2-2,02,C-3,tatebayashi-tsutsuji-1,900,2026-11-18,2027/1
0004,見本 四郎,見本町2-3,02,D-4,tatebayashi-tsutsuji-1,200,2026-11-18,2027/2
`;

const test = base.extend({
  async office({ emptyOffice }, use) {
    emptyOffice.run('import', 'customers', scratchFile(LIST));
    emptyOffice.run('import', 'prices', PRICES);
    await use(await emptyOffice.start());
  },
});

test('booked work is done offline, off the route, and seen in the office @long', async ({
  clerk,
  spareTablet,
}) => {
  const tablet = await spareTablet.enrol('一号機', '--route', '01');
  const { page } = tablet;
  const book = (work, entries = {}, options = {}) =>
    clerk.inDialog(
      '作業を予定する',
      { 作業: { option: work }, ...entries },
      { submit: '予定を入れる', ...options },
    );

  await clerk.customer('0002');
  await book('閉栓', { 予定日: '2026-12-17' }, { stays: true });
  await expect(clerk.dialog.getByLabel('予定日')).toHaveAccessibleDescription(/今日以降/);
  await clerk.submit(
    '予定を入れる',
    { 予定日: '2026-12-18', '時刻（任意）': '10:00', 検針員へのメモ: '鍵は管理人' },
    clerk.dialog,
  );
  await expect(clerk.dialog).toBeHidden();
  await book('開栓', {
    予定日: '2026-12-19',
    入居する方のお名前: '見本 新人',
    電話番号: '000-0000-0000',
  });
  await clerk.customer('0001');
  await book('再検針');
  await book('保安の再訪問');

  await clerk.go('メーターの検満');
  await fillIn(clerk.page, { このページをすべて選ぶ: true });
  await clerk.inDialog('2 台の交換を予定する', {}, { submit: '予定を入れる' });
  await clerk.see('2 台の交換を予定しました');
  await clerk.go('作業予定');
  await clerk.inDialog('確認項目を変更', { 確認項目: '漏れがない\n警報器がある' });

  await tablet.sync();
  await tablet.context.setOffline(true);
  await page.reload();
  await expect(page.getByRole('link', { name: /^検針区/ })).toHaveCount(1);
  await page.getByRole('link', { name: /作業予定 今日 5 件・明日以降 1 件/ }).tap();
  await expectAccessible(page, 'work list');
  const open = (name) => page.getByRole('link', { name }).tap();
  const finish = async (entries) => {
    await fillIn(page, entries);
    await tablet.save();
  };
  await clerk.inDialog('予定を取消', {}, { submit: '実行する', within: clerk.row('0003') });

  await open(/10:00 閉栓/);
  await tablet.see('鍵は管理人');
  await page.getByLabel('閉栓時の指針').fill('530');
  await tablet.save();
  await open('検針票');
  await tablet.see('見本 二郎');

  // The reader also meets the work along the route, on the smallest phone.
  await page.setViewportSize({ width: 375, height: 553 });
  await tablet.go('routes/01');
  await expect(page.locator('.stop-row')).toContainText(/今日 (再検針|保安の再訪問)/);
  await expectInSight(page.getByRole('link', { name: '作業予定 今日 4 件' }));
  await expectInSight(page.locator('.saved'));
  const rowHeight = (await page.locator('.stop-row').boundingBox()).height;
  expect((await page.locator('.scroller').boundingBox()).height).toBeGreaterThan(3 * rowHeight);
  await expectAccessible(page, 'a list with work');
  await open(/見本 一子/);
  await expectInSight(page.getByRole('link', { name: '作業予定: 今日 再検針' }));
  await expectAccessible(page, 'a stop with work');
  await open('作業予定: 今日 再検針');
  await page.getByLabel(/^指針/).fill('130');
  await tablet.save();
  await open(/保安の再訪問/);
  await finish({ 事務所への連絡: '臭いなし' });
  await open(/C-3/);
  await page.getByLabel('取外指針').fill('920');
  await finish({ 新しいメーター番号: 'N-3', 取付指針: '0' });

  await page.setViewportSize({ width: 375, height: 667 });
  await tablet.goToDay('2026-12-19');
  await expect(page.getByRole('region', { name: '遅れ' })).toContainText('D-4');
  await expect(page.getByRole('region', { name: '済み' }).getByRole('link')).toHaveCount(4);
  await open(/開栓/);
  await expect(page.getByLabel('お名前')).toHaveValue('見本 新人');
  await page.getByLabel('開栓時の指針').fill('530');
  await expectAccessible(page, 'booked move-in');
  await finish({ 漏れがない: true });
  await tablet.go('routes/01');
  await tablet.see('遅れ 1 件');
  await expect(page.locator('.work-tag')).toHaveCount(0);
  await tablet.unsent(5);
  await tablet.sync();

  await clerk.signIn();
  await clerk.see('取消済みなのに実施された作業 1 件');
  await clerk.page.getByRole('link', { name: '予定日を過ぎた作業 1 件' }).click();
  await expect(clerk.row('0004')).toContainText('1 日遅れ');
  await fillIn(clerk.page, { 済み: true });
  await expect(clerk.row('保安の再訪問')).toContainText('臭いなし');
  await expect(clerk.row('0003')).toContainText('取消済みなのに実施');
  await expectAccessible(clerk.page, 'work orders');
  await clerk.row('鍵は管理人').getByRole('link').click();
  const atStop = clerk.page.getByRole('region', { name: '作業予定' });
  await expect(atStop).toContainText('確認項目 1/2（未確認: 警報器がある）');
  await clerk.see('000-0000-0000');
  await expect(clerk.page.getByRole('button', { name: '承認' })).toHaveCount(0);
});
