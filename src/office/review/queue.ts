import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { ConsoleAnswer, ConsoleInput, UnusableVisit } from '../../protocol/console.ts';
import { byCause, causeOf } from '../../reading/review/causes.ts';
import { FLAG_KINDS, type Flag } from '../../reading/review/flags.ts';
import { record, type Actor } from '../audit/record.ts';
import { stored, type Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { countOf } from '../db/paging.ts';
import type { Tables } from '../db/tables.ts';
import { asSent, withHistory } from '../supply-points/read.ts';
import { UNKNOWN_CONTRACT } from '../sync/admit-cash.ts';
import { UNKNOWN_POINT } from '../sync/admit.ts';

const FLAGS_PER_PAGE = 20;
const UNUSABLE_SHOWN = 100;

function urgency(): RawBuilder<number> {
  const cases = FLAG_KINDS.map((kind, index) => sql`when ${sql.lit(kind)} then ${sql.lit(index)}`);
  return sql`case flags.kind ${sql.join(cases, sql` `)} else ${sql.lit(FLAG_KINDS.length)} end`;
}

export async function reviewQueue(
  { db }: Office,
  { kind, cause, page, size = FLAGS_PER_PAGE }: ConsoleInput<'review'>,
): Promise<ConsoleAnswer<'review'>> {
  let flags = db.selectFrom('flags');
  if (kind) flags = flags.where('kind', '=', kind);
  const all = await flags
    .select(['point', 'body'])
    .orderBy(urgency())
    .orderBy('date')
    .orderBy('point')
    .orderBy('key')
    .execute();
  const wanted = all
    .map(({ point, body }) => ({ id: point, flag: stored<Flag>(body) }))
    .filter(({ flag }) => cause === undefined || causeOf(flag) === cause);
  const queue = byCause(wanted, kind !== undefined);
  const shown = queue.slice(page * size, (page + 1) * size);
  if (shown.length === 0) return { count: queue.length, size, items: [] };

  const rows = await db
    .selectFrom('points')
    .select(['id', 'place'])
    .where(
      'id',
      'in',
      shown.map(({ id }) => id),
    )
    .execute();
  const points = await withHistory(db, rows);
  const items = shown.flatMap(({ id, flag, alike }) => {
    const point = points.find((each) => each.id === id);
    return point ? { point: asSent(point), issued: point.issued, flag, alike } : [];
  });
  return { count: queue.length, size, items };
}

/** A visit or cash for a customer whom the office lacked is kept, and counts once they are imported. */
export function unusable(db: Db): SelectQueryBuilder<Tables, 'receipts', object> {
  const hasFoundItsPoint = sql<boolean>`problem = ${JSON.stringify(UNKNOWN_POINT)} and exists (
    select 1 from facts join points on points.id = facts.point where facts.id = receipts.id)`;
  const hasFoundItsContract = sql<boolean>`problem = ${JSON.stringify(UNKNOWN_CONTRACT)} and exists (
    select 1 from account_entries entry join accounts on accounts.contract = entry.contract
    where entry.id = receipts.id and accounts.standing <> 'unknown')`;
  return db
    .selectFrom('receipts')
    .where('problem', 'is not', null)
    .where('dismissed', '=', 0)
    .where(sql<boolean>`not (${hasFoundItsPoint}) and not (${hasFoundItsContract})`);
}

export function countUnusableVisits(db: Db): Promise<number> {
  return countOf(unusable(db));
}

export async function listUnusableVisits(db: Db): Promise<UnusableVisit[]> {
  const rows = await unusable(db)
    .selectAll()
    .orderBy('received_at')
    .limit(UNUSABLE_SHOWN)
    .execute();
  return rows.map(({ id, hash, received_at: receivedAt, problem, body }) => ({
    id,
    hash,
    receivedAt,
    problem: stored(problem ?? ''),
    body: (body ?? '').slice(0, 5000),
  }));
}

export function dismissUnusableVisit(
  actor: Actor,
  { id, hash }: ConsoleInput<'dismiss-stray'>,
): Promise<void> {
  return actor.office.transaction(async (trx) => {
    await trx
      .updateTable('receipts')
      .set({ dismissed: 1 })
      .where('id', '=', id)
      .where('hash', '=', hash)
      .execute();
    await record(actor, trx, { action: 'dismiss', subject: id });
  });
}
