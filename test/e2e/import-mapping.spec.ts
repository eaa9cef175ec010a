import { fixture, scratchFile } from '../support/fixtures.ts';
import { test } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

const listDated = (date) =>
  scratchFile(
    `得意先コード,得意先名,住所,地区,器番,契約種別,前回指針,前回検針日,状態,摘要,容器
0101,見本 一,見本町1,北,K1,業務用契約,100,${date},供給中,見本荘 101,50kg
0102,見本 二,見本町2,北,K2,業務用契約,200,${date},供給中,見本荘 102,20kg
`,
    '得意先.csv',
  );

test("a clerk maps another system's list, mends it, and picks a month's sheet @long", async ({
  clerk,
  office,
}) => {
  const { page } = clerk;
  const column = (title) => page.getByLabel(title, { exact: true });
  await clerk.preview('お客さま一覧', listDated('先月'));
  await clerk.see('「メーター番号」に当たる列を選んでください');
  await clerk.see('見本 一 ／ 見本 二');
  await expect(column('摘要')).toHaveValue('note');
  await fillIn(page, { 器番: { option: 'meter_id' }, 摘要: { option: 'meter_location' } });
  await clerk.click('使わない 1 列を自社の項目にする');
  await expect(clerk.row('先月')).toHaveText([/この行を含めて 2 行: 2〜3行目/]);
  await expectAccessible(page, 'the mapping');

  await page.getByLabel('ファイルを選ぶ').setInputFiles(listDated('2026/11/18'));
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');

  await clerk.preview('お客さま一覧', listDated('2026/11/18'));
  await expect(column('摘要')).toHaveValue('meter_location');
  await fillIn(page, { 摘要: { option: 'building' } });
  await expect(clerk.row('0101')).toContainText('方書');
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');
  expect(office.exported('customers').find((row) => row.customer_id === '0101')).toMatchObject({
    meter_id: 'K1',
    building: '見本荘 101',
    status: 'open',
  });

  await clerk.preview('お客さま一覧', fixture('office-files/awkward/sheet-per-month.xlsx'));
  await clerk.see('取り込むシートを選んでください');
  await fillIn(page, { 取り込むシート: { option: '11月' } });
  await clerk.see('1234');
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');
});

test('an export follows its purpose, and its totals go when the choice changes @long', async ({
  clerk,
  tablet,
}) => {
  await tablet.read('001001', 1315);
  await tablet.unsent(0);
  await clerk.issue();
  const forPeople = String(await clerk.export({ 形式: { option: 'utf8' } }));
  expect(forPeople).toMatch(/"=""001001""".*実測.*新規/);
  expect(forPeople).not.toMatch(/[a-z]{3}/);
  await expectAccessible(clerk.page, 'the export');

  const forProgram = await clerk.download(() =>
    clerk.submit('書き出す', { ほかのシステムに渡す: true }),
  );
  expect(String(forProgram)).toMatch(/\n001001,.*,read,.*,new/);
  await expect(clerk.page.locator('.figures')).toContainText('早収料金');
  await fillIn(clerk.page, { 形式: { option: 'xlsx' } });
  await expect(clerk.page.locator('.figures')).toBeHidden();
});
