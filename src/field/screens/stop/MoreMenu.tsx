import type { JSX } from 'preact';
import type { StopSummary } from '../../../reading/route/stop-summary.ts';
import { Dialog } from '../../../ui/components/Dialog.tsx';
import { say, t } from '../../../ui/i18n/language.ts';
import { masterData } from '../../state/data.ts';
import { stopPath } from '../../state/walking.ts';
import { PAGE_TITLES, type Page } from './pages.ts';

export function MoreMenu({
  summary,
  onClose,
}: {
  summary: StopSummary;
  onClose(): void;
}): JSX.Element {
  const pages = (Object.keys(PAGE_TITLES) as Page[]).filter(
    (page) => page !== (summary.vacant ? 'move-out' : 'move-in'),
  );
  return (
    <Dialog title={t('その他の記録', 'Other things to record')} onClose={onClose}>
      <div class="menu tiles">
        {pages.map((page) => (
          <a key={page} class="button" href={stopPath(summary, page)}>
            {say(PAGE_TITLES[page])}
          </a>
        ))}
        {masterData.value?.accounts && (
          <a class="button" href={stopPath(summary, 'cash')}>
            {t('集金', 'Take cash')}
          </a>
        )}
      </div>
    </Dialog>
  );
}
