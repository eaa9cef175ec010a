import type { Day } from '../../core/calendar.ts';
import type { Page } from '../../protocol/console.ts';
import { PAID, type DebitLine, type DebitRequest } from '../../protocol/debit.ts';
import { accountRows } from '../accounts/read.ts';
import { stored, type Db } from '../db/database.ts';
import { allRequests, lineOf } from './store.ts';

const REQUESTS_PER_PAGE = 12;
const LINES_PER_PAGE = 50;

export async function requestPage(db: Db, page: number): Promise<Page<DebitRequest>> {
  const [all, size] = [await allRequests(db), REQUESTS_PER_PAGE];
  return { count: all.length, size, items: all.slice(page * size, (page + 1) * size) };
}

/** Oldest first. A day that several collectors share is given once. */
export async function unansweredDays(db: Db): Promise<Day[]> {
  const waiting = (await allRequests(db)).filter(({ state }) => state === 'waiting');
  return [...new Set(waiting.map(({ date }) => date))].sort();
}

/** One request's lines, or with no number the failures of all, newest first. */
export async function linePage(
  db: Db,
  number: number | undefined,
  page: number,
): Promise<Page<DebitLine>> {
  const all = db
    .selectFrom('debit_lines')
    .innerJoin('debit_requests', 'debit_requests.id', 'debit_lines.request');
  // Every code but that of a payment sorts after it, which lets the index find them.
  const wanted =
    number === undefined
      ? all.where('result', '>', PAID)
      : all.where('debit_requests.number', '=', number);
  const { count } = await wanted
    .select(({ fn }) => fn.countAll().as('count'))
    .executeTakeFirstOrThrow();
  const rows = await wanted
    .selectAll('debit_lines')
    .select('debit_requests.body as summary')
    .orderBy('debit_requests.number', 'desc')
    .orderBy('line')
    .offset(page * LINES_PER_PAGE)
    .limit(LINES_PER_PAGE)
    .execute();
  const accounts = await accountRows(
    db,
    'contract',
    rows.map(({ contract }) => contract),
  );
  const items = rows.map(({ summary, ...row }) => {
    const { point, customerId, name, amount, result } = lineOf(row);
    const balance = accounts.find(({ contract }) => contract === row.contract)?.balance ?? '0';
    const { date } = stored<DebitRequest>(summary);
    return { point, customerId, name, amount, date, balance, result: result ?? undefined };
  });
  return { count: Number(count), size: LINES_PER_PAGE, items };
}
