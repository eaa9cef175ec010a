// What an entry by hand would do to an account. The form shows it, and the office asks again.
import { daysApart, daysBetween, type Day } from '../core/calendar.ts';
import { atLeastZero, Decimal, sum, ZERO } from '../core/decimal.ts';
import { grouped } from '../core/grouped.ts';
import { prefixed, text, type Text } from '../core/text.ts';
import { accountOf, askedByDebit, standingEntries, type Account } from './account.ts';
import {
  entriesOf,
  idsDated,
  type AccountRules,
  type Entry,
  type PaymentMethod,
} from './entries.ts';

export type Draft = { date: Day; note?: string } & (
  | { kind: 'payment'; amount: string; method: PaymentMethod; reference?: string }
  | { kind: 'refund' | 'write-off'; amount: string }
  | { kind: 'settlement'; amount: string; settles: string }
  | { kind: 'statement'; balance: string }
  | { kind: 'waiver'; bill: string }
  | { kind: 'cancellation'; cancels: string }
);

export interface EntryEffect {
  before: string;
  after: string;
  /** Negative where a fee goes. */
  lateFee: string;
  /** The day of a later statement, which already stands for this entry. */
  overtakenOn?: Day;
  /** Why it cannot be written. */
  refusal?: Text;
  /** What the clerk must confirm first. */
  questions: Text[];
}

interface Setting {
  entries: Entry[];
  rules: AccountRules;
  today: Day;
}

/** People round a payment up to the next note. */
const USUAL_EXCESS = 1000;
/** A dropped digit leaves a tenth. */
const SMALL_SHARE = '0.15';
const LARGE_SUM = 300_000;
const MOST_DAYS_AHEAD = 31;
const USUAL_DAYS_BACK = 180;
const MOST_DAYS_BACK = 3660;

/** A bill is put right by correcting its reading, and a debit request on its own page. */
export function isCancellable({ kind }: { kind: string }): boolean {
  return ['payment', 'refund', 'write-off', 'settlement', 'statement', 'waiver'].includes(kind);
}

export function entryFrom(
  draft: Draft,
  stamp: Pick<Entry, 'id' | 'point' | 'contract' | 'at'>,
  entries: Entry[],
): Entry {
  if (draft.kind !== 'statement') return { ...draft, ...stamp, by: 'clerk' };
  return { ...draft, ...stamp, by: 'clerk', covers: idsDated(entries, draft.date) };
}

function dateRefusal({ kind, date }: Draft, today: Day): Text | undefined {
  const ahead = daysBetween(today, date);
  if (ahead > (kind === 'payment' ? MOST_DAYS_AHEAD : 0)) {
    return text('先の日付です。年と月を確かめてください', 'lies ahead; check the year and month');
  }
  if (ahead >= -MOST_DAYS_BACK) return undefined;
  return text('10年以上前の日付です。年を確かめてください', 'is over ten years ago');
}

function beyond(amount: string, most: Decimal, what: Text): Text | undefined {
  if (most.gte(amount)) return undefined;
  const yen = grouped(atLeastZero(most).toFixed());
  const cause = text(`${what.ja}（${yen}円）を超えています`, `is more than ${what.en} (¥${yen})`);
  return prefixed('amount', cause);
}

function refusalOf(draft: Draft, account: Account, standing: Entry[]): Text | undefined {
  switch (draft.kind) {
    case 'refund':
      return beyond(draft.amount, ZERO.minus(account.balance), text('預かり金', 'the credit'));
    case 'write-off':
      return beyond(draft.amount, new Decimal(account.balance), text('未収の額', 'is owed'));
    case 'settlement':
      return entriesOf(standing, 'settlement').some(({ settles }) => settles === draft.settles)
        ? text(
            'この精算は、すでに計上してあります。額を直すときは、「入金と残高」で前の計上を取り消してください',
            'This settlement is already in the account. To change it, cancel that entry first',
          )
        : undefined;
    case 'waiver':
      return account.lines.some(
        ({ entry }) => entry.kind === 'late-fee' && entry.bill === draft.bill,
      )
        ? undefined
        : text('免除する遅収加算がありません', 'There is no such late fee to waive');
    case 'cancellation':
      return standing.some((entry) => entry.id === draft.cancels && isCancellable(entry))
        ? undefined
        : text('この行は取り消せないか、取消済みです', 'That cannot be cancelled, or already is');
    case 'payment':
    case 'statement':
      return undefined;
  }
}

