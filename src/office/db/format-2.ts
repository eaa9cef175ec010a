// The steps of migration 2 that are more than a statement.
import { sql } from 'kysely';
import { stored, type Db } from './database.ts';

/** Format 1 stored a flag's position in this list. */
const FLAG_KINDS_OF_FORMAT_1 = [
  'safety',
  'closed-turned',
  'rivals',
  'decreased',
  'misfit',
  'unusual',
  'no-bill',
  'slip-differs',
  'unknown-meters',
  'new-customer',
  'unread',
  'note',
];

export async function nameFlagKinds(trx: Db): Promise<void> {
  for (const [urgency, kind] of FLAG_KINDS_OF_FORMAT_1.entries()) {
    await sql`update flags set kind = ${kind} where urgency = ${urgency}`.execute(trx);
  }
}

/** By position in the text, since PostgreSQL's JSON parser refuses some strings that users may store. */
export function copyDayOutOfBody(
  table: string,
  column: string,
  key: string,
  body = 'body',
): (trx: Db, engine: 'sqlite' | 'postgres') => Promise<void> {
  const mark = `"${key}":"`;
  return async (trx, engine) => {
    const find = engine === 'sqlite' ? 'instr' : 'strpos';
    const day = `substr(${body}, ${find}(${body}, '${mark}') + ${mark.length}, 10)`;
    await sql.raw(`update ${table} set ${column} = ${day}`).execute(trx);
  };
}

/** Format 1 kept a tablet's earlier routes only in the audit trail. Null is every route. */
export async function recallRoutesHad(trx: Db): Promise<void> {
  const devices = await sql<{
    name: string;
    routes: string | null;
  }>`select name, routes from devices`.execute(trx);
  for (const { name, routes } of devices.rows) {
    const { rows } = await sql<{ before: string | null; after: string | null }>`
      select "before", "after" from audit where action = 'device' and subject = ${name}`.execute(
      trx,
    );
    const audited = rows
      .flatMap(({ before, after }) => [before, after])
      .map((json) => stored<{ routes?: string[] | null }>(json ?? '{}').routes);
    const lists = [stored<string[] | null>(routes ?? 'null'), ...audited];
    const had = lists.includes(null)
      ? null
      : JSON.stringify([...new Set(lists.flatMap((list) => list ?? []))]);
    await sql`update devices set had_routes = ${had} where name = ${name}`.execute(trx);
  }
}

/**
 * All that a search or the overview reads, in a small part of the table's pages. PostgreSQL scans
 * the table on threads of its own, and would refuse an index entry with a long search text.
 */
export async function indexPointsToScan(trx: Db, engine: 'sqlite' | 'postgres'): Promise<void> {
  if (engine === 'postgres') return;
  await sql`create index points_to_scan on points
    (route, done_round, tariff, read_on, expiries, search)`.execute(trx);
}
