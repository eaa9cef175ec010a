// A database that is damaged or gone, and what a restore can still take from it.
import { existsSync, statSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import type { Db } from '../db/database.ts';
import { backupFolderIn, databaseFileIn } from '../db/office.ts';
import { openSqlite } from '../db/sqlite.ts';
import { readAccess, type Access } from './access.ts';
import { newestBackupIn } from './backup-files.ts';
import { lastBatchBefore } from './last-batch.ts';
import { readNotes, type BackupNotes } from './notes.ts';
import { withCopyOf } from './open-backup.ts';

/** Each part is undefined where the damage has reached it too. */
export interface Salvage {
  access?: Access;
  notes?: BackupNotes;
  lastBatch?: number;
}

/** SQLite would take a missing or emptied file for a new office. Backups show that it is not one. */
export async function isDatabaseLost(data: string): Promise<boolean> {
  if (statSync(databaseFileIn(data), { throwIfNoEntry: false })?.size) return false;
  return (await newestBackupIn(backupFolderIn(data))) !== undefined;
}

/** For a database too damaged to use, which this process has never opened. Returns where it now is. */
export async function setAsideDamaged(file: string, now: number): Promise<string> {
  const moved = `${file}.damaged-${now}`;
  for (const suffix of ['', '-wal', '-shm'].filter((each) => existsSync(file + each))) {
    await rename(file + suffix, moved + suffix);
  }
  return moved;
}

export function salvage(damaged: string, backup: Db): Promise<Salvage> {
  return withCopyOf(damaged, async (copy) => {
    const { db, close } = openSqlite(copy);
    try {
      return {
        access: await readAccess(db).catch(() => undefined),
        notes: await readNotes(db).catch(() => undefined),
        lastBatch: await lastBatchBefore(db, backup).catch(() => undefined),
      };
    } finally {
      await close();
    }
  }).catch(() => ({}));
}
