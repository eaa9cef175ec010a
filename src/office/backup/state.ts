import { join, resolve } from 'node:path';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { BackupSource, BackupState, ListedBackup } from '../../protocol/console/backup.ts';
import { isDemoData } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { backupsIn, newestFirst } from './backup-files.ts';
import { presentDrives } from './drives.ts';
import { readNotes } from './notes.ts';
import { subfoldersIn } from './second-folder.ts';

/** Anyone may enter the demo, so it must not reach the computer's drives or take in real data. */
export async function refuseInDemo(office: Office): Promise<void> {
  if (!(await isDemoData(office.db))) return;
  throw new Problem('conflict', text('見本データではできません', 'the demo cannot do this'));
}

/** Another computer's copies are listed too, so that a new one can take over from them. */
async function listBackups(office: Office, places: string[]): Promise<ListedBackup[]> {
  const backups = await backupsIn(office.backupFolder);
  for (const folder of (await Promise.all([...new Set(places)].map(subfoldersIn))).flat()) {
    backups.push(...(await backupsIn(folder)).map((backup) => ({ ...backup, folder })));
  }
  return backups.sort(newestFirst);
}

export async function backupState(office: Office): Promise<BackupState> {
  const { latest, failure, second, safeAt } = await readNotes(office.db);
  const isSample = await isDemoData(office.db);
  const drives = isSample ? [] : await presentDrives(office);
  const places = [...drives, ...(second ? [second] : [])].map(({ folder }) => folder);
  const backups = await listBackups(office, places);
  const isStillThere = backups.some(({ name, folder }) => !folder && name === latest?.name);
  return {
    latest: isStillThere ? latest : undefined,
    failure,
    second,
    safeAt,
    folder: isSample ? '' : resolve(office.backupFolder),
    isDaily: office.database.file !== undefined && !isSample,
    backups,
    drives,
  };
}

/** Only what the list shows can be named, so a request never chooses a path. */
export async function fileOf(office: Office, { name, folder }: BackupSource): Promise<string> {
  const { backups } = await backupState(office);
  if (backups.some((each) => each.name === name && each.folder === folder)) {
    return join(folder ?? office.backupFolder, name);
  }
  throw new Problem(
    'not-found',
    text(
      'このバックアップが見つかりません。ドライブがつながっているか確かめてください',
      'this backup cannot be found; check that its drive is plugged in',
    ),
  );
}
