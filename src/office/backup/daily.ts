import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DAY_MS } from '../../core/calendar.ts';
import { Queue } from '../../core/queue.ts';
import type { CopyFailure } from '../../protocol/console/backup.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Office } from '../db/office.ts';
import { sweepLeftovers } from '../db/private-files.ts';
import { backupsIn, newBackupFile, pruneBackups } from './backup-files.ts';
import { writeNotes } from './notes.ts';
import { photoFolderBeside, prunePictures, writeBackupBesidePhotos } from './photo-folder.ts';
import { chooseSecondFolder, copyToSecondFolder, failureOf } from './second-folder.ts';

/** Writes a backup beside its photos, and checks it. */
type Write = (file: string) => Promise<void>;

const queues = new WeakMap<Office, Queue>();

/** One at a time, so that nothing is pruned while it is copied or restored. */
export function inTurn<T>(office: Office, work: () => Promise<T>): Promise<T> {
  const queue = queues.get(office) ?? new Queue();
  queues.set(office, queue);
  return queue.run(work);
}

async function backUp(office: Office, file: string, write: Write): Promise<void> {
  const [name, madeAt] = [basename(file), office.timestamp()];
  try {
    await write(file);
  } catch (error) {
    await writeNotes(office, { failure: failureOf(error) }).catch(() => {});
    throw error;
  }
  const latest = { name, madeAt, checkedAt: office.timestamp() };
  await writeNotes(office, { latest, failure: undefined });
  const kept = await pruneBackups(office.backupFolder, name);
  const oldest = kept.findLast(({ kind }) => kind === 'daily' || kind === 'manual');
  await prunePictures(office, photoFolderBeside(file), oldest?.day ?? '');
}

async function tidy(office: Office): Promise<void> {
  const { backupFolder } = office;
  for (const folder of [dirname(backupFolder), backupFolder]) await sweepLeftovers(folder);
  for (const { name, kind, at = '' } of await backupsIn(backupFolder)) {
    if (kind === 'uploaded' && at < office.timestamp(-DAY_MS)) await rm(join(backupFolder, name));
  }
}

/** Makes today's backup if it is missing, and copies it if the second folder lacks it. */
export function backUpDaily(office: Office, write: Write): Promise<void> {
  return inTurn(office, async () => {
    await tidy(office);
    const file = join(office.backupFolder, `daily-${office.today()}.db`);
    if (!existsSync(file)) await backUp(office, file, write);
    await copyToSecondFolder(office);
  });
}

async function backUpAndCopy(office: Office): Promise<{ copyFailure?: CopyFailure }> {
  await tidy(office);
  const file = newBackupFile(office, 'manual');
  await backUp(office, file, () => writeBackupBesidePhotos(office, file));
  return { copyFailure: await copyToSecondFolder(office) };
}

export function backUpNow(actor: Actor): Promise<{ copyFailure?: CopyFailure }> {
  const { office } = actor;
  return inTurn(office, async () => {
    const outcome = await backUpAndCopy(office);
    await record(actor, office.db, { action: 'backup', subject: 'made' });
    return outcome;
  });
}

/** With no folder, copying stops and the copies stay. */
export function setSecondFolder(
  actor: Actor,
  typed: string | undefined,
): Promise<{ copyFailure?: CopyFailure }> {
  const { office } = actor;
  return inTurn(office, async () => {
    if (typed === undefined) {
      await writeNotes(office, { second: undefined });
      await record(actor, office.db, { action: 'backup', subject: 'stopped' });
      return {};
    }
    const folder = await chooseSecondFolder(office, typed);
    await record(actor, office.db, { action: 'backup', subject: `folder ${folder}` });
    return backUpAndCopy(office);
  });
}
