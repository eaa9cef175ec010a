import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { accountOf, askedByDebit, type AccountLine } from '../../../accounts/account.ts';
import { isCancellable } from '../../../accounts/clerk-entry.ts';
import type { CustomerAccount } from '../../../protocol/console/accounts.ts';
import type { Correction } from '../../../reading/ledger/issued.ts';
import { isOursToBill, type Period } from '../../../reading/ledger/period.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { longDay, signed, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { DialogButton } from '../../parts/Form.tsx';
import { Loaded, OnceReloaded } from '../../parts/Loaded.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { Table, type Column } from '../../parts/Table.tsx';
import { office } from '../../session.ts';
import './accounts.css';
import { AdjustmentForm, PaymentForm, StatementForm, UndoForm } from './entry-forms.tsx';
import { accountRules } from './EntryForm.tsx';
import { UnopenedNotice } from './Opening.tsx';
import { AUTHOR_NAMES, balanceWords, entryWords } from './wording.ts';

/** About a year of bills and payments. */
const LINES_SHOWN = 24;

function opener(label: string, account: CustomerAccount, form: JSX.Element): JSX.Element {
  return (
    <DialogButton label={label} title={`${label}: ${account.customerId} ${account.name}`}>
      <OnceReloaded>{form}</OnceReloaded>
    </DialogButton>
  );
}

function columnsOf(account: CustomerAccount): Column<AccountLine>[] {
  const described = ({ entry, isCancelled }: AccountLine): JSX.Element => (
    <>
      {entryWords(entry, account.entries)}{' '}
      {isCancelled && <span class="tag warn">{t('取消済み', 'Cancelled')}</span>}
      {'note' in entry && <small class="entry-note">{entry.note}</small>}
    </>
  );
  const amount = ({ entry, change, isCancelled }: AccountLine): ComponentChildren => {
    if (isCancelled && 'amount' in entry) return <s>{yen(entry.amount)}</s>;
    return change === '0' ? '—' : signed(yen(change));
  };
  const undo = (line: AccountLine): ComponentChildren => {
    const form = <UndoForm account={account} line={line} />;
    if (line.entry.kind === 'late-fee') return opener(t('免除', 'Waive'), account, form);
    const mayCancel = isCancellable(line.entry) && !line.isCancelled;
    return mayCancel && opener(t('取消', 'Cancel'), account, form);
  };
  return [
    [t('日付', 'Date'), ({ entry }) => longDay(entry.date), 'unbroken'],
    [t('内容', 'Entry'), described],
    [t('記録元', 'From'), ({ entry }) => ('by' in entry ? say(AUTHOR_NAMES[entry.by]) : '')],
    [t('増減', 'Change'), amount, 'figure'],
    [t('残高', 'Balance'), ({ balance }) => balanceWords(balance), 'figure'],
    [t('操作', 'Actions'), undo, 'actions'],
  ];
}

interface Props {
  account: CustomerAccount;
  periods: Period[];
  corrections: Correction[];
}

/** A customer who paid at the door seems to be in credit until the bill is issued. */
function UnissuedNotice({ account, periods }: Omit<Props, 'corrections'>): JSX.Element | null {
  const last = periods.findLast((each) => each.contract === account.contract && isOursToBill(each));
  const isCounted = account.entries.some(
    (entry) => entry.kind === 'bill' && entry.periodEnd === last?.to,
  );
  if (!last || isCounted) return null;
  return (
    <Notice tone="warn">
      {t(
        `${longDay(last.to)} の検針の料金は未確定で、残高にはまだ加えていません。先にいただいた代金は、確定するまで預かり金に見えます。`,
        `The bill read on ${longDay(last.to)} is not issued, so it has not been added. What was paid for it shows as a credit until then.`,
      )}
    </Notice>
  );
}

function CorrectionNotice({ account, corrections }: Omit<Props, 'periods'>): JSX.Element | null {
  const own = corrections.filter(({ contract }) => contract === account.contract);
  if (own.length === 0) return null;
  const days = own.map(({ to }) => longDay(to)).join(t('、', '; '));
  return (
    <Notice tone="warn">
      {t(
        `${days} の検針の料金に訂正があります。差額は、次の確定で残高に入ります。`,
        `The bill read on ${days} was corrected. The next batch adds the difference to this account.`,
      )}
    </Notice>
  );
}

function AccountView({ account, periods, corrections }: Props): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const { balance, lines, debts } = accountOf(account.entries, accountRules());
  const { customerId, name, hasMovedOut } = account;
  const title =
    t('入金と残高', 'Account') +
    (hasMovedOut ? t(`（転出済み ${customerId} ${name}）`, ` of ${name}, moved out`) : '');
  const asked = askedByDebit(account.entries);
  const oldest = debts[0]?.entry.date;
  const figures: [string, string][] = [[t('残高', 'Balance'), balanceWords(balance)]];
  if (oldest) figures.push([t('最も古い未収', 'Owed since'), longDay(oldest)]);
  if (asked !== '0') figures.push([t('口座振替で依頼中', 'Asked by debit'), yen(asked)]);
  const unissued = (
    <>
      <UnissuedNotice account={account} periods={periods} />
      <CorrectionNotice account={account} corrections={corrections} />
    </>
  );
  const hidden = showsAll ? 0 : Math.max(0, lines.length - LINES_SHOWN);
  return (
    <Section title={title}>
      <UnopenedNotice />
      <Figures figures={figures} />
      {unissued}
      <div class="row">
        {opener(t('入金を記録', 'Enter a payment'), account, <PaymentForm account={account} />)}
        {opener(
          t('返金', 'Refund'),
          account,
          <div class="stack">
            {unissued}
            <AdjustmentForm account={account} kind="refund" />
          </div>,
        )}
        {opener(
          t('貸倒・値引', 'Write off'),
          account,
          <AdjustmentForm account={account} kind="write-off" />,
        )}
        {opener(t('残高を設定', 'State the balance'), account, <StatementForm account={account} />)}
      </div>
      {hidden > 0 && (
        <button class="plain" onClick={() => setShowsAll(true)}>
          {t(`これより前の ${hidden} 行も見る`, `Show ${hidden} earlier line(s)`)}
        </button>
      )}
      <div class="whole-list">
        <Table
          label={title}
          rows={lines.slice(hidden)}
          columns={columnsOf(account)}
          keyOf={({ entry }) => entry.id}
        />
      </div>
    </Section>
  );
}

export function CustomerAccounts({
  point,
  ...bills
}: { point: string } & Omit<Props, 'account'>): JSX.Element | null {
  if (!office().shared.accounts) return null;
  return (
    <Loaded call="accounts-at" request={{ point }}>
      {(accounts) =>
        accounts.map((each) => <AccountView key={each.contract} account={each} {...bills} />)
      }
    </Loaded>
  );
}
