import { Clerk } from './clerk.ts';
import { expect, expectAccessible, fillIn, test } from './tablet.ts';

const PHONE = { width: 375, height: 667 };

async function photograph({ page }, label, buffer) {
  const file = { name: 'dial.png', mimeType: 'image/png' };
  await page
    .getByLabel(label)
    .setInputFiles({ ...file, buffer: buffer ?? (await page.screenshot()) });
}

test('the dial of an unusual reading, and of an exchange, reaches the clerk @long', async ({
  office,
  tablet,
  newTablet,
}) => {
  const clerk = await Clerk.firstUser(office, newTablet);
  await clerk.go('設定');
  await fillIn(clerk.page, {
    '開栓・閉栓・メーター交換には写真を求める': true,
    写真を残す期間: { option: '1年' },
  });
  await clerk.see('すぐに消えるのは 0 枚');
  await clerk.click('保存');
  await clerk.see('保存しました');
  await tablet.sync();
  await tablet.context.setOffline(true);

  await tablet.open('001001');
  await tablet.field.fill('7260');
  await tablet.button('保存').tap();
  await tablet.see(/メーター番号 \S+ を確かめ/);
  const meter = await tablet.page.locator('.meter-check strong').innerText();
  await photograph(tablet, '文字盤を撮る', Buffer.from('no picture'));
  await tablet.see('写真は撮れませんでしたが');
  await photograph(tablet, '文字盤を撮る');
  await tablet.see('撮り直す');
  // A phone may close the page while its camera is open.
  await tablet.page.reload();
  await tablet.page.setViewportSize(PHONE);
  await tablet.see('撮り直す');
  await expect(tablet.page.locator('.dial-camera')).toBeInViewport({ ratio: 0.9 });
  await tablet.see(meter.slice(-4));
  await expectAccessible(tablet.page, 'meter check');
  await tablet.read('001001', 7260);
  await tablet.unsent(2);
  await tablet.go('settings');
  await tablet.see('未送信 2 件をファイルに書き出す');
  await tablet.see('記録 1 件と写真 1 枚です');

  const exchange = { 取外指針: 2050, 取付指針: 0 };
  await tablet.form('001003', 'メーター交換', { ...exchange, 新しいメーター番号: meter });
  await tablet.see('このメーターは 001001');
  await expect(tablet.button('保存')).toBeDisabled();
  await fillIn(tablet.page, { 新しいメーター番号: 'NEW-1' });
  await tablet.see('写真を撮ると保存できます');
  await expect(tablet.button('保存')).toBeDisabled();
  await tablet.page.getByLabel('写真を撮れない').check();
  await tablet.save();
  await tablet.unsent(3);
  await tablet.sync();

  await clerk.go('要確認');
  const card = clerk.flag('多すぎる使用量');
  await expect(card).toContainText(`7260 (${meter})`);
  await expect(card.getByRole('img', { name: /写真/ })).toHaveJSProperty('naturalWidth', 1280);
  await expect(clerk.flag('写真を残せなかった記録')).toContainText('001003');
  await expectAccessible(clerk.page, 'a photo in review');
  await clerk.click('訂正', card);
  await expect(clerk.dialog.getByRole('img', { name: /写真/ })).toHaveJSProperty(
    'naturalWidth',
    1280,
  );
  await clerk.page.keyboard.press('Escape');

  office.run('device', 'revoke', 'tablet');
  await clerk.go('タブレット');
  await clerk.page.reload();
  await expect(clerk.row('取消済み')).toContainText('不明');
});

test('a photo for which there is no room does not cost the reading', async ({ office, tablet }) => {
  await tablet.open('001001');
  await tablet.page.evaluate(() => {
    const { add } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.add = function (entry) {
      if (!entry.photo) return add.call(this, entry);
      // Writing one key twice fails the transaction, as a full disk does.
      add.call(this, { ...entry, seq: 1000 });
      return add.call(this, { ...entry, seq: 1000 });
    };
  });
  await tablet.field.fill('7260');
  await tablet.button('保存').tap();
  await photograph(tablet, '文字盤を撮る');
  await tablet.see('撮り直す');
  await tablet.read('001001', 7260);
  await tablet.sync();
  expect(office.exported('readings')).toHaveLength(1);
});

test('a tablet whose storage was cleared says so, and is told what to read again', async ({
  tablet,
}) => {
  await tablet.read('001001', 1260);
  await tablet.sync();
  await tablet.context.setOffline(true);
  await tablet.read('001006', 129200);
  const session = await tablet.context.newCDPSession(await tablet.context.newPage());
  await tablet.page.close();
  await session.send('Storage.clearDataForOrigin', {
    origin: tablet.url,
    storageTypes: 'indexeddb,local_storage',
  });
  await tablet.context.setOffline(false);
  await tablet.newPage();
  await tablet.page.setViewportSize(PHONE);
  await tablet.go('');
  await tablet.see('この端末の記録が消えています');

  await tablet.enrol('tablet');
  const notice = tablet.page.locator('.read-again');
  await notice.getByText('検針区 02').tap();
  await expect(notice.getByRole('link', { name: '001006' })).toBeVisible();
  await expect(notice).not.toContainText('001001');
  await expectAccessible(tablet.page, 'stops to read again');
  await tablet.button('このお知らせを閉じる').tap();
  await expect(notice).toBeHidden();
});
