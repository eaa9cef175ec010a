// Made-up files for the demo, dated from today so that it works in any month.
import { stringify } from 'csv-stringify/sync';
import {
  addMonths,
  monthOf,
  monthOfYear,
  monthsFrom,
  sameDayAfterMonths,
  type Day,
} from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import { priceWindow } from '../../billing/mechanisms/fuel-price.ts';
import { bundledTariffs } from '../../billing/tariff/bundled.ts';
import type { Tariff } from '../../billing/tariff/format.ts';
import { figuresNeeded } from '../../reading/ledger/plan-needs.ts';

const MONTHS_OF_HISTORY = 13;
/** Percent of an average month's usage, January first. */
const SEASON = [150, 145, 130, 105, 85, 70, 60, 55, 62, 80, 110, 140];
const NOTES = ['犬に注意', '鍵は管理室', 'メーターは裏口の右'];

export type Cells = Record<string, string | number>;

export interface SampleRoute {
  route: string;
  stops: number;
  town: string;
  /** How many months ago the old system last read it. */
  monthsAgo: number;
  /** Of every kind of plan. The rest are households. */
  mixedStops: number;
  moreCells?(index: number): Cells;
}

/** Nobody has read these with Kenshin yet, so they are the visitor's. */
export const NEW_ROUTES: SampleRoute[] = [
  { route: '01', stops: 50, town: '見本市見本町', monthsAgo: 1, mixedStops: 10 },
  { route: '02', stops: 12, town: '見本市見本が丘', monthsAgo: 1, mixedStops: 10 },
];

export function csv(rows: Cells[]): Buffer {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return Buffer.from(stringify(rows, { header: true, columns }));
}

function labelOf({ route }: SampleRoute, index: number): string {
  return `${route.slice(1)}${String(index + 1).padStart(2, '0')}`;
}

export function customerIdOf(route: SampleRoute, index: number): string {
  return `000${labelOf(route, index)}`;
}

export function householdAverage(index: number): number {
  return 18 + ((index * 7) % 25);
}

export function usageOn(date: Day, average: number, index: number): Decimal {
  const percent = (SEASON[monthOfYear(date) - 1] ?? 100) + ((index * monthOfYear(date)) % 9);
  return new Decimal(average).times(percent).dividedBy(100);
}

interface SampleCustomer {
  cells: Cells;
  meters: { id: string; first: number }[];
  monthly: number;
  decimals: number;
}

function sampleCustomer(route: SampleRoute, index: number, tariff: Tariff): SampleCustomer {
  const label = labelOf(route, index);
  const needed = figuresNeeded(tariff);
  const isLarge = needed.length > 0;
  const byAnnualUsage = needed.includes('annualUsage');
  const meterIds =
    byAnnualUsage && index > 5 && index < 12 ? [`70${label}1`, `70${label}2`] : [`70${label}0`];
  return {
    cells: {
      customer_id: customerIdOf(route, index),
      name: isLarge ? `見本事業所 ${label}` : `見本 ${label}`,
      name_kana: isLarge ? `ミホンジギョウショ ${label}` : `ミホン ${label}`,
      address: `${route.town}${1 + Math.floor(index / 10)}-${1 + (index % 10)}-${1 + (index % 3)}`,
      route: route.route,
      sequence: (index + 1) * 10,
      tariff: tariff.id,
      supply_point: `00100000000000${label}`,
      note: index % 7 === 1 ? (NOTES[Math.floor(index / 7) % NOTES.length] ?? '') : '',
      status: index === 19 ? 'closed' : 'open',
      digits: isLarge ? 6 : 4,
      ...(isLarge && { annual_usage: byAnnualUsage ? 9000 : 12350 }),
      ...(needed.includes('type') && { contract_type: 1, max_hourly: 20 }),
      ...route.moreCells?.(index),
    },
    meters: meterIds.map((id, each) => ({
      id,
      first: (isLarge ? 20_000 : 800) + 137 * index + 911 * each,
    })),
    monthly: isLarge ? Math.round(800 / meterIds.length) : householdAverage(index),
    decimals: !tariff.tax.included && !isLarge ? 1 : 0,
  };
}

export function sampleLists(
  routes: SampleRoute[],
  today: Day,
): { customers: Buffer; readings: Buffer } {
  // Households first, as on a real route.
  const plans = bundledTariffs().toSorted(
    (a, b) => figuresNeeded(a).length - figuresNeeded(b).length,
  );
  const households = plans.filter((tariff) => figuresNeeded(tariff).length === 0);
  const customers: Cells[] = [];
  const readings: Cells[] = [];

  for (const route of routes) {
    const days = Array.from({ length: MONTHS_OF_HISTORY + 2 - route.monthsAgo }, (_, index) =>
      sameDayAfterMonths(today, index - MONTHS_OF_HISTORY - 1),
    );
    for (let index = 0; index < route.stops; index += 1) {
      const choice = index < route.mixedStops ? plans : households;
      const { cells, meters, monthly, decimals } = sampleCustomer(
        route,
        index,
        choice[index % choice.length] as Tariff,
      );
      for (const { id, first } of meters) {
        let dial = new Decimal(first);
        for (const date of days) {
          dial = dial.plus(usageOn(date, monthly, index)).toDecimalPlaces(decimals);
          readings.push({
            customer_id: cells.customer_id as string,
            meter_id: id,
            date,
            reading: dial.toFixed(),
          });
        }
        const previous = { previous_reading: dial.toFixed(), previous_date: days.at(-1) as Day };
        customers.push({ ...cells, meter_id: id, decimals, ...previous });
      }
    }
  }
  return { customers: csv(customers), readings: csv(readings) };
}

/** A window's prices depend only on its month, so a later start adds to them and changes none. */
export function samplePrices(today: Day): Buffer {
  const months = monthsFrom(
    addMonths(monthOf(today), -MONTHS_OF_HISTORY - 1),
    MONTHS_OF_HISTORY + 5,
  );
  return csv(
    months.map((month) => {
      const swing = 40 * (SEASON[monthOfYear(month) - 1] ?? 0);
      return {
        ...priceWindow(month),
        lng: 86_000 + swing,
        lpg: 87_500 + swing,
        propane: 86_500 + swing,
      };
    }),
  );
}
