// From an account's entries to its balance. The tablet and the office both use this.
import type { Day } from '../core/calendar.ts';
import { Decimal, sum, ZERO } from '../core/decimal.ts';
import { compareText } from '../core/text.ts';
import {
  entriesOf,
  isIssued,
  type AccountRules,
  type DebitAsked,
  type Entry,
  type IssuedEntry,
  type Statement,
} from './entries.ts';
import { feeFor } from './late-fee.ts';

/** It is worked out from the entries and never stored, so it goes if its payment is cancelled. */
export interface LateFee {
  kind: 'late-fee';
  id: string;
  date: Day;
  amount: string;
  bill: string;
  periodEnd: Day;
}

export interface AccountLine {
  entry: Entry | LateFee;
  /** Zero for an entry that was cancelled. */
  change: string;
  balance: string;
  isCancelled: boolean;
}

export interface Account {
  /** Negative for a credit. */
  balance: string;
  lines: AccountLine[];
  /** What is still unpaid, oldest first. */
  debts: { entry: Entry | LateFee; left: string }[];
}

interface Open {
  entry: Entry | LateFee;
  left: Decimal;
}

const DAY_ORDER: Entry['kind'][] = [
  'statement',
  'bill',
  'difference',
  'settlement',
  'debit-asked',
  'debit-failed',
  'payment',
  'write-off',
  'refund',
  'waiver',
  'cancellation',
];

/** The same order whichever arrived first. A statement follows the entries that it covers. */
function inOrder(entries: Entry[]): Entry[] {
  const statements = entriesOf(entries, 'statement');
  const timesCovered = ({ id }: Entry): number =>
    statements.filter(({ covers }) => covers.includes(id)).length;
  return entries.toSorted(
    (a, b) =>
      compareText(a.date, b.date) ||
      timesCovered(b) - timesCovered(a) ||
      DAY_ORDER.indexOf(a.kind) - DAY_ORDER.indexOf(b.kind) ||
      (isIssued(a) && isIssued(b) ? compareIssued(a, b) : (a.at ?? 0) - (b.at ?? 0)) ||
      compareText(a.id, b.id),
  );
}

function compareIssued(a: IssuedEntry, b: IssuedEntry): number {
  return a.batch - b.batch || compareText(a.periodEnd, b.periodEnd);
}

function changeOf(entry: Entry | LateFee, balance: Decimal): Decimal {
  switch (entry.kind) {
    case 'statement':
      return new Decimal(entry.balance).minus(balance);
    case 'bill':
    case 'difference':
    case 'late-fee':
    case 'settlement':
    case 'refund':
      return new Decimal(entry.amount);
    case 'payment':
    case 'write-off':
      return ZERO.minus(entry.amount);
    case 'waiver':
    case 'debit-asked':
    case 'debit-failed':
    case 'cancellation':
      return ZERO;
  }
}

/** A difference comes off its own period's bill. All else clears the oldest debt. */
function debtClearedBy({ entry: credit }: Open, debts: Open[]): Open | undefined {
  const ownBill = debts.find(
    ({ entry }) =>
      credit.kind === 'difference' && isIssued(entry) && entry.periodEnd === credit.periodEnd,
  );
  return ownBill ?? debts[0];
}

export function isReadersCash({ kind, by }: Entry): boolean {
  return kind === 'payment' && by === 'reader';
}

/** A reader's cancellation undoes nothing but a reader's cash, whichever of them arrived first. */
export function standingEntries(entries: Entry[]): Entry[] {
  const cancellations = entriesOf(entries, 'cancellation');
  return entries.filter(
    (entry) =>
      !cancellations.some(
        ({ cancels, by }) => cancels === entry.id && (by !== 'reader' || isReadersCash(entry)),
      ),
  );
}

/** An entry that is given twice counts once. */
export function accountOf(given: Entry[], rules: AccountRules): Account {
  const entries = inOrder([...new Map(given.map((entry) => [entry.id, entry])).values()]);
  const standing = standingEntries(entries);
  const lines: AccountLine[] = [];
  let balance = ZERO;
  let debts: Open[] = [];
  let credits: Open[] = [];

  function post(entry: Entry | LateFee, isCancelled = false): void {
    const change = isCancelled ? ZERO : changeOf(entry, balance);
    balance = balance.plus(change);
    lines.push({ entry, change: change.toFixed(), balance: balance.toFixed(), isCancelled });
    const startsAfresh = entry.kind === 'statement' && !isCancelled;
    if (startsAfresh) [debts, credits] = [[], []];
    const opened = startsAfresh ? balance : change;
    if (!opened.isZero()) (opened.gt(0) ? debts : credits).push({ entry, left: opened.abs() });
  }

  function postFee({ entry: bill }: Open, { entry: payment }: Open, date: Day): void {
    if (bill.kind !== 'bill' || payment.kind !== 'payment') return;
    const fee = feeFor(bill, payment, standing, rules);
    if (!fee.gt(0)) return;
    const { id, periodEnd } = bill;
    post({ kind: 'late-fee', id: `fee-${id}`, date, amount: fee.toFixed(), bill: id, periodEnd });
  }

  function clearDebts(date: Day): void {
    for (let credit = credits[0]; credit; credit = credits[0]) {
      const debt = debtClearedBy(credit, debts);
      if (!debt) return;
      const paid = Decimal.min(debt.left, credit.left);
      debt.left = debt.left.minus(paid);
      credit.left = credit.left.minus(paid);
      if (credit.left.isZero()) credits.shift();
      if (!debt.left.isZero()) continue;
      debts.splice(debts.indexOf(debt), 1);
      postFee(debt, credit, date);
    }
  }

  for (const entry of entries) {
    post(entry, !standing.includes(entry));
    clearDebts(entry.date);
  }
  return {
    balance: balance.toFixed(),
    lines,
    debts: debts.map(({ entry, left }) => ({ entry, left: left.toFixed() })),
  };
}

/** A statement that already stands for whatever is dated on a day. */
export function statementAfter(entries: Entry[], day: Day): Statement | undefined {
  return entriesOf(standingEntries(entries), 'statement').find(({ date }) => date > day);
}

export function unansweredDebits(entries: Entry[]): DebitAsked[] {
  const answered = entriesOf(entries, 'payment', 'debit-failed').map(({ request }) => request);
  const asked = entriesOf(standingEntries(entries), 'debit-asked');
  return asked.filter(({ request }) => !answered.includes(request));
}

/** What debit requests are asking for, whose results have not come. */
export function askedByDebit(entries: Entry[]): string {
  return sum(unansweredDebits(entries).map(({ amount }) => amount)).toFixed();
}
