import { LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { expectInSight } from './in-sight.ts';
import { expect, expectAccessible, SIZES, test } from './tablet.ts';

const NOTE =
  '猛犬注意。門を開ける前に必ず呼び鈴を鳴らすこと。裏の通路は側溝のふたが外れていて、雨の日はすべりやすい。' +
  '二階の軒下に蜂の巣があるので、夏は近づかない。車は向かいの月極駐車場に止めない。最後に門の掛け金を戻す。';

/** Four flats, a house, and a shop with three meters. All were last read at 100. */
async function inFlats(office, spareTablet, viewport) {
  const row = (number, meter, building = '', note = '') =>
    `00700${number},見本 ${number}郎,見本市見本町4-5-6,70,${meter},tatebayashi-tsutsuji-1,100,2026-11-18,` +
    `${number},${building},北側通路の奥,${note},31,47`;
  const rows = [
    `${LIST_HEADER},sequence,building,meter_location,note,last_usage,last_year_usage`,
    ...['101', '102', '２０１号室', '202'].map((room, index) =>
      row(index + 1, `K2400581${index + 1}`, `見本ハイツ ${room}`),
    ),
    row(5, 'K24005815'),
    ...['6', '7', '8'].map((end) => row(6, `K2400581${end}`, '第2見本ビル 1階', NOTE)),
  ];
  office.run('import', 'customers', scratchFile(rows.join('\n')));
  await spareTablet.page.setViewportSize(viewport);
  return spareTablet.enrol('tablet', '--route', '70');
}

const SCREENS = [
  { width: 1280, height: 720 },
  SIZES.landscape,
  SIZES.portrait,
  SIZES.phone,
  { width: 375, height: 667 },
  { width: 375, height: 553 },
];

test('a hazard, a question and the field stay in sight in the worst case @long', async ({
  office,
  spareTablet,
}) => {
  const tablet = await inFlats(office, spareTablet, SIZES.landscape);
  const { page } = tablet;
  await tablet.context.setOffline(true);
  await tablet.read('007001', 130);
  await tablet.goToDay('2026-12-20');
  await tablet.see('1日以上送れていない');
  await tablet.read('007002', 130);
  await tablet.open('007006');
  const note = page.locator('.hazard > p');

  for (const [turn, viewport] of SCREENS.entries()) {
    await page.setViewportSize(viewport);
    for (const meter of [0, 1, 2]) {
      await page.keyboard.type(`${7 + meter}${turn}00`);
      await expectInSight(tablet.field.nth(meter));
      await expectInSight(page.getByText(`581${6 + meter}`, { exact: true }));
      await expectInSight(note, 2);
      await page.keyboard.press('Enter');
    }
    const question = page.locator('.stop-facts').getByRole('alert');
    await expect(question).toContainText('とても多い');
    for (const each of [
      question,
      page.locator('.dial-camera'),
      tablet.field.first(),
      page.locator('.who h2'),
    ]) {
      await expectInSight(each);
    }
    for (const key of ['7', '0', '保存']) await expectInSight(tablet.button(key));
    await expectInSight(note, 2);
  }

  await expect(page.locator('.meter-check')).toContainText('。メーター番号を確かめ、', {
    useInnerText: true,
  });

  // Only the second dial is wild, so only that one is asked for again.
  for (const [meter, value] of ['110', '7120', '115'].entries()) {
    await tablet.field.nth(meter).fill(value);
  }
  await tablet.button('保存').tap();
  await expect(page.locator('.meter-check')).toContainText('2台目のメーター番号 K24005817 を');
  await expect(tablet.field.nth(1)).toBeFocused();
  await expectInSight(tablet.field.nth(1));
  await expectInSight(page.locator('.stop-facts').getByRole('alert'));
  await expect(page.locator('.dial.active')).toContainText('メーター 2/3 番号 K24005817');
  for (const [meter, value] of ['110', '', '115'].entries()) {
    await expect(tablet.field.nth(meter)).toHaveValue(value);
  }

  await expectAccessible(page, 'the worst case');
  await tablet.button('続き').tap();
  await expect(page.getByRole('dialog')).toContainText(NOTE);
  await expectInSight(page.getByRole('dialog').getByText(NOTE));
  await page.keyboard.press('Escape');
  await tablet.press('7120');
  await tablet.save();
  await expect(page.locator('.saved')).toContainText(/1階 見本 6郎.*事務所で確認します/);
  await expectInSight(page.locator('.saved p > span'));

  await tablet.form('007006', 'メーター交換');
  await expect(page.locator('.page')).toContainText('1階 見本 6郎 第2見本ビル');
  await expectInSight(page.getByText(NOTE), 2);
});

test('a block of flats on a phone, walked backwards @long', async ({ office, spareTablet }) => {
  const tablet = await inFlats(office, spareTablet, { width: 375, height: 667 });
  const { page } = tablet;
  const rows = page.locator('.scroller li');
  await tablet.go('routes/70');
  await expect(rows).toHaveText([
    '見本ハイツ4 戸・残り 4',
    /^101 見本 1郎/,
    /^102 /,
    /^201号室 /,
    /^202 /,
    /^見本 5郎/,
    /^1階 見本 6郎第2見本ビル/,
  ]);
  await expectAccessible(page, 'a list of flats');

  await tablet.button('未検針').tap();
  await rows.nth(1).tap();
  for (const words of ['101', '見本ハイツ', '北側通路の奥', '5811']) {
    await expectInSight(page.getByText(words, { exact: true }));
  }
  // November and last December, as bars with no figure.
  await expect(page.locator('.past-year i')).toHaveCount(2);
  await expectInSight(page.locator('.past-year figure'));
  await expect(page.locator('.stop')).not.toContainText(/31|47/);
  await expectAccessible(page, 'a flat');
  await tablet.read('007001', 130);

  await tablet.form('007002', '転出', { 閉栓時の指針: 120 });
  await tablet.save();
  await expect(page.locator('.saved')).toContainText('102 見本 2郎');
  await page.getByLabel('戻る').tap();
  await expect(tablet.button('未検針')).toHaveAttribute('aria-pressed', 'true');
  await expect(rows).toHaveText([/2 戸/, /3郎/, /4郎/, /5郎/, /6郎/]);

  await tablet.button('逆順に回る').tap();
  await tablet.form('007006', '順路', {
    どのお客さまの次に回りますか: { option: { label: '見本 5郎 見本市見本町4-5-6' } },
  });
  await tablet.save();
  await tablet.go('routes/70');
  await expect(rows).toHaveText([/5郎/, /6郎/, /2 戸/, /4郎/, /3郎/]);

  await tablet.form('007003', 'メーター交換', {
    取外指針: 120,
    新しいメーター番号: 'K26000001',
    取付指針: 0,
  });
  await tablet.save();
  await tablet.see('取付 12月18日');
  await tablet.read('007003', 10);
  await page.getByRole('link', { name: '検針票' }).tap();
  await expect(page.locator('main .slip')).toContainText(
    /K24005813.*取外指針 120.*前回指針 100.*K26000001.*今回指針 10.*取付指針 0/,
  );
});

test('a double tap acts once, and the next key is never held back', async ({ tablet }) => {
  const { page } = tablet;
  await page.setViewportSize(SIZES.phone);
  await tablet.open('001002');
  await tablet.press('9987');
  await tablet.open('001001');
  // However busy the machine is, the second tap comes in time.
  await page.evaluate(() => {
    const wait = window.setTimeout;
    window.setTimeout = (work, ms) => wait(work, ms === 500 ? 60_000 : ms);
  });
  const doubleTap = async (control, arrival, across = 0.5) => {
    const { x, y, width, height } = await control.boundingBox();
    const spot = [x + width * across, y + height / 2];
    await page.touchscreen.tap(...spot);
    await tablet.see(arrival);
    await page.touchscreen.tap(...spot);
  };

  // The next customer has digits waiting, which a second Save would have taken.
  await tablet.press('1260');
  await doubleTap(tablet.button('保存'), 'No. 001002');
  await tablet.button('1字消す').tap();
  await expect(tablet.field).toHaveValue('998');

  await doubleTap(tablet.button('保存'), '入力し直す', 0.1);
  await doubleTap(tablet.button('入力し直す'), '指針を入力すると', 0.3);
  await expect(tablet.field).toHaveValue('');

  await doubleTap(tablet.button('その他'), 'その他の記録', 0.1);
  await expect(page.getByRole('dialog')).toBeVisible();
  await tablet.go('stops/001002/unread');
  await page.getByLabel('不在').check();
  await doubleTap(tablet.button('保存'), 'No. 001003', 0.3);
  await tablet.press('9');
  await expect(tablet.field).toHaveValue('9');
});

test('the reader stays with a newcomer when the office gives the number', async ({
  tablet,
  office,
}) => {
  await tablet.form('001001', '転出', { 閉栓日: '2026-12-03', 閉栓時の指針: 1245 });
  await tablet.save();
  await tablet.form('001001', '転入', {
    お名前: '見本 転入',
    開栓日: '2026-12-09',
    開栓時の指針: 1245,
  });
  await tablet.save();
  await tablet.sync();
  await tablet.go('routes/01');
  await tablet.page.getByRole('link', { name: /見本 転入/ }).tap();
  await tablet.see('No. 仮-');
  await tablet.press('12');

  const row = '009001,見本 転入,見本市見本町1-2-3,01,0070001,つつじプラン1,1245,2026-12-09';
  office.run('import', 'customers', scratchFile(`${LIST_HEADER}\n${row}\n`));
  await tablet.sync();
  await tablet.see('No. 009001');
  await expect(tablet.field).toHaveValue('12');
});
