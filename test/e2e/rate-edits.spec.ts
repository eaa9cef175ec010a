import { households, scratchFile } from '../support/fixtures.ts';
import { readingAt } from '../support/visits.ts';
import { test } from './clerk.ts';
import { expect, fillIn } from './tablet.ts';

test('a slipped price is questioned, and one under issued bills shows them first @long', async ({
  clerk,
}) => {
  const { page } = clerk;
  await clerk.go('検針区');
  await clerk.click('毎月の日');
  await fillIn(clerk.dialog, { '毎月の検針日（1〜31）': 20 });
  await expect(clerk.dialog.getByRole('row').last()).toContainText('20');
  await clerk.click('閉じる');
  await clerk.click('まとめて推定');
  await clerk.see('0 m³ になる件数');
  await clerk.click('推定する');
  await clerk.see('件を推定しました');
  await clerk.click('閉じる');

  await clerk.go('料金');
  await fillIn(page, { 請求月: '2026-12', LNG: 933100 });
  await clerk.see('ふつうの範囲');
  await expect(page.getByRole('button', { name: 'この価格で配信する' })).toBeDisabled();

  const call = (name, data) =>
    page.request.post(`${clerk.office.url}/api/office/${name}`, {
      data,
      headers: { 'x-kenshin-console': '1' },
      failOnStatusCode: true,
    });
  clerk.office.run('import', 'customers', scratchFile(households(1, { route: '03' })));
  await call('record', { fact: readingAt(1, 181, { by: 'clerk' }) });
  await call('issue', { month: '2026-12' });
  await clerk.submit('この価格で配信する', { LNG: 99000 });
  await clerk.see('まだ保存していません');
  // A click this soon after the question would count as half of a double click.
  await page.waitForTimeout(600);
  await clerk.click('差額を認めて保存する');
  await clerk.see('次の通信で届きます');
});

test("a stale page keeps a colleague's setting, and a lost answer is fetched again @long", async ({
  clerk,
}) => {
  const { page } = clerk;
  await clerk.go('設定');
  const colleague = await page.context().newPage();
  await colleague.goto(page.url());
  await fillIn(page, { 会社名: '見本ガス', '1か月の使用量の上限 (m³)': 80 });
  await clerk.submit('保存', { 会社名: '見本燃料', 電話番号: '000-0000' }, colleague);
  await expect(colleague.getByText('保存しました')).toBeVisible();
  await colleague.close();
  await clerk.click('保存');
  await clerk.see('ほかの人が変更しました（会社名: 見本燃料）');
  const assumptions = page.getByRole('region', { name: '一般約款についての想定' });
  await clerk.submit('保存', { 料金の1円未満: { option: 'up' } }, assumptions);
  await clerk.see('料金の1円未満: 切り上げ');
  await clerk.click('保存');
  await clerk.see('保存しました');
  await expect(page.getByLabel('電話番号', { exact: true })).toHaveValue('000-0000');
  await expect(page.getByLabel('会社名')).toHaveValue('見本ガス');

  let first;
  const loseAnswer = async (route) => {
    first = await (await route.fetch()).json();
    await route.abort();
  };
  await page.route('**/api/office/add-token', loseAnswer, { times: 1 });
  await clerk.inDialog('トークンを作る', { 名前: '請求' }, { submit: '作る', stays: true });
  await clerk.see('保存されたかどうか分かりません');
  await clerk.click('作る', clerk.dialog);
  await expect(page.getByTestId('secret')).toHaveText(first.token);
  await clerk.click('閉じる');
  await clerk.click('トークンを作る');
  await fillIn(clerk.dialog, { 名前: '請求' });
  await expect(clerk.dialog.getByRole('button', { name: '作る' })).toBeDisabled();
});
