// What this computer remembers of its backups. A restore leaves it as it is.
import { dirname } from 'node:path';
import { dayInJapan, daysBetween } from '../../core/calendar.ts';
import type { BackupState } from '../../protocol/console/backup.ts';
import { stored, type Db } from '../db/database.ts';
import { isDemoData, readMeta, writeMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { isOnDataDisk } from './drives.ts';

const WARN_AFTER_DAYS = 7;

export interface BackupNotes extends Pick<BackupState, 'latest' | 'failure' | 'second' | 'safeAt'> {
  /** The name of this computer's own folder inside the second folder. */
  subfolder?: string;
  /** The backup that was last copied there, with its photos. */
  copied?: string;
}

export async function readNotes(db: Db): Promise<BackupNotes> {
  return stored((await readMeta(db, 'backup-notes')) ?? '{}');
}

export function writeNotes(office: Office, changes: BackupNotes): Promise<void> {
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'backup-notes');
    const notes = { ...(await readNotes(trx)), ...changes };
    await writeMeta(trx, 'backup-notes', JSON.stringify(notes));
  });
}

/** For a backup that a command has just written. */
export async function noteIfElsewhere(office: Office, file: string): Promise<void> {
  if (await isOnDataDisk(office, dirname(file))) return;
  await writeNotes(office, { safeAt: office.timestamp() });
}

/** How many days' work is on this disk alone, once that is a week or more. */
export async function daysUncopied(office: Office): Promise<number | undefined> {
  const { db } = office;
  const { safeAt } = await readNotes(db);
  // PostgreSQL may be backed up by its own tools, which nothing here can see.
  if (safeAt === undefined && !office.database.file) return undefined;
  if (await isDemoData(db)) return undefined;
  const first = await db.selectFrom('audit').select('at').orderBy('at').limit(1).executeTakeFirst();
  const since = safeAt ?? first?.at;
  const days = since ? daysBetween(dayInJapan(Date.parse(since)), office.today()) : 0;
  return days >= WARN_AFTER_DAYS ? days : undefined;
}
