// Readers' cash totals beside the receipts that the office holds, and the clerk's count of each.
import type { SelectQueryBuilder } from 'kysely';
import { cashIn, gapsIn, type Gap } from '../../accounts/cash-check.ts';
import type { CashTotal } from '../../accounts/cash-total.ts';
import { entriesOf, type Entry } from '../../accounts/entries.ts';
import { groupBy } from '../../core/collections.ts';
import { Decimal } from '../../core/decimal.ts';
import { grouped } from '../../core/grouped.ts';
import { invalidAt, Problem } from '../../core/problem.ts';
import { compareText, text } from '../../core/text.ts';
import type { ConsoleInput, Page } from '../../protocol/console.ts';
import type { CashBag, CashCount, CashDay } from '../../protocol/console/accounts.ts';
import { record, type Actor } from '../audit/record.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { countOf } from '../db/paging.ts';
import type { Tables } from '../db/tables.ts';
import { markCounted, uncountedLines } from './cash-lines.ts';
import { entriesById } from './read.ts';
import { listedPayments } from './received.ts';

const DAYS_PER_PAGE = 10;
/** More than one tablet makes in a day. */
const TOTALS_LOOKED_BACK = 20;

function totalsThat(
  db: Db,
  areCounted: boolean,
): SelectQueryBuilder<Tables, 'cash_totals', object> {
  return db.selectFrom('cash_totals').where(({ exists, not, selectFrom }) => {
    const isCounted = exists(
      selectFrom('cash_counts').select('total').whereRef('total', '=', 'cash_totals.id'),
    );
    return areCounted ? isCounted : not(isCounted);
  });
}

export function totalsToCount(db: Db): Promise<number> {
  return countOf(totalsThat(db, false));
}

async function entriesNamed(db: Db, ids: string[]): Promise<Entry[]> {
  return [...(await entriesById(db, ids)).values()];
}

function receiptsOf(entries: Entry[]): string[] {
  return entriesOf(entries, 'payment').flatMap(({ receipt }) => receipt ?? []);
}

/** From the tablet's total before, so that a number skipped between two totals shows too. */
async function lastReceiptBefore(db: Db, device: string, next?: CashTotal): Promise<string[]> {
  const rows = await db
    .selectFrom('cash_totals')
    .select('body')
    .where('device', '=', device)
    .$if(next !== undefined, (query) => query.where('date', '<=', next?.date ?? ''))
    .orderBy('date', 'desc')
    .limit(TOTALS_LOOKED_BACK)
    .execute();
  const [last] = rows
    .map(({ body }) => stored<CashTotal>(body))
    .filter(({ at }) => at < (next?.at ?? Infinity))
    .sort((a, b) => b.at - a.at);
  const receipts = receiptsOf(await entriesNamed(db, last?.entries ?? []));
  return receipts.sort((a, b) => a.length - b.length || compareText(a, b)).slice(-1);
}

/** A wrong clock puts totals out of order, so what seems skipped is looked for among all receipts. */
async function gapsAmong(db: Db, device: string, receipts: string[]): Promise<Gap[]> {
  if (gapsIn(receipts).length === 0) return [];
  const rows = await db
    .selectFrom('account_entries')
    .select('body')
    .where('kind', '=', 'payment')
    .where('device', '=', device)
    .execute();
  return gapsIn(receipts, receiptsOf(rows.map(({ body }) => stored<Entry>(body))));
}

async function nameIn(db: Db, table: 'devices' | 'readers', id = ''): Promise<string | undefined> {
  return (await db.selectFrom(table).select('name').where('id', '=', id).executeTakeFirst())?.name;
}

async function bagOf(
  db: Db,
  device: string,
  entries: Entry[],
  total?: CashTotal,
): Promise<CashBag> {
  const taken = entriesOf(entries, 'payment');
  const earlier = entriesOf(entries, 'cancellation')
    .map(({ cancels }) => cancels)
    .filter((id) => taken.every((payment) => payment.id !== id));
  const returned = entriesOf(await entriesNamed(db, earlier), 'payment');
  const inOrder = taken.toSorted((a, b) => compareText(a.receipt ?? '', b.receipt ?? ''));
  const before = await lastReceiptBefore(db, device, total);
  return {
    tablet: (await nameIn(db, 'devices', device)) ?? '',
    reader: await nameIn(db, 'readers', (total ?? inOrder.at(-1))?.reader),
    receipts: await listedPayments(db, inOrder),
    returned: await listedPayments(db, returned),
    held: cashIn(entries, [...taken, ...returned]),
    gaps: await gapsAmong(db, device, [...before, ...receiptsOf(entries)]),
  };
}

