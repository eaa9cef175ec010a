// What a customer is told of their bank debits.
import { addDays, addMonths, dayIn, monthOf, monthsFrom, type Day } from '../core/calendar.ts';
import { compareText } from '../core/text.ts';
import { standingEntries, unansweredDebits } from './account.ts';
import { bankingDayFrom } from './banking-days.ts';
import { entriesOf, type DebitAsked, type Entry } from './entries.ts';

/** A debit just before the last reading may have had no result in time for that slip. */
const DAYS_FOR_A_RESULT = 14;

export interface DebitNews {
  /** Its amount is known once the request is out. */
  next?: { date: Day; amount?: string };
  /** Their day has passed and their result has not come, so the balance still has them. */
  awaited: { date: Day; amount: string }[];
  last?: { date: Day; amount: string | undefined; isPaid: boolean };
}

function byDate(a: Entry, b: Entry): number {
  return compareText(a.date, b.date);
}

/** Oldest first. */
export function requestsOut(entries: Entry[]): DebitAsked[] {
  return unansweredDebits(entries).sort(byDate);
}

/** Last month's day may have moved into this one. */
export function debitDayAfter(today: Day, dayOfMonth: number, taken: Day[] = []): Day | undefined {
  return monthsFrom(addMonths(monthOf(today), -1), 4)
    .map((month) => bankingDayFrom(dayIn(month, dayOfMonth)))
    .find((day) => day > today && !taken.includes(day));
}

function lastDebit(entries: Entry[], from: Day): DebitNews['last'] {
  const last = entriesOf(standingEntries(entries), 'payment', 'debit-failed')
    .filter((entry) => entry.kind === 'debit-failed' || entry.method === 'debit')
    .sort(byDate)
    .at(-1);
  if (!last || last.date < addDays(from, -DAYS_FOR_A_RESULT)) return undefined;
  if (last.kind === 'payment') return { date: last.date, amount: last.amount, isPaid: true };
  const asked = entriesOf(entries, 'debit-asked').find(({ request }) => request === last.request);
  return { date: last.date, amount: asked?.amount, isPaid: false };
}

/** `from` is the first day of the slip's period, and `debitDay` the collector's day of the month. */
export function debitNewsOf(
  entries: Entry[],
  { from, today, debitDay }: { from: Day; today: Day; debitDay: number | undefined },
): DebitNews {
  const out = requestsOut(entries).map(({ date, amount }) => ({ date, amount }));
  const usualDay = debitDay === undefined ? undefined : debitDayAfter(today, debitDay);
  return {
    next: out.find(({ date }) => date >= today) ?? (usualDay ? { date: usualDay } : undefined),
    awaited: out.filter(({ date }) => date < today),
    last: lastDebit(entries, from),
  };
}
