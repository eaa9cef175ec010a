import { setImmediate as breathe } from 'node:timers/promises';
import type { SelectQueryBuilder } from 'kysely';
import { chunks } from '../../core/collections.ts';
import type { Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';

const ROUTES_PER_SLICE = 40;

/**
 * Runs a query over every supply point, and gives each slice's rows one after another, so a group
 * that is not a route's may come several times. SQLite works on the server's own thread, which
 * answers no tablet until a statement ends. PostgreSQL does not, and takes the query whole.
 */
export async function inRouteSlices<Row>(
  { db, database }: Office,
  query: SelectQueryBuilder<Tables, 'points', Row>,
): Promise<Row[]> {
  if (database.file === undefined) return query.execute() as Promise<Row[]>;
  const routes = await db.selectFrom('routes').select('id').orderBy('id').execute();
  const slices: Row[][] = [];
  for (const slice of chunks(routes, ROUTES_PER_SLICE)) {
    if (slices.length > 0) await breathe();
    const within = query
      .where('route', '>=', slice[0]?.id ?? '')
      .where('route', '<=', slice.at(-1)?.id ?? '');
    slices.push((await within.execute()) as Row[]);
  }
  return slices.flat();
}
