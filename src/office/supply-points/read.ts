import { setImmediate as breathe } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Day } from '../../core/calendar.ts';
import { chunks } from '../../core/collections.ts';
import { Problem } from '../../core/problem.ts';
import { compareText, text } from '../../core/text.ts';
import type { Place } from '../../reading/facts/particulars.ts';
import type { Fact, SupplyPoint } from '../../reading/facts/schema.ts';
import { upgradeFact } from '../../reading/facts/upgrade.ts';
import { ledgerOf } from '../../reading/ledger/ledger.ts';
import type { Limits } from '../../reading/review/expected-usage.ts';
import { review, type ReviewedLedger } from '../../reading/review/reviewed.ts';
import { stored, type Db } from '../db/database.ts';
import { historiesOf, WHOLE, type PointHistory } from './history.ts';

export const POINTS_PER_PAGE = 200;

export async function factsOf(db: Db, ids: string[]): Promise<Map<string, Fact[]>> {
  const facts = new Map<string, Fact[]>();
  for (const some of chunks(ids, POINTS_PER_PAGE)) {
    // One row for each point: the drivers charge far more for a row than for its length.
    const rows = await db
      .selectFrom('facts')
      .select(['point', sql<string>`string_agg(body, ',')`.as('bodies')])
      .where('point', 'in', some)
      .groupBy('point')
      .execute();
    for (const { point, bodies } of rows) {
      facts.set(point, stored<Fact[]>(`[${bodies}]`).map(upgradeFact));
    }
  }
  return facts;
}

export type StoredPoint = SupplyPoint & PointHistory;

export async function withHistory(
  db: Db,
  rows: { id: string; place: string }[],
  since = WHOLE,
): Promise<StoredPoint[]> {
  const histories = await historiesOf(
    db,
    rows.map(({ id }) => id),
    since,
  );
  return rows.flatMap(({ id, place }) => {
    const history = histories.get(id);
    return history ? { id, place: stored<Place>(place), ...history } : [];
  });
}

/** Without what was issued, which only the office needs. */
export function asSent({ id, place, facts }: SupplyPoint): SupplyPoint {
  return { id, place, facts };
}

export function reviewedLedgerOf({ facts, issued }: PointHistory, limits: Limits): ReviewedLedger {
  return review(ledgerOf(facts), issued, limits);
}

export function noSuchPoint(): Problem {
  return new Problem(
    'not-found',
    text('そのお客さまは見つかりません', 'there is no such customer'),
  );
}

export async function readPoint(db: Db, id: string): Promise<StoredPoint> {
  const rows = await db.selectFrom('points').select(['id', 'place']).where('id', '=', id).execute();
  const [point] = await withHistory(db, rows);
  if (!point) throw noSuchPoint();
  return point;
}

/** Routes are sorted here, since the two databases collate text differently. */
export function inRouteOrder(ids: string[]): string[] {
  const collator = new Intl.Collator('ja', { numeric: true });
  return ids.toSorted((a, b) => collator.compare(a, b) || compareText(a, b));
}

export async function routeIds(db: Db): Promise<string[]> {
  const routes = await db.selectFrom('routes').select('id').execute();
  return inRouteOrder(routes.map(({ id }) => id));
}

/** Every supply point, or one route's, in route and walking order, a page at a time. */
export async function* pointPages(
  db: Db,
  since: Day,
  onlyRoute?: string,
): AsyncGenerator<StoredPoint[]> {
  for (const route of onlyRoute === undefined ? await routeIds(db) : [onlyRoute]) {
    const inOrder = db
      .selectFrom('points')
      .select(['id', 'place', 'position'])
      .where('route', '=', route)
      .orderBy('position')
      .orderBy('id')
      .limit(POINTS_PER_PAGE);

    for (let rows = await inOrder.execute(); rows.length > 0;) {
      yield await withHistory(db, rows, since);
      // SQLite answers at once, so without this a long walk would keep tablets waiting.
      await breathe();
      const last = rows[POINTS_PER_PAGE - 1];
      if (!last) break;
      rows = await inOrder
        .where(({ eb, refTuple, tuple }) =>
          eb(refTuple('position', 'id'), '>', tuple(last.position, last.id)),
        )
        .execute();
    }
  }
}
