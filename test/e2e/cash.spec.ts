import { readFileSync, writeFileSync } from 'node:fs';
import { CUSTOMERS } from '../support/fixtures.ts';
import { asPicture } from '../support/receipt-printer.ts';
import { printerNear, showsLine } from './bluetooth-printer.ts';
import { Clerk } from './clerk.ts';
import { expect, expectAccessible, SIZES, test } from './tablet.ts';

/** The next write to the store fails, as on a full disk. */
function fillDisk() {
  const { add } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.add = () => {
    IDBObjectStore.prototype.add = add;
    throw new DOMException('full', 'QuotaExceededError');
  };
}

test('a day of cash with no signal, from the first receipt to the total @long', async ({
  office,
  tablet,
  newTablet,
}, info) => {
  const { page, context } = tablet;
  const figure = (name) => page.getByTestId(name);
  const link = (name) => page.getByRole('link', { name });
  const slip = page.locator('main .slip');
  async function look(name) {
    for (const size of ['landscape', 'phone']) {
      await page.setViewportSize(SIZES[size]);
      await page.screenshot({ path: info.outputPath(`${name}-${size}.png`) });
    }
  }

  await test.step('nothing shows until a file gives methods and balances', async () => {
    await expect(page.getByText('集金')).toHaveCount(0);
    const file = info.outputPath('file.csv');
    const [header, first] = readFileSync(CUSTOMERS, 'utf8').split(/\r?\n/);
    writeFileSync(file, `${header},支払方法\n${first},集金\n`);
    office.run('import', 'customers', file);
    writeFileSync(file, 'customer_id,balance,date\n001001,8420,2026-12-01\n');
    office.run('import', 'balances', file);
    await tablet.sync();
    await tablet.see('集金 0円');
  });
  const printer = await printerNear(tablet);
  async function sheet(number) {
    await expect.poll(async () => (await printer.paper()).sheets.length).toBe(number);
    const rows = (await printer.paper()).sheets.at(-1);
    writeFileSync(info.outputPath(`sheet-${number}.pbm`), asPicture(rows));
    return rows;
  }
  await context.setOffline(true);

  await test.step('a part is taken once, through a reload, a full disk and a double tap', async () => {
    await tablet.read('001001', 1315);
    await look('strip');
    await link('集金').tap();
    await expect(figure('asked')).toHaveText('24,337円');
    await tablet.press(['1', '00', '00']);
    await tablet.button(/^領収額/).tap();
    await tablet.press(['6', '0', '00']);
    await page.reload();
    await expect(figure('change')).toHaveText('4,000円');
    await look('till');
    await expectAccessible(page, 'taking cash');
    await page.emulateMedia({ colorScheme: 'light' });
    await tablet.button('領収').tap();
    await tablet.see('18,337円 が残ります');
    await page.evaluate(fillDisk);
    await tablet.button('6,000円を領収する').tap();
    await tablet.see('記録できませんでした');
    await look('not-taken');
    await tablet.unsent(1);
    await tablet.button('6,000円を領収する').dblclick();
    await expect(slip).toContainText('お支払い後の残高 18,337円');
    await tablet.unsent(2);
    await look('receipt');
  });

  await test.step('the second print says that it is a copy', async () => {
    await page.evaluate(() => void (window.print = () => {}));
    await tablet.button('ブラウザーで印刷').tap();
    await expect(page.locator('.paper h2')).toHaveText('領収証');
    await page.reload();
    await page.evaluate(() => void (window.print = () => {}));
    await tablet.button('ブラウザーで印刷').tap();
    await expect(page.locator('.paper h2')).toHaveText('領収証（再発行）');
  });

  await test.step('a mistake is questioned, and stays listed once cancelled', async () => {
    await tablet.go('settings');
    await tablet.button('Bluetooth プリンターを接続').tap();
    await tablet.see('接続済み');
    await tablet.form('001002', '集金');
    await tablet.press(['6', '00', '00']);
    await tablet.button('ちょうど').tap();
    await tablet.button('領収').tap();
    await tablet.see('桁を確かめてください');
    await tablet.button('60,000円を領収する').click({ position: { x: 9, y: 9 } });
    await tablet.see('収入印紙を貼り');
    await sheet(1);
    await tablet.button('この領収を取り消す').tap();
    await tablet.button('60,000円の領収を取り消す').tap();
    await expect(slip).toContainText('この領収証は無効です');
  });

  await test.step('the slip has the payment, on screen and on paper', async () => {
    await tablet.form('001001', '検針票');
    const lines =
      /前回までの残高 8,420円.12月1日現在.*今回のご請求 15,917円ご入金 -6,000円お支払い合計 18,337円/;
    await expect(slip).toContainText(lines);
    await expect(page.locator('.paper')).toContainText(lines);
    await look('slip');
    await tablet.button('再印刷').tap();
    const rows = await sheet(2);
    const shows = (...line) => showsLine(page, rows, ...line);
    expect(await shows('前回までの残高', '8,420円')).toBe(true);
    expect(await shows('今回のご請求', '15,917円')).toBe(true);
    expect(await shows('ご入金', '-6,000円')).toBe(true);
    expect(await shows('お支払い合計', '18,337円', '700 32px sans-serif')).toBe(true);
    expect(await shows('前回までの残高', '8,421円')).toBe(false);
  });

  await test.step('a leaver is asked for their final bill, and the newcomer for nothing', async () => {
    await tablet.form('001001', '転出', { 閉栓時の指針: 1315 });
    await tablet.save();
    await link('集金').tap();
    await expect(figure('asked')).toHaveText('18,337円');
    await tablet.form('001001', '転入', { お名前: '見本 新人', 開栓時の指針: 1315 });
    await tablet.save();
    await expect(link('集金')).toHaveCount(0);
    await tablet.button('その他').tap();
    await link('集金').tap();
    await tablet.see('見本 新人 様');
    await expect(figure('asked')).toHaveText('0円');
  });

  await test.step('the day ends with a total, and all of it reaches the office', async () => {
    await tablet.go('');
    await tablet.see('集金 6,000円');
    await link(/^集金/).scrollIntoViewIfNeeded();
    await look('home');
    await link(/^集金/).tap();
    await expect(page.locator('.cash-lines li')).toHaveCount(3);
    await look('book');
    await tablet.button('締める').tap();
    await tablet.button('6,000円で締める').tap();
    await tablet.see('に締めました');
    // The third sheet was the leaver's slip.
    await sheet(4);
    await look('closed');
    await tablet.unsent(7);
    await tablet.sync();
    // The month is not issued yet, so the office has only the earlier balance and the payment.
    const owed = office.exported('balances').find(({ customer_id: id }) => id === '001001');
    expect(String(owed.balance)).toBe('2420');
  });

  await test.step('a receipt that the office has cancelled is not printed again', async () => {
    const [{ entry_id: id }] = office.exported('payments');
    await tablet.go(`cash/${id}`);
    await expect(tablet.button('ブラウザーで印刷')).toBeVisible();
    const clerk = await Clerk.firstUser(office, newTablet);
    await clerk.go('集金の確認');
    await clerk.page.getByRole('link', { name: /001001/ }).click();
    await clerk.inDialog('取消', {}, { submit: '取り消す', within: clerk.row('入金 現金') });
    await tablet.sync();
    await tablet.go(`cash/${id}`);
    await tablet.see('事務所がこの入金を取り消した');
    await expect(tablet.button('ブラウザーで印刷')).toHaveCount(0);
    await look('cancelled-by-office');
  });
});
