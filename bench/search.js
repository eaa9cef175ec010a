import assert from 'node:assert/strict';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { sql } from 'kysely';
import { openOffice } from '../src/office/db/office.ts';
import { searchTerms } from '../src/reading/route/search.ts';
import { scratchFile } from '../test/support/fixtures.ts';
import {
  clerkOf,
  figure,
  householdsOn,
  inTurn,
  median,
  ms,
  officeWith,
  report,
} from './measure.js';

export const CUSTOMERS = Number(process.env.BENCH_CUSTOMERS ?? 1_000_000);
export const ROUTE_LENGTH = 500;

const QUERIES = {
  'a few matches': '見本町9999',
  'no match': '該当なし',
  'one character that all have': '本',
  'two digits': '77',
  'two words': '見本 m0123',
};

async function timed(work) {
  const start = performance.now();
  const count = await work();
  return { count, time: performance.now() - start };
}

/** Each kind of query through the server, beside a bare count over the table, which must agree. */
export async function searchRows(office, clerk) {
  const direct = await openOffice({ data: office.data });
  const { count } = await clerk('customers', { query: '', page: 0 });
  const rows = [];
  for (const [kind, query] of Object.entries(QUERIES)) {
    const likes = searchTerms(query).map((term) => sql`search like ${`%${term}%`}`);
    const scan = sql`select count(*) as count from points not indexed where ${sql.join(likes, sql` and `)}`;
    const [ours, bare] = await inTurn(
      3,
      () => timed(async () => (await clerk('customers', { query, page: 0 })).count),
      () => timed(async () => (await scan.execute(direct.db)).rows[0].count),
    );
    assert.equal(ours[0].count, bare[0].count);
    const [time, baseline] = [ours, bare].map((runs) => median(runs.map((run) => run.time)));
    rows.push([
      `a search among ${figure(count)}: ${kind}`,
      ms(time),
      `${ms(baseline)}, a bare LIKE over the table`,
      '300 ms',
      time < 300,
    ]);
  }
  await direct.close();
  return rows;
}

/** The searches alone. The server starts first, so that its daily backup is of an empty office. */
export async function search() {
  const office = officeWith({});
  await office.start();
  const list = householdsOn(CUSTOMERS / ROUTE_LENGTH, ROUTE_LENGTH);
  const importing = office.spawn(['import', 'customers', scratchFile(list)]);
  importing.stdout.resume();
  const [log, [status]] = await Promise.all([text(importing.stderr), once(importing, 'close')]);
  assert.equal(status, 0, log);
  for (const row of await searchRows(office, await clerkOf(office))) report(...row);
}
