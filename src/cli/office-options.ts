import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { Option, type Command } from 'commander';
import { Problem } from '../core/problem.ts';
import { text } from '../core/text.ts';
import type { Actor } from '../office/audit/record.ts';
import { isDatabaseLost } from '../office/backup/damage.ts';
import { codeOf } from '../office/db/failures.ts';
import { isPassing } from '../office/db/isolate.ts';
import { readMeta } from '../office/db/meta.ts';
import { databaseFileIn, openOffice, type Office } from '../office/db/office.ts';
import { failedImports } from '../office/imports/failed.ts';
import { urlOption } from './arguments.ts';
import { atPath, t, tell } from './terminal.ts';

export const DATA_FOLDER = 'kenshin-data';
export const DEMO_FOLDER = 'kenshin-demo';
export const DEFAULT_PORT = 8080;

export interface OfficeOptions {
  data?: string;
  database?: string;
  /** Only a restore may begin anew where a database has been lost. */
  isRestoring?: boolean;
}

export function withOfficeOptions(command: Command): Command {
  const data = t(
    `データのフォルダー（既定: ${DATA_FOLDER}）`,
    `the data folder (default: ${DATA_FOLDER})`,
  );
  const database = t('SQLite の代わりに使う PostgreSQL', 'PostgreSQL, in place of SQLite');
  return command
    .addOption(new Option('--data <dir>', data).env('KENSHIN_DATA'))
    .addOption(
      new Option('--database <url>', database)
        .env('KENSHIN_DATABASE')
        .argParser(urlOption('postgres', 'postgresql')),
    );
}

export async function officeAt({
  data = DATA_FOLDER,
  database,
  isRestoring,
}: OfficeOptions): Promise<Office> {
  if (!database && !isRestoring && (await isDatabaseLost(data))) {
    throw new Problem(
      'not-found',
      text(
        `${data}: バックアップはありますが、データベースがないか空です。kenshin restore で復元してください。新しく始めるときは、backups フォルダーをよそへ移します`,
        `${data}: there are backups, but the database is missing or empty. Use kenshin restore, or to begin anew move the backups folder away`,
      ),
    );
  }
  // The URL may hold a password, so only its host is ever shown.
  const place = database ? new URL(database).host : data;
  return atPath(place, () => openOffice({ data, database })).catch((error: unknown) => {
    if (error instanceof Problem || (codeOf(error) === '' && !isPassing(error))) throw error;
    const cause = (error as Error).message || codeOf(error);
    throw new Problem(
      'storage-failed',
      text(
        `${place}: データベースを開けません（${cause}）`,
        `${place}: cannot open the database (${cause})`,
      ),
    );
  });
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no entry in the password file.
    return 'unknown';
  }
}

async function remindOfFailedImports({ db }: Office): Promise<void> {
  const count = (await failedImports(db)).reduce((sum, { rows }) => sum + rows.count, 0);
  if (count === 0) return;
  tell(
    t(
      `取り込めなかった行が ${count} 行あります。ほかの行は取り込み済みです。kenshin failed-imports --help をご覧ください`,
      `${count} row(s) could not be imported; all the others were. See kenshin failed-imports --help`,
    ),
  );
}

export async function asActor(
  options: OfficeOptions,
  work: (actor: Actor) => Promise<void>,
): Promise<void> {
  const office = await officeAt(options);
  try {
    await work({ office, who: `kenshin (${accountName()})` });
    await remindOfFailedImports(office);
  } finally {
    await office.close();
  }
}

export function withAddressOption(command: Command): Command {
  const help = t(
    'リンクに使う事務所のアドレス（既定: 最後に動いたアドレス）',
    "the office's address in the link (default: where it last ran)",
  );
  return command.option('--url <base>', help, urlOption('https', 'http'));
}

export async function addressOf({ office }: Actor, { url }: { url?: string }): Promise<string> {
  return url ?? (await readMeta(office.db, 'address')) ?? `http://127.0.0.1:${DEFAULT_PORT}`;
}

/** A mistyped folder must not pass for an empty office. */
export function existingOffice(options: OfficeOptions): OfficeOptions {
  const { data = DATA_FOLDER, database } = options;
  if (database || existsSync(databaseFileIn(data))) return options;
  throw new Problem(
    'not-found',
    text(`${data} に事務所のデータがありません`, `there is no office in ${data}`),
  );
}
