// What cannot be done in the console, because nobody can sign in or the server cannot start.
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { inviteUser } from '../../office/access/invitations.ts';
import { listUsers } from '../../office/access/roles.ts';
import { newestBackupIn } from '../../office/backup/backup-files.ts';
import { backupFolderIn } from '../../office/db/office.ts';
import { setUpLink } from '../../protocol/devices.ts';
import { asActor } from '../office-options.ts';
import { chooseBackup, confirm, inform, open, warn, yesOrNo } from './dialogs.ts';
import { log } from './log.ts';
import { COMMAND, COMMAND_ENV, DATA } from './places.ts';
import { stopKenshin } from './running.ts';

const BACKUPS = backupFolderIn(DATA);

/** Whoever is signed in to Windows here can read the data anyway. It goes in the audit trail. */
export function resetPassword(address: string, isConfirmed: boolean): Promise<void> {
  return asActor({ data: DATA }, async (actor) => {
    const admins = (await listUsers(actor.office.db)).filter(({ role }) => role === 'admin');
    if (admins.length === 0) {
      return inform('管理者はまだいません。「Kenshin を開く」から最初のユーザーを作ってください。');
    }
    for (const { name } of admins) {
      const question = `管理者「${name}」のパスワードを決め直しますか？\n\nこの操作は変更履歴に残ります。`;
      const answer = isConfirmed || (await yesOrNo(question));
      if (answer === undefined) return;
      if (answer) return open(setUpLink(address, await inviteUser(actor, name), name));
    }
  });
}

function madeAt(file: string): string {
  const style = { timeZone: 'Asia/Tokyo', dateStyle: 'long', timeStyle: 'short' } as const;
  return statSync(file).mtime.toLocaleString('ja-JP', style);
}

async function askForBackup(): Promise<string | undefined> {
  const latest = await newestBackupIn(BACKUPS);
  const takesLatest =
    latest !== undefined &&
    (await yesOrNo(
      `このパソコンのいちばん新しいバックアップは、${madeAt(latest)} のものです。これを使いますか？\n\n「いいえ」を押すと、別のファイルを選べます。`,
    ));
  if (takesLatest === undefined) return undefined;
  const file = takesLatest ? latest : await chooseBackup(BACKUPS);
  if (file === undefined) return undefined;
  const question = [
    `${basename(file)}（ファイルの日時: ${madeAt(file)}）の内容に戻します。`,
    'そのあとに事務所でした取込・入力・請求の確定は、やり直しになります。検針の記録は、90日以内のものをタブレットが送り直します。いまのデータは、消さずに別のファイルに残します。',
    '復元しますか？',
  ];
  return (await confirm(question.join('\n\n'))) ? file : undefined;
}

/** Asks nothing when it is given the file. Returns whether it stopped Kenshin. */
export async function restoreBackup(given: string | undefined): Promise<boolean> {
  const file = given ?? (await askForBackup());
  if (file === undefined) return false;
  // Windows cannot set a damaged database aside while a server has it open.
  await stopKenshin();
  let notes: string;
  try {
    const restored = await promisify(execFile)(
      process.execPath,
      [COMMAND, 'restore', file, '--data', DATA],
      {
        env: COMMAND_ENV,
        windowsHide: true,
      },
    );
    notes = restored.stderr;
  } catch (error) {
    const cause = String((error as { stderr?: string }).stderr ?? error).trim();
    log('the restore failed', { cause });
    process.exitCode = 1;
    if (given === undefined) await warn(`復元できませんでした。\n\n${cause}`);
    return true;
  }
  await reportRestored(notes, given === undefined);
  return true;
}

async function reportRestored(notes: string, isAttended: boolean): Promise<void> {
  log('restored', { notes });
  const ofPhotos = notes.split('\n').filter((line) => line.includes('写真'));
  const next = '「OK」を押すと事務所画面が開きます。サインインして、上に出る案内に答えてください。';
  if (isAttended) await inform(['復元しました。', ...ofPhotos, next].join('\n\n'));
}
