import type { Rates } from '../../billing/rates/rates.ts';
import { addDays, addMonths, monthOf, type Month } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import type { Overview } from '../../protocol/console.ts';
import { lacksPrices, pricesLacked } from '../../reading/review/price-gaps.ts';
import { hasMissed, openRound, readingDay, type Schedule } from '../../reading/route/rounds.ts';
import { listDevices } from '../access/devices.ts';
import { totalsToCount } from '../accounts/cash-days.ts';
import { accountSettings } from '../accounts/settings.ts';
import { stored } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { readMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { unansweredDays } from '../debit/lists.ts';
import { failedImports } from '../imports/failed.ts';
import { loadMasterData } from '../master-data/store.ts';
import { openDangers } from '../review/dangers.ts';
import { countUnusableVisits } from '../review/queue.ts';
import { routeIds } from '../supply-points/read.ts';
import { inRouteSlices } from '../supply-points/route-slices.ts';
import { countWorkOrders } from '../work-orders/list.ts';
import { billingStatus } from './billing-status.ts';
import { countExpiries } from './meter-expiries.ts';
import { plansNotBegun, type CountedRoute } from './plans-not-begun.ts';
import { pulseOf } from './pulse.ts';

/** Trade statistics come out about a month before they are needed. */
const WARN_DAYS_AHEAD = 21;

type RouteWithTariffs = CountedRoute & { tariffs: string[]; doneIn(round: Month): number };

async function routeStatuses(office: Office): Promise<RouteWithTariffs[]> {
  const { db } = office;
  const schedules = new Map(
    (await db.selectFrom('routes').selectAll().execute()).map((row) => [row.id, row.schedule]),
  );
  const counts = await inRouteSlices(
    office,
    db
      .selectFrom('points')
      .select(({ fn }) => ['route', 'done_round', 'read_on', 'tariff', fn.countAll().as('count')])
      .groupBy(['route', 'done_round', 'tariff', 'read_on']),
  );
  const byRoute = groupBy(counts, ({ route }) => route);
  const total = (rows: typeof counts): number =>
    rows.reduce((sum, { count }) => sum + Number(count), 0);

  return (await routeIds(db)).flatMap((id) => {
    const [rows, json] = [byRoute.get(id), schedules.get(id)];
    if (!rows || !json) return [];
    const schedule = stored<Schedule>(json);
    const round = openRound(schedule, office.today());
    const doneIn = (month: Month): number =>
      total(rows.filter((row) => (row.done_round ?? '') >= month));
    const last = addMonths(round, -1);
    const left = total(
      rows.filter((row) =>
        hasMissed(schedule, last, { doneRound: row.done_round ?? undefined, readOn: row.read_on }),
      ),
    );
    const missed = { round: last, day: readingDay(schedule, last), done: total(rows) - left };
    return {
      id,
      schedule,
      round,
      day: readingDay(schedule, round),
      done: doneIn(round),
      doneIn,
      total: total(rows),
      ...(left > 0 && { missed }),
      stops: rows,
      tariffs: [...new Set(rows.flatMap(({ tariff }) => tariff ?? []))],
    };
  });
}

function monthsWithoutPrices(routes: RouteWithTariffs[], rates: Rates, today: string): Month[] {
  const horizon = addDays(today, WARN_DAYS_AHEAD);
  const months = routes.flatMap(({ schedule, round, day, tariffs }) => {
    const next = readingDay(schedule, addMonths(round, 1));
    const days = next <= horizon ? [day, next] : [day];
    return days.map(monthOf).filter((month) => lacksPrices(rates, tariffs, month));
  });
  return [...new Set(months)].sort();
}

export async function overview(office: Office): Promise<Overview> {
  const { db } = office;
  const today = office.today();
  const pulse = await pulseOf(db);
  const routes = await routeStatuses(office);
  const { rates } = await loadMasterData(office);
  const month = monthOf(today);
  const inMonth = routes.filter(({ schedule }) => schedule.firstRound <= month);
  const flags = await db
    .selectFrom('flags')
    .select(({ fn }) => ['kind', fn.countAll().as('count')])
    .groupBy('kind')
    .execute();
  const devices = await listDevices(db);
  const accounts = await accountSettings(db);
  const unpriced = monthsWithoutPrices(routes, rates, today);
  const plansInUse = [...new Set(routes.flatMap(({ tariffs }) => tariffs))];
  return {
    today,
    now: office.world.now(),
    pulse,
    month: {
      month,
      stops: inMonth.reduce((count, { total }) => count + total, 0),
      read: inMonth.reduce((count, route) => count + route.doneIn(month), 0),
      ...(await billingStatus(office, month)),
    },
    dangers: await openDangers(office),
    routes: routes.map(({ tariffs, stops, doneIn, ...status }) => status),
    devices,
    workOrders: await countWorkOrders(db, today, devices),
    flags: Object.fromEntries(flags.map(({ kind, count }) => [kind, Number(count)])),
    strays: await countUnusableVisits(db),
    cashToCount: accounts && (await totalsToCount(db)),
    debitsOut: accounts && (await unansweredDays(db)),
    meters: await countExpiries(office, month),
    failedImports: await failedImports(db),
    monthsWithoutPrices: unpriced,
    pricesLacked: Object.fromEntries(
      unpriced.map((each) => [each, pricesLacked(rates, plansInUse, each)]),
    ),
    plansNotBegun: plansNotBegun(routes, rates),
    restoredAt: await readMeta(db, 'restored-at'),
    lastBatch: await lastBatchNumber(db),
  };
}
