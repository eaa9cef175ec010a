// The route that the sample office has read with Kenshin for some months, and how each home pays.
import { addMonths, monthOf, type Day } from '../../core/calendar.ts';
import type { Cells, SampleRoute } from './sample-data.ts';

export const MONTHS_ISSUED = 3;

export interface Household {
  pays: 'debit' | 'cash' | 'transfer';
  /** What it did about last month's bill, if it did not simply pay. */
  lastMonth?: 'paid-part' | 'paid-extra' | 'debit-failed' | 'left-owing';
  /** What this morning's reader found, if it has been reached. */
  today?: 'usual' | 'far-too-much' | 'no-gas' | 'snowed-in';
  /** Months until its meter expires. */
  meterLasts?: number;
}

/** Those with something to show on a slip are left for the visitor to read. */
export const HOUSEHOLDS: Household[] = [
  { pays: 'debit', today: 'usual' },
  { pays: 'cash', today: 'usual' },
  { pays: 'debit', today: 'far-too-much' },
  { pays: 'transfer', today: 'usual', meterLasts: 2 },
  { pays: 'cash', today: 'usual' },
  { pays: 'debit', today: 'no-gas' },
  { pays: 'transfer', lastMonth: 'left-owing' },
  { pays: 'debit', today: 'usual', meterLasts: 8 },
  { pays: 'debit', today: 'snowed-in' },
  { pays: 'cash', lastMonth: 'paid-part' },
  { pays: 'debit' },
  { pays: 'transfer', lastMonth: 'paid-extra' },
  { pays: 'debit', lastMonth: 'debit-failed' },
  { pays: 'cash' },
];

export const SAMPLE_BANK = '9999';

function cellsOf({ pays, meterLasts = 60 }: Household, index: number, today: Day): Cells {
  return {
    phone: `000-000-0${301 + index}`,
    payment_method: pays,
    meter_size: '2.5',
    meter_expiry: addMonths(monthOf(today), meterLasts),
    ...(pays === 'debit' && {
      bank_code: SAMPLE_BANK,
      branch_code: '001',
      account_number: String(1_000_301 + index),
      account_name: 'ミホン',
    }),
  };
}

export function establishedRoute(today: Day): SampleRoute {
  return {
    route: '03',
    stops: HOUSEHOLDS.length,
    town: '見本市見本台',
    monthsAgo: MONTHS_ISSUED + 1,
    mixedStops: 0,
    moreCells: (index) => cellsOf(HOUSEHOLDS[index] as Household, index, today),
  };
}

/** A household once the office has imported it. */
export interface Home extends Household {
  index: number;
  customerId: string;
  point: string;
  contract: string;
}
