// The files in a folder of backups. Only those whose names we give are ever listed or removed.
import { existsSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { dayInJapan } from '../../core/calendar.ts';
import { compareText } from '../../core/text.ts';
import type { BackupKind, ListedBackup } from '../../protocol/console/backup.ts';
import type { Office } from '../db/office.ts';

/** Well inside the 90 days for which tablets can send again what a backup lacks. */
const DAILY_KEPT = 30;
const MANUAL_KEPT = 10;

const DAILY = /^daily-(\d{4}-\d\d-\d\d)\.db$/;
const TIMED =
  /^(manual|before-restore|uploaded|format-\d+)-(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)(\d{3})Z_*\.db$/;

function readName(name: string): Pick<ListedBackup, 'kind' | 'day' | 'at'> | undefined {
  const daily = DAILY.exec(name)?.[1];
  if (daily) return { kind: 'daily', day: daily };
  const [, label, year, month, day, hour, minute, second, ms] = TIMED.exec(name) ?? [];
  const at = `${year}-${month}-${day}T${hour}:${minute}:${second}.${ms}Z`;
  if (!label || Number.isNaN(Date.parse(at))) return undefined;
  const kind = label.startsWith('format-') ? 'before-upgrade' : (label as BackupKind);
  return { kind, day: dayInJapan(Date.parse(at)), at };
}

/** A file in the folder of backups that is not there yet. */
export function newBackupFile(office: Office, label: string): string {
  const file = office.backupFile(label);
  for (let marks = ''; ; marks += '_') {
    const marked = file.replace(/\.db$/, `${marks}.db`);
    if (!existsSync(marked)) return marked;
  }
}

export function newestFirst(a: ListedBackup, b: ListedBackup): number {
  return compareText(`${b.day} ${b.at ?? ''} ${b.name}`, `${a.day} ${a.at ?? ''} ${a.name}`);
}

export async function backupsIn(folder: string): Promise<ListedBackup[]> {
  const backups: ListedBackup[] = [];
  for (const name of await readdir(folder).catch(() => [])) {
    const named = readName(name);
    const file = named && (await stat(join(folder, name)).catch(() => undefined));
    if (named && file?.isFile()) backups.push({ name, ...named, bytes: file.size });
  }
  return backups.sort(newestFirst);
}

/** Not an upload or what a restore set aside, whose contents may be far older than the file. */
export async function newestBackupIn(folder: string): Promise<string | undefined> {
  const kinds: BackupKind[] = ['daily', 'manual', 'before-upgrade'];
  const newest = (await backupsIn(folder)).find(({ kind }) => kinds.includes(kind));
  return newest && join(folder, newest.name);
}

/** `spared` was just made, and looks old only if the clock has gone back. Returns those that stay. */
export async function pruneBackups(folder: string, spared: string): Promise<ListedBackup[]> {
  const backups = await backupsIn(folder);
  const beyond = (kind: BackupKind, kept: number): ListedBackup[] =>
    backups.filter((each) => each.kind === kind).slice(kept);
  const old = [...beyond('daily', DAILY_KEPT), ...beyond('manual', MANUAL_KEPT)].filter(
    ({ name }) => name !== spared,
  );
  for (const { name } of old) await rm(join(folder, name), { force: true });
  return backups.filter((each) => !old.includes(each));
}
