// Which bills a change of rates can touch, so that no other is looked at.
import type { Bill } from '../../billing/bill.ts';
import { USUAL_WINDOW } from '../../billing/mechanisms/fuel-price.ts';
import { assumptionsIn } from '../../billing/rates/dated-assumptions.ts';
import { sharesPeriods } from '../../billing/rates/month-needs.ts';
import { EVERY_PLAN, type RateData } from '../../billing/rates/rates.ts';
import { sameEdition } from '../../billing/tariff/check.ts';
import type { Tariff } from '../../billing/tariff/format.ts';
import { addMonths, monthOf, monthsBetween, type Day, type Month } from '../../core/calendar.ts';
import { canonical } from '../../core/canonical.ts';
import { compareText } from '../../core/text.ts';
import type { Cause } from '../../reading/ledger/issued.ts';
import type { Db } from '../db/database.ts';

/** Bills of some months, both ends included. */
export interface Reach {
  cause: Cause;
  from: Month;
  to: Month;
  /** Absent for every plan. */
  tariff?: string;
}

const FOR_EVER = '9999-12';

/** The values that only one of the lists holds. */
function differing<Value>(before: Value[], after: Value[]): Value[] {
  const missingFrom = (others: Value[], values: Value[]): Value[] => {
    // The bundled tariffs are long, and are the same objects in both.
    const shared = new Set(others);
    const unshared = values.filter((value) => !shared.has(value));
    const known = new Set(unshared.length > 0 ? others.map(canonical) : []);
    return unshared.filter((value) => !known.has(canonical(value)));
  };
  return [...missingFrom(after, before), ...missingFrom(before, after)];
}

function withoutAnnouncements(edition: Tariff): string {
  const { announcedAdjustment } = edition;
  return canonical({
    ...edition,
    announcedAdjustment: announcedAdjustment && { ...announcedAdjustment, yenPerM3: {} },
  });
}

function editionReaches(edition: Tariff, before: Tariff[], after: Tariff[]): Reach[] {
  const { id: tariff, effectiveFrom } = edition;
  const [was, now] = [before, after].map((all) => all.find((each) => sameEdition(each, edition)));
  if (was && now && withoutAnnouncements(was) === withoutAnnouncements(now)) {
    const announced = (each: Tariff): [Month, string][] =>
      Object.entries(each.announcedAdjustment?.yenPerM3 ?? {});
    return differing(announced(was), announced(now)).map(([month]) => ({
      cause: 'prices',
      from: month,
      to: month,
      tariff,
    }));
  }
  const [next] = after
    .filter((each) => each.id === tariff && each.effectiveFrom > effectiveFrom)
    .sort((a, b) => compareText(a.effectiveFrom, b.effectiveFrom));
  // A period that the next edition shares may end in any later month.
  const to = next && !sharesPeriods(next) ? monthOf(next.effectiveFrom) : FOR_EVER;
  return [{ cause: 'tariff', from: monthOf(effectiveFrom), to, tariff }];
}

function assumptionReaches(
  before: RateData['assumptions'],
  after: RateData['assumptions'],
): Reach[] {
  const months = [...new Set([...before, ...after].map(({ from }) => from))].sort();
  return months.flatMap((from, index): Reach[] => {
    if (canonical(assumptionsIn(before, from)) === canonical(assumptionsIn(after, from))) return [];
    const next = months[index + 1];
    return [{ cause: 'assumptions', from, to: next ? addMonths(next, -1) : FOR_EVER }];
  });
}

function fuelReaches(before: RateData, after: RateData): Reach[] {
  const inUse = [...before.tariffs, ...after.tariffs].flatMap(({ adjustment }) =>
    adjustment ? (adjustment.window ?? USUAL_WINDOW) : [],
  );
  const windows = new Map(inUse.map((window) => [canonical(window), window]));
  const prices = differing(before.prices, after.prices);
  const statistics = differing(before.tradeStatistics, after.tradeStatistics);

  return [...windows.values()].flatMap(({ months, lag }) => {
    const ofWindowsEnding = (first: Month, last = first): Reach => ({
      cause: 'prices',
      from: addMonths(first, lag),
      to: addMonths(last, lag),
    });
    return [
      ...prices
        .filter(({ from, to }) => monthsBetween(from, to) === months - 1)
        .map(({ to }) => ofWindowsEnding(to)),
      // A month's statistic is in as many windows as a window has months.
      ...statistics.map(({ month }) => ofWindowsEnding(month, addMonths(month, months - 1))),
    ];
  });
}

function seriesReaches(before: RateData, after: RateData): Reach[] {
  return differing(before.adjustments ?? [], after.adjustments ?? []).flatMap(({ series, month }) =>
    after.tariffs
      .filter(({ announcedAdjustment }) => announcedAdjustment?.series === series)
      .map(({ id }): Reach => ({ cause: 'prices', from: month, to: month, tariff: id })),
  );
}

/** Holidays move deadlines and no amount, so they reach nothing. */
export function reachesOf(before: RateData, after: RateData): Reach[] {
  const reaches: Reach[] = [
    ...fuelReaches(before, after),
    ...seriesReaches(before, after),
    ...differing(before.subsidies, after.subsidies).map(({ from, to, tariff }): Reach => ({
      cause: 'prices',
      from,
      to,
      ...(tariff !== EVERY_PLAN && { tariff }),
    })),
    ...differing(before.tariffs, after.tariffs).flatMap((edition) =>
      editionReaches(edition, before.tariffs, after.tariffs),
    ),
    ...assumptionReaches(before.assumptions, after.assumptions),
  ];
  return [...new Map(reaches.map((reach) => [canonical(reach), reach])).values()];
}

export function isWithin(reach: Reach, { month, tariff }: Pick<Bill, 'month' | 'tariff'>): boolean {
  return reach.from <= month && month <= reach.to && (reach.tariff ?? tariff) === tariff;
}

/** The first and last day on which a period within these can end. */
export function endsWithin(reaches: Reach[]): { first: Day; last: Day } {
  const months = reaches.flatMap(({ from, to }) => [from, to]).sort();
  return { first: `${months[0]}-01`, last: `${months.at(-1)}-31` };
}

/** Those in whose months anything was issued. For a new month's price, that is one index lookup. */
export async function underIssuedBills(db: Db, reaches: Reach[]): Promise<Reach[]> {
  const found: Reach[] = [];
  for (const reach of reaches) {
    const { first, last } = endsWithin([reach]);
    const line = await db
      .selectFrom('batch_lines')
      .select('period_end')
      .where('period_end', '>=', first)
      .where('period_end', '<=', last)
      .limit(1)
      .executeTakeFirst();
    if (line) found.push(reach);
  }
  return found;
}
