import { readFileSync } from 'node:fs';
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer';
import { CUSTOMERS, households, LIST_HEADER, ROOT, scratchFile } from '../support/fixtures.ts';
import { startRelay } from './relay.ts';
import { setClock } from '../support/browser-clock.ts';
import { expect, expectAccessible, SIZES, test } from './tablet.ts';

test('nothing typed is lost to a reload, the back button or a rotation', async ({ tablet }) => {
  const { page } = tablet;
  await tablet.open('001003');
  await tablet.open('001001');
  await tablet.press('12');
  await page.reload();
  await tablet.press('6');
  await page.goBack();
  await expect(tablet.field).toHaveValue('');
  await page.goForward();
  await page.setViewportSize(SIZES.portrait);
  await tablet.press('0');
  await expect(tablet.field).toHaveValue('1260');

  await tablet.form('001001', '連絡', { 事務所への連絡: '書きかけ' });
  await page.reload();
  await expect(page.getByLabel('事務所への連絡')).toHaveValue('書きかけ');
});

test('digits from an IME or a hardware keyboard work, and are never rewritten', async ({
  tablet,
  office,
}) => {
  await tablet.open('001001');
  const session = await tablet.context.newCDPSession(tablet.page);
  for (const text of ['１', '１３', '１３１', '１３１５']) {
    await session.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  }
  await session.send('Input.insertText', { text: '１３１５' });
  await expect(tablet.field).toHaveValue('１３１５');
  await expect(tablet.total).toHaveText('15,917円');
  await tablet.saving(() => tablet.page.keyboard.press('Enter'));

  await tablet.page.keyboard.type('99999');
  await expect(tablet.button('保存')).toBeDisabled();
  await tablet.page.keyboard.press('Backspace');
  await tablet.saving(() => tablet.page.keyboard.press('Enter'));
  await tablet.unsent(0);
  expect(office.exported('readings').map(({ reading }) => reading)).toEqual(['1315', '9999']);
});

test("at 07:00 on a tablet set to UTC the date is Japan's, and a save is felt", async ({
  tablet,
  office,
}) => {
  office.setTime(Date.parse('2026-12-17T22:00:00Z'));
  await setClock(tablet.context, office.clockOffset);
  await tablet.page.reload();
  await tablet.page.evaluate(() => (navigator.vibrate = (pattern) => (window.felt = pattern)));
  await tablet.read('001001', 1260);
  await expect.poll(() => tablet.page.evaluate(() => window.felt)).toEqual([60]);
  await tablet.unsent(0);
  expect(office.exported('readings')[0].date).toBe('2026-12-18');
});

for (const [size, viewport] of Object.entries(SIZES)) {
  test(`a 50-stop route costs only its digits and one tap each: ${size} @long`, async ({
    office,
    newTablet,
  }) => {
    office.run('import', 'customers', scratchFile(households(50, { route: '50', first: 5001 })));
    const tablet = await (await newTablet(office, { viewport })).enrol('tablet', '--route', '50');
    await tablet.context.setOffline(true);
    await tablet.page.getByRole('link', { name: /検針区 50/ }).tap();
    await tablet.page.getByRole('link', { name: '検針を始める' }).tap();
    await expect(tablet.field).toHaveAttribute('inputmode', 'none');

    // The keys are found once and then tapped blind, so they must never move or need scrolling to.
    const keys = {};
    for (const name of [...'0123456789', '保存']) {
      await expect(tablet.button(name)).toBeInViewport({ ratio: 1 });
      const { x, y, width, height } = await tablet.button(name).boundingBox();
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(64);
      keys[name] = [x + width / 2, y + height / 2];
    }
    for (let stop = 1; stop <= 50; stop += 1) {
      await tablet.see(`No. 00${5000 + stop}`);
      for (const digit of String(110 + stop)) await tablet.page.touchscreen.tap(...keys[digit]);
      if (stop === 2) await expect(tablet.total).toBeInViewport({ ratio: 1 });
      await tablet.saving(() => tablet.page.touchscreen.tap(...keys.保存));
    }
    await tablet.see('この検針区はすべて終わりました');
    await tablet.go('');
    await expect(tablet.page.locator('.totals dd')).toHaveText(['50', '0', '0', '50']);
    await tablet.sync();
    expect(office.exported('bills').map(({ usage }) => Number(usage))).toEqual(
      Array.from({ length: 50 }, (_, index) => 11 + index),
    );
  });
}

