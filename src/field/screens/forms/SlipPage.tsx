import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Settings } from '../../../protocol/settings.ts';
import type { BillOutcome } from '../../../reading/ledger/bill-outcome.ts';
import { isOursToBill, type Period } from '../../../reading/ledger/period.ts';
import { timelineOf } from '../../../reading/ledger/timeline.ts';
import { Dialog } from '../../../ui/components/Dialog.tsx';
import { Icon } from '../../../ui/components/Icon.tsx';
import { Notice } from '../../../ui/components/Notice.tsx';
import { say, t } from '../../../ui/i18n/language.ts';
import type { SlipSource } from '../../../ui/slip/content.ts';
import { PaperSlip } from '../../../ui/slip/PaperSlip.tsx';
import { SlipView } from '../../../ui/slip/SlipView.tsx';
import { printInBackground } from '../../devices/printing.ts';
import { isUnprinted } from '../../state/printer.ts';
import { outcomeUnlessDoubted } from '../../doubted-outcome.ts';
import { masterData } from '../../state/data.ts';
import { pairedPrinter, paper } from '../../state/preferences.ts';
import { loadSlipAccount } from '../../state/slip-account.ts';
import { nextUnread, routePath, stopPath } from '../../state/walking.ts';
import { BILLED_ELSEWHERE } from '../../unused-visits.ts';
import type { PageProps, StopProps } from '../stop/props.ts';

function sourceOf(
  { stop, rates }: StopProps,
  { ledger, period }: Pick<BillOutcome, 'ledger' | 'period'>,
): SlipSource {
  const settings = masterData.value?.settings as Settings;
  return {
    outcome: outcomeUnlessDoubted({ ledger, period }, rates, stop.limits, true),
    place: stop.point.place,
    schedule: stop.schedule,
    rates,
    settings,
  };
}

/** The slip of a reading that is not saved yet. It cannot be printed. */
export function Breakdown({
  outcome,
  onClose,
  ...props
}: StopProps & { outcome: BillOutcome; onClose(): void }): JSX.Element {
  return (
    <Dialog title={t('料金の内訳', 'Breakdown')} onClose={onClose}>
      <SlipView source={sourceOf(props, outcome)} showSteps />
    </Dialog>
  );
}

/** Whether the office's own system bills the visit asked for or, with none named, this round's. */
function isBilledElsewhere({ stop: { ledger, done }, visit }: PageProps): boolean {
  const ids = visit ? [visit] : done.map(({ id }) => id);
  const closing = ledger.periods.filter(({ billedBy }) => billedBy === 'old-system');
  const visits = [...timelineOf(ledger.facts).covered, ...closing.map(({ closedBy }) => closedBy)];
  return visits.some(({ id }) => ids.includes(id));
}

export function SlipPage(props: PageProps): JSX.Element {
  const { stop, visit } = props;
  const { ledger } = stop;
  if (isBilledElsewhere(props)) return <p class="card">{say(BILLED_ELSEWHERE)}</p>;

  const period = ledger.periods
    .filter(isOursToBill)
    // The screen is turned to whoever lives here now, so an earlier tenant's slip is never shown.
    .filter(({ contract }) => contract === ledger.lastContract)
    .findLast(({ closedBy }) => !visit || closedBy.id === visit);
  if (!period) return <p class="card">{t('検針票はまだありません。', 'There is no slip yet.')}</p>;
  return <ShownSlip {...props} period={period} />;
}

type WithAccount = Pick<SlipSource, 'account'>;

/** Undefined until the account has been read, since no slip may go without its balance. */
function useAccount(
  { stop, rates }: StopProps,
  outcome: BillOutcome,
): WithAccount | 'failed' | undefined {
  const settings = masterData.value?.accounts;
  const [loaded, setLoaded] = useState<WithAccount | 'failed'>();
  useEffect(() => {
    let isWanted = true;
    const show = (result: typeof loaded): void => void (isWanted && setLoaded(result));
    if (settings) {
      loadSlipAccount(stop, outcome, rates).then(
        (account) => show({ account }),
        () => show('failed'),
      );
    }
    return () => void (isWanted = false);
  }, [stop, rates, settings]);
  return settings ? loaded : {};
}

function ShownSlip({ period, ...props }: StopProps & { period: Period }): JSX.Element | null {
  const { stop, route, summary } = props;
  const withoutAccount = sourceOf(props, { ledger: stop.ledger, period });
  const account = useAccount(props, withoutAccount.outcome);
  if (!account) return null;
  if (account === 'failed') {
    return (
      <Notice tone="warn" live>
        {t(
          '残高を読み込めないため、検針票を出せません。アプリを開き直してください。',
          'The balance could not be loaded, so there is no slip. Reopen the app.',
        )}
      </Notice>
    );
  }
  const source = { ...withoutAccount, ...account };
  const next = nextUnread(route, stop.today, summary.id);
  return (
    <>
      <div class="row">
        {pairedPrinter.value && (
          <button onClick={() => printInBackground(stop, source.outcome, { mayAsk: true })}>
            <Icon name="print" />
            {t('再印刷', 'Reprint')}
          </button>
        )}
        <button onClick={() => print()}>
          <Icon name="print" />
          {t('ブラウザーで印刷', 'Print from the browser')}
        </button>
        {masterData.value?.accounts && (
          <a class="button" href={stopPath(summary, 'cash')}>
            {t('集金', 'Take cash')}
          </a>
        )}
        <span class="grow" />
        <a class="button primary" href={next ? stopPath(next) : routePath(route)}>
          {t('次へ', 'Next')}
          <Icon name="next" />
        </a>
      </div>
      {isUnprinted(period.closedBy.id) && (
        <Notice tone="warn" live>
          {t(
            '印刷できません。プリンターの電源と用紙を確かめてください。',
            "Not printed. Check the printer's power and paper.",
          )}
        </Notice>
      )}
      <SlipView source={source} />
      <PaperSlip source={source} paper={paper.value} />
    </>
  );
}
