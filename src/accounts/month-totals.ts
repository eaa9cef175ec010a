// Opening balance + billed − received = closing balance, with all else on lines of its own.
import { monthOf, type Month } from '../core/calendar.ts';
import { Decimal, sum, ZERO } from '../core/decimal.ts';
import type { AccountLine } from './account.ts';

export const MOVEMENT_KINDS = [
  'bill',
  'difference',
  'late-fee',
  'settlement',
  'payment',
  'refund',
  'write-off',
  'statement',
] as const;
export type MovementKind = (typeof MOVEMENT_KINDS)[number];

/** What each kind of line added to the balance in each month. A payment's is negative. */
export type Movements = Record<`${Month} ${string}`, string>;

export interface MonthTotals {
  opening: string;
  changes: Record<MovementKind, string>;
  closing: string;
}

function netted(amounts: (readonly [key: string, amount: Decimal | string])[]): Movements {
  const totals = new Map<string, Decimal>();
  for (const [key, amount] of amounts) totals.set(key, (totals.get(key) ?? ZERO).plus(amount));
  const moved = [...totals].filter(([, total]) => !total.isZero());
  return Object.fromEntries(moved.map(([key, total]) => [key, total.toFixed()]));
}

export function movementsOf(lines: AccountLine[]): Movements {
  return netted(lines.map(({ entry, change }) => [`${monthOf(entry.date)} ${entry.kind}`, change]));
}

export function netMovements(added: Movements[], removed: Movements[] = []): Movements {
  const undone = removed
    .flatMap((each) => Object.entries(each))
    .map(([key, amount]) => [key, ZERO.minus(amount)] as const);
  return netted([...added.flatMap((each) => Object.entries(each)), ...undone]);
}

export function totalsOfMonth(movements: Movements, month: Month): MonthTotals {
  const earlier = Object.entries(movements).filter(([key]) => monthOf(key) < month);
  const opening = sum(earlier.map(([, amount]) => amount));
  const changes = Object.fromEntries(
    MOVEMENT_KINDS.map((kind) => [kind, movements[`${month} ${kind}`] ?? '0']),
  ) as MonthTotals['changes'];
  const closing = opening.plus(sum(Object.values(changes)));
  return { opening: opening.toFixed(), changes, closing: closing.toFixed() };
}
