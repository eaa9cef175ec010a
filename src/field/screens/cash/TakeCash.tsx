// Taking cash from whoever has the stop now or, at an empty home, from whoever had it last.
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { askingOn, balanceAfter } from '../../../accounts/at-the-door.ts';
import type { AccountSettings, StopAccount } from '../../../protocol/accounts.ts';
import type { Settings } from '../../../protocol/settings.ts';
import { holderOf } from '../../../reading/ledger/ledger.ts';
import { goTo } from '../../../ui/browser/navigation.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { takeCash } from '../../cash/cash-book.ts';
import { accountAt, readAccount } from '../../cash/stop-account.ts';
import { tenderOf, yenAfterKey } from '../../cash/tender.ts';
import { masterData, status, store } from '../../state/data.ts';
import { useDraft } from '../../state/drafts.ts';
import { isLeftHanded, pairedPrinter } from '../../state/preferences.ts';
import type { Receipt } from '../../store/cash.ts';
import type { StopProps } from '../stop/props.ts';
import { receiptForPaper, sendSheet } from './cash-printing.ts';
import { cashPath, handOf, noSeries, useCashWriter } from './cash-state.ts';
import { balanceNotes, debitWarnings, sayLack, sayQuestion } from './cash-wording.ts';
import { Confirm } from './Confirm.tsx';
import { YenKeypad } from './YenKeypad.tsx';
import './cash.css';

type Figure = 'handed' | 'amount';

interface Props extends StopProps {
  account: StopAccount;
  accounts: AccountSettings;
  settings: Settings;
}

function Till({ stop, rates, account, accounts, settings }: Props): JSX.Element {
  const { contract } = account;
  const { name, customerId } = holderOf(stop.ledger, contract);
  // The payment's id is in the draft, so that the same figures are one payment after a reload too.
  const { draft, change, discard } = useDraft(`${contract} cash`, {
    id: '',
    handed: '',
    amount: '',
  });
  const [active, setActive] = useState<Figure>();
  const [isAsking, setAsking] = useState(false);
  const { failure, forgetFailure, write } = useCashWriter();

  const { atDoor, asking } = useMemo(() => {
    const found = accountAt({ ...stop, rates, settings: accounts }, account);
    return {
      atDoor: found,
      asking: typeof found === 'string' ? undefined : askingOn(found, stop.today),
    };
  }, [stop, rates, accounts, account]);
  const tender = tenderOf(draft, asking?.amount);
  const remaining =
    typeof atDoor === 'string' ? undefined : balanceAfter(atDoor, tender.amount, stop.today);
  const figure = active ?? (asking && asking.amount !== '0' ? 'handed' : 'amount');
  const debits = debitWarnings(account);
  const questions = [
    ...debits,
    ...tender.questions.map((each) => sayQuestion(each, tender, remaining)),
  ];

  const isTaken = account.entries.some(({ id }) => id === draft.id);
  function showReceipt(id: string): void {
    discard();
    goTo(cashPath(id), 'replaceState');
  }
  useEffect(() => void (isTaken && showReceipt(draft.id)), [isTaken]);

  function type(typed: Partial<Record<Figure, string>>): void {
    change({ ...typed, id: draft.id || store.world.newId() });
  }

  function take(): void {
    const { amount, handed } = tender;
    const customer = { name, customerId };
    const taking = { point: stop.point.id, contract, customer, amount, handed, remaining };
    const finish = (receipt: Receipt): void => {
      const { id } = receipt.payment;
      if (pairedPrinter.value) sendSheet(id, () => receiptForPaper({ receipt }, settings), false);
      showReceipt(id);
    };
    void write(() => takeCash(store, { ...handOf(draft.id), ...taking }), finish);
  }

  const field = (which: Figure, label: string, value: string): JSX.Element => (
    <button class="yen-field" aria-current={figure === which} onClick={() => setActive(which)}>
      <small>{label}</small> <b data-testid={which}>{value === '0' ? '—' : yen(value)}</b>
    </button>
  );
  const stopAsking = (): void => {
    setAsking(false);
    forgetFailure();
  };

  return (
    <div class={isLeftHanded.value ? 'stop till left-handed' : 'stop till'}>
      <div class="till-facts" tabIndex={0}>
        <h2>
          {t(`${name} 様`, name)} <small>No. {customerId}</small>
        </h2>
        {asking && (
          <p class="cash-taken">
            {t('お支払い合計', 'To pay')}{' '}
            <b class="sum" data-testid="asked">
              {yen(asking.amount)}
            </b>
          </p>
        )}
        {[...debits, ...balanceNotes(atDoor, asking)].map((note) => (
          <Notice key={note} tone="warn">
            {note}
          </Notice>
        ))}
      </div>
      <div class="yen-fields">
        {field('amount', t('領収額', 'To take'), tender.amount)}
        {field('handed', t('お預かり', 'Handed over'), tender.handed)}
      </div>
      <div class="bill-line" role="status">
        {tender.lacks ? (
          <p class="remark">{sayLack(tender.lacks)}</p>
        ) : (
          <>
            {t('おつり', 'Change')} <b data-testid="change">{yen(tender.change)}</b>
          </>
        )}
      </div>
      <YenKeypad
        onKey={(key) => type({ [figure]: yenAfterKey(draft[figure], key) })}
        onExact={() => type({ handed: tenderOf({ ...draft, handed: '' }, asking?.amount).amount })}
        onTake={tender.lacks ? undefined : () => (questions.length > 0 ? setAsking(true) : take())}
      />
      {(isAsking || failure) && !tender.lacks && (
        <Confirm
          title={t('確かめてください', 'Please check')}
          action={t(`${yen(tender.amount)}を領収する`, `Take ${yen(tender.amount)}`)}
          failure={failure}
          onConfirm={take}
          onClose={stopAsking}
        >
          {questions.map((question) => (
            <Notice key={question} tone="warn">
              {question}
            </Notice>
          ))}
        </Confirm>
      )}
    </div>
  );
}

function Unable({ children }: { children: string }): JSX.Element {
  return (
    <div class="page">
      <Notice tone="warn">{children}</Notice>
    </div>
  );
}

export function TakeCash(props: StopProps): JSX.Element | null {
  const { stop, route } = props;
  const contract = stop.ledger.lastContract;
  const [found, setFound] = useState<{ account?: StopAccount; series?: string }>();
  useEffect(() => {
    let isWanted = true;
    void Promise.all([
      readAccount(store, route.id, stop.point.id, contract),
      store.meta('receiptSeries'),
    ])
      .then(
        ([account, series]) => ({ account, series }),
        () => ({}),
      )
      .then((read) => isWanted && setFound(read));
    return () => void (isWanted = false);
  }, [stop, status.value]);

  const { accounts, settings } = masterData.value ?? {};
  if (!accounts || !settings) {
    return (
      <Unable>{t('この事務所では集金を使いません。', 'This office takes no cash here.')}</Unable>
    );
  }
  if (!found || (found.account && found.account.contract !== contract)) return null;
  if (!found.account) {
    return (
      <Unable>
        {t(
          '残高を読み込めません。アプリを開き直してください。',
          'The balance could not be loaded. Reopen the app.',
        )}
      </Unable>
    );
  }
  if (!found.series) return <Unable>{noSeries()}</Unable>;
  return <Till {...props} account={found.account} accounts={accounts} settings={settings} />;
}
