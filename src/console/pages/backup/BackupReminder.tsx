import type { JSX } from 'preact';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { whyForbidden } from '../../parts/permission.tsx';
import { office } from '../../session.ts';
import { notMade } from './wording.ts';

export function uncopiedWarning(days: number): string {
  return t(
    `${days} 日間、バックアップを別の場所にコピーしていません。パソコンが壊れると、その間の仕事が失われます。`,
    `No backup has been copied elsewhere for ${days} days. If the computer fails, that work is lost.`,
  );
}

/** On the first page. An empty office may be a new computer, which has a backup to take over. */
export function BackupReminder(): JSX.Element | null {
  const { backupFailure, daysUncopied, overview } = office();
  const isAllowed = !whyForbidden('administer');
  if (backupFailure) return <Notice tone="bad">{notMade(backupFailure)}</Notice>;
  if (overview.routes.length === 0) {
    return isAllowed ? (
      <p class="soft">
        {t('パソコンを入れ替えたときは、', 'On a replacement computer, ')}
        <a href={pathOf('backups')}>{t('前のデータを引き継ぎます', 'take over the old data')}</a>
        {t('。', '.')}
      </p>
    ) : null;
  }
  if (daysUncopied === undefined) return null;
  const link = (
    <a class="button" href={pathOf('backups')}>
      {t('コピーを取る', 'Make a copy')}
    </a>
  );
  return (
    <Notice tone="warn" action={isAllowed && link}>
      {uncopiedWarning(daysUncopied)}
      {!isAllowed && t('管理者に伝えてください。', ' Tell an admin.')}
    </Notice>
  );
}
