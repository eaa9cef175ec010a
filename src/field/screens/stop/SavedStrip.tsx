import type { JSX } from 'preact';
import { dwellingOf } from '../../../reading/route/buildings.ts';
import { Icon } from '../../../ui/components/Icon.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { printInBackground } from '../../devices/printing.ts';
import { masterData } from '../../state/data.ts';
import { isUnprinted, unprinted } from '../../state/printer.ts';
import { lastSaved, type Saved } from '../../state/last-save.ts';
import { pairedPrinter } from '../../state/preferences.ts';
import { stopPath } from '../../state/walking.ts';

function Remark({ visit, balance, isDoubtful }: Saved): JSX.Element | null {
  if (isUnprinted(visit)) {
    return <span class="tag bad">{t('印刷できません', 'Not printed')}</span>;
  }
  if (isDoubtful) {
    return (
      <span class="tag warn">
        {t('事務所で', 'The office ')}
        <wbr />
        {t('確認します', 'will check')}
      </span>
    );
  }
  if (balance === undefined) return null;
  return (
    <span class="amount">
      {balance.startsWith('-') && <small>{t('ご返金予定額', 'To be refunded')} </small>}
      {yen(balance.replace('-', ''))}
    </span>
  );
}

/** From a customer who pays the reader, and from anyone for their final bill. */
function offersCash({ stop: { point, ledger }, summary }: Saved): boolean {
  if (!masterData.value?.accounts || !ledger.contract) return false;
  const account = point.accounts?.find(({ contract }) => contract === ledger.contract);
  const hasLeft = summary.former?.some(({ contract }) => contract === ledger.contract);
  return summary.vacant ?? (account?.method === 'cash' && !hasLeft);
}

function Confirmation(saved: Saved): JSX.Element {
  const { summary, stop, visit, outcome, name } = saved;
  const hasSlip = outcome?.period.contract !== undefined;
  const { length: waiting } = unprinted.value;
  const othersWait = unprinted.value.some((slip) => slip.visit !== visit);
  return (
    <div class="saved good">
      <Icon name="check" />
      <p class="grow">
        <b>{t('保存しました', 'Saved')}</b>{' '}
        <span>
          {dwellingOf(summary.building).room} {name || t('閉栓中', 'Closed')}
        </span>
      </p>
      <Remark {...saved} />
      {othersWait && (
        <a
          class="button warn"
          href="#/unprinted"
          aria-label={t(`未印刷 ${waiting} 件`, `${waiting} not printed`)}
        >
          <Icon name="print" />
          {waiting}
        </a>
      )}
      {hasSlip && pairedPrinter.value && !othersWait && (
        <button
          aria-label={t('再印刷', 'Reprint')}
          onClick={() => printInBackground(stop, outcome, { mayAsk: true })}
        >
          <Icon name="print" />
        </button>
      )}
      {offersCash(saved) && (
        <a class="button primary" href={stopPath(summary, 'cash')}>
          {t('集金', 'Cash')}
        </a>
      )}
      {hasSlip && (
        <a class="button" href={`${stopPath(summary, 'slip')}/${visit}`}>
          {t('検針票', 'Slip')}
        </a>
      )}
    </div>
  );
}

/** The last save stays in sight until the next. */
export function SavedStrip(): JSX.Element {
  const saved = lastSaved.value;
  return <div role="status">{saved && <Confirmation key={saved.visit} {...saved} />}</div>;
}
