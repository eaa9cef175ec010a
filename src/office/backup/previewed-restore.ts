// The console's restore: it says what it will undo, and then does exactly that or nothing.
import { mkdir } from 'node:fs/promises';
import { basename } from 'node:path';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import type { BackupSource, RestorePreview } from '../../protocol/console/backup.ts';
import type { Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { isDemoData } from '../db/meta.ts';
import { digestOf, type Office } from '../db/office.ts';
import { countOf } from '../db/paging.ts';
import { writePrivateFile } from '../db/private-files.ts';
import { holdsData } from '../demo/prepare.ts';
import { newBackupFile } from './backup-files.ts';
import { inTurn } from './daily.ts';
import { withBackup } from './open-backup.ts';
import { countLostPhotos, photoFolderBeside } from './photo-folder.ts';
import { restore } from './restore.ts';
import { fileOf, refuseInDemo } from './state.ts';
import { countUndone, hasAccounts, shareHistory } from './undone.ts';

const OF_THE_DEMO = text(
  '見本データのバックアップは復元できません',
  'this is a backup of the demo',
);
const OF_NOTHING = text(
  '使い始める前のバックアップで、中身がありません。ほかのバックアップを選んでください',
  'this backup is from before the office was set up, and holds nothing; choose another',
);
const OF_ANOTHER_OFFICE = text(
  'ほかの事務所のバックアップです。この事務所には確定した請求があるので、復元できません',
  "this is another office's backup, and this office has issued bills",
);
const STALE = text(
  '確かめたあとで、ほかの変更か復元がありました。復元していません。新しい件数を確かめてください',
  'something was changed or restored after the preview, so nothing was done; look again',
);

/** It changes with any clerk's change and any restore. Uploads leave it, since they are sent again. */
async function stampOf(db: Db): Promise<string> {
  const changes = db.selectFrom('audit').where('action', 'not in', ['export', 'backup']);
  const restores = changes.select('id').where('action', '=', 'restore').orderBy('id');
  return digestOf(JSON.stringify([await countOf(changes), await restores.execute()]));
}

/** An office that has only been tried out may be replaced. Returns whether it is such a one. */
async function refuseForeign(live: Db, backup: Db): Promise<boolean> {
  if (await isDemoData(backup)) {
    throw new Problem('invalid-file', OF_THE_DEMO);
  }
  if (!(await holdsData(backup))) throw new Problem('invalid-file', OF_NOTHING);
  if (await shareHistory(live, backup)) return false;
  if ((await lastBatchNumber(live)) > 0) throw new Problem('invalid-file', OF_ANOTHER_OFFICE);
  return (await countOf(live.selectFrom('points'))) > 0;
}

async function lastRecordIn(db: Db): Promise<string | undefined> {
  const changed = db.selectFrom('audit').select(({ fn }) => fn.max('at').as('at'));
  const received = db.selectFrom('receipts').select(({ fn }) => fn.max('received_at').as('at'));
  const times = [...(await changed.execute()), ...(await received.execute())];
  return times
    .flatMap(({ at }) => at ?? [])
    .sort()
    .at(-1);
}

export async function previewRestore(
  office: Office,
  source: BackupSource,
): Promise<RestorePreview> {
  await refuseInDemo(office);
  const file = await fileOf(office, source);
  return withBackup(file, (backup) =>
    office.withSnapshot(async (live) => ({
      seen: await stampOf(live),
      isUnrelated: await refuseForeign(live, backup),
      lastRecordAt: await lastRecordIn(backup),
      points: await countOf(backup.selectFrom('points')),
      lastBatch: await lastBatchNumber(backup),
      lostPhotos: await countLostPhotos(backup, live, photoFolderBeside(file)),
      keepsAccounts: (await hasAccounts(live)) || (await hasAccounts(backup)),
      undone: await countUndone(live, backup, office.today()),
    })),
  );
}

export function restorePreviewed(
  actor: Actor,
  { seen, ...source }: ConsoleInput<'restore'>,
): Promise<void> {
  const { office } = actor;
  return inTurn(office, async () => {
    await refuseInDemo(office);
    const file = await fileOf(office, source);
    await withBackup(file, (backup) =>
      restore(actor, backup, {
        folder: photoFolderBeside(file),
        staysSignedIn: true,
        async check(trx) {
          if ((await stampOf(trx)) !== seen) throw new Problem('conflict', STALE);
          await refuseForeign(trx, backup);
        },
      }),
    );
  });
}

/** Keeps a file among the backups for a day, if it is one. */
export async function keepUpload(
  office: Office,
  content: AsyncIterable<Buffer>,
): Promise<BackupSource> {
  await mkdir(office.backupFolder, { recursive: true, mode: 0o700 });
  const file = newBackupFile(office, 'uploaded');
  await writePrivateFile(
    file,
    () => content,
    (partial) =>
      withBackup(partial, async (backup) => void (await refuseForeign(office.db, backup))),
  );
  return { name: basename(file) };
}
