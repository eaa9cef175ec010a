import { dayInJapan, timeInJapan } from '../../../core/calendar.ts';
import { text, type Text } from '../../../core/text.ts';
import type { BackupKind, CopyFailure } from '../../../protocol/console/backup.ts';
import { COPY_FAILURES } from '../../../protocol/backup-wording.ts';
import { longDay } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';

export type ShownKind = Exclude<BackupKind, 'uploaded'>;

export const KIND_NAMES: Record<ShownKind, Text> = {
  daily: text('毎日の自動', 'Daily'),
  manual: text('手動', 'By hand'),
  'before-restore': text('復元する前の内容', 'From before a restore'),
  'before-upgrade': text('更新する前の内容', 'From before an upgrade'),
};

export function dayAndTime(at: string): string {
  const time = Date.parse(at);
  return `${longDay(dayInJapan(time))} ${timeInJapan(time)}`;
}

export function sizeOf(bytes: number): string {
  return bytes >= 1e9
    ? `${(bytes / 1e9).toFixed(1)} GB`
    : `${Math.max(bytes / 1e6, bytes && 0.1).toFixed(1)} MB`;
}

export function notMade(failure: CopyFailure): string {
  return (
    t('新しいバックアップを作れませんでした。', 'A new backup could not be made. ') +
    say(COPY_FAILURES[failure])
  );
}

export function notCopied(failure: CopyFailure): string {
  return t('コピーできていません。', 'Not copied. ') + say(COPY_FAILURES[failure]);
}

export function sameDiskWarning(): string {
  return t(
    'データと同じディスクです。このディスクが壊れるとコピーも失われるので、別の場所へのコピーには数えません。',
    'This is the disk that holds the data. If it fails the copies go too, so they do not count as copies elsewhere.',
  );
}

export function checkWithTheBank(): string {
  return t(
    'バックアップの後に手で入力した入金と、作った口座振替のファイルは、銀行の記録と照らし合わせてください。同じ請求を二度引き落とさないよう、次のファイルを作る前に確かめます。',
    "Check payments entered by hand, and debit files made, since the backup against the bank's records. Do so before making another file, so that no bill is debited twice.",
  );
}
