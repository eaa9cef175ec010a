import { cancelling, cashAt } from '../support/cash.ts';
import { households, PRICES, scratchFile } from '../support/fixtures.ts';
import { post, readingAt, tokenFrom, uploadOf } from '../support/visits.ts';
import { Clerk } from './clerk.ts';
import { expect, expectAccessible, fillIn, test } from './tablet.ts';

// Each household's 30 m³ come to 6,567 yen.
test('a clerk begins accounts, enters payments, counts cash and closes the month @long', async ({
  emptyOffice,
  newTablet,
}) => {
  emptyOffice.run('import', 'prices', PRICES);
  emptyOffice.run('import', 'customers', scratchFile(households(3)));
  const office = await emptyOffice.start();
  const token = await tokenFrom(office, '一号機');
  const upload = (...records) =>
    post(`${office.url}/api/visits`, { ...uploadOf(records), protocol: 2 }, token);
  await upload(readingAt(3, 130));
  office.run('issue', '--month', '2026-12');
  const clerk = await Clerk.firstUser(office, newTablet);
  const { page, dialog } = clerk;
  await expect(page.getByRole('link', { name: '未収金' })).toHaveCount(0);

  await clerk.go('設定');
  await clerk.click('残高の管理を始める');
  await clerk.submit('管理を始める', { この決まりでよいことを確かめました: true }, dialog);
  await clerk.see('次の決まりで管理しています');
  await clerk.go('今月の状況');
  await clerk.see('お客さま 1 件に合計 6,567円');
  await fillIn(page, { 支払済み: true });
  await clerk.click('この内容で始める');
  await expect(page.getByText('これまでの請求は支払済みですか')).toBeHidden();

  await clerk.customer('000001');
  await clerk.inDialog('残高を設定', { '残高（円）': '8,420', いつの残高か: '2026-10-01' });
  await upload(readingAt(1, 130), readingAt(2, 130));
  await clerk.issue();
  await clerk.go('請求書の印刷');
  await expect(page.locator('.bill').first()).toContainText(
    /お支払い合計14,987円前回までの残高8,420円今回の請求額（税込）6,567円/,
  );

  await clerk.go('入金');
  const enter = async (number, yen) => {
    await page.keyboard.type(number);
    await page.keyboard.press('Enter');
    await page.keyboard.type(yen);
    await clerk.see('保存後の残高');
    await page.keyboard.press('Enter');
  };
  await page.getByLabel('お客さま番号').focus();
  await page.route('**/accounts-numbered', (route) => route.abort(), { times: 1 });
  await page.keyboard.type('1');
  await clerk.see('事務所のサーバーにつながりません');
  await enter('', '8420');
  await clerk.see('入金 8,420円 を記録しました。残高は 6,567円');
  await enter('2', '65670');
  await clerk.see('59,103円の預かり金になります');
  await expect(page.getByRole('button', { name: '入金を記録する' })).toBeDisabled();
  await expectAccessible(page, 'a questioned payment');

  // The office stores this one, and its answer is lost.
  await page.route('**/post-entry', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await clerk.submit('入金を記録する', { '金額（円）': '3000' });
  await clerk.see('保存されたかどうか分かりません');
  await clerk.click('入金を記録する');
  await clerk.see('残高は 3,567円');
  await expect(clerk.row('合計').last()).toContainText(/合計20円11,420円/);

  const taken = [2000, 500].map((yen, index) =>
    cashAt(1, yen, { receipt: `12-000${index + 1}`, at: 1 }),
  );
  const lines = [...taken, cancelling(taken[1])];
  const total = { kind: 'cash-total', id: 'v9000', date: '2026-12-18', by: 'reader', at: 2 };
  await upload(...lines, { ...total, entries: lines.map(({ id }) => id), amount: '2000' });
  await clerk.go('今月の状況');
  await page.getByRole('link', { name: '現金を数える集金の締め 1 件' }).click();
  await clerk.see('検針員が取消');
  await clerk.click('現金を数える');
  await fillIn(dialog, { '数えた現金（円）': '1900', メモ: 'おつりの間違い' });
  await clerk.see('100円 不足');
  // A colleague confirms it first.
  const counted = await page.request.post(`${office.url}/api/office/count-cash`, {
    headers: { 'x-kenshin-console': '1' },
    data: { id: total.id, counted: '2000', note: '', seen: 0 },
  });
  expect(counted.ok()).toBe(true);
  await clerk.click('この額で確認する');
  await clerk.see('数える現金はありません');
  await expect(dialog).toContainText('2,000円で確認しました。何も保存していません');
  await clerk.click('この額で確認する');
  await expect(dialog).toBeHidden();
  await fillIn(page, { 確認済み: true });
  await clerk.see('100円 不足');

  await clerk.customer('000002');
  await clerk.inDialog('取消', {}, { submit: '取り消す', within: clerk.row('入金 振込') });
  await expect(clerk.row('取消済み')).toContainText('6,567円');
  await clerk.go('未収金');
  await expect(clerk.row('000001')).toContainText('4,567円');
  await expect(page.getByText('確定するまで預かり金に見えます')).toHaveCount(0);
  await clerk.go('売掛の月計');
  await expect(clerk.row('この月に確定した請求')).toContainText('+19,701円');
  // 8,420 + 19,701, less 10,420 received and the 6,567 that was paid before accounts began.
  await expect(clerk.row('未収から預かり金を引いた額')).toContainText('11,134円');

  await upload(cashAt(2, 9000, { receipt: '12-0003', at: 3 }));
  await clerk.go('未収金');
  await clerk.see('確定するまで預かり金に見えます');
});
