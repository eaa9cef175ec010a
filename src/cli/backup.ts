import { resolve } from 'node:path';
import type { Command } from 'commander';
import { noteIfElsewhere } from '../office/backup/notes.ts';
import { writeBackupBesidePhotos } from '../office/backup/photo-folder.ts';
import { writeBackup } from '../office/db/copy.ts';
import {
  asActor,
  existingOffice,
  withOfficeOptions,
  type OfficeOptions,
} from './office-options.ts';
import { atPath, example, print, t } from './terminal.ts';

export function backupCommand(program: Command): void {
  withOfficeOptions(program.command('backup <file>'))
    .description(
      t(
        'データベースを1つのファイルに写します。サーバーは動いたままで構いません',
        'copy the database to one file, even while serving',
      ),
    )
    .option(
      '--photos-beside',
      t(
        '写真はファイルに入れず、隣の photos フォルダーに増えた分だけ写します',
        'keep photos out of the file, and copy only new ones to a photos folder beside it',
      ),
    )
    .addHelpText('after', example('kenshin backup /mnt/usb/kenshin-2026-12-18.db'))
    .action((file: string, options: OfficeOptions & { photosBeside?: boolean }) =>
      asActor(existingOffice(options), async ({ office }) => {
        await atPath(file, () =>
          options.photosBeside
            ? writeBackupBesidePhotos(office, resolve(file))
            : writeBackup(office.database, resolve(file)),
        );
        await noteIfElsewhere(office, resolve(file));
        await print(file);
      }),
    );
}
