// What the first page says, as a pure function of the office's state.
import { addDays, daysBetween, type Day, type Month } from '../../../core/calendar.ts';
import type { Overview, RouteStatus } from '../../../protocol/console.ts';
import type { PlanNotBegun } from '../../../protocol/console/dashboard.ts';
import type { WorkOrderCounts } from '../../../protocol/console/work-orders.ts';
import type { DeviceStatus } from '../../../protocol/devices.ts';
import { FLAG_KINDS, type FlagKind } from '../../../reading/review/flags.ts';
import type { PriceKind } from '../../../reading/review/price-gaps.ts';
import { workingDayFrom } from '../../../reading/route/working-days.ts';
import { isOverdue, isSilent } from './tablet-rules.ts';

export interface OfficeState extends Overview {
  hasCompany: boolean;
  hasPlans: boolean;
  /** The office's own holidays. */
  closed: Day[];
}

export type SetUpStep = 'company' | 'plans' | 'customers' | 'prices' | 'tablet' | 'assignment';

type Counted = 'strays' | 'cash' | 'corrections' | 'meters-expired' | 'meters-due';

export type Task =
  | { kind: 'flags'; flag: FlagKind; count: number }
  | { kind: 'overdue' | 'no-tablet' | 'read'; routes: RouteStatus[] }
  | { kind: 'unsent' | 'silent'; tablet: DeviceStatus }
  | { kind: 'prices'; month: Month; lacked: PriceKind[] }
  | { kind: 'issue'; count: number; months: Month[] }
  | { kind: 'plan-not-begun'; plan: PlanNotBegun }
  | { kind: Counted; count: number }
  | { kind: 'work'; which: keyof WorkOrderCounts; count: number }
  | { kind: 'debit-results'; date: Day }
  | { kind: 'export'; batch: number }
  | { kind: 'company' };

export interface Agenda {
  /** Only until the first round has begun. */
  setUp?: { step: SetUpStep; isDone: boolean }[];
  /** Both are in the order in which to take them. */
  late: Task[];
  next: Task[];
}

/** A danger, and what keeps a bill out of the next batch until a clerk decides. */
const URGENT_FLAGS: FlagKind[] = [
  'safety',
  'doubtful',
  'unlikely-terms',
  'approval',
  'rivals',
  'decreased',
];
/** A round this near cannot wait for its tablet or its prices. */
const IMMINENT_DAYS = 2;
/** Banks take some days to answer, so results are late only after this many. */
const DAYS_FOR_RESULTS = 7;

export function reviewCount({ flags, strays }: Overview): number {
  return Object.values(flags).reduce((count, each) => count + each, strays);
}

/** A tablet that has yet to scan its code can read nothing. */
export function tabletsOn({ id }: RouteStatus, devices: DeviceStatus[]): DeviceStatus[] {
  return devices.filter(
    ({ state, routes }) => state === 'enrolled' && (routes?.includes(id) ?? true),
  );
}

/** A round that falls on a day off has until the next working day. */
export function daysLate({ day, done, total }: RouteStatus, today: Day, closed: Day[]): number {
  return done < total && workingDayFrom(day, closed) < today ? daysBetween(day, today) : 0;
}

/** The route as of its late round. The opening of the next round does not excuse the last. */
export function lateRound(route: RouteStatus, today: Day, closed: Day[]): RouteStatus | undefined {
  const rounds = route.missed ? [route, { ...route, ...route.missed }] : [route];
  return rounds.find((round) => daysLate(round, today, closed) > 0);
}

function setUpOf(state: OfficeState): Agenda['setUp'] {
  const { routes, devices, lastBatch, month } = state;
  if (lastBatch > 0 || month.unissued > 0) return undefined;
  const hasCustomers = routes.length > 0;
  const isAssigned = routes.every((route) => tabletsOn(route, devices).length > 0);
  const steps: NonNullable<Agenda['setUp']> = [
    { step: 'company', isDone: state.hasCompany },
    { step: 'plans', isDone: state.hasPlans || hasCustomers },
    { step: 'customers', isDone: hasCustomers },
    { step: 'prices', isDone: hasCustomers && state.monthsWithoutPrices.length === 0 },
    { step: 'tablet', isDone: devices.some((device) => device.state === 'enrolled') },
    { step: 'assignment', isDone: hasCustomers && isAssigned },
  ];
  return steps.every(({ isDone }) => isDone) ? undefined : steps;
}