test('on a phone, a stop with two meters keeps its warning and each meter in sight', async ({
  office,
  newTablet,
}) => {
  const list = readFileSync(CUSTOMERS, 'utf8').replace(/(00100012345678915,)$/gm, '$1犬に注意');
  office.run('import', 'customers', scratchFile(list));
  const tablet = await (await newTablet(office, { viewport: SIZES.phone })).enrol('tablet');
  await tablet.read('001001', 1260);
  await tablet.open('001005');
  for (const [index, reading] of ['45910', '3197'].entries()) {
    if (index > 0) await tablet.button('次へ').tap();
    await tablet.press(reading);
    await expect(tablet.page.getByText('犬に注意')).toBeInViewport({ ratio: 1 });
    await expect(tablet.page.getByText(`メーター ${index + 1}/2`)).toBeInViewport({ ratio: 1 });
    await expect(tablet.field.nth(index)).toBeInViewport({ ratio: 1 });
  }
  await expect(tablet.total).toHaveText('160,922円');
});

test('stops are found by any of their words, filtered, and walked backwards', async ({
  tablet,
  office,
}) => {
  const row = '001001,見本 001,見本市見本町1-2-3,01,0070001,つつじプラン1,1234,2026-11-18,ﾐﾎﾝ ｶﾞｽ';
  office.run('import', 'customers', scratchFile(`${LIST_HEADER},name_kana\n${row}\n`));
  await tablet.sync();
  await tablet.go('routes/01');
  const names = tablet.page.locator('.stop-row b');
  for (const [query, name] of [
    ['みほんがす', '見本 001'],
    ['ガス', '見本 001'],
    ['食堂', '見本食堂'],
    ['町３－２', '見本 003'],
    ['００１００２', '見本 髙﨑'],
    ['0070007', '見本 <b>007</b>'],
  ]) {
    await tablet.page.getByLabel('検索').fill(query);
    await expect(names).toHaveText([name]);
  }
  await tablet.page.getByLabel('検索').fill('');

  await tablet.button('逆順に回る').tap();
  await tablet.form('001004', '連絡', { ガスの臭い: true });
  await tablet.save();
  await tablet.read('001004', 10330);
  await tablet.see('No. 001003');
  await expect(tablet.page.getByLabel('地図で開く')).toHaveAttribute(
    'href',
    new RegExp(encodeURIComponent('見本町3-2-3')),
  );
  await tablet.button('要注意').tap();
  await expect(names).toHaveText(['見本食堂']);
  await tablet.button('未検針').tap();
  await expect(names).toHaveText(['見本 003', '見本 髙﨑', '見本 001']);
});

