import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { invalid } from '../core/problem.ts';
import type { Access } from '../office/backup/access.ts';
import { salvageAccess, withBackup } from '../office/backup/open-backup.ts';
import { photoFolderBeside } from '../office/backup/photo-folder.ts';
import { isDamaged } from '../office/db/sqlite.ts';
import { restore, setAsideDamaged } from '../office/backup/restore.ts';
import { codeOf } from '../office/db/failures.ts';
import { databaseFileIn } from '../office/db/office.ts';
import { asActor, DATA_FOLDER, withOfficeOptions, type OfficeOptions } from './office-options.ts';
import { atPath, example, print, t, tell } from './terminal.ts';

/** The exit status of `--probe` for a damaged file. */
const DAMAGED = 3;

function tellOfMissingPhotos(count: number, folder: string): void {
  tell(
    t(
      `写真 ${count} 枚が見つかりません。バックアップの photos フォルダーを ${folder} に置いて、もう一度復元してください。タブレットに残っている写真は再送されます。`,
      `${count} photo(s) could not be found. Put the backup's photos folder at ${folder} and restore again. Tablets will send again those that they still hold.`,
    ),
  );
}

/** Another process opens it, since this one could not rename it on Windows afterwards. */
function isDamagedElsewhere(file: string): boolean {
  if (!existsSync(file)) return false;
  const probe = [process.argv[1] as string, 'restore', '--probe', '--', file];
  const { status } = spawnSync(process.execPath, probe, { stdio: 'ignore', windowsHide: true });
  return status === DAMAGED;
}

/** Returns who had access, if that much of a damaged database can be read. */
async function clearAwayIfDamaged(file: string): Promise<Access | undefined> {
  if (!isDamagedElsewhere(file)) return undefined;
  const moved = await setAsideDamaged(file, Date.now()).catch((error: unknown) => {
    if (!['EBUSY', 'EPERM'].includes(codeOf(error))) throw error;
    throw invalid(
      '壊れたデータベースが使用中です。Kenshin を終了してから、もう一度復元してください',
      'the damaged database is in use; stop Kenshin, and restore again',
    );
  });
  tell(
    t(
      `壊れたデータベースを ${moved} に移しました。サーバーを起動し直してください`,
      `The damaged database is now ${moved}. Restart any running server`,
    ),
  );
  return salvageAccess(moved);
}

function restoreFrom(file: string, options: OfficeOptions): Promise<void> {
  return atPath(file, () =>
    withBackup(file, async (backup) => {
      const current = databaseFileIn(options.data ?? DATA_FOLDER);
      const access = options.database ? undefined : await clearAwayIfDamaged(current);
      await asActor(options, async (actor) => {
        const folder = photoFolderBeside(file);
        const setAside = await restore(actor, backup, {
          folder,
          access,
          onMissing: (count) => tellOfMissingPhotos(count, folder),
        });
        await print(
          t(
            `復元しました。それまでの内容: ${setAside}`,
            `Restored. What was there is in ${setAside}`,
          ),
        );
      });
      tell(
        t(
          '事務所画面でタブレットと最後の請求回を確認するまで、配信と請求の確定は止まります。',
          'Downloads and issuing are paused until a clerk confirms the tablets and the last batch in the console.',
        ),
      );
    }),
  );
}

export function restoreCommand(program: Command): void {
  withOfficeOptions(program.command('restore <file>'))
    .description(
      t(
        'バックアップから復元します。今の内容は消さずに別のファイルに残します',
        'restore a backup, setting the present contents aside',
      ),
    )
    .addHelpText('after', example('kenshin restore kenshin-data/backups/daily-2026-12-17.db'))
    .addOption(new Option('--probe').hideHelp())
    .action(async (file: string, options: OfficeOptions & { probe?: boolean }) => {
      if (!options.probe) await restoreFrom(file, options);
      else if (await isDamaged(file)) process.exitCode = DAMAGED;
    });
}
