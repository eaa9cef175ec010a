import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bankAnswers, debitsIn } from '../support/bank.ts';
import { LIST_HEADER, PRICES, scratchFile } from '../support/fixtures.ts';
import { test as base } from './clerk.ts';
import { expect, expectAccessible } from './tablet.ts';

const LIST = `${LIST_HEADER},支払方法,銀行コード,支店コード,口座番号,口座名義
0001,見本 一子,見本町1,01,A-1,tatebayashi-tsutsuji-1,100,2026-11-18,口座振替,128,7,12345,みほん いちこ
0002,見本 二郎,見本町2,01,B-2,tatebayashi-tsutsuji-1,100,2026-11-18,口座振替,9900,12340,12345671,見本 二郎
`;
const READINGS = 'お客さま番号,検針日,今回指針\n0001,2026-12-18,120\n0002,2026-12-18,130';

const test = base.extend({
  async office({ emptyOffice }, use) {
    emptyOffice.run('import', 'customers', scratchFile(LIST));
    emptyOffice.run('import', 'prices', PRICES);
    emptyOffice.run('import', 'readings', scratchFile(READINGS), '--bill');
    emptyOffice.run('issue', '--month', '2026-12');
    await use(await emptyOffice.start());
  },
});

test('a month is debited, one fails, and the command asks for it again @long', async ({
  clerk,
  office,
}) => {
  const { page } = clerk;
  const look = async (name) => {
    await expectAccessible(page, name);
    await page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });
  };
  const billed = office.exported('bills').map(({ early }) => Number(early.total));
  await clerk.go('口座振替');
  const collector = {
    収納先の名前: '見本銀行',
    委託者コード: '１２３４',
    '委託者名（カナ）': '見本ガス',
    毎月の振替日: '27',
    入金先の銀行コード: '1',
    入金先の支店コード: '2',
    入金先の口座番号: '7654321',
  };
  await clerk.inDialog('収納先を追加', collector, { stays: true });
  await expect(page.getByLabel('委託者名（カナ）')).toHaveAccessibleDescription(/銀行で使えません/);
  await look('collector');
  await clerk.submit('保存', { '委託者名（カナ）': 'ミホンガス' }, clerk.dialog);

  // The 27th is a Sunday.
  await expect(page.getByLabel('振替日', { exact: true })).toHaveValue('2026-12-28');
  await clerk.submit('内容を確かめる', { 振替日: '2026-12-31' });
  await expect(page.getByLabel('振替日', { exact: true })).toHaveAccessibleDescription(/休業日/);
  await clerk.submit('内容を確かめる', { 振替日: '2026-12-28' });
  await expect(clerk.row('見本 二郎')).toContainText('漢字');
  await look('preview');
  await clerk.dialog.getByRole('link', { name: '0002 見本 二郎' }).click();
  await clerk.click('支払方法を変更');
  await look('payer');
  await clerk.submit('保存', { 口座名義: 'ミホン ジロウ' }, clerk.dialog);
  await expect(clerk.row('ミホン ジロウ')).toContainText('9900-12340 普通 12345671');

  await clerk.go('口座振替');
  await clerk.click('内容を確かめる');
  const file = await clerk.download(() => clerk.click('依頼を作ってファイルを保存'));
  expect(debitsIn(file).map(({ amount }) => amount)).toEqual(billed);
  const again = page.getByRole('link', { name: '同じファイルを保存' });
  expect(await clerk.download(() => again.click())).toEqual(file);
  await look('waiting');

  const choose = (bytes) => page.getByLabel('結果ファイルを選ぶ').setInputFiles(scratchFile(bytes));
  await choose(file);
  await clerk.see('依頼ファイルのようです');
  await choose(bankAnswers(file, '01'));
  await clerk.see('資金不足');
  await look('results');
  await clerk.click('取り込む');
  await expect(page.getByRole('region', { name: '振替できなかったお客さま' })).toContainText(
    '見本 二郎',
  );
  await look('answered');

  const out = join(office.folder, 'debit.txt');
  const request = (path) =>
    office.attempt('debit', 'request', '--date', '2027-01-27', '--out', path);
  expect(request(join(office.folder, 'missing', 'debit.txt')).status).toBe(1);
  expect(JSON.parse(request(out).out)).toMatchObject({ number: 2, total: String(billed[1]) });
  expect(request(`${out}.2`).err).toMatch(/already made/);
  expect(existsSync(`${out}.2`)).toBe(false);
  const results = scratchFile(bankAnswers(readFileSync(out)));
  expect(JSON.parse(office.run('debit', 'results', results)).paid).toEqual({
    count: 1,
    total: String(billed[1]),
  });
});
