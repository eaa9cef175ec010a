// An office's life on Windows, from installing to uninstalling. Each step starts where the last ended.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { BUILD, needProgram, windowsNode } from '../../scripts/windows/tools.js';
import { freePorts, Installed, takePort, until } from './installed.js';
import { onDriveZ, Wine } from './wine.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const INSTALLER = join(BUILD, `kenshin-setup-${version}.exe`);
const RUN_KEY = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run';
const HEADER = 'customer_id,name,address,route,meter_id,tariff,previous_reading,previous_date';
const ADMIN = { name: '見本 事務', password: 'placeholder passphrase' };
const ORDINARY_RESTORES = 4;

needProgram('wine', ['wine', 'wine64']);
const wine = new Wine();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
process.once('exit', () => wine.remove());
wine.run('winecfg', '-v', 'win10');
const kenshin = new Installed(wine, windowsNode().program, await freePorts(3));
const program = wine.onLinux(kenshin.program);
const menu = join(kenshin.home, '../../Roaming/Microsoft/Windows/Start Menu/Programs/Kenshin');
const database = join(kenshin.home, 'data/office.db');
const backup = onDriveZ(join(wine.folder, '予備 1.db'));
const runKey = () => wine.attempt('reg', 'query', RUN_KEY, '/v', 'Kenshin');

async function step(name, work) {
  const began = performance.now();
  try {
    await work();
  } catch (error) {
    console.error(`failed: ${name}\n${kenshin.log.slice(-25).join('\n')}`);
    throw error;
  }
  console.log(`ok: ${name} (${Math.round((performance.now() - began) / 1000)} s)`);
}

function importCustomers(...numbers) {
  const row = (n) => `00${n},見本 ${n},見本町${n},01,M${n},tatebayashi-tsutsuji-1,100,2026-01-18`;
  const file = join(wine.folder, 'お客さま 一覧.csv');
  writeFileSync(file, iconv.encode([HEADER, ...numbers.map(row)].join('\r\n'), 'cp932'));
  kenshin.command('import', 'customers', onDriveZ(file));
}

async function expectCustomers(count) {
  await kenshin.clerk('sign-in', ADMIN);
  const { overview } = await kenshin.clerk('session');
  assert.deepEqual(
    overview.routes.map(({ total }) => total),
    [count],
  );
}

const codeIn = (link) => /#\/set-up\/([^/]+)/.exec(link)[1];
const toldTheClerk = (words) =>
  until(words, () => kenshin.logged('told the clerk').some(({ cause }) => cause.includes(words)));

await step('installs, with its Run key, Start menu and licences, and starts', async () => {
  wine.run(INSTALLER, '/S');
  assert.ok(runKey().out.includes(`"${kenshin.program}\\Kenshin.exe" open`));
  assert.equal(readdirSync(menu).length, 5);
  const licences = readFileSync(join(program, 'licenses.txt'), 'utf8');
  for (const name of ['Node.js', 'NSIS', 'fastify', 'kysely', 'preact']) {
    assert.match(licences, new RegExp(`^${name}\\b`, 'm'));
  }
  await until('the server', () => kenshin.isUp());
});

await step('opens the link for the first user, and later only the console', async () => {
  const code = codeIn(await kenshin.opens('open'));
  await kenshin.clerk('set-up', { ...ADMIN, code });
  assert.deepEqual((await kenshin.clerk('session')).overview.routes, []);
  assert.equal(await kenshin.opens('open'), `${kenshin.url}/office/`);
  assert.match(await (await fetch(`${kenshin.url}/office/`)).text(), /<script/);
  assert.equal(await kenshin.opens('guide'), `${kenshin.url}/office/#/guide/install`);
  assert.equal(kenshin.logged('serving').length, 1);
  assert.ok(!kenshin.log.join().includes('set-up/'));
});

let token;
const sync = { protocol: 1, store: 'store', now: 0, unsent: { count: 0 }, fromSeq: 0, routes: [] };
const syncedRoutes = async () => (await kenshin.tablet('sync', sync, token)).routes.length;

await step('imports, exports, and serves a tablet over HTTPS', async () => {
  importCustomers(1, 2, 3);
  const workbook = onDriveZ(join(wine.folder, 'お客さま.xlsx'));
  kenshin.command('export', 'customers', '--format', 'xlsx', '--out', workbook);
  kenshin.command('import', 'customers', workbook);
  assert.match(kenshin.command('export', 'customers', '--format', 'jsonl'), /"見本 2"/);
  await expectCustomers(3);
  const { code } = await kenshin.clerk('add-device', { name: '一号機' });
  ({ token } = await kenshin.tablet('enrol', { code }));
  assert.equal(await syncedRoutes(), 1);
});

