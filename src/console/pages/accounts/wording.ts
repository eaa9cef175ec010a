import type { AccountLine } from '../../../accounts/account.ts';
import type { Entry, PaymentMethod } from '../../../accounts/entries.ts';
import { monthOf } from '../../../core/calendar.ts';
import { ZERO } from '../../../core/decimal.ts';
import { text, type Text } from '../../../core/text.ts';
import { failureReason } from '../../../protocol/debit.ts';
import { monthLabel, shortDay, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';

type Lined = AccountLine['entry'];

export const METHOD_NAMES: Record<PaymentMethod, Text> = {
  cash: text('現金', 'Cash'),
  transfer: text('振込', 'Transfer'),
  debit: text('口座振替', 'Bank debit'),
  other: text('その他', 'Other'),
};

export const ENTRY_NAMES: Record<Lined['kind'], Text> = {
  bill: text('ガス料金', 'Bill'),
  difference: text('料金の訂正', 'Correction of a bill'),
  'late-fee': text('遅収加算', 'Late fee'),
  settlement: text('精算額', 'Settlement'),
  payment: text('入金', 'Payment'),
  refund: text('返金', 'Refund'),
  'write-off': text('貸倒・値引', 'Write-off'),
  statement: text('残高の設定', 'Stated balance'),
  waiver: text('遅収加算の免除', 'Waiver of a late fee'),
  'debit-asked': text('口座振替の依頼', 'Debit request'),
  'debit-failed': text('口座振替の不能', 'Failed debit'),
  cancellation: text('取消', 'Cancellation'),
};

export const AUTHOR_NAMES: Record<Entry['by'], Text> = {
  reader: text('検針員', 'Reader'),
  clerk: text('事務所', 'Office'),
  import: text('取込', 'Import'),
  bank: text('口座振替', 'Bank'),
  batch: text('請求の確定', 'Batch'),
};

export function negated(amount: string): string {
  return ZERO.minus(amount).toFixed();
}

/** A credit is named, since a minus sign is easily missed. */
export function balanceWords(balance: string): string {
  if (!balance.startsWith('-')) return yen(balance);
  return t(`預かり ${yen(negated(balance))}`, `${yen(negated(balance))} in credit`);
}

function detailOf(entry: Lined, entries: Entry[]): (string | undefined)[] {
  const named = (id: string): string | undefined => {
    const other = entries.find((each) => each.id === id);
    return other && `${shortDay(other.date)} ${entryWords(other, entries)}`;
  };
  switch (entry.kind) {
    case 'bill':
    case 'difference':
    case 'late-fee':
      return [monthLabel(monthOf(entry.periodEnd)) + t('分', '')];
    case 'payment':
      return [
        say(METHOD_NAMES[entry.method]),
        entry.receipt && `${t('領収証', 'Receipt')} ${entry.receipt}`,
        entry.reference,
      ];
    case 'statement':
      return [balanceWords(entry.balance)];
    case 'debit-asked':
      return [yen(entry.amount)];
    case 'debit-failed':
      return [say(failureReason(entry.reason))];
    case 'waiver':
      return [named(entry.bill)];
    case 'cancellation':
      return [named(entry.cancels)];
    case 'settlement':
    case 'refund':
    case 'write-off':
      return [];
  }
}

/** `entries` are its account's, one of which it may name. */
export function entryWords(entry: Lined, entries: Entry[]): string {
  return [say(ENTRY_NAMES[entry.kind]), ...detailOf(entry, entries)].filter(Boolean).join(' ');
}
