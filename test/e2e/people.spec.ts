import { Clerk, PASSWORD, test } from './clerk.ts';
import { expect, expectAccessible } from './tablet.ts';

test("a reader's name follows a visit to the history and the reports, which a viewer may only read @long", async ({
  office,
  clerk,
  tablet,
  newTablet,
}) => {
  await clerk.go('検針員');
  await clerk.inDialog('検針員を追加', { 名前: '見本 検針員' });
  await tablet.sync();
  await tablet.go('');
  await tablet.page.getByRole('link', { name: '検針員の名前を選ぶ' }).tap();
  await tablet.see('自分の名前を押してください');
  await expectAccessible(tablet.page, 'choosing a reader');
  await tablet.button('見本 検針員').tap();
  await tablet.page.reload();
  await tablet.see('検針員 見本 検針員（替える）');
  await tablet.read('001001', 1315);
  await tablet.sync();

  await clerk.go('検針員');
  await expect(clerk.row('見本 検針員').first().getByRole('cell')).toHaveText([
    '見本 検針員',
    '1',
    '0',
    '0',
    '0',
    '0',
  ]);
  await expectAccessible(clerk.page, 'readers');
  await clerk.issue();

  await clerk.go('設定');
  const invite = async (name) => {
    await clerk.inDialog(
      'リンクを作る',
      { 名前: name, 閲覧のみ: true },
      { submit: '作る', stays: true },
    );
    const link = await clerk.page.getByTestId('secret').textContent();
    await clerk.click('閉じる', clerk.dialog);
    return link;
  };
  const link = await invite('見本 閲覧');
  await invite('見本 誤り');
  await clerk.inDialog(
    '招待を取り消す',
    {},
    { submit: '実行する', within: clerk.row('見本 誤り') },
  );
  await expect(clerk.row('見本 誤り')).toHaveCount(0);
  await expectAccessible(clerk.page, 'users');
  await clerk.row('見本 閲覧').scrollIntoViewIfNeeded();

  const { page } = await newTablet(office, { hasTouch: false });
  const viewer = Object.assign(new Clerk(), { page, office });
  await page.goto(link);
  await viewer.submit('はじめる', { パスワード: PASSWORD });
  await viewer.see('閲覧のみのユーザーなので');
  await viewer.customer('001001');
  await viewer.see(/見本 検針員（tabletから .+ に受信）/);
  await expect(page.getByRole('button', { name: '指針を入力' })).toBeDisabled();
  await viewer.go('設定');
  await viewer.see('閲覧のみのユーザーは変更できません');
  await viewer.see('管理者だけができます');

  await viewer.go('月次集計');
  await viewer.see('第1回の請求の合計です');
  await expect(viewer.row('2026年12月').first()).toContainText('15,917円');
  await expectAccessible(page, 'summary');
  const workbook = await viewer.download(() => viewer.click('Excel に書き出す'));
  expect(workbook.subarray(0, 2).toString()).toBe('PK');
});
