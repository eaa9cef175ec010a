import { writeFileSync } from 'node:fs';
import { asPicture } from '../support/receipt-printer.ts';
import { printerNear } from './bluetooth-printer.ts';
import { expect, expectAccessible, fillIn, SIZES, test } from './tablet.ts';

/** Whether a total, drawn here in the slip's own type, is found dot for dot on a 58 mm sheet. */
async function showsTotal(page, rows, total) {
  const drawn = await page.evaluate((text) => {
    const pen = new OffscreenCanvas(384, 40).getContext('2d');
    Object.assign(pen, { fillStyle: 'white' }).fillRect(0, 0, 384, 40);
    Object.assign(pen, {
      fillStyle: 'black',
      font: '700 32px sans-serif',
      textAlign: 'right',
      textBaseline: 'top',
    }).fillText(text, 380, 4);
    const dots = pen.getImageData(0, 0, 384, 40).data.filter((_, index) => index % 4 === 0);
    return [...dots]
      .map((grey) => (grey < 160 ? 1 : 0))
      .join('')
      .match(/.{384}/g);
  }, total);
  const rightHalf = (picture) => picture.map((row) => row.slice(200)).join('\n');
  return rightHalf(rows).includes(rightHalf(drawn));
}

test('no slip is lost or garbled by a printer that drops, stalls and is forgotten @long', async ({
  tablet,
}, info) => {
  const { page, context } = tablet;
  const printer = await printerNear(tablet);
  const strip = page.locator('.saved');
  const listed = page.locator('.unprinted li');
  async function sheet(number) {
    await expect.poll(async () => (await printer.paper()).sheets.length).toBe(number);
    const rows = (await printer.paper()).sheets.at(-1);
    writeFileSync(info.outputPath(`sheet-${number}.pbm`), asPicture(rows));
    return rows;
  }
  await context.setOffline(true);

  await test.step('pairing refuses another device, and a test print reaches the paper', async () => {
    await tablet.go('settings');
    await printer.become('no printer');
    await tablet.button('Bluetooth プリンターを接続').tap();
    await tablet.see('対応するプリンターではありません');
    await printer.become('on');
    await tablet.button('Bluetooth プリンターを接続').tap();
    await tablet.see('接続済み');
    await fillIn(page, { '80 mm': true });
    await tablet.button('テスト印刷').tap();
    await tablet.see('テスト印刷を送りました');
    expect((await sheet(1))[0]).toHaveLength(576);
    await expectAccessible(page, 'printer settings');
    await fillIn(page, { '58 mm': true });
  });

  await test.step('after a drop in mid-slip, the next slip is whole and the failure is kept', async () => {
    await printer.failAfter(3000, 'away');
    await tablet.read('001003', 2054.6);
    await expect(strip).toContainText('印刷できません');
    await tablet.see('No. 001004');
    await printer.become('on');
    await tablet.read('001001', 1315);
    await expect(strip).not.toContainText('印刷できません');
    // The second sheet is the scrap, with its notice to tear it off.
    const rows = await sheet(3);
    expect(await showsTotal(page, rows, '15,917円')).toBe(true);
    expect(await showsTotal(page, rows, '15,918円')).toBe(false);
    await expect(strip.getByRole('link', { name: '未印刷 1 件' })).toBeVisible();
  });

  await test.step('the reader walks on past a stalled printer, and restarts the app', async () => {
    await printer.failAfter(3000, 'stalled');
    await tablet.read('001001', 1316);
    await expect.poll(printer.state).toBe('stalled');
    await tablet.read('001004', 10368.4);
    await tablet.read('001001', 1315);
    await tablet.go('settings');
    await page.reload();
    await printer.become('on');
    await tablet.see('プリンターは未接続です');
    await expect(page.getByText('接続済み')).toHaveCount(0);
    await tablet.go('');
    await tablet.see('出発前に確認してください');
    await tablet.see('未印刷の検針票が 3 件あります');
    await expectAccessible(page, 'the check before leaving');
    await tablet.button('再接続').tap();
    await tablet.see('出発できます');
  });

  await test.step('each listed slip is printed as last corrected, or dismissed', async () => {
    await page.getByRole('link', { name: '一覧' }).tap();
    await expect(listed).toHaveText([/001003/, /001001/, /001004/]);
    await page.setViewportSize(SIZES.phone);
    await expectAccessible(page, 'slips not printed');
    await listed.nth(1).getByRole('button', { name: '印刷' }).dblclick();
    expect(await sheet(5)).toEqual((await printer.paper()).sheets[2]);
    await expect(listed).toHaveText([/001003/, /001004/]);

    await listed.first().getByRole('button', { name: '一覧から外す' }).tap();
    await tablet.button('1 件を外す').tap();
    await printer.become('away');
    await tablet.read('001005', 45910, 3197);
    await strip.getByRole('link', { name: '未印刷 2 件' }).tap();
    await expect(listed).toHaveText([/001004/, /001005/]);
    await tablet.see('プリンターが応答しません');
    await printer.become('on');
    await tablet.button('2 件すべて印刷').tap();
    await sheet(8);
    await tablet.see('未印刷の検針票はありません');
    expect((await printer.paper()).stray).toEqual([]);
  });

  await test.step('a browser that remembers the printer needs no tap', async () => {
    await printer.beRemembered();
    await page.reload();
    await tablet.see('接続済み');
  });
});
