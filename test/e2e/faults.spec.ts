import { cpSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { households, ROOT, scratchFile, scratchFolder } from '../support/fixtures.ts';
import { Clerk } from './clerk.ts';
import { LAUNCH_OPTIONS } from './launch.ts';
import { startRelay } from './relay.ts';
import { expect, expectAccessible, fillIn, processTest, Tablet, test } from './tablet.ts';

const readings = (office) => office.exported('readings').map(({ reading }) => reading);

test('a browser killed in the middle of saving has every visit that it called saved @long', async ({
  office,
}) => {
  office.run('import', 'customers', scratchFile(households(300, { route: '50', first: 5001 })));
  const profile = scratchFolder();
  await (await (await Tablet.onProfile(profile, office)).enrol('tablet')).context.close();
  await office.stop();

  const confirmed = new Set();
  for (const target of [7, 19, 33]) {
    const tablet = await Tablet.onProfile(profile, office);
    await tablet.page.exposeFunction('confirmed', (name) => confirmed.add(name.match(/\d{6}/)[0]));
    await tablet.go('routes/50');
    await tablet.page.getByRole('link', { name: /検針を/ }).tap();
    // As fast as the page allows, so that the kill lands inside a save.
    await tablet.page.evaluate(() => {
      setInterval(() => {
        const saved = document.querySelector('.saved p')?.textContent;
        if (saved) window.confirmed(saved);
        const field = document.querySelector('.dial input');
        if (field?.value === '') {
          Object.assign(field, { value: '130' }).dispatchEvent(new Event('input'));
        } else document.querySelector('.key-main')?.click();
      });
    });
    await expect.poll(() => confirmed.size, { intervals: [5] }).toBeGreaterThan(target);
    await tablet.kill();
  }

  await office.start();
  const tablet = await Tablet.onProfile(profile, office);
  await tablet.go('');
  await tablet.sync();
  await tablet.context.close();
  const stored = office.exported('readings').map(({ customer_id }) => customer_id);
  expect(stored).toEqual(expect.arrayContaining([...confirmed]));
  expect(new Set(stored).size).toBe(stored.length);
});

test('a full tablet fails the save loudly and keeps the digits', async ({ office }) => {
  const profile = scratchFolder();
  await (await (await Tablet.onProfile(profile, office)).enrol('tablet')).context.close();
  let tablet = await Tablet.onProfile(profile, office);
  const session = await tablet.context.newCDPSession(tablet.page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: office.url, quotaSize: 1 });
  await tablet.open('001001');
  await tablet.press('1260');
  await tablet.button('保存').tap();
  await tablet.see('端末の空き容量がありません');
  await expect(tablet.page.getByText('保存しました')).toHaveCount(0);
  await expectAccessible(tablet.page, 'not saved');
  await tablet.context.close();

  tablet = await Tablet.onProfile(profile, office);
  await tablet.open('001001');
  await tablet.save();
  await tablet.sync();
  await tablet.context.close();
  expect(readings(office)).toEqual(['1260']);
});

test('two tabs see each other, and a double tap is one save', async ({ tablet, office }) => {
  const first = tablet.page;
  await tablet.context.setOffline(true);
  await tablet.open('001001');
  await tablet.newPage();
  await tablet.open('001001');
  await tablet.press('1260');
  await tablet.saving(() =>
    tablet.button('保存').evaluate((button) => [button.click(), button.click()]),
  );
  await tablet.unsent(1);

  tablet.page = first;
  await tablet.see('検針済み 1260');
  await tablet.read('001001', 1261);
  await tablet.sync();
  expect(office.exported('readings')).toMatchObject([{ reading: '1261', status: 'ok' }]);
});

