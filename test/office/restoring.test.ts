/** @module-tag slow */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { inviteUser } from '../../src/office/access/invitations.ts';
import { subjectOf } from '../../src/office/access/secrets.ts';
import { setUpUser, signIn } from '../../src/office/access/users.ts';
import { restore, withBackup } from '../../src/office/backup/restore.ts';
import { writeBackup } from '../../src/office/db/copy.ts';
import { insertRows } from '../../src/office/db/insert.ts';
import { writeMeta } from '../../src/office/db/meta.ts';
import { openSqlite } from '../../src/office/db/sqlite.ts';
import { cashAt, sendCash } from '../support/accounts.ts';
import { households, scratchFile, scratchFolder } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { pointOf, readingAt } from '../support/visits.ts';

async function backUp(office) {
  const file = join(scratchFolder(), 'backup.db');
  await writeBackup(office.office.database, file);
  office.now += 60_000;
  return file;
}

const restoreFrom = (office, file) => withBackup(file, (db) => restore(office.actor, db));

async function upload(office, bytes) {
  const headers = { ...(await office.clerkHeaders()), 'content-type': 'application/octet-stream' };
  return (await office.request('POST', '/api/office/upload-backup', bytes, headers)).body;
}

async function previewed(office, file) {
  const source = await upload(office, readFileSync(file));
  const preview = await office.clerk('preview-restore', source);
  return { preview, request: { ...source, seen: preview.seen } };
}

async function setPassword({ actor, office }, name, role, password = 'first passphrase') {
  await setUpUser(office, await inviteUser(actor, name, role), name, password);
}

describe.each(DATABASES)('on %s', (database) => {
  test('a preview counts what would be undone, and a stale one restores nothing', async () => {
    const office = await TestOffice.withHouseholds(database);
    const file = await backUp(office);
    await office.upload(readingAt(1, 130), readingAt(2, 120));
    const { total } = await office.clerk('issue', { month: '2026-12' });
    await office.import('customers', households(1, { first: 4 }));
    const paid = ([by, amount], id) => {
      const row = {
        id: `p${id}`,
        contract: 'c',
        point: pointOf(1),
        date: '2027-01-20',
        kind: 'payment',
      };
      return { ...row, device: null, body: JSON.stringify({ ...row, by, amount }) };
    };
    const payments = [
      ['clerk', '5000'],
      ['bank', '1200'],
      ['reader', '300'],
    ];
    await insertRows(office.office.db, 'account_entries', payments.map(paid));

    const { preview, request } = await previewed(office, file);
    expect(preview.undone).toMatchObject({
      visits: 2,
      points: 1,
      entries: 1,
      batches: { numbers: [1], lines: 2, total },
      payments: { count: 2, total: '6200' },
      cash: { count: 1, total: '300' },
    });
    await office.import('customers', households(1, { first: 5 }));
    expect((await office.clerk('restore', request)).error.code).toBe('conflict');
    expect(await office.exported('customers')).toHaveLength(5);
  });

  test('it happens once, and no visit that arrives meanwhile is lost', async () => {
    const office = await TestOffice.withHouseholds(database, 12);
    const { request } = await previewed(office, await backUp(office));
    const headers = { ...(await office.clerkHeaders()), 'idempotency-key': 'a'.repeat(20) };
    const press = async () =>
      (await office.request('POST', '/api/office/restore', request, headers)).body;
    const visits = Array.from({ length: 12 }, (_, index) => readingAt(index + 1, 130));
    const uploading = async () => {
      for (const visit of visits) expect((await office.upload(visit)).stored).toEqual([visit.id]);
    };
    expect(await Promise.all([press(), press(), uploading()])).toEqual([{}, {}, undefined]);
    expect(await press()).toEqual({});
    expect((await office.clerk('restore', request)).error.code).toBe('conflict');

    const { backupFolder } = office.office;
    const setAside = readdirSync(backupFolder).filter((name) => name.startsWith('before-restore'));
    expect(setAside).toHaveLength(1);
    const ids = visits.map(({ id }) => id);
    const { missing } = await office.tablet('check', { protocol: 1, ids });
    const kept = await withBackup(join(backupFolder, setAside[0]), (db) =>
      db.selectFrom('receipts').select('id').execute(),
    );
    expect(kept.map(({ id }) => id).sort()).toEqual(missing.sort());
    await office.upload(...visits);
    expect(await office.exported('readings')).toHaveLength(12);
  });

  test('nobody who was shut out since the backup gets back in, however often it is restored', async () => {
    const office = await TestOffice.withHouseholds(database);
    await setPassword(office, 'left', 'clerk');
    await setPassword(office, 'demoted', 'admin');
    const [lost, replaced] = [await office.enrol('lost'), await office.enrol('replaced')];
    const { token: revoked } = await office.clerk('add-token', { name: 'old' });
    const file = await backUp(office);

    await office.clerk('remove-user', { name: 'left' });
    await office.clerk('set-role', { name: 'demoted', role: 'viewer' });
    await setPassword(office, 'demoted', undefined, 'second passphrase');
    await office.clerk('revoke-device', { name: 'lost' });
    const [successor, added] = [await office.enrol('replaced'), await office.enrol('added')];
    await office.clerk('revoke-token', { name: 'old' });
    const { token } = await office.clerk('add-token', { name: 'new' });
    await restoreFrom(office, file);
    await restoreFrom(office, file);

    expect((await office.clerk('access')).roles).toEqual([
      { name: 'clerk', role: 'admin' },
      { name: 'demoted', role: 'viewer' },
    ]);
    await expect(signIn(office.office, 'demoted', 'first passphrase')).rejects.toThrow('wrong');
    const refusal = async (each) => (await office.download({}, each)).error?.code;
    expect(await Promise.all([lost, replaced, successor, added].map(refusal))).toEqual([
      'revoked',
      'unauthorized',
      undefined,
      undefined,
    ]);
    const holder = (each) => subjectOf(office.office, 'billing', each);
    expect([await holder(revoked), await holder(token)]).toEqual([undefined, 'new']);
  });

  test('a month typed for the last batch is questioned, and can be put right until one follows', async () => {
    const office = await TestOffice.withHouseholds(database);
    const file = await backUp(office);
    await office.upload(readingAt(1, 130));
    await office.clerk('issue', { month: '2026-12' });
    await restoreFrom(office, file);
    expect((await office.clerk('resume', { lastBatch: 202612 })).error?.message).toContain(
      'far beyond',
    );
    expect(await office.clerk('batch-numbering')).toMatchObject({ held: 0, before: 1 });

    await office.clerk('resume', { lastBatch: 202612, isSure: true });
    const correct = (lastBatch, seen) => office.clerk('correct-last-batch', { lastBatch, seen });
    expect(await correct(1, 202612)).toEqual({});
    expect((await correct(3, 202612)).error.message).toContain('colleague');
    await office.upload(readingAt(1, 130));
    expect((await office.clerk('issue', { month: '2026-12' })).number).toBe(2);
    expect((await correct(5, 1)).error.message).toContain('a batch has followed');
  });

  test('a visit to a customer whom the backup lacked leaves review once they are imported again', async () => {
    const office = await TestOffice.withHouseholds(database);
    const file = await backUp(office);
    await office.import('customers', households(1, { first: 4 }));
    await restoreFrom(office, file);
    const visit = readingAt(4, 130);
    await office.upload(visit);
    await office.upload({ ...visit, date: '2026-12-19' });
    await sendCash(office, cashAt(4, 1000));
    expect(await office.clerk('strays')).toHaveLength(3);

    await office.import('customers', households(1, { first: 4 }));
    await office.clerk('resume', { lastBatch: 0 });
    expect((await office.clerk('issue', { month: '2026-12' })).lines).toBe(1);
    expect((await office.clerk('strays')).map(({ problem }) => problem.en)).toEqual([
      'A different visit with the same id had already arrived',
    ]);
  });
});

