// How long each part of a balance has been owed.
import { daysBetween, type Day } from '../core/calendar.ts';
import { sum } from '../core/decimal.ts';
import type { Account } from './account.ts';

/** The oldest that a debt in each band may be, in days since it was billed. */
export const AGE_LIMITS = [30, 60, 90, Infinity];

export type DatedDebt = [since: Day, left: string];

export function datedDebts({ debts }: Account): DatedDebt[] {
  return debts.map(({ entry, left }) => [entry.date, left]);
}

function ageBand(since: Day, today: Day): number {
  const days = daysBetween(since, today);
  return AGE_LIMITS.findIndex((limit) => days <= limit);
}

/** A sum for each of `AGE_LIMITS`. */
export function byAge(debts: DatedDebt[], today: Day): string[] {
  const bands = AGE_LIMITS.map((): string[] => []);
  for (const [since, left] of debts) bands[ageBand(since, today)]?.push(left);
  return bands.map((amounts) => sum(amounts).toFixed());
}
