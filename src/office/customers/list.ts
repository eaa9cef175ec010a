import { sql, type SelectQueryBuilder, type SqlBool } from 'kysely';
import type { Month } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import type { ConsoleAnswer, ConsoleInput } from '../../protocol/console.ts';
import { openRound, type Schedule } from '../../reading/route/rounds.ts';
import { searchTerms } from '../../reading/route/search.ts';
import type { StopSummary } from '../../reading/route/stop-summary.ts';
import { stored } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { contains } from '../db/paging.ts';
import type { Tables } from '../db/tables.ts';
import { inRouteOrder } from '../supply-points/read.ts';
import { inRouteSlices } from '../supply-points/route-slices.ts';

const CUSTOMERS_PER_PAGE = 50;

/** Gives a route's open round, working it out only when asked, since few routes are on a page. */
async function openRounds(office: Office): Promise<(route: string) => Month> {
  const routes = await office.db.selectFrom('routes').select(['id', 'schedule']).execute();
  const schedules = new Map(routes.map(({ id, schedule }) => [id, schedule]));
  return (route) => {
    const schedule = schedules.get(route);
    return schedule ? openRound(stored<Schedule>(schedule), office.today()) : '';
  };
}

type Points = SelectQueryBuilder<Tables, 'points', object>;

/** Any part of the text may match, even one character, so every customer's is scanned. */
function pointsWith({ db, database }: Office, terms: string[]): Points {
  if (database.file === undefined || terms.length === 0) {
    return terms.reduce(
      (found, term) => found.where(contains('search', term)),
      db.selectFrom('points'),
    );
  }
  // Left to itself, SQLite would read a route's whole rows, to have them in walking order.
  const table = sql`(select * from points indexed by points_to_scan)`.as('points');
  return terms.reduce(
    (found, term) => found.where(sql<SqlBool>`instr(search, ${term})`),
    db.selectFrom(table) as unknown as Points,
  );
}

/** The databases cannot put 2地区 before 10地区, so routes are counted, and then read one by one. */
export async function searchCustomers(
  office: Office,
  { query, route, tariff, status, unread, page }: ConsoleInput<'customers'>,
): Promise<ConsoleAnswer<'customers'>> {
  // The longest is likely the rarest, and a row that lacks it is not searched for the others.
  const terms = searchTerms(query).sort((a, b) => b.length - a.length);
  let found = pointsWith(office, terms);
  if (route !== undefined) found = found.where('route', '=', route);
  if (tariff !== undefined) found = found.where('tariff', '=', tariff);
  if (status) found = found.where('tariff', status === 'closed' ? 'is' : 'is not', null);

  const counting = found
    .select(({ fn }) => ['route', 'done_round', fn.countAll().as('count')])
    .groupBy(['route', 'done_round']);
  const counts = await (route === undefined ? inRouteSlices(office, counting) : counting.execute());
  const countsByRoute = groupBy(counts, (row) => row.route);
  const roundOf = await openRounds(office);
  const answer: ConsoleAnswer<'customers'> = { count: 0, size: CUSTOMERS_PER_PAGE, items: [] };

  for (const id of inRouteOrder([...countsByRoute.keys()])) {
    const isUnread = (row: { done_round: string | null }): boolean =>
      (row.done_round ?? '') < roundOf(id);
    const here = (countsByRoute.get(id) ?? [])
      .filter((row) => !unread || isUnread(row))
      .reduce((sum, { count }) => sum + Number(count), 0);
    const skipped = Math.max(0, page * CUSTOMERS_PER_PAGE - answer.count);
    const room = CUSTOMERS_PER_PAGE - answer.items.length;
    answer.count += here;
    if (skipped >= here || room === 0) continue;

    let onRoute = found.where('route', '=', id);
    if (unread) {
      const round = roundOf(id);
      onRoute = onRoute.where((eb) => eb('done_round', 'is', null).or('done_round', '<', round));
    }
    const rows = await onRoute
      .select(['card', 'done_round'])
      .orderBy('position')
      .orderBy('id')
      .limit(room)
      .offset(skipped)
      .execute();
    for (const row of rows) {
      answer.items.push({ ...stored<StopSummary>(row.card), route: id, isUnread: isUnread(row) });
    }
  }
  return answer;
}
