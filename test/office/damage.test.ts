/** @module-tag slow */
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { newestBackupIn } from '../../src/office/backup/backup-files.ts';
import { setSecondFolder } from '../../src/office/backup/daily.ts';
import { batchNumbering } from '../../src/office/backup/last-batch.ts';
import { readNotes } from '../../src/office/backup/notes.ts';
import { openOffice } from '../../src/office/db/office.ts';
import { OfficeProcess } from '../support/command.ts';
import { households, scratchFile, scratchFolder } from '../support/fixtures.ts';

async function inside({ data }, work) {
  const office = await openOffice({ data });
  return work(office).finally(() => office.close());
}

/** Three customers, and one backup, which was made on choosing the second folder. */
async function backedUpOffice() {
  const office = new OfficeProcess();
  onTestFinished(() => office.stop('SIGKILL'));
  office.run('import', 'customers', scratchFile(households(3)));
  const drive = scratchFolder();
  await inside(office, (open) => setSecondFolder({ office: open, who: 'clerk' }, drive));
  const backups = join(office.data, 'backups');
  const backup = await newestBackupIn(backups);
  return { office, drive, backups, backup, database: join(office.data, 'office.db') };
}

async function wipeFirstPageOf(table, { office, database }) {
  const page = await inside(office, async ({ db }) => {
    const { rows } = await sql`select rootpage from sqlite_master where name = ${table}`.execute(
      db,
    );
    await sql`pragma wal_checkpoint(truncate)`.execute(db);
    return rows[0].rootpage;
  });
  const file = openSync(database, 'r+');
  writeSync(file, Buffer.alloc(4096), 0, 4096, (page - 1) * 4096);
  closeSync(file);
}

test('the newest backup may be one made by hand, but never an upload or what a restore set aside', async () => {
  const folder = join(scratchFolder(), 'backups');
  mkdirSync(folder);
  const newestWith = (...names) => {
    for (const name of names) writeFileSync(join(folder, name), '');
    return newestBackupIn(folder);
  };
  const byHand = 'manual-20261218T060000000Z.db';
  const later = ['uploaded-20261218T070000000Z.db', 'before-restore-20261218T080000000Z.db'];
  expect(await newestWith('daily-2026-12-18.db', byHand, ...later)).toBe(join(folder, byHand));
  expect(await newestWith('daily-2026-12-19.db')).toBe(join(folder, 'daily-2026-12-19.db'));
});

test('damage inside a database that still starts is named, until a restore mends it', async () => {
  const made = await backedUpOffice();
  const { office, drive, backups, backup } = made;
  await wipeFirstPageOf('facts', made);
  const notes = () => inside(office, ({ db }) => readNotes(db));
  await office.start();
  await expect.poll(async () => (await notes()).failure, { timeout: 60_000 }).toBe('damaged');
  await office.stop();
  expect(office.attempt('backup', join(drive, 'b.db')).err).toMatch(
    /^The office's data is damaged/,
  );

  office.run('restore', backup);
  expect(office.exported('customers')).toHaveLength(3);
  expect((await notes()).failure).toBeUndefined();
  expect((await notes()).second.folder).toBe(drive);
  expect((await inside(office, ({ db }) => batchNumbering(db))).before).toBe(0);
  expect(readdirSync(backups).filter((name) => name.startsWith('before-restore'))).toEqual([]);
});

test.each(['missing', 'emptied'])(
  'a database that is %s does not pass for a new office',
  async (how) => {
    const { office, drive, backup, database } = await backedUpOffice();
    for (const suffix of ['', '-wal', '-shm']) rmSync(database + suffix, { force: true });
    if (how === 'emptied') writeFileSync(database, '');
    await expect(office.start()).rejects.toThrow();
    expect(office.log).toContain('there are backups, but the database is missing or empty');

    office.run('restore', backup);
    expect(office.exported('customers')).toHaveLength(3);
    expect((await inside(office, ({ db }) => readNotes(db))).second.folder).toBe(drive);
  },
);
