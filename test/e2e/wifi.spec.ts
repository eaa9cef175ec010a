import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { post, firstSync, tokenFrom } from '../support/visits.ts';
import { Clerk } from './clerk.ts';
import { expect, expectAccessible, processTest as test } from './tablet.ts';

test('a clerk lets tablets connect, and is led through a change of address @long', async ({
  emptyOffice: office,
  newTablet,
}) => {
  const addressFile = join(office.folder, 'address');
  writeFileSync(addressFile, '192.168.1.10');
  office.env.PRETEND_ADDRESS_FILE = addressFile;
  office.env.NODE_OPTIONS += ` --import ${new URL('../support/pretend-network.js', import.meta.url)}`;
  const clerk = await Clerk.firstUser(await office.start(['--wifi']), newTablet);
  const { page } = clerk;

  await page.getByRole('link', { name: 'つなぎ方を見る' }).click();
  await clerk.see('このパソコンの準備');
  await clerk.click('タブレットからの接続を始める');
  const trust = new URL(await page.getByText(/^http:\/\/192\.168\.1\.10:/).innerText());
  await expect(page.getByText('端末を待っています')).toHaveCount(2);
  await fetch(`http://127.0.0.1:${trust.port}/`);
  await expect(page.getByText('端末を待っています')).toHaveCount(1);
  await expectAccessible(page, 'the Wi-Fi page');

  await page.getByRole('link', { name: '登録へ進む' }).click();
  await clerk.inDialog(
    'タブレットを登録',
    { 名前: '一号機' },
    { submit: '登録コードを作る', stays: true },
  );
  await clerk.see(`https://192.168.1.10:${trust.port - 1}/#/enrol/`);
  await page.keyboard.press('Escape');
  const token = await tokenFrom(office, '一号機');
  await post(`${office.url}/api/sync`, firstSync(), token);

  writeFileSync(addressFile, '192.168.1.23');
  await clerk.go('今月の状況');
  await clerk.see('アドレスが 192.168.1.10 から 192.168.1.23 に変わった');

  await page.getByRole('link', { name: '直し方を見る' }).click();
  await clerk.see('戻せないとき');
  await clerk.click('別のアドレスに切り替える');
  const move = clerk.dialog.getByRole('button', { name: 'このアドレスに切り替える' });
  await expect(move).toBeDisabled();

  await clerk.dialog.getByText('ファイルを取り込み済みです').click();
  // Both pretended addresses are one real one, so the old must have been let go first.
  await expect
    .poll(() => fetch(`http://127.0.0.1:${trust.port}/`).catch(() => 'gone'))
    .toBe('gone');
  await move.click();
  await clerk.see('新しいアドレスへ移す端末');

  await clerk.go('今月の状況');
  await clerk.see('一号機 は、まだ新しいアドレスにつながっていません');
  await post(`${office.url}/api/sync`, firstSync(), token);
  await page.reload();
  await clerk.see('最初の検針までの準備');
  await expect(page.getByText('まだ新しいアドレスに')).toBeHidden();
});
