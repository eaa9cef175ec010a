import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { pipeline } from 'node:stream/promises';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import { stored, type Database, type Db } from '../db/database.ts';
import { codeOf } from '../db/failures.ts';
import { readMeta } from '../db/meta.ts';
import { migrate, schemaVersion } from '../db/migrate.ts';
import { withScratchFile } from '../db/private-files.ts';
import { isSealBroken } from '../db/seal.ts';
import { countRows, isSound } from '../db/soundness.ts';
import { isDamaged, openSqlite } from '../db/sqlite.ts';
import { TABLE_NAMES } from '../db/tables.ts';

/** In SQLite's header, this byte is 2 in a database that has a write-ahead log. */
const WRITE_VERSION_AT = 18;

export function notABackup(): Problem {
  return new Problem(
    'invalid-file',
    text('Kenshin のバックアップではないか、壊れています', 'not a Kenshin backup, or damaged'),
  );
}

export function withCopyOf<T>(file: string, work: (copy: string) => Promise<T>): Promise<T> {
  return withScratchFile(tmpdir(), async (copy) => {
    // Someone may have copied a live database by hand, with its latest writes beside it.
    for (const suffix of existsSync(`${file}-wal`) ? ['', '-wal'] : ['']) {
      const target = createWriteStream(copy + suffix, { mode: 0o600 });
      await pipeline(createReadStream(file + suffix), target);
    }
    return work(copy);
  });
}

/** A backup that was put to use as an office's database no longer has the rows that it counted. */
async function hasBeenLive(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer } = await handle
    .read(Buffer.alloc(1), 0, 1, WRITE_VERSION_AT)
    .finally(() => handle.close());
  return buffer[0] === 2;
}

async function checkAndMigrate(backup: Database, trustsCounts: boolean): Promise<void> {
  const { db } = backup;
  try {
    if (!/^[1-9]\d*$/.test((await readMeta(db, 'schema')) ?? '')) throw notABackup();
    await schemaVersion(db);
    const counts = trustsCounts ? await readMeta(db, 'backup-rows') : undefined;
    if (!(await isSound(db, stored(counts ?? '{}')))) throw notABackup();
    await migrate(backup, async () => {});
    await countRows(db, TABLE_NAMES);
  } catch (error) {
    const isUnreadable = /^SQLITE_(ERROR|CORRUPT)/.test(codeOf(error));
    throw isUnreadable || error instanceof SyntaxError ? notABackup() : error;
  }
}

/** Checks and migrates a copy, so that the backup itself is never opened or changed. */
export function withBackup<T>(file: string, work: (db: Db) => Promise<T>): Promise<T> {
  return withCopyOf(file, async (copy) => {
    const trustsCounts = !(await hasBeenLive(copy));
    if ((await isSealBroken(copy)) || (await isDamaged(copy))) throw notABackup();
    const backup = openSqlite(copy);
    try {
      await checkAndMigrate(backup, trustsCounts);
      return await work(backup.db);
    } finally {
      await backup.close();
    }
  });
}
