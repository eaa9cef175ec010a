// The console leads the month. It is Friday 18 December 2026.
import { households, LIST_HEADER, PRICES, scratchFile } from '../support/fixtures.ts';
import { post, readingAt, tokenFrom, uploadOf, visitTo } from '../support/visits.ts';
import { Clerk, PASSWORD, test } from './clerk.ts';
import { expect, expectAccessible } from './tablet.ts';

/** Pages ask every five seconds. */
const BY_ITSELF = { timeout: 20_000 };

test('from an empty office to an issued month, on pages that keep up', async ({
  emptyOffice,
  newTablet,
}) => {
  const office = await emptyOffice.start();
  const clerk = await Clerk.firstUser(office, newTablet);
  const { page } = clerk;
  const section = (name) => page.getByRole('region', { name });
  await expect(section('最初の検針までの準備')).toContainText('あと 6 つ');
  await expectAccessible(page, 'first steps');

  const list = households(5)
    .replaceAll(',2026-11-18', ',2026-11-18,000-111-2222')
    .replace(LIST_HEADER, `${LIST_HEADER},phone`);
  office.run('import', 'customers', scratchFile(list));
  office.run(
    'import',
    'customers',
    scratchFile(households(2, { route: '02', first: 6, date: '2026-11-10' })),
  );
  office.run('import', 'prices', PRICES);
  const token = await tokenFrom(office, 'tablet', '--route', '01');
  await clerk.go('今月の状況');
  await expect(section('最初の検針までの準備')).toContainText('あと 2 つ');
  await expect(section('対応が必要なこと')).toContainText(
    /タブレットがない検針区 1 区.*過ぎた検針区 1 区（未検針 2 件）/,
  );
  await expect(clerk.row('12月10日')).toContainText('8 日遅れ');

  await clerk.go('要確認');
  await clerk.see('確認待ちはありません');
  const unused = [2, 3, 4].map((stop) => readingAt(stop, 100, { confirmed: 'zero' }));
  const smell = visitTo(1, { kind: 'note', safety: 'smell' });
  await post(
    `${office.url}/api/visits`,
    uploadOf([smell, readingAt(1, 130), ...unused, readingAt(5, 400)]),
    token,
  );
  await expect(page.locator('.flag')).toHaveCount(4, BY_ITSELF);
  await expect(page.locator('.cause')).toContainText('同じ原因 3 件');
  await expectAccessible(page, 'review');
  await clerk.go('料金');
  const danger = page.getByRole('alert', { name: '保安の連絡' });
  await expect(danger).toContainText(/見本 000001.*ガスの臭い.*000-111-2222/);
  await expect(page).toHaveTitle(/保安の連絡/);

  await clerk.go('要確認');
  const pressFirstButton = async () => {
    await expect(page.locator('.flag:focus button').first()).toBeEnabled();
    await page.keyboard.press('Enter');
  };
  await expect(page.locator('.flag')).toHaveCount(4);
  await page.keyboard.press('ArrowDown');
  await pressFirstButton();
  await expect(clerk.dialog.getByRole('button', { name: '対応は済んでいます' })).toBeDisabled();
  await clerk.submit('対応は済んでいます', { 対応の内容: '10時に訪問、漏れなし' }, clerk.dialog);
  await expect(page.locator('.flag')).toHaveCount(3);
  await expect(danger).toBeHidden();
  await pressFirstButton();
  await expect(page.locator('.flag')).toHaveCount(2);
  await clerk.inDialog(
    'この原因をまとめて見る',
    { すべて選ぶ: true },
    { submit: '選んだものを確認済みにする', stays: true },
  );
  await clerk.see('2 件を確認済みにしました');
  await clerk.click('閉じる');
  await clerk.customer('000001');
  await clerk.see('対応: 10時に訪問、漏れなし');

  await clerk.go('請求の確定');
  await clerk.click('内容を確認する');
  await expect(
    page.getByRole('group', { name: '金額の大きい請求' }).getByRole('row').nth(1),
  ).toContainText(/000005.*300 m³/);
  await expect(page.locator('.primary')).toHaveText(['この内容で確定する']);
  await clerk.click('この内容で確定する');
  await clerk.see('回を確定しました');
  await clerk.go('今月の状況');
  await expect(section('2026年12月の検針と請求')).toContainText(/5 \/ 7.*5 件・330 m³/);
  await expectAccessible(page, 'month');
});

test('the calendar moves reading days off weekends and holidays', async ({ clerk, office }) => {
  office.run(
    'import',
    'customers',
    scratchFile(households(1, { route: '11区', date: '2026-12-11' })),
  );
  await clerk.go('検針区');
  await clerk.click('次の月');
  const cell = (day) => clerk.page.locator(`td:has(time[datetime="${day}"])`);
  await expect(cell('2027-01-11')).toContainText(/祝日.*11区/);
  await expectAccessible(clerk.page, 'calendar');
  await clerk.click('11区', cell('2027-01-11'));
  await clerk.see('1月11日は祝日です');
  await clerk.click('閉じる');
  await clerk.inDialog('休日の検針日を動かす', {}, { submit: '1 区の検針日を動かす', stays: true });
  await expect(cell('2027-01-12')).toContainText('11区');
});

test('each page has one primary button at most, and its part of the guide @long', async ({
  clerk,
}) => {
  const { page } = clerk;
  const guide = await page.context().newPage();
  for (const title of await page.getByRole('navigation').getByRole('link').allTextContents()) {
    await clerk.go(title.trim());
    await expect(page.getByText('読み込み中')).toHaveCount(0);
    const primaries = await page.locator('.primary:visible').allTextContents();
    expect.soft(primaries.slice(1), title).toEqual([]);

    const address = await page
      .getByRole('link', { name: 'この画面の手引き' })
      .evaluate(({ href }) => href);
    const [name, heading = '手引き'] = address
      .split('#/guide/')[1]
      .split('/')
      .map(decodeURIComponent);
    await guide.goto(address);
    await expect(guide.locator('nav [aria-current]')).toHaveAttribute('href', `#/guide/${name}`);
    await expect.soft(guide.getByRole('heading', { name: heading }).first(), title).toBeAttached();
  }
  await expectAccessible(guide, 'guide');
});

test('a half-filled form outlives its sign-in, and signing out offline says so @long', async ({
  clerk,
  office,
}) => {
  const { page } = clerk;
  await clerk.customer('001001');
  await clerk.click('指針を入力');
  await clerk.dialog.getByLabel('指針', { exact: true }).fill('1260');
  await page.context().clearCookies();
  const again = page.getByRole('dialog', { name: 'サインインの期限が切れました' });
  await expect(again).toBeVisible(BY_ITSELF);
  await page.keyboard.press('Escape');
  await clerk.submit('サインイン', { パスワード: PASSWORD }, again);
  await expect(again).toBeHidden();
  await clerk.click('保存', clerk.dialog);
  await expect(clerk.dialog).toBeHidden();
  expect(office.exported('bills')).toMatchObject([{ usage: '26' }]);

  await page.context().setOffline(true);
  await clerk.click('サインアウト');
  await clerk.see('サインアウトできていません');
});
