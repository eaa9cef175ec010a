import { sql } from 'kysely';
import { invalid } from '../../core/problem.ts';
import { record, type Actor } from '../audit/record.ts';
import { ALL_BUT_PHOTOS, copyTables, writeBackup } from '../db/copy.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { clearMeta, writeMeta, type MetaKey } from '../db/meta.ts';
import { holdsData } from '../demo/prepare.ts';
import { touchMasterData } from '../master-data/store.ts';
import { carryAccessOver, readAccess } from './access.ts';
import { newBackupFile } from './backup-files.ts';
import type { Salvage } from './damage.ts';
import { lastBatchBefore } from './last-batch.ts';
import { readNotes } from './notes.ts';
import { restorePhotos } from './photo-folder.ts';

export { resumeAfterRestore } from './last-batch.ts';
export { withBackup } from './open-backup.ts';

/** These are about this computer, whatever it holds. */
const KEPT_META: MetaKey[] = ['address', 'backup-notes'];

/** PostgreSQL hears nothing while the old contents are checked and copied, and would give up. */
const PATIENCE_FOR_FILES = "set local idle_in_transaction_session_timeout = '30min'";

interface RestoreOptions {
  /** Where the pictures are, if the backup only names them. */
  folder?: string;
  onMissing?(count: number): void;
  /** Runs once nobody else can write, and may refuse. */
  check?(trx: Db): Promise<void>;
  /** Keeps the actor's own sign-ins, so that a lost answer can be asked for again. */
  staysSignedIn?: boolean;
  /** Set where the office is an empty stand-in for a database that was damaged or lost. */
  salvaged?: Salvage;
}

async function replaceContents(
  { who }: Actor,
  trx: Db,
  backup: Db,
  options: RestoreOptions,
): Promise<void> {
  const { salvaged } = options;
  const access = salvaged?.access ?? (await readAccess(trx));
  const lastBatch = salvaged?.lastBatch ?? (await lastBatchBefore(trx, backup));
  const meta = await trx.selectFrom('meta').selectAll().where('key', 'in', KEPT_META).execute();
  // This restore may be one of them.
  const running = await trx.selectFrom('edits').selectAll().where('answer', 'is', null).execute();

  await copyTables(backup, trx, ALL_BUT_PHOTOS);

  for (const key of ['backup-notes', 'backup-rows', 'batch-before-restore'] as const) {
    await clearMeta(trx, key);
  }
  await insertRows(trx, 'meta', meta, { replaceOn: ['key'] });
  if (salvaged) {
    // Otherwise the second folder would be forgotten, and copying would stop unnoticed.
    const notes = { ...(salvaged.notes ?? (await readNotes(backup))), failure: undefined };
    await writeMeta(trx, 'backup-notes', JSON.stringify(notes));
  }
  await insertRows(trx, 'edits', running, { replaceOn: ['id'] });
  if (lastBatch !== undefined) await writeMeta(trx, 'batch-before-restore', String(lastBatch));
  await carryAccessOver(access, trx, options.staysSignedIn ? who : undefined);
}

/**
 * Replaces the office's contents in one transaction, so a running server needs no restart.
 * Photos are only added. Returns the file in which the old contents were set aside, if any.
 */
export async function restore(
  actor: Actor,
  backup: Db,
  options: RestoreOptions = {},
): Promise<string | undefined> {
  const { office } = actor;
  const setAside = options.salvaged ? undefined : newBackupFile(office, 'before-restore');
  const missing = await office.transaction(async (trx) => {
    // Uploads take this first, so none is half done.
    await office.database.lock(trx, 'issue');
    await office.database.lockTables(trx);
    if (!office.database.file) await sql.raw(PATIENCE_FOR_FILES).execute(trx);
    await options.check?.(trx);
    // Under the lock, so that it has every visit that a tablet was told had arrived.
    if (setAside) await writeBackup(office.database, setAside, 'inside', trx);
    await replaceContents(actor, trx, backup, options);
    // A restore rewinds batches, so nothing goes out until a clerk has looked.
    await writeMeta(trx, 'restored-at', office.timestamp());
    await touchMasterData(office, trx);
    await record(actor, trx, { action: 'restore', subject: '', before: setAside });
    return restorePhotos(backup, trx, options.folder);
  });
  if (missing > 0) options.onMissing?.(missing);
  return setAside;
}

/** Moves a whole office into an empty database. Tablets, users and batches carry on unchanged. */
export function moveInto({ office }: Actor, source: Db): Promise<void> {
  return office.transaction(async (trx) => {
    await office.database.lockTables(trx);
    if (await holdsData(trx)) {
      throw invalid('移行先のデータベースが空ではありません', 'the target database is not empty');
    }
    await copyTables(source, trx);
  });
}