await step('backs up, by itself and when asked', async () => {
  kenshin.command('backup', backup);
  const folder = join(kenshin.home, 'data/backups');
  const hasDaily = () => readdirSync(folder).some((name) => /^daily-.*\.db$/.test(name));
  await until('a daily backup', () => existsSync(folder) && hasDaily());
});

await step('starts again after its server is killed', async () => {
  wine.run('taskkill', '/f', '/pid', String(kenshin.logged('serving')[0].pid));
  await until('a second start', () => kenshin.logged('serving').length === 2);
  await expectCustomers(3);
});

await step('lets the only admin set a new password', async () => {
  const code = codeIn(await kenshin.opens('password', '--yes'));
  ADMIN.password = 'another placeholder';
  await kenshin.clerk('set-up', { ...ADMIN, code });
  await expectCustomers(3);
  ADMIN.password = 'placeholder passphrase';
  await kenshin.clerk('set-up', {
    ...ADMIN,
    code: codeIn(await kenshin.opens('password', '--yes')),
  });
});

await step('upgrades over a running copy, which stops cleanly', async () => {
  const ofOldRelease = join(program, 'app/old.js');
  writeFileSync(ofOldRelease, '');
  wine.run(INSTALLER, '/S');
  assert.equal(kenshin.logged('the server ended').at(-1).code, 0);
  assert.ok(!existsSync(ofOldRelease));
  await until('the new copy', () => kenshin.logged('serving').length === 3);
  await expectCustomers(3);
  assert.equal(await syncedRoutes(), 1);
});

await step('backs up to a second folder, and restores from it, in the console', async () => {
  mkdirSync(join(wine.folder, '写し'));
  const chosen = { folder: onDriveZ(join(wine.folder, '写し')) };
  assert.deepEqual(await kenshin.clerk('set-backup-folder', chosen), {});
  assert.deepEqual(await kenshin.clerk('back-up'), {});
  const { backups } = await kenshin.clerk('backups');
  const { name, folder } = backups.find((each) => each.kind === 'manual' && each.folder);
  importCustomers(4);
  await expectCustomers(4);
  const { seen } = await kenshin.clerk('preview-restore', { name, folder });
  await kenshin.clerk('restore', { name, folder, seen });
  await expectCustomers(3);
  assert.equal(kenshin.logged('serving').length, 3);
});

await step(`restores while serving, ${ORDINARY_RESTORES} times`, async () => {
  importCustomers(4);
  await expectCustomers(4);
  for (let count = 0; count < ORDINARY_RESTORES; count += 1) kenshin.command('restore', backup);
  await expectCustomers(3);
});

await step('says in Japanese that its port is taken, and starts once it is free', async () => {
  assert.equal(kenshin.shortcut('stop'), 0);
  const { free } = await takePort(kenshin.port);
  assert.equal(kenshin.shortcut('open'), 1);
  await toldTheClerk(`ほかのソフトがポート ${kenshin.port} を使っています`);
  await free();
  await until('the server', () => kenshin.isUp());
});

await step('says that its database is damaged, and restores over it', async () => {
  assert.equal(kenshin.shortcut('stop'), 0);
  writeFileSync(database, 'no database '.repeat(1000));
  assert.equal(kenshin.shortcut('open'), 1);
  await toldTheClerk('データが壊れています');
  assert.equal(await kenshin.opens('restore', backup), `${kenshin.url}/office/`);
  await expectCustomers(3);
  assert.ok(readdirSync(join(kenshin.home, 'data')).some((name) => name.includes('.damaged-')));
});

await step('does not take an emptied database for a new office', async () => {
  assert.equal(kenshin.shortcut('stop'), 0);
  writeFileSync(database, '');
  assert.equal(kenshin.shortcut('open'), 1);
  assert.equal(await kenshin.opens('restore', backup), `${kenshin.url}/office/`);
  await expectCustomers(3);
});

await step('uninstalls while running, and keeps the data for the next install', async () => {
  wine.run(`${kenshin.program}\\uninstall.exe`, '/S');
  await until('the program to go', () => !existsSync(program));
  assert.deepEqual([runKey().status, existsSync(menu), await kenshin.isUp()], [1, false, false]);
  wine.run(INSTALLER, '/S');
  await until('the server', () => kenshin.isUp());
  await expectCustomers(3);
});