const BAD_NETWORKS = {
  'a captive portal': (response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<html>Wi-Fi</html>'),
  'a bare 200': (response) => response.end('{"protocol":1,"stored":[],"routes":[]}'),
  "someone else's 401": (response) => response.writeHead(401).end('{"error":{"code":"revoked"}}'),
  'no route out': (response) => response.destroy(),
  'a request that hangs for ever': () => true,
};

for (const [name, misbehave] of Object.entries(BAD_NETWORKS)) {
  const tag = name === 'a captive portal' ? '' : ' @long';
  test(`${name} loses nothing, and the tablet tries again by itself${tag}`, async ({
    office,
    newTablet,
  }) => {
    const relay = await startRelay(office);
    const tablet = await (await newTablet(office, { url: relay.url })).enrol('tablet');
    relay.interfere = (_, response) => misbehave(response);
    await tablet.read('001001', 1260);
    await tablet.read('001003', 2050);
    await expect.poll(() => relay.calls).toContain('visits');
    await tablet.unsent(2);

    relay.interfere = undefined;
    await expect(tablet.page.getByTestId('unsent')).toHaveText('未送信 0', { timeout: 60_000 });
    expect(readings(office)).toEqual(['1260', '2050']);
    relay.close();
  });
}

test('one entry that is always refused blocks no other, and no download erases it', async ({
  tablet,
  office,
}) => {
  await tablet.context.route('**/api/visits', (route) =>
    route.request().postData().includes('"1260"')
      ? route.fulfill({ status: 400 })
      : route.continue(),
  );
  await tablet.context.setOffline(true);
  await tablet.read('001001', 1260);
  await tablet.read('001003', 2050);
  office.run(
    'import',
    'customers',
    scratchFile(
      readFileSync(join(ROOT, 'test/fixtures/office-files/clean.csv'), 'utf8').replace(
        ',01,40,',
        ',02,40,',
      ),
    ),
  );
  await tablet.context.setOffline(false);
  await tablet.go('routes/01');
  await tablet.see('2 / 3');
  await tablet.unsent(1);
  expect(readings(office)).toEqual(['2050']);
  await tablet.open('001001');
  await tablet.see('検針済み 1260');
});

test('as on an iPad: no Background Sync, a closed connection, and sending on becoming visible', async ({
  office,
  newTablet,
}) => {
  const tablet = await newTablet(office);
  await tablet.context.addInitScript(() => {
    delete ServiceWorkerRegistration.prototype.sync;
    navigator.storage.persist = async () => (window.askedToPersist = true);
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      window.connection = this;
      return transaction.apply(this, args);
    };
    // Neither a retry nor `online` may be what sends it.
    const [later, listen] = [setTimeout, addEventListener];
    window.setTimeout = (work, ms) => (ms >= 1000 ? 0 : later(work, ms));
    window.addEventListener = (type, ...rest) => type !== 'online' && listen(type, ...rest);
  });
  await tablet.enrol('tablet');
  expect(await tablet.page.evaluate(() => window.askedToPersist)).toBe(true);
  await tablet.context.setOffline(true);
  await tablet.open('001001');
  await tablet.page.evaluate(() => window.connection.close());
  await tablet.read('001001', 1260);
  await tablet.see('圏外');

  await tablet.context.setOffline(false);
  expect(readings(office)).toEqual([]);
  await tablet.page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await tablet.unsent(0);
});

