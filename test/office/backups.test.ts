import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { backUpDaily } from '../../src/office/backup/daily.ts';
import { writeBackupBesidePhotos } from '../../src/office/backup/photo-folder.ts';
import { failureOf, typedPath } from '../../src/office/backup/second-folder.ts';
import { writePrivateFile } from '../../src/office/db/private-files.ts';
import { readPhoto } from '../../src/office/sync/photos.ts';
import { morningOf, scratchFolder } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { pointOf } from '../support/visits.ts';

const JPEG = Buffer.from([0xff, 0xd8, 0xff, 7, 0xff, 0xd9]);

function daily(office, day) {
  office.now = morningOf(day);
  return backUpDaily(office.office, (file) => writeBackupBesidePhotos(office.office, file));
}

async function withDrive(database) {
  const office = await TestOffice.withHouseholds(database);
  const photo = { id: 'dial', seq: 900, point: pointOf(1), jpeg: JPEG.toString('base64') };
  await office.tablet('photos', { protocol: 1, store: 'store', ...photo });
  const drive = scratchFolder();
  expect(await office.clerk('set-backup-folder', { folder: ` "${drive}" ` })).toEqual({});
  return { office, drive, subfolder: join(drive, readdirSync(drive)[0]) };
}

test.each(DATABASES)(
  'on %s, a new computer takes over from the drive, photos too',
  async (database) => {
    const { office, drive, subfolder } = await withDrive(database);
    const { latest, second } = await office.clerk('backups');
    expect(latest.checkedAt).toBe('2027-01-25T00:30:00.000Z');
    expect(second).toMatchObject({ folder: drive, copiedAt: latest.checkedAt });

    const fresh = await TestOffice.open(database);
    await fresh.clerk('set-backup-folder', { folder: drive });
    const source = { name: latest.name, folder: subfolder };
    const preview = await fresh.clerk('preview-restore', source);
    expect(preview).toMatchObject({ points: 3, lostPhotos: 0, isUnrelated: false });
    expect(await fresh.clerk('restore', { ...source, seen: preview.seen })).toEqual({});
    expect(await readPhoto(fresh.office.db, 'dial')).toEqual(JPEG);
    expect(await fresh.exported('customers')).toEqual(await office.exported('customers'));
    // Each keeps to a folder of its own.
    expect(readdirSync(drive)).toHaveLength(2);
  },
);

describe('the second folder', () => {
  test('is not written while unplugged, and catches up once it is back', async () => {
    const { office, drive, subfolder } = await withDrive('sqlite');
    const away = join(scratchFolder(), 'away');
    renameSync(subfolder, away);
    await daily(office, '2027-01-26');
    expect(readdirSync(drive)).toEqual([]);
    expect((await office.clerk('backups')).second.failure).toBe('absent');

    renameSync(away, subfolder);
    await daily(office, '2027-01-26');
    expect((await office.clerk('backups')).second.failure).toBeUndefined();
    const name = 'daily-2027-01-26.db';
    const original = readFileSync(join(office.office.backupFolder, name));
    expect(readFileSync(join(subfolder, name)).equals(original)).toBe(true);
  });

  test('keeps 30 daily copies, and every file that is not ours', async () => {
    const { office, drive, subfolder } = await withDrive('sqlite');
    const old = (day) => join(subfolder, `daily-2026-12-${String(day).padStart(2, '0')}.db`);
    const others = [
      join(drive, 'daily-2020-01-01.db'),
      join(subfolder, 'daily-2020-01-01 控え.db'),
    ];
    for (let day = 1; day <= 31; day += 1) writeFileSync(old(day), '');
    for (const file of others) writeFileSync(file, '');
    await daily(office, '2027-01-26');
    expect([old(2), old(3), ...others].map(existsSync)).toEqual([false, true, true, true]);
  });

  test("on the data's own disk is said to be, and counts as no copy", async () => {
    const { office } = await withDrive('sqlite');
    const state = await office.clerk('backups');
    expect([state.second.isSameDisk, state.safeAt]).toEqual([true, undefined]);
  });

  test('must be a full path that is there, outside the data and the program', async () => {
    const office = await TestOffice.open('sqlite');
    mkdirSync(office.office.backupFolder);
    const refusal = async (folder) =>
      (await office.clerk('set-backup-folder', { folder })).error.message;
    expect(await refusal('usb')).toBe('folder: must be a full path');
    expect(await refusal(join(scratchFolder(), 'gone'))).toContain('cannot be found');
    expect(await refusal(office.office.backupFolder)).toContain('inside the data folder');
    expect(await refusal(dirname(process.execPath))).toContain("inside the program's folder");
    expect((await office.clerk('backups')).second).toBeUndefined();
  });

  test.each([
    ['e:', 'E:\\'],
    ['Ｅ：￥控え１', 'E:\\控え１'],
    ['¥¥server¥控え', '\\\\server\\控え'],
  ])('that is typed as %s is %s', (typed, path) => expect(typedPath(typed)).toBe(path));

  test.each([
    ['ENOSPC', 'full'],
    ['EROFS', 'read-only'],
    ['EPERM', 'read-only'],
    ['EIO', 'failed'],
  ])('that answers %s is %s', (code, failure) => expect(failureOf({ code })).toBe(failure));
});