async function countFor(db: Db, total: string): Promise<CashCount | undefined> {
  const row = await db
    .selectFrom('cash_counts')
    .select('body')
    .where('total', '=', total)
    .executeTakeFirst();
  return row && stored(row.body);
}

/** Those to count come oldest first, and the others newest first. */
export async function cashDays(
  db: Db,
  { isCounted, page }: ConsoleInput<'cash-days'>,
): Promise<Page<CashDay>> {
  const rows = await totalsThat(db, isCounted)
    .selectAll()
    .orderBy('date', isCounted ? 'desc' : 'asc')
    .orderBy('id')
    .limit(DAYS_PER_PAGE)
    .offset(page * DAYS_PER_PAGE)
    .execute();
  const items: CashDay[] = [];
  for (const { id, device, date, body } of rows) {
    const total = stored<CashTotal>(body);
    const entries = await entriesNamed(db, total.entries);
    items.push({
      id,
      date,
      declared: total.amount,
      missing: new Set(total.entries).size - entries.length,
      count: await countFor(db, id),
      ...(await bagOf(db, device, entries, total)),
    });
  }
  return { count: await countOf(totalsThat(db, isCounted)), size: DAYS_PER_PAGE, items };
}

export async function looseCash(db: Db): Promise<CashBag[]> {
  const waiting = await totalsThat(db, false).select('body').execute();
  const totalled = new Set(waiting.flatMap(({ body }) => stored<CashTotal>(body).entries));
  const ids = (await uncountedLines(db)).filter((id) => !totalled.has(id));
  const loose = entriesOf(await entriesNamed(db, ids), 'payment', 'cancellation');
  const bags: CashBag[] = [];
  for (const [device, entries] of groupBy(loose, (entry) => entry.device ?? '')) {
    bags.push(await bagOf(db, device, entries));
  }
  return bags.sort((a, b) => compareText(a.tablet, b.tablet));
}

function countedMeanwhile({ who, counted }: CashCount): Problem {
  return new Problem(
    'conflict',
    text(
      `この画面を開いたあとで、${who} が ${grouped(counted)}円で確認しました。何も保存していません`,
      `Since this page was opened, ${who} confirmed it at ¥${grouped(counted)}. Nothing was saved`,
    ),
  );
}

/** It writes in no customer's account: they paid what their receipts say. */
export function countCash(actor: Actor, input: ConsoleInput<'count-cash'>): Promise<void> {
  const { office, who } = actor;
  const { id, counted, seen } = input;
  const note = input.note.trim();
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'cash-counts');
    const row = await trx
      .selectFrom('cash_totals')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    if (!row) throw new Problem('not-found', text('この締めはありません', 'no such cash total'));
    const total = stored<CashTotal>(row.body);
    const was = await countFor(trx, id);
    if (was && was.version !== seen) throw countedMeanwhile(was);
    const difference = new Decimal(counted).minus(total.amount).toFixed();
    if (difference !== '0' && note === '') {
      throw invalidAt('note', '差の理由を書いてください', 'must say why the cash differs');
    }
    const version = (was?.version ?? 0) + 1;
    const count: CashCount = { counted, note, who, at: office.timestamp(), version };
    await insertRows(trx, 'cash_counts', [{ total: id, body: JSON.stringify(count) }], {
      replaceOn: ['total'],
    });
    await markCounted(trx, total);
    await record(actor, trx, {
      action: 'cash-count',
      subject: (await nameIn(trx, 'devices', row.device)) ?? '',
      before: was && { counted: was.counted, memo: was.note },
      after: { date: row.date, counted, cashDifference: difference, memo: note },
    });
  });
}
