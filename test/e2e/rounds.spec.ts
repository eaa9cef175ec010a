import { LIST_HEADER, PRICES, scratchFile } from '../support/fixtures.ts';
import { test as base } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const LIST = `${LIST_HEADER},last_usage
0001,見本 一子,見本町1-1,01,A-1,tatebayashi-tsutsuji-1,100,2026-10-18,30
0002,見本 二郎,見本町1-2,01,B-2,tatebayashi-tsutsuji-1,200,2026-11-18,30
0003,見本 三江,見本町1-3,01,C-3,tatebayashi-tsutsuji-1,300,2026-11-18,30
0004,見本 四郎,見本町2-1,02,D-4,tatebayashi-tsutsuji-1,530,2026-12-03,30
`;

const test = base.extend({
  async office({ emptyOffice }, use) {
    emptyOffice.run('import', 'customers', scratchFile(LIST));
    emptyOffice.run('import', 'prices', PRICES);
    await use(await emptyOffice.start());
  },
});

test('re-reads, a back-dated estimate and a move-in leave each stop in its round @long', async ({
  clerk,
  spareTablet,
}) => {
  const tablet = await spareTablet.enrol('一号機');
  const { page } = tablet;
  const open = (name) => page.getByRole('link', { name }).tap();
  const book = async (customer, entries, effect) => {
    await clerk.customer(customer);
    await clerk.page.getByRole('button', { name: '作業を予定する' }).click();
    await fillIn(clerk.dialog, entries);
    if (effect) await expect(clerk.dialog).toContainText(effect);
    await clerk.submit('予定を入れる', {}, clerk.dialog);
    await expect(clerk.dialog).toBeHidden();
  };
  const reRead = { 作業: { option: '再検針' } };

  await clerk.customer('0001');
  await clerk.inDialog('推定', { 検針日: '2026-11-18' });
  await book('0002', { 作業: { option: '開栓' }, 入居する方のお名前: '見本 新人' });
  await book('0004', reRead, '指針は事務所への報告になります');

  await tablet.sync();
  await tablet.go('work');
  await open(/再検針/);
  await tablet.see('指針は事務所への報告になります');
  await page.getByLabel(/^指針/).fill('541');
  await expectAccessible(page, 're-read');
  await tablet.save();
  await open(/開栓/);
  await page.getByLabel('開栓時の指針').fill('230');
  await tablet.save();
  await expect(page.getByRole('region', { name: '済み' }).getByRole('link')).toHaveCount(2);

  await tablet.read('0001', 160);
  await open('検針票');
  await expect(page.getByText(/2027年1月18日/).first()).toBeVisible();
  await tablet.read('0003', 340);
  await tablet.go('');
  await expect(page.getByRole('link', { name: /^検針区 01/ })).toContainText(/3\s*\/\s*3/);
  await expect(page.getByRole('link', { name: /^検針区 02/ })).toContainText(/0\s*\/\s*1/);
  await tablet.sync();

  await clerk.go('要確認');
  await expect(clerk.flag('0004')).toContainText('D-4 指針 541（前回 12月3日 530）');
  await book('0003', reRead, 'この回の検針と置き換わります');
  await tablet.sync();
  await tablet.goToDay('2026-12-25');
  await tablet.go('work');
  await page.getByRole('region', { name: '遅れ' }).getByRole('link').tap();
  await tablet.see('この回の検針と置き換わります');
  await page.getByLabel(/^指針/).fill('335');
  await tablet.save();
  await open('検針票');
  await tablet.see('12月18日検針分のお知らせに代わるものです。');
});
