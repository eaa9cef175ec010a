import type { Day, Month } from '../../core/calendar.ts';
import { Id } from '../../core/schema.ts';
import type { Holder } from '../../reading/facts/particulars.ts';
import type { FactOf, SupplyPoint } from '../../reading/facts/schema.ts';
import type { FlagKind } from '../../reading/review/flags.ts';
import type { PriceKind } from '../../reading/review/price-gaps.ts';
import type { Schedule } from '../../reading/route/rounds.ts';
import type { DeviceStatus } from '../devices.ts';
import type { Role } from '../permissions.ts';
import type { MasterData } from '../sync.ts';
import type { CopyFailure } from './backup.ts';
import { query } from './call.ts';
import type { FailedImport } from './imports.ts';
import type { WifiStatus } from './wifi.ts';
import type { WorkOrderCounts } from './work-orders.ts';

/** A plan that starts only after these customers' next reading. */
export interface PlanNotBegun {
  name: string;
  from: Day;
  customers: number;
}

export interface RouteStatus {
  id: string;
  schedule: Schedule;
  round: Month;
  day: Day;
  done: number;
  total: number;
  /** The round before, while it has stops that have not been read in it or since. */
  missed?: { round: Month; day: Day; done: number };
}

export interface BillingStatus {
  /** Stops that were read by the month's end and whose bill is in no batch, held ones included. */
  unissued: number;
  /** The months in which their latest periods end, earliest first. */
  unissuedMonths: Month[];
  corrections: number;
  /** The month's batches, newest first, and what they add up to. */
  batches: number[];
  lines: number;
  usage: string;
  total: string;
}

export interface MonthStatus extends BillingStatus {
  month: Month;
  /** The stops that have a round in this month, and how many of them are done. */
  stops: number;
  read: number;
}

/** A safety report that nobody has closed. */
export interface Danger {
  report: FactOf<'note'>;
  holder: Holder;
  place: SupplyPoint['place'];
}

export interface Overview {
  /** The office's pulse, taken before the rest. */
  pulse: string;
  month: MonthStatus;
  dangers: Danger[];
  today: Day;
  now: number;
  routes: RouteStatus[];
  devices: DeviceStatus[];
  flags: Partial<Record<FlagKind, number>>;
  strays: number;
  /** Readers' cash totals that no clerk has counted. Absent while accounts are off. */
  cashToCount?: number;
  /** The debit days of requests with no results yet, oldest first. Absent while accounts are off. */
  debitsOut?: Day[];
  meters: { expired: number; due: number };
  workOrders: WorkOrderCounts;
  failedImports: FailedImport[];
  /** Months of open or coming rounds that cannot be priced. */
  monthsWithoutPrices: Month[];
  /** What each of those months lacks. */
  pricesLacked: Record<Month, PriceKind[]>;
  plansNotBegun: PlanNotBegun[];
  /** Set after a restore, until a clerk confirms. */
  restoredAt: string | undefined;
  lastBatch: number;
}

export const DASHBOARD_CALLS = {
  session: query<{
    name: string;
    role: Role;
    shared: MasterData;
    overview: Overview;
    wifi?: WifiStatus;
    /** Set once a week's work is in no copy away from the office's disk. */
    daysUncopied?: number;
    /** Why the last backup could not be made, until one is. */
    backupFailure?: CopyFailure;
  }>()('view', 'Who is signed in, and the state of the month', {}),
  pulse: query<{ pulse: string }>()('view', 'A value that changes when the office does', {}),
  progress: query<{ done: number }>()('view', 'How many rows a long call has done', { job: Id }),
};
