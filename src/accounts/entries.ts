// What can be written in an account. An entry is never edited: a cancellation names it instead.
import type { LateTerms } from '../billing/mechanisms/late-fee.ts';
import type { Day } from '../core/calendar.ts';

export const PAYMENT_METHODS = ['debit', 'cash', 'transfer', 'other'] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

interface Dated {
  id: string;
  point: string;
  /** Money belongs to a contract, so it follows the customer who moves out. */
  contract: string;
  date: Day;
  by: 'reader' | 'clerk' | 'import' | 'bank' | 'batch';
  /** The author's clock. It orders a day's lines on screen, and never decides a yen. */
  at?: number;
  note?: string;
}

interface FromTablet {
  device?: string;
  reader?: string;
  /** The date that a wrong clock gave it. The office then dates it the day that it arrived. */
  tabletDate?: Day;
}

/** A line of a batch at its early total, dated the day of issue. A difference may be negative. */
export interface IssuedEntry extends Dated {
  kind: 'bill' | 'difference';
  amount: string;
  batch: number;
  periodEnd: Day;
  /** Of the period's whole bill as it then stood. A reversal has none. */
  late?: LateTerms;
}

export interface Payment extends Dated, FromTablet {
  kind: 'payment';
  amount: string;
  method: PaymentMethod;
  reference?: string;
  /** The number on the 領収証 that a reader gave. */
  receipt?: string;
  /** The debit request that this answers. */
  request?: string;
}

/** A refund and a settlement add their amount to the balance, and a write-off takes it off. */
export interface Adjustment extends Dated {
  kind: 'refund' | 'write-off' | 'settlement';
  /** Which settlement it is, so that none is posted twice. */
  settles?: string;
  amount: string;
}

/** The balance that the office's own system gives. It stands for all that is dated before it. */
export interface Statement extends Dated {
  kind: 'statement';
  balance: string;
  /** The entries of its own day that the office already held, for which it also stands. */
  covers: string[];
  /** It came from the customer list's column, which is taken only when its figure changes. */
  isListed?: true;
}

export interface FeeWaiver extends Dated {
  kind: 'waiver';
  bill: string;
}

/** Dated the debit day. It is unanswered until a payment or a failure names its request. */
export interface DebitAsked extends Dated {
  kind: 'debit-asked';
  amount: string;
  request: string;
  /** The last batch whose bills it asked for. */
  lastBatch: number;
}

export interface DebitFailed extends Dated {
  kind: 'debit-failed';
  request: string;
  /** The bank's result code. */
  reason: string;
}

export interface Cancellation extends Dated, FromTablet {
  kind: 'cancellation';
  cancels: string;
}

export type Entry =
  | IssuedEntry
  | Payment
  | Adjustment
  | Statement
  | FeeWaiver
  | DebitAsked
  | DebitFailed
  | Cancellation;

export type EntryOf<Kind extends Entry['kind']> = Entry & { kind: Kind };

export function entriesOf<Kind extends Entry['kind']>(
  entries: Entry[],
  ...kinds: Kind[]
): EntryOf<Kind>[] {
  return entries.filter((entry): entry is EntryOf<Kind> => kinds.includes(entry.kind as Kind));
}

export function isIssued(entry: { kind: string }): entry is IssuedEntry {
  return entry.kind === 'bill' || entry.kind === 'difference';
}

/** What a statement that is written now, for that day, covers. */
export function idsDated(entries: Entry[], day: Day): string[] {
  return entries.filter(({ date }) => date === day).map(({ id }) => id);
}

/** What the office has chosen for all accounts. */
export interface AccountRules {
  /** Each holds for payments from its day on, oldest first. Before the first, fees are charged. */
  lateFees: { from: Day; isCharged: boolean }[];
}

export function areLateFeesChargedOn({ lateFees }: AccountRules, day: Day): boolean {
  return lateFees.findLast(({ from }) => from <= day)?.isCharged ?? true;
}
