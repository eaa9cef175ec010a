import { dialMovement } from '../../billing/mechanisms/usage.ts';
import { addDays, addMonths, daysIn, monthOf, type Day, type Month } from '../../core/calendar.ts';
import { sum, type Decimal } from '../../core/decimal.ts';
import { ofKind } from '../facts/rules.ts';
import type { Dial, Fact, FactOf } from '../facts/schema.ts';
import { byTimeWritten } from '../facts/standing.ts';
import { looksLikeRollover, type Period, type Span } from './period.ts';
import { startDateOf } from './plans.ts';

export interface PastUsage {
  usage: string;
  days: number;
}

export interface History {
  periods: Period[];
  facts: Fact[];
}

/** A customer list gives a month's usage without its dates. */
const DAYS_OF_LISTED_MONTH = 30;

/** One contract's usage by bill month: a newcomer never sees the last tenant's. */
export function usageByMonth({ periods, facts }: History, contract: string): Map<Month, PastUsage> {
  const measured = new Map<Month, PastUsage>();
  for (const period of periods) {
    if (period.contract !== contract || period.held) continue;
    const earlier = measured.get(monthOf(period.to));
    measured.set(monthOf(period.to), {
      usage: earlier ? sum([earlier.usage, period.usage]).toFixed() : period.usage,
      days: daysIn(period) + (earlier?.days ?? 0),
    });
  }
  const listed = ofKind(facts, 'past-usage')
    .filter((fact) => fact.contract === contract)
    .sort(byTimeWritten)
    .flatMap((fact) => Object.entries(fact.usage))
    .map(([month, usage]): [Month, PastUsage] => [month, { usage, days: DAYS_OF_LISTED_MONTH }]);
  return new Map([...listed, ...measured]);
}

type Dated = Pick<Period, 'from' | 'to' | 'contract'>;

export function lastPeriodUsage(
  history: History,
  { contract, from }: Dated,
): PastUsage | undefined {
  if (contract === undefined) return undefined;
  const before = history.periods.findLast(
    (period) => period.contract === contract && period.to < from && !period.held,
  );
  if (before) return { usage: before.usage, days: daysIn(before) };
  return usageByMonth({ facts: history.facts, periods: [] }, contract).get(
    monthOf(addDays(from, -1)),
  );
}

export function lastYearUsage(history: History, { contract, to }: Dated): PastUsage | undefined {
  if (contract === undefined) return undefined;
  const month = addMonths(monthOf(to), -12);
  const periods = history.periods.filter((period) => period.to.startsWith(month));
  return usageByMonth({ periods, facts: history.facts }, contract).get(month);
}

/** Undefined if a dial was not read both times, or went back. */
function measure(
  opening: FactOf<'opening'>,
  earlier: Dial[],
  later: Dial[],
): Pick<Period, 'spans' | 'usage'> | undefined {
  const spans: Span[] = [];
  const movements: Decimal[] = [];
  for (const { meter, value: current } of later) {
    const previous = earlier.find((dial) => dial.meter === meter)?.value;
    if (previous === undefined) return undefined;
    const { digits = 12, decimals = 0 } = opening.meters.find(({ id }) => id === meter) ?? {};
    const span = { meter, previous, current, digits, decimals, rollover: false };
    let movement = dialMovement(span);
    if (movement.isNegative()) {
      if (!looksLikeRollover(previous, current, digits)) return undefined;
      span.rollover = true;
      movement = dialMovement(span);
    }
    spans.push(span);
    movements.push(movement);
  }
  return { spans, usage: sum(movements).toFixed() };
}

function periodsBetween(
  past: FactOf<'past-reading'>[],
  opening: FactOf<'opening'>,
  startDate: Day | undefined,
): Period[] {
  const openingDials = opening.meters.map(({ id, reading }) => ({ meter: id, value: reading }));

  return past.flatMap((earlier, index) => {
    const later = past[index + 1];
    const closedBy = later ?? opening;
    const measured = measure(opening, earlier.dials, later?.dials ?? openingDials);
    if (!measured || closedBy.date === earlier.date) return [];
    const isFirst = startDate === earlier.date;
    return {
      contract: opening.firstContract.id,
      from: isFirst ? earlier.date : addDays(earlier.date, 1),
      to: closedBy.date,
      kind: isFirst ? 'start' : 'regular',
      closedBy,
      billedBy: 'old-system',
      spans: measured.spans,
      usage: measured.usage,
      meters: measured.spans.length,
    };
  });
}

/** By opening. The gate walks the same past again at every digit and every upload. */
const lastWalked = new WeakMap<Fact, { past: Fact[]; startDate?: Day; periods: Period[] }>();

/** The periods between imported past readings, up to the opening. Those that do not join are left out. */
export function pastPeriods(opening: FactOf<'opening'>, facts: Fact[]): readonly Period[] {
  const past = ofKind(facts, 'past-reading').filter(({ date }) => date < opening.date);
  const startDate = startDateOf(facts, opening.firstContract);
  const known = lastWalked.get(opening);
  const hasSamePast =
    known?.past.length === past.length && past.every((fact, index) => fact === known.past[index]);
  if (hasSamePast && known.startDate === startDate) return known.periods;

  const periods = periodsBetween(past, opening, startDate);
  lastWalked.set(opening, { past, startDate, periods });
  return periods;
}