test('a barcode or a QR code opens its stop, offline', async ({ tablet }) => {
  const wasmBinary = readFileSync(`${ROOT}node_modules/zxing-wasm/dist/writer/zxing_writer.wasm`);
  prepareZXingModule({ overrides: { wasmBinary } });
  await tablet.context.setOffline(true);
  await tablet.page.reload();

  for (const [format, code, customer] of [
    ['Code128', '0070004', '001004'],
    ['QRCode', 'maker=見本;no=0070099', '001005'],
  ]) {
    const { image } = await writeBarcode(code, { format, scale: 5 });
    const picture = new Uint8Array(await image.arrayBuffer());
    // A camera with a torch, pointed at the label once the torch is on.
    await tablet.page.evaluate(
      async (bytes) => {
        const label = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const pen = Object.assign(document.createElement('canvas'), {
          width: 800,
          height: 600,
        }).getContext('2d');
        let isLit = false;
        setInterval(() => {
          pen.fillStyle = isLit ? 'white' : 'black';
          pen.fillRect(0, 0, 800, 600);
          if (isLit) pen.drawImage(label, 100, 100);
        }, 100);
        const stream = pen.canvas.captureStream();
        Object.assign(stream.getVideoTracks()[0], {
          getCapabilities: () => ({ torch: true }),
          applyConstraints: async ({ advanced }) => (isLit = advanced[0].torch),
        });
        navigator.mediaDevices.getUserMedia = async () => stream;
      },
      [...picture],
    );
    await tablet.go('routes/01');
    await tablet.page.getByLabel('メーターを読み取る').tap();
    await tablet.button('ライト').tap();
    await tablet.see(`No. ${customer}`);
  }
});

test('a photo is shrunk, and a stuck one never delays a reading', async ({ office, newTablet }) => {
  const relay = await startRelay(office);
  const tablet = await (await newTablet(office, { url: relay.url })).enrol('tablet');
  const stuck = [];
  relay.interfere = (call, _, forward) => call === 'photos' && stuck.push(forward);
  await tablet.page.setViewportSize({ width: 3000, height: 2000 });
  const buffer = await tablet.page.screenshot();
  await tablet.page.setViewportSize(SIZES.phone);

  await tablet.form('001001', '連絡');
  await tablet.page
    .getByLabel('写真を撮る')
    .setInputFiles({ name: 'meter.png', mimeType: 'image/png', buffer });
  await expect(tablet.page.locator('.photo img')).toHaveJSProperty('naturalWidth', 1280);
  await tablet.save();
  await expect.poll(() => stuck.length).toBe(1);
  await tablet.read('001001', 1260);
  await expect.poll(() => office.exported('readings')).toHaveLength(1);
  await tablet.unsent(1);

  await tablet.go('');
  await tablet.see('未送信の写真 1 枚');
  relay.interfere = undefined;
  stuck[0]();
  await expect(tablet.page.getByText('未送信の写真')).toBeHidden();
  await tablet.unsent(0);
  relay.close();
});

for (const size of ['landscape', 'phone']) {
  test(`axe finds no fault on any screen: ${size} @long`, async ({ office, newTablet }) => {
    const tablet = await newTablet(office, { viewport: SIZES[size] });
    const check = async (path, words) => {
      if (path !== undefined) await tablet.go(path);
      await tablet.see(words);
      await expectAccessible(tablet.page, words);
    };
    await check('', '登録コード');
    await tablet.enrol('tablet');
    await check('', '出発できます');
    await check('settings', 'プリンター');
    await check('scan', 'カメラを使えません');
    await tablet.read('001001', 1260);
    await check('routes/01', '1 / 4');
    await check('stops/001005', '0070099');
    await tablet.open('001002');
    await tablet.press('9987');
    await check(undefined, '請求予定額');
    await tablet.button('内訳').tap();
    await check(undefined, 'なぜこの金額');
    await tablet.button('閉じる').tap();
    await tablet.button('保存').tap();
    await check(undefined, 'もう一度入力');
    await tablet.press('1');
    await tablet.button('保存').tap();
    await check(undefined, '入力し直す');
    await tablet.button('閉じる').tap();
    await tablet.button('その他').tap();
    await check(undefined, 'その他の記録');

    const pages = {
      unread: '理由',
      note: '保安上の異常',
      exchange: '取付指針',
      reported: '受け取り方',
      'move-out': '閉栓日',
      'move-in': '開栓日',
      order: '来月から',
    };
    for (const [page, words] of Object.entries(pages)) await check(`stops/001003/${page}`, words);
    await check('stops/001001/slip', '13か月');
    await check('stops/001001/history', '最初の指針');
    await tablet.page.getByRole('link', { name: '訂正' }).tap();
    await check(undefined, '正しい指針');
  });
}
