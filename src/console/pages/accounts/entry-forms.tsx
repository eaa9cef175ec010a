import type { JSX } from 'preact';
import type { AccountLine } from '../../../accounts/account.ts';
import type { Draft } from '../../../accounts/clerk-entry.ts';
import type { PaymentMethod } from '../../../accounts/entries.ts';
import type { CustomerAccount } from '../../../protocol/console/accounts.ts';
import { Choices, SelectField, TextField } from '../../../ui/forms/fields.tsx';
import { longDay, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { FigureField } from '../../parts/FigureField.tsx';
import { optionalText, useFields, type Fields } from '../../parts/use-fields.ts';
import { office } from '../../session.ts';
import { EntryForm } from './EntryForm.tsx';
import { positiveYen, wholeYen, yenIn } from './typed-yen.ts';
import { entryWords, METHOD_NAMES, negated } from './wording.ts';

interface OfAccount {
  account: CustomerAccount;
}

export interface TypedEntry {
  amount: string;
  date: string;
  method: PaymentMethod;
  note: string;
}

export function blankEntry(): TypedEntry {
  return { amount: '', date: office().overview.today, method: 'transfer', note: '' };
}

export function paymentIn({ amount: typed, date, method, note }: TypedEntry): Draft | undefined {
  const amount = yenIn(typed);
  return amount ? { kind: 'payment', amount, date, method, note: optionalText(note) } : undefined;
}

type Bound = Pick<Fields<TypedEntry>, 'bind'>;

function AmountField({ bind }: Bound): JSX.Element {
  return <FigureField label={t('金額（円）', 'Yen')} read={positiveYen} {...bind('amount')} />;
}

function NoteField({ bind }: Bound): JSX.Element {
  return <TextField label={t('メモ', 'Note')} {...bind('note')} />;
}

export function PaymentFields({ bind }: Bound): JSX.Element {
  const methods = Object.keys(METHOD_NAMES) as PaymentMethod[];
  return (
    <>
      <AmountField bind={bind} />
      <TextField label={t('入金日', 'Paid on')} kind="date" {...bind('date')} />
      <SelectField<PaymentMethod>
        label={t('入金の方法', 'Method')}
        options={methods.map((method) => [method, say(METHOD_NAMES[method])])}
        {...bind('method')}
      />
      <NoteField bind={bind} />
    </>
  );
}

export function PaymentForm({ account }: OfAccount): JSX.Element {
  const { values, bind } = useFields(blankEntry());
  return (
    <EntryForm account={account} draft={paymentIn(values)}>
      <div class="columns">
        <PaymentFields bind={bind} />
      </div>
    </EntryForm>
  );
}

export function AdjustmentForm({
  account,
  kind,
}: OfAccount & { kind: 'refund' | 'write-off' }): JSX.Element {
  const { values, bind } = useFields(blankEntry());
  const amount = yenIn(values.amount);
  const draft = amount
    ? { kind, amount, date: values.date, note: optionalText(values.note) }
    : undefined;
  return (
    <EntryForm account={account} draft={draft}>
      <p>
        {kind === 'refund'
          ? t(
              '預かり金をお客さまに返したことを記録します。',
              'Records a credit that was paid back.',
            )
          : t(
              '受け取らないことにした額を、古い未収から順に残高から引きます。',
              'Takes off what you will not collect, oldest debt first.',
            )}
      </p>
      <div class="columns">
        <AmountField bind={bind} />
        <TextField label={t('日付', 'Date')} kind="date" {...bind('date')} />
        <NoteField bind={bind} />
      </div>
    </EntryForm>
  );
}

export function StatementForm({ account }: OfAccount): JSX.Element {
  const { values, bind } = useFields(blankEntry());
  const side = useFields<{ side: 'owed' | 'credit' }>({ side: 'owed' });
  const amount = yenIn(values.amount, wholeYen);
  const balance = amount && side.values.side === 'credit' ? negated(amount) : amount;
  const { date, note } = values;
  return (
    <EntryForm
      account={account}
      draft={balance ? { kind: 'statement', balance, date, note: optionalText(note) } : undefined}
    >
      <p>
        {t(
          '使い始めの残高や、帳簿で確かめた正しい残高を入れます。その日までの請求と入金は、すべてこの額に含まれているものとして扱います。',
          'Give an opening balance, or the right one from your books. It stands for every bill and payment up to its day.',
        )}
      </p>
      <Choices<'owed' | 'credit'>
        label={t('残高の種類', 'Which way')}
        options={[
          ['owed', t('未収（いただく額）', 'The customer owes it')],
          ['credit', t('預かり（多くいただいている額）', 'The customer is in credit')],
        ]}
        {...side.bind('side')}
      />
      <div class="columns">
        <FigureField label={t('残高（円）', 'Balance')} read={wholeYen} {...bind('amount')} />
        <TextField label={t('いつの残高か', 'As of')} kind="date" {...bind('date')} />
        <NoteField bind={bind} />
      </div>
    </EntryForm>
  );
}

/** Waives a fee, and cancels anything else. */
export function UndoForm({ account, line }: OfAccount & { line: AccountLine }): JSX.Element {
  const { values, bind } = useFields(blankEntry());
  const { entry } = line;
  const dated = { date: values.date, note: optionalText(values.note) };
  const isFee = entry.kind === 'late-fee';
  const draft: Draft = isFee
    ? { kind: 'waiver', bill: entry.bill, ...dated }
    : { kind: 'cancellation', cancels: entry.id, ...dated };
  return (
    <EntryForm
      account={account}
      draft={draft}
      label={isFee ? t('免除する', 'Waive it') : t('取り消す', 'Cancel it')}
    >
      <p>
        <b>
          {longDay(entry.date)} {entryWords(entry, account.entries)}{' '}
          {'amount' in entry && yen(entry.amount)}
        </b>
      </p>
      {!isFee && (
        <p>
          {t(
            'この行は消えず、取消済みとして残ります。その日付の月の月計も変わります。',
            'The line stays, marked as cancelled. The totals of its own month change too.',
          )}
        </p>
      )}
      <NoteField bind={bind} />
    </EntryForm>
  );
}