function dateQuestions({ date }: Draft, today: Day): Text[] {
  const days = daysBetween(date, today);
  if (days < 0) return [text(`${-days}日先の日付です。`, `It is dated ${-days} day(s) ahead.`)];
  if (days <= USUAL_DAYS_BACK) return [];
  return [text(`${days}日前の日付です。`, `It is dated ${days} days ago.`)];
}

function repeatQuestions(draft: Draft, standing: Entry[]): Text[] {
  if (draft.kind !== 'payment' && draft.kind !== 'settlement') return [];
  const isRepeat = entriesOf(standing, draft.kind).some(
    ({ amount, date }) =>
      new Decimal(amount).eq(draft.amount) &&
      (draft.kind === 'settlement' || daysApart(date, draft.date) <= 7),
  );
  if (!isRepeat) return [];
  return [
    draft.kind === 'payment'
      ? text(
          '同じ額の入金が、同じ日か前後7日以内にすでにあります。二重の入力かもしれません。',
          'A payment of the same amount is already there, within seven days of this one.',
        )
      : text('同じ額の精算が、すでに計上してあります。', 'A settlement of this amount is there.'),
  ];
}

function sizeQuestions(draft: Draft, before: Account, after: Account): Text[] {
  const large = text('大きな額です。桁を確かめてください。', 'It is large. Check its digits.');
  if (draft.kind === 'statement') {
    return new Decimal(draft.balance).minus(before.balance).abs().gt(LARGE_SUM) ? [large] : [];
  }
  if (draft.kind !== 'payment') return [];
  const amount = new Decimal(draft.amount);
  if (after.balance === before.balance) return amount.gt(LARGE_SUM) ? [large] : [];
  const credit = ZERO.minus(after.balance);
  if (credit.gt(USUAL_EXCESS)) {
    const yen = grouped(credit.toFixed());
    return [
      text(
        `確定済みの未収より多く、${yen}円の預かり金になります。お客さまと桁を確かめてください。`,
        `It is more than is owed, and leaves a credit of ¥${yen}. Check the customer and the digits.`,
      ),
    ];
  }
  if (amount.gte(new Decimal(before.debts[0]?.left ?? 0).times(SMALL_SHARE))) return [];
  return [text('未収の額よりずっと少ない額です。', 'It is far less than is owed.')];
}

/** The bank takes what it was asked for, whatever has been paid or let off since. */
export function debitOverlap(entries: Entry[], before: string, after: string): Text | undefined {
  const asked = new Decimal(askedByDebit(entries));
  if (asked.isZero() || asked.lte(after) || new Decimal(after).gte(before)) return undefined;
  const yen = grouped(asked.toFixed());
  return text(
    `口座振替で ${yen}円を依頼中です。引き落とされると、いただきすぎになります。銀行で止めるか、あとで返金してください。`,
    `A bank debit of ¥${yen} has been requested, and would now take too much. Have the bank stop it, or refund it later.`,
  );
}

function feesIn({ lines }: Account): Decimal {
  return sum(lines.flatMap(({ entry, change }) => (entry.kind === 'late-fee' ? change : [])));
}

export function effectOf(draft: Draft, { entries, rules, today }: Setting): EntryEffect {
  const stamp = { id: 'draft', point: '', contract: '', at: Number.MAX_SAFE_INTEGER };
  const before = accountOf(entries, rules);
  const after = accountOf([...entries, entryFrom(draft, stamp, entries)], rules);
  const standing = standingEntries(entries);
  const statementDays = entriesOf(standing, 'statement').map(({ date }) => date);
  const overlap =
    (draft.kind === 'payment' || draft.kind === 'write-off') &&
    debitOverlap(entries, before.balance, after.balance);
  const badDate = dateRefusal(draft, today);
  return {
    before: before.balance,
    after: after.balance,
    lateFee: feesIn(after).minus(feesIn(before)).toFixed(),
    overtakenOn: statementDays.sort().findLast((day) => day > draft.date),
    refusal: badDate ? prefixed('date', badDate) : refusalOf(draft, before, standing),
    questions: [
      ...dateQuestions(draft, today),
      ...sizeQuestions(draft, before, after),
      ...repeatQuestions(draft, standing),
      ...(overlap ? [overlap] : []),
    ],
  };
}
