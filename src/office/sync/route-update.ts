import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { sameDayAfterMonths } from '../../core/calendar.ts';
import { chunks } from '../../core/collections.ts';
import { compareText } from '../../core/text.ts';
import type { RouteUpdate } from '../../protocol/sync.ts';
import { upgradeSummary } from '../../reading/derived.ts';
import type { SupplyPoint } from '../../reading/facts/schema.ts';
import { RECENT_MONTHS, recentFacts } from '../../reading/ledger/recent.ts';
import { inWalkingOrder } from '../../reading/route/stop-state.ts';
import { stored, type Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';
import { RECENT } from '../supply-points/history.ts';
import { asSent, POINTS_PER_PAGE, withHistory } from '../supply-points/read.ts';
import type { Protocol } from './protocols.ts';
import { withAccounts } from './stop-accounts.ts';

/** Enough to compress well, and few enough to unpack between two frames. */
const STOPS_PER_PACK = 10;
/** More than a reader's day. Past it, the whole route in packs is quicker for a tablet to store. */
const MAX_CHANGED_STOPS = 500;

type Row = Pick<Tables['points'], 'id' | 'place' | 'card'>;

/** Undefined unless the office knows the version that the tablet holds, and little has changed. */
async function changedSince(db: Db, route: string, held: string): Promise<Row[] | undefined> {
  const known = await db
    .selectFrom('route_versions')
    .select('change')
    .where('version', '=', held)
    .where('route', '=', route)
    .executeTakeFirst();
  if (!known) return undefined;
  const rows = await rowsAfter(db, route, known.change);
  return rows.length <= MAX_CHANGED_STOPS ? rows : undefined;
}

function rowsAfter(db: Db, route: string, change: number): Promise<Row[]> {
  return db
    .selectFrom('points')
    .select(['id', 'place', 'card'])
    .where('route', '=', route)
    .where('change', '>', change)
    .execute();
}

type PointReader = (rows: Row[]) => Promise<SupplyPoint[]>;

function recentPointsFor(office: Office, protocol: Protocol): PointReader {
  const since = sameDayAfterMonths(office.today(), -RECENT_MONTHS);
  return async (rows) => {
    const points = await withHistory(office.db, rows, RECENT);
    const stops = points.map((point) => ({
      ...asSent(point),
      facts: protocol.facts(recentFacts(point.facts, since)),
    }));
    if (!protocol.hasAccounts) return stops;
    const corrections = new Map(points.map(({ id, issued }) => [id, issued.corrections]));
    return withAccounts(office, stops, corrections);
  };
}

async function packOf(points: SupplyPoint[]): Promise<[lastId: string, pack: string]> {
  const deflated = await promisify(deflateRaw)(JSON.stringify(points), { level: 1 });
  return [points.at(-1)?.id ?? '', deflated.toString('base64')];
}

async function packsOf(rows: Row[], recentPoints: PointReader): Promise<RouteUpdate['packs']> {
  const inIdOrder = rows.toSorted((a, b) => compareText(a.id, b.id));
  const packs: RouteUpdate['packs'] = [];
  for (const page of chunks(inIdOrder, POINTS_PER_PAGE)) {
    const points = await recentPoints(page);
    packs.push(...(await Promise.all(chunks(points, STOPS_PER_PACK).map(packOf))));
  }
  return packs;
}

function summariesIn(rows: Row[]): RouteUpdate['cards'] {
  return rows.map(({ card }) => upgradeSummary(stored(card))).sort(inWalkingOrder);
}

/** The version is read before the stops, so a change in between is sent again, never missed. */
export async function routeUpdate(
  office: Office,
  protocol: Protocol,
  { id, version, schedule }: Tables['routes'],
  held = '',
): Promise<RouteUpdate> {
  const { db } = office;
  const recentPoints = recentPointsFor(office, protocol);
  const changed = await changedSince(db, id, held);
  const rows = changed ?? (await rowsAfter(db, id, -1));
  const changedPoints = await recentPoints(changed ?? []);
  return {
    id,
    version: protocol.routeMark + version,
    schedule: stored(schedule),
    whole: !changed,
    cards: summariesIn(rows),
    packs: changed ? [] : await packsOf(rows, recentPoints),
    stops: changedPoints.map((point) => [point.id, JSON.stringify(point)]),
  };
}

/** Some stops of a route, which the tablet holds in place of all of it. */
export async function partOfRoute(
  office: Office,
  protocol: Protocol,
  { id, version, schedule }: Pick<Tables['routes'], 'id' | 'version' | 'schedule'>,
  rows: Row[],
): Promise<RouteUpdate> {
  const packs = await packsOf(rows, recentPointsFor(office, protocol));
  return {
    id,
    version,
    schedule: stored(schedule),
    whole: true,
    cards: summariesIn(rows),
    packs,
    stops: [],
  };
}
