import * as v from 'valibot';
import type { Gap } from '../../accounts/cash-check.ts';
import { PAYMENT_METHODS, type Entry, type PaymentMethod } from '../../accounts/entries.ts';
import type { MonthTotals } from '../../accounts/month-totals.ts';
import type { Day } from '../../core/calendar.ts';
import { DaySchema, Id, MonthSchema, Name, wholeNumber, words } from '../../core/schema.ts';
import { change, PageNumber, query, type Page } from './call.ts';

export interface AccountHolder {
  point: string;
  contract: string;
  customerId: string;
  name: string;
}

export interface CustomerAccount extends AccountHolder {
  hasMovedOut: boolean;
  entries: Entry[];
}

export interface AgedBalance extends AccountHolder {
  hasMovedOut: boolean;
  balance: string;
  /** The day of its oldest debt. */
  since?: Day;
  /** A sum for each of `AGE_LIMITS`. */
  byAge: string[];
}

export interface Ageing extends Page<AgedBalance> {
  /** Of the whole office, whatever is listed. `credit` is negative. */
  totals: { debtors: number; owed: string; byAge: string[]; creditors: number; credit: string };
}

export interface ReceivedOnDay {
  date: Day;
  count: number;
  total: string;
  byMethod: Record<PaymentMethod, string>;
}

export interface ListedPayment extends AccountHolder {
  id: string;
  date: Day;
  amount: string;
  method: PaymentMethod;
  receipt?: string;
  reference?: string;
  cancelledBy?: Entry['by'];
}

/** Receipts from one tablet. */
export interface CashBag {
  tablet: string;
  reader?: string;
  receipts: ListedPayment[];
  /** Receipts of earlier totals whose cash the reader has since given back. */
  returned: ListedPayment[];
  /** What those come to. */
  held: string;
  gaps: Gap[];
}

export interface CashCount {
  counted: string;
  note: string;
  who: string;
  at: string;
  /** 1 for the first count, and one more each time that it is put right. */
  version: number;
}

export interface CashDay extends CashBag {
  id: string;
  date: Day;
  /** The reader's own total. */
  declared: string;
  /** How many of the entries that it names have not reached the office. */
  missing: number;
  count?: CashCount;
}

/** Nobody has said whether the bills from before accounts were kept have been paid. */
export interface EarlierBills {
  customers: number;
  amount: string;
}

const Yen = v.pipe(v.string('whole'), v.regex(/^[1-9]\d{0,9}$/, 'whole'));
const SignedYen = v.pipe(v.string('whole'), v.regex(/^(0|-?[1-9]\d{0,9})$/, 'whole'));
const dated = { date: DaySchema, note: v.optional(words(200)) };

const DraftSchema = v.variant('kind', [
  v.strictObject({
    kind: v.literal('payment'),
    ...dated,
    amount: Yen,
    method: v.picklist(PAYMENT_METHODS),
    reference: v.optional(Name),
  }),
  v.strictObject({ kind: v.picklist(['refund', 'write-off']), ...dated, amount: Yen }),
  v.strictObject({ kind: v.literal('settlement'), ...dated, amount: Yen, settles: Name }),
  v.strictObject({ kind: v.literal('statement'), ...dated, balance: SignedYen }),
  v.strictObject({ kind: v.literal('waiver'), ...dated, bill: Name }),
  v.strictObject({ kind: v.literal('cancellation'), ...dated, cancels: Name }),
]);

const LateFeeRule = v.strictObject({ from: DaySchema, isCharged: v.boolean() });

export const AGEING_LISTS = ['owing', 'over-30', 'moved-out', 'credit'] as const;

export const ACCOUNT_CALLS = {
  'start-accounts': change()('edit', 'Confirm the rules, and begin to keep accounts', {
    chargesLateFees: v.boolean(),
  }),
  'stop-accounts': change()('edit', 'Stop showing accounts. Every entry is kept', {}),
  'set-late-fees': change()('edit', 'Charge late fees or none, from today or a later day on', {
    rule: LateFeeRule,
    /** What its author saw. If a colleague has changed it, it is refused. */
    seen: v.optional(v.array(LateFeeRule)),
  }),
  'earlier-bills': query<EarlierBills>()('view', 'What was issued before accounts were kept', {}),
  'open-accounts': change()('edit', 'Say whether those bills were paid', {
    werePaid: v.boolean(),
    /** The total that its author saw. If it has changed, it is refused. */
    seen: v.optional(Name),
  }),
  'accounts-at': query<CustomerAccount[]>()('view', "A supply point's accounts, newest first", {
    point: Id,
  }),
  'accounts-numbered': query<CustomerAccount[]>()('view', 'The accounts of a customer number', {
    customerId: Name,
  }),
  'post-entry': change<{ balance: string }>()('edit', 'Write an entry in an account', {
    point: Id,
    contract: Name,
    draft: DraftSchema,
    /** How many entries its author saw. If there are others by now, it is refused. */
    seen: v.optional(wholeNumber(0, 999_999)),
    /** Its author was asked about an unusual amount or date, or a repeat. */
    confirmed: v.optional(v.boolean()),
  }),
  ageing: query<Ageing>()('view', 'Who owes what, and for how long', {
    list: v.picklist(AGEING_LISTS),
    page: PageNumber,
  }),
  'received-by-day': query<ReceivedOnDay[]>()('view', "A month's payments by day and method", {
    month: MonthSchema,
  }),
  'received-on': query<Page<ListedPayment>>()('view', "One day's payments", {
    date: DaySchema,
    page: PageNumber,
  }),
  'account-totals': query<MonthTotals>()('view', "A month's opening and closing balance", {
    month: MonthSchema,
  }),
  'cash-days': query<Page<CashDay>>()('view', "Readers' cash totals, and their receipts", {
    isCounted: v.boolean(),
    page: PageNumber,
  }),
  'loose-cash': query<CashBag[]>()('view', 'Cash that is in no total yet', {}),
  'count-cash': change()('edit', "Confirm a reader's cash, or put its count right", {
    id: Name,
    counted: SignedYen,
    note: words(200),
    /** The version of the count that its author saw, or 0. A later one refuses it. */
    seen: wholeNumber(0, 999_999),
  }),
};
