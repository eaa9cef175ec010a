import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { test } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const LIST = `${LIST_HEADER},契約種別,契約最大使用量,年間使用量,電話番号,郵便番号,方書,メーター位置,担当者
001001,髙橋 見本,見本市本町一丁目2番3号,01,0070001,kawachinagano-seasonal,1234,2026-11-18,1,20,12350,9000001234,600001,見本ビル 2階,裏口の左,見本 営業
`;

test('the whole record is found, shown and edited @long', async ({ clerk, tablet, office }) => {
  const { page } = clerk;
  office.run('import', 'customers', scratchFile(LIST), '--map', '担当者=extra');
  await page.reload();
  await clerk.go('お客さま');
  await fillIn(page, { '氏名・住所・番号で探す': '高橋 本町1-2-3 090-0000-1234' });
  await clerk.see('1 件（1 / 1');
  await expect(clerk.row('001001')).toContainText(/09000001234.*見本ビル 2階.*開栓中.*未検針/s);
  await expectAccessible(page, 'the customer list');
  await page.getByRole('link', { name: '001001' }).click();
  await expect(page.getByRole('link', { name: '09000001234' })).toBeVisible();
  await clerk.see('〒060-0001 見本市本町一丁目2番3号 見本ビル 2階');

  await clerk.click('名義を編集');
  await fillIn(clerk.dialog, { 氏名: ' ' });
  await clerk.see('空白だけにはできません');
  await expect(clerk.dialog.getByRole('button', { name: '保存' })).toBeDisabled();
  await clerk.submit('保存', { 氏名: '髙橋 見本', 担当者: '見本 後任' }, clerk.dialog);
  await clerk.see('見本 後任');

  await clerk.inDialog('契約内容を変更', {
    適用開始日: '2027-04-01',
    '契約最大使用量 (m³/時)': 25,
  });
  const contract = page.getByRole('region', { name: /^契約:/ });
  await expect(contract).toContainText(/4月1日.*変更の予定: 契約最大使用量 20 m³\/時 → 25 m³\/時/);
  await expect(contract).toContainText('契約種別第1種契約最大使用量20 m³/時');
  await expectAccessible(page, "a customer's page");

  await clerk.inDialog('転出（閉栓）', { 閉栓時の指針: 1300 });
  await clerk.go('お客さま');
  await fillIn(page, { 開閉栓: { option: '閉栓中' } });
  await expect(clerk.row('001001')).toContainText('転出済み: 髙橋 見本');

  await tablet.sync();
  await tablet.open('001001');
  await tablet.page.getByLabel('検索').fill('高橋 本町1-2-3 090-0000-1234');
  await expect(tablet.page.locator('.stop-row')).toHaveText([/^2階 閉栓中見本ビル.*済$/]);
  await tablet.page.locator('.stop-row').click();
  await tablet.see('メーター位置 裏口の左');
});