test("a new computer keeps its own admin and the backup's users, through an older backup too", async () => {
  const office = await TestOffice.withHouseholds('sqlite');
  await setPassword(office, 'leaves', 'clerk');
  const older = await backUp(office);
  await setPassword(office, 'joins', 'clerk');
  await office.clerk('remove-user', { name: 'leaves' });
  const newer = await backUp(office);

  const fresh = await TestOffice.open('sqlite');
  fresh.now = office.now;
  await setPassword(fresh, 'owner', 'admin');
  await restoreFrom(fresh, older);
  await restoreFrom(fresh, newer);
  expect((await fresh.clerk('access')).users).toEqual(['clerk', 'joins', 'owner']);
  expect((await fresh.clerk('batch-numbering')).before).toBeUndefined();
});

test('a damaged, foreign or newer file is refused, and nothing changes', async () => {
  const office = await TestOffice.withHouseholds('sqlite');
  await office.upload(readingAt(1, 130));
  await office.clerk('issue', { month: '2026-12' });
  const sound = readFileSync(await backUp(office));
  const altered = async (bytes, statement) => {
    const file = scratchFile(bytes);
    const { db, close } = openSqlite(file);
    await sql`pragma journal_mode = memory`.execute(db);
    await sql.raw(statement).execute(db);
    await close();
    return readFileSync(file);
  };
  const withOneDigitChanged = Buffer.from(sound);
  withOneDigitChanged.write('"180"', sound.indexOf('"130"'));
  const other = await TestOffice.withHouseholds('sqlite');
  const ofOther = readFileSync(await backUp(other));
  await writeMeta(other.office.db, 'sample', 'yes');

  for (const [bytes, cause] of [
    [Buffer.from(households(3)), 'not a Kenshin backup'],
    [sound.subarray(0, sound.length / 2), 'damaged'],
    [Buffer.from(sound).fill(0, 8192, 16384), 'damaged'],
    [withOneDigitChanged, 'damaged'],
    [readFileSync(await backUp(await TestOffice.open('sqlite'))), 'holds nothing'],
    [await altered(sound, 'delete from batch_lines'), 'damaged'],
    [await altered('', 'create table meta (name text)'), 'not a Kenshin backup'],
    [await altered(sound, "update meta set value = '99' where key = 'schema'"), 'newer release'],
    [ofOther, "another office's"],
    [readFileSync(await backUp(other)), 'of the demo'],
  ]) {
    expect((await upload(office, bytes)).error.message).toContain(cause);
  }
  expect(readdirSync(office.office.backupFolder)).toEqual([]);
  const outside = { name: '../office.db' };
  expect((await office.clerk('preview-restore', outside)).error.code).toBe('not-found');
  expect((await upload(other, sound)).error.message).toBe('the demo cannot do this');
});
