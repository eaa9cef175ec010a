import { test } from './clerk.ts';
import { scratchFile, scratchFolder } from '../support/fixtures.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

test('an admin copies, downloads and restores a backup, and corrects the last batch @long', async ({
  clerk,
  tablet,
}) => {
  await clerk.go('バックアップ');
  await clerk.click('コピー先を選ぶ');
  await fillIn(clerk.dialog, {
    フォルダーを入力する: true,
    フォルダーの場所: `${scratchFolder()}/gone`,
  });
  await clerk.click('ここにコピーする');
  await clerk.see('ドライブかフォルダーが見つかりません');
  await clerk.submit('ここにコピーする', { フォルダーの場所: scratchFolder() }, clerk.dialog);
  await clerk.see('最後にコピーして照合した日時');
  const backup = await clerk.download(() =>
    clerk.page.getByRole('link', { name: 'ダウンロード' }).click(),
  );
  await expectAccessible(clerk.page, 'backups');

  await tablet.read('001001', 1260);
  await tablet.sync();
  await clerk.issue();
  await clerk.go('バックアップ');
  await clerk.click('ファイルから復元する');
  const choose = (content) =>
    clerk.page.getByLabel('ファイルを選ぶ').setInputFiles(scratchFile(content, 'backup.db'));
  await choose(backup.subarray(0, 10_000));
  await clerk.see('壊れています');
  await choose(backup);
  await expect(clerk.row('確定した請求（第1回）')).toContainText('円');
  await fillIn(clerk.dialog, { 取り消されるものを確かめた: true });
  await clerk.dialog.getByRole('button', { name: 'この内容で復元する' }).dblclick();
  await expect(clerk.row('復元する前の内容')).toHaveCount(1);
  // The uploaded file is not listed.
  await expect(clerk.row('このパソコン')).toHaveCount(3);

  await clerk.click('復元を確認する');
  await clerk.click('使えなくする', clerk.row('タブレット'));
  await clerk.click('実行する');
  await expect(clerk.row('タブレット')).toHaveCount(0);
  const agreed = { '二重に請求しないよう、請求システムで対処する': true };
  await fillIn(clerk.dialog, { 請求システムに渡した最後の回: 0 });
  await clerk.see('その先の番号は、復元する前に使っています');
  await fillIn(clerk.dialog, {
    ユーザーとタブレットはこれで正しい: true,
    請求システムに渡した最後の回: 202612,
  });
  await clerk.see('本当に第202612回ですか');
  await clerk.submit('再開する', { 第202612回で間違いない: true, ...agreed }, clerk.dialog);
  await clerk.inDialog('最後の回を直す', { 請求システムに渡した最後の回: '第１回', ...agreed });
  await clerk.see('次の確定は第2回になります');
  clerk.office.setTime(Date.parse('2026-12-28T10:00:00+09:00'));
  await clerk.page.reload();
  await clerk.signIn();
  await clerk.see('コピーしていません');
});