processTest(
  'a new release waits for the reader, and loses neither visits nor digits',
  async ({ office, newTablet }) => {
    const release = scratchFolder();
    cpSync(join(ROOT, 'dist'), join(release, 'dist'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(release, 'node_modules'));
    writeFileSync(join(release, 'package.json'), '{"type":"module"}');
    await office.stop();
    await Object.assign(office, { cli: join(release, 'dist/cli.js') }).start();
    const relay = await startRelay(office);
    const tablet = await (await newTablet(office, { url: relay.url })).enrol('tablet');
    relay.interfere = (_, response) => response.destroy();
    await tablet.read('001001', 1260);
    await tablet.press('99');
    await tablet.page.evaluate(() => (window.isOldPage = true));

    // In the new release every file has a new name, and the old ones are gone.
    const web = join(release, 'dist/web');
    const assets = readdirSync(join(web, 'assets'));
    const renamed = (content) =>
      assets.reduce((text, name) => text.replaceAll(name, `new-${name}`), content);
    for (const path of [
      'index.html',
      'service-worker.js',
      ...assets.filter((name) => name.endsWith('.js')).map((name) => `assets/${name}`),
    ]) {
      writeFileSync(
        join(web, path),
        renamed(readFileSync(join(web, path), 'utf8')).replace(/("revision":")/g, '$1new'),
      );
    }
    for (const name of assets) {
      renameSync(join(web, 'assets', name), join(web, 'assets', `new-${name}`));
    }
    await tablet.page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await tablet.see('新しい版があります');

    await tablet.form('001002', '履歴');
    await tablet.see('最初の指針');
    await tablet.open('001002');
    expect(await tablet.page.evaluate(() => window.isOldPage)).toBe(true);
    await Promise.all([tablet.page.waitForEvent('load'), tablet.button('更新する').tap()]);
    expect(await tablet.page.locator('script[src]').getAttribute('src')).toContain('new-');
    await expect(tablet.field).toHaveValue('99');
    await tablet.unsent(1);
    relay.interfere = undefined;
    await tablet.sync();
    expect(readings(office)).toEqual(['1260']);
    relay.close();
  },
);

test('a screen whose file is gone says so, and reopening brings back the digits', async ({
  office,
  newTablet,
}) => {
  const tablet = await newTablet(office, { serviceWorkers: 'block' });
  await tablet.page.goto(office.link('tablet'));
  await tablet.see('検針区 01');
  await tablet.open('001001');
  await tablet.press('126');
  await tablet.context.route('**/assets/everyday-*.js', (route) => route.abort());
  await tablet.page.reload();
  await tablet.see('この画面を読み込めません');

  await tablet.context.unrouteAll();
  await tablet.button('開き直す').tap();
  await expect(tablet.field).toHaveValue('126');
});

async function rescued(tablet) {
  await tablet.go('settings');
  const [download] = await Promise.all([
    tablet.page.waitForEvent('download'),
    tablet.button(/ファイルに書き出す/).tap(),
  ]);
  return download.path();
}

test('visits stranded for a day are loud on both sides, travel by file, and are not doubled later @long', async ({
  office,
  newTablet,
}) => {
  // The relay is the office's old address: once it is cut, only the file can carry the visits.
  const relay = await startRelay(office);
  const tablet = await (await newTablet(office, { url: relay.url })).enrol('tablet');
  const clerk = await Clerk.firstUser(office, newTablet);
  relay.interfere = (_, response) => response.destroy();
  await tablet.read('001001', 1260);
  await tablet.goToDay('2026-12-20');
  await tablet.see('1日以上送れていない記録があります');
  await clerk.signIn();
  await clerk.see('1日以上通信していません');

  relay.interfere = (call, response) =>
    call === 'visits' && response.end('{"protocol":1,"stored":[]}');
  await Promise.all([tablet.page.waitForResponse('**/api/sync'), tablet.page.reload()]);
  await clerk.go('今月の状況');
  await clerk.see('tablet に、1日以上送れていない記録があります（1 件）');

  await clerk.import('タブレットの未送信ファイル', await rescued(tablet));
  expect(readings(office)).toEqual(['1260']);
  relay.interfere = undefined;
  await tablet.sync();
  expect(readings(office)).toEqual(['1260']);
  await clerk.go('要確認');
  await clerk.see('確認待ちはありません');
  relay.close();
});

test('a revoked tablet drops its customers and keeps its visits, and enrolling again sends them @long', async ({
  tablet,
  office,
}) => {
  await tablet.context.setOffline(true);
  await tablet.read('001001', 1260);
  office.run('device', 'revoke', 'tablet');
  await tablet.context.setOffline(false);
  await tablet.see('この端末の登録は取り消されました');
  await tablet.see('この端末の検針区にいません');
  await expect(tablet.page.getByRole('banner')).not.toContainText('圏外');
  await tablet.unsent(1);
  expect(JSON.parse(readFileSync(await rescued(tablet), 'utf8')).visits).toHaveLength(1);

  await tablet.enrol('tablet');
  await tablet.unsent(0);
  expect(readings(office)).toEqual(['1260']);
});

test('after a restore the tablet sends again what the backup lacks, and a clerk resumes the office @long', async ({
  tablet,
  office,
  newTablet,
}) => {
  const clerk = await Clerk.firstUser(office, newTablet);
  const backup = join(office.folder, 'backup.db');
  office.run('backup', backup);
  await tablet.read('001001', 1260);
  await tablet.sync();
  await tablet.context.setOffline(true);
  office.run('restore', backup);
  expect(readings(office)).toEqual([]);

  await tablet.sync();
  await tablet.see('事務所が復旧作業中です');
  await expect.poll(() => readings(office)).toEqual(['1260']);
  await clerk.page.reload();
  await clerk.signIn();
  await clerk.click('復元を確認する');
  await fillIn(clerk.dialog, {
    ユーザーとタブレットはこれで正しい: true,
    請求システムに渡した最後の回: 0,
  });
  await expectAccessible(clerk.page, 'restore');
  await clerk.click('再開する');
  await clerk.issue();
});

test('a wrong clock is shown', async ({ tablet, office }) => {
  office.setTime(Date.parse('2026-12-19T15:00:00+09:00'));
  await expect(async () => {
    await tablet.sync();
    await expect(
      tablet.page.getByText('端末の時計がずれています。事務所の時刻: 12月19日 15:0'),
    ).toBeVisible({ timeout: 500 });
  }).toPass();
});

test('over plain HTTP the app says why it cannot work offline', async ({ office }) => {
  // The name is not loopback to the browser, which is told to find it there all the same.
  const args = [
    ...LAUNCH_OPTIONS.args,
    '--no-proxy-server',
    '--host-resolver-rules=MAP office.test 127.0.0.1',
  ];
  const tablet = await Tablet.onProfile(scratchFolder(), office, { args });
  tablet.url = office.url.replace('127.0.0.1', 'office.test');
  await tablet.page.goto(office.link('tablet', '--url', tablet.url));
  await tablet.see('http:// で開いているため、圏外では起動できません');
  await tablet.see('まだ圏外では起動できません');
  await tablet.read('001001', 1260);
  await tablet.unsent(0);
  await tablet.context.close();
});