test('the first page warns after a week with no copy, until one is downloaded', async () => {
  const office = await TestOffice.withHouseholds('sqlite');
  const daysOn = async (day) => {
    await daily(office, day);
    return (await office.clerk('session')).daysUncopied;
  };
  expect([await daysOn('2027-01-31'), await daysOn('2027-02-01')]).toEqual([undefined, 7]);
  await office.request('GET', '/api/office/backup-file', undefined, await office.clerkHeaders());
  await expect.poll(async () => (await office.clerk('backups')).safeAt).toBeDefined();
  expect([await daysOn('2027-02-07'), await daysOn('2027-02-09')]).toEqual([undefined, 8]);
});

test('the first page says at once that a backup failed, until one succeeds', async () => {
  const office = await TestOffice.withHouseholds('sqlite');
  const full = () => Promise.reject(Object.assign(new Error('full'), { code: 'ENOSPC' }));
  await expect(backUpDaily(office.office, full)).rejects.toThrow('full');
  expect((await office.clerk('session')).backupFailure).toBe('full');
  await office.clerk('back-up');
  expect((await office.clerk('session')).backupFailure).toBeUndefined();
});

test('a file is private while it is written, and one that reads back wrong gets no name', async () => {
  const folder = scratchFolder();
  let mode;
  async function* content() {
    const partial = join(folder, readdirSync(folder)[0]);
    mode = statSync(partial).mode & 0o777;
    yield Buffer.from('readings');
    writeFileSync(partial, 'reeedings');
  }
  await expect(writePrivateFile(join(folder, 'a.db'), content)).rejects.toThrow('reads back');
  expect([mode, readdirSync(folder)]).toEqual([0o600, []]);
});

test("what a killed backup left is swept, but not a running one's or another program's", async () => {
  const office = await TestOffice.open('sqlite');
  const { backupFolder } = office.office;
  const { pid: ended } = spawnSync(process.execPath, ['--version']);
  const stay = [`b.db.kenshin-${process.ppid}-0123abcd.partial`, `film.mp4.${ended}.partial`];
  const go = [
    `a.db.${ended}.partial`,
    `a.db.${ended}.partial-wal`,
    `a.db.kenshin-${ended}-0123abcd.partial`,
  ];
  mkdirSync(backupFolder);
  for (const name of [...stay, ...go]) writeFileSync(join(backupFolder, name), 'rows');
  const scratch = join(backupFolder, '..', `kenshin-scratch-${ended}-abcdef`);
  mkdirSync(scratch);
  await daily(office, '2027-01-25');
  expect(readdirSync(backupFolder).filter((name) => name.includes('partial'))).toEqual(stay);
  expect(existsSync(scratch)).toBe(false);
});

test('a backup that has been deleted is not shown as the last one', async () => {
  const office = await TestOffice.open('sqlite');
  await office.clerk('back-up');
  rmSync(office.office.backupFolder, { recursive: true });
  expect((await office.clerk('backups')).latest).toBeUndefined();
});

test('only administrators reach backups', async () => {
  const { server } = await TestOffice.open('sqlite');
  const routes = server.apiRoutes.filter(({ url }) =>
    /back-?up|restore|resume|last-batch/.test(url),
  );
  expect(routes.map(({ needs }) => needs.permission)).toEqual(Array(9).fill('administer'));
});
