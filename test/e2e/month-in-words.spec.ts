import { scratchFile } from '../support/fixtures.ts';
import { post, tokenFrom, uploadOf } from '../support/visits.ts';
import { test } from './clerk.ts';
import { expect } from './tablet.ts';

test('an import leads on to its batch and files, and the trail tells of them @long', async ({
  clerk,
  office,
}) => {
  const { page } = clerk;
  const nameOf = async (action) =>
    (await Promise.all([page.waitForEvent('download'), action()]))[0].suggestedFilename();
  await page.setViewportSize({ width: 1280, height: 800 });
  await expect(page.getByRole('button', { name: 'サインアウト' })).toBeInViewport({ ratio: 1 });

  await clerk.preview(
    '請求する検針',
    scratchFile('お客様番号,検針日,今回指針\n001001,R8.12.18,1270\n'),
  );
  await expect(clerk.row('001001')).toContainText(/1270.*m³/);
  await expect(page.getByRole('button', { name: 'この内容で取り込む' })).toBeInViewport();
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');
  await expect(page.locator('.figures')).toContainText('追加1');
  await clerk.see('次へ: ');
  expect(await nameOf(() => page.getByRole('link', { name: 'ひな形' }).click())).toMatch(
    /検針のひな形\.xlsx$/,
  );

  await clerk.issue();
  await clerk.go('書き出し');
  await expect(page.getByLabel('請求回')).toContainText('第1回 2026年12月');
  expect(await nameOf(() => clerk.click('書き出す'))).toBe('確定した請求 第1回.xlsx');
  await clerk.go('変更履歴');
  await clerk.see('料金を書き出しました');
  await clerk.see('請求する検針を取り込みました');
  await clerk.go('検針区');
  await expect(page.locator('.calendar .off.office')).toContainText('31');

  const token = await tokenFrom(office, '見本 端末');
  const address = await (async () => {
    await clerk.go('お客さま');
    return page.getByRole('link', { name: '001001' }).getAttribute('href');
  })();
  const point = decodeURIComponent(address.split('/').at(-1));
  const at = Date.parse('2026-12-18T08:05+09:00');
  const smell = {
    id: 'v1',
    point,
    by: 'reader',
    kind: 'note',
    safety: 'smell',
    date: '2026-12-18',
    at,
  };
  await post(`${office.url}/api/visits`, uploadOf([smell]), token);
  await expect(page.locator('.dangers')).toContainText('08:05', { timeout: 15_000 });

  // An answer that the page cannot draw.
  await page.route('**/api/office/audit', (route) => route.fulfill({ json: {} }));
  await clerk.go('変更履歴');
  await clerk.see('この画面を表示できませんでした');
  await clerk.go('料金プラン');
  await page.getByRole('link', { name: '新しいプランを作る' }).click();
  await clerk.see('プランの名前');
  await page.goto(`${office.url}/office/#/guide/office-guide`);
  await expect(page.getByRole('heading', { name: '変更履歴を調べる' })).toBeVisible();
});
