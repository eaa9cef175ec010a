import { userInfo } from 'node:os';
import { pointIdFor } from '../../src/office/supply-points/edit.ts';
import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { post, tokenFrom, uploadOf, visitTo } from '../support/visits.ts';
import { test } from './clerk.ts';
import { JapaneseWalk } from './japanese-walk.ts';
import { expect, expectAccessible } from './tablet.ts';

/** The sample list's own Latin letters, and the account that runs the commands. */
const TYPED = ['<b>007</b>', `（${userInfo().username}）`];

function visitAt(number, content) {
  const point = pointIdFor(`00100${number}`, [{ id: `007000${number}` }]);
  const { contract, ...visit } = visitTo(number, content);
  return { ...visit, point };
}

function dialAt(number, value) {
  return visitAt(number, { kind: 'reading', dials: [{ meter: `007000${number}`, value }] });
}

function cashOfADay() {
  const payments = [1, 3].map((number) => {
    const paid = { kind: 'payment', method: 'cash', amount: '500', receipt: `12-000${number}` };
    const { round, ...payment } = visitAt(number, paid);
    return { ...payment, contract: payment.point };
  });
  const total = { kind: 'cash-total', id: 'v9000', date: '2026-12-18', by: 'reader', at: 1 };
  return [...payments, { ...total, entries: [payments[0].id], amount: '500' }];
}

async function workAMonth(office) {
  const visits = [
    dialAt(1, '1264'),
    dialAt(3, '9045.6'),
    dialAt(6, '129400'),
    visitAt(2, { kind: 'note', safety: 'smell' }),
    visitAt(4, { kind: 'reading', dials: 'damaged' }),
  ];
  const token = await tokenFrom(office, '一号機');
  await post(`${office.url}/api/visits`, uploadOf(visits), token);
  // Cash switches accounts on, which brings their pages into the menu.
  await post(`${office.url}/api/visits`, { ...uploadOf(cashOfADay()), protocol: 2 }, token);
  const closed = `${LIST_HEADER},status\n001002,見本 髙﨑,見本町2,01,0070002,takikawa-home-heating,9990,2026-12-10,closed`;
  office.run('import', 'customers', scratchFile(closed));
  for (const yen of [500, 600]) {
    const subsidy = `tariff,from,to,yen\ntakikawa-home-heating,2026-12,2027-01,${yen}`;
    office.run('import', 'subsidies', scratchFile(subsidy));
  }
  office.run('issue', '--month', '2026-12');
}

/** As a clerk would write them, since a preview shows a file's own cells. */
function awkwardFiles() {
  const sheet = (content) => scratchFile(content, '見本.csv');
  const header =
    'お客さま番号,氏名,住所,検針区,メーター番号,料金プラン,前回指針,前回検針日,開閉栓区分';
  const list = (row) => sheet(`${header}\n${row}`);
  return [
    ['お客さま一覧', list('001007,見本,本町,02,0070007,つつじプラン1,5,2026/12/10,閉栓')],
    ['お客さま一覧', list('001008,見本,本町,02,0070008,なし,あ,2026/13/1,なし')],
    ['お客さま一覧', list('001008,見本,本町,02,0070008,業務用季節別契約,1,2026/11/18,開栓')],
    ['お客さま一覧', list('001008,見本,本町,02,0070008,つつじプラン1,1,2027/11/18,開栓')],
    ['お客さま一覧', sheet('お客さま番号,氏名\n1,見本')],
    ['原料価格', sheet('開始月,終了月,LNG\n2026/07,2026/09,9\n2026/09,2026/07,90000')],
    ['過去の検針', sheet('お客さま番号,検針日,指針\n001001,2026/12/18,1270')],
  ];
}

test('no page, form or refusal shows an internal word in Japanese @long', async ({
  clerk,
  office,
}) => {
  test.slow();
  const { page } = clerk;
  await workAMonth(office);
  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  const walk = new JapaneseWalk(page, TYPED);
  await clerk.go('請求の確定');
  await clerk.click('内容を確認する');
  await walk.read('the preview of a batch');
  for (const [kind, file] of awkwardFiles()) {
    await clerk.preview(kind, file);
    await walk.read(`the preview of ${file}`);
  }
  await walk.everyPage();

  expect(Object.fromEntries(walk.found)).toEqual({});
  expect(walk.visited).toEqual(expect.arrayContaining(['#/settings', '#/audit']));
  expect(walk.visited.join('\n')).toMatch(/#\/customers\/\S+ > 指針を入力/);
  expect(walk.visited.join('\n')).toMatch(/#\/cash > 現金を数える/);
  expect(walk.visited.join('\n')).toMatch(/#\/customers\/\S+ > 入金を記録/);
  expect(walk.refusals).toBeGreaterThan(20);

  await page.getByRole('main').evaluate((main) => main.append('spec.batch: 必須です'));
  await walk.read('a planted key');
  expect([...walk.found.values()]).toEqual(['spec.batch (a planted key)']);
});

test('a refused setting is explained beside its field, and the trail tells the change @long', async ({
  clerk,
}) => {
  const { page } = clerk;
  const field = (label) => page.getByLabel(label, { exact: true });
  await clerk.go('設定');
  await clerk.submit('保存', { インボイス登録番号: 'T123' });
  await expect(field('インボイス登録番号')).toHaveAccessibleDescription(/^T と13桁の数字に/);
  await expect(field('インボイス登録番号')).toBeFocused();
  await expect(page.getByRole('alert')).toContainText('インボイス登録番号: T と13桁');

  await clerk.submit('保存', { インボイス登録番号: 'T1234567890123', 何倍を超えたら: '0.1' });
  await expect(field('何倍を超えたら')).toHaveAccessibleDescription(
    '1.1 以上 20 以下にしてください',
  );
  await expect(field('インボイス登録番号')).not.toHaveAttribute('aria-invalid');
  await expectAccessible(page, 'refused settings');

  const general = { option: 'tatebayashi-tsutsuji-1' };
  await clerk.submit('保存', { 何倍を超えたら: '3', 一般料金のプラン: general });
  await clerk.see('保存しました');
  await page.reload();
  await expect(field('一般料金のプラン')).toHaveValue(general.option);

  await clerk.customer('001001');
  await clerk.inDialog('名義を編集', { お客さま番号: '001002' }, { stays: true });
  await expect(clerk.dialog.getByLabel('お客さま番号')).toHaveAccessibleDescription(/すでに使われ/);
  await clerk.submit('保存', { お客さま番号: '002001' }, clerk.dialog);
  await expect(clerk.dialog).toBeHidden();

  await clerk.go('変更履歴');
  await expect(clerk.row('設定を変更しました')).toContainText(
    /多いときの倍率: 2\.5.*つつじプラン.*多いときの倍率: 3/s,
  );
  await expectAccessible(page, 'audit trail');
  await page.getByRole('link', { name: '002001 見本 001' }).click();
  await page.getByRole('link', { name: 'このお客さまの変更履歴' }).click();
  await expect(field('お客さま番号で絞り込む')).toHaveValue('002001');
  await expect(page.getByRole('row')).toHaveText([
    /日時/,
    /002001 見本 001名義を変更しましたお客さま番号: 001001お客さま番号: 002001$/,
  ]);
});
