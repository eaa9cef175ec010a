import { Option, type Command } from 'commander';
import { invalid } from '../core/problem.ts';
import { isDatabaseLost, salvage, setAsideDamaged, type Salvage } from '../office/backup/damage.ts';
import { withBackup } from '../office/backup/open-backup.ts';
import { photoFolderBeside } from '../office/backup/photo-folder.ts';
import { isDamaged } from '../office/db/sqlite.ts';
import { restore } from '../office/backup/restore.ts';
import type { Db } from '../office/db/database.ts';
import { codeOf } from '../office/db/failures.ts';
import { databaseFileIn } from '../office/db/office.ts';
import { DAMAGED, isDamagedElsewhere } from './damage-probe.ts';
import { asActor, DATA_FOLDER, withOfficeOptions, type OfficeOptions } from './office-options.ts';
import { atPath, example, print, t, tell } from './terminal.ts';

function tellOfMissingPhotos(count: number, folder: string): void {
  tell(
    t(
      `写真 ${count} 枚が見つかりません。バックアップの photos フォルダーを ${folder} に置いて、もう一度復元してください。タブレットに残っている写真は再送されます。`,
      `${count} photo(s) could not be found. Put the backup's photos folder at ${folder} and restore again. Tablets will send again those that they still hold.`,
    ),
  );
}

/** Undefined if the database is sound, and so stays where it is. */
async function clearAwayIfDamaged(data: string, backup: Db): Promise<Salvage | undefined> {
  if (await isDatabaseLost(data)) return {};
  const file = databaseFileIn(data);
  if (!(await isDamagedElsewhere(file))) return undefined;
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
  return salvage(moved, backup);
}

function restoreFrom(file: string, options: OfficeOptions): Promise<void> {
  return atPath(file, () =>
    withBackup(file, async (backup) => {
      const { data = DATA_FOLDER, database } = options;
      const salvaged = database ? undefined : await clearAwayIfDamaged(data, backup);
      await asActor({ ...options, isRestoring: true }, async (actor) => {
        const folder = photoFolderBeside(file);
        const setAside = await restore(actor, backup, {
          folder,
          salvaged,
          onMissing: (count) => tellOfMissingPhotos(count, folder),
        });
        await print(
          setAside === undefined
            ? t('復元しました。', 'Restored.')
            : t(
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