function ofRoutes(kind: 'overdue' | 'no-tablet' | 'read', routes: RouteStatus[]): Task[] {
  return routes.length > 0 ? [{ kind, routes }] : [];
}

function counted(kind: Counted, count: number): Task[] {
  return count > 0 ? [{ kind, count }] : [];
}

function workTasks({ workOrders }: OfficeState, ...wanted: (keyof WorkOrderCounts)[]): Task[] {
  return wanted.flatMap((which) => {
    const count = workOrders[which];
    return count > 0 ? { kind: 'work', which, count } : [];
  });
}

function tabletTasks(state: OfficeState): Task[] {
  return state.devices.flatMap((tablet): Task[] => {
    if (isOverdue(tablet, state)) return [{ kind: 'unsent', tablet }];
    return isSilent(tablet, state) ? [{ kind: 'silent', tablet }] : [];
  });
}

function debitTasks({ debitsOut = [], today }: OfficeState, isLate: boolean): Task[] {
  const late = debitsOut.filter((date) => daysBetween(date, today) > DAYS_FOR_RESULTS);
  return debitsOut
    .filter((date) => date < today && late.includes(date) === isLate)
    .map((date) => ({ kind: 'debit-results', date }));
}

export function agendaOf(state: OfficeState): Agenda {
  const { today, closed, devices, month } = state;
  const setUp = setUpOf(state);
  const routes = state.routes.toSorted((a, b) => a.day.localeCompare(b.day));
  const unread = routes.filter(({ done, total }) => done < total);
  const overdue = unread
    .flatMap((route) => lateRound(route, today, closed) ?? [])
    .sort((a, b) => a.day.localeCompare(b.day));
  const coming = unread.filter((route) => daysLate(route, today, closed) === 0);
  const soon = addDays(today, IMMINENT_DAYS);

  const unassigned = routes.filter((route) => tabletsOn(route, devices).length === 0);
  const stranded = unassigned.filter(
    (route) => unread.includes(route) && (route.missed ?? route).day <= soon,
  );
  const flags = (isUrgent: boolean): Task[] =>
    FLAG_KINDS.filter((flag) => URGENT_FLAGS.includes(flag) === isUrgent).flatMap((flag) => {
      const count = state.flags[flag];
      return count ? { kind: 'flags', flag, count } : [];
    });
  const prices = (isNeeded: boolean): Task[] =>
    state.monthsWithoutPrices
      .filter((each) => routes.some(({ day }) => day <= soon && day >= each) === isNeeded)
      .map((each) => ({ kind: 'prices', month: each, lacked: state.pricesLacked[each] ?? [] }));
  const [batch] = month.batches;
  const isAllIssued = batch !== undefined && month.unissued + month.corrections === 0;

  return {
    setUp,
    late: [
      ...flags(true),
      ...workTasks(state, 'doneThoughCancelled', 'late', 'stranded'),
      ...prices(true),
      ...state.plansNotBegun.map((plan): Task => ({ kind: 'plan-not-begun', plan })),
      ...ofRoutes('no-tablet', stranded),
      ...ofRoutes('overdue', overdue),
      ...tabletTasks(state),
      ...debitTasks(state, true),
      ...counted('meters-expired', state.meters.expired),
    ],
    next: [
      ...(state.hasCompany || setUp ? [] : [{ kind: 'company' as const }]),
      ...prices(false),
      ...ofRoutes(
        'no-tablet',
        unassigned.filter((route) => !stranded.includes(route)),
      ),
      ...counted('cash', state.cashToCount ?? 0),
      ...debitTasks(state, false),
      ...flags(false),
      ...counted('strays', state.strays),
      ...(month.unissued > 0
        ? [{ kind: 'issue' as const, count: month.unissued, months: month.unissuedMonths }]
        : []),
      ...counted('corrections', month.corrections),
      ...ofRoutes('read', coming),
      ...workTasks(state, 'today', 'coming'),
      ...(isAllIssued ? [{ kind: 'export' as const, batch }] : []),
      ...counted('meters-due', state.meters.due),
      ...workTasks(state, 'done'),
    ],
  };
}
