// Debit requests and their lines, as they are stored.
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { DebitCustomer, DebitRequest } from '../../protocol/debit.ts';
import { stored, type Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';

/** `id` is what account entries name. Unlike `number`, a restore cannot give it out again. */
export interface StoredRequest extends DebitRequest {
  id: string;
}

export type StoredLine = Omit<Tables['debit_lines'], 'body'> & DebitCustomer;

/** One at a time, so that no two clerks ask for the same yen. */
export function changeDebits<T>(office: Office, work: (trx: Db) => Promise<T>): Promise<T> {
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'debit');
    return work(trx);
  });
}

/** Newest first. An office makes a few a month. */
export async function allRequests(db: Db): Promise<StoredRequest[]> {
  const rows = await db
    .selectFrom('debit_requests')
    .select('body')
    .orderBy('number', 'desc')
    .execute();
  return rows.map(({ body }) => stored<StoredRequest>(body));
}

export async function standingRequests(db: Db): Promise<StoredRequest[]> {
  return (await allRequests(db)).filter(({ state }) => state !== 'withdrawn');
}

export async function findRequest(db: Db, number: number): Promise<StoredRequest> {
  const request = (await allRequests(db)).find((each) => each.number === number);
  if (request) return request;
  throw new Problem(
    'not-found',
    text(`第${number}回の振替依頼はありません`, `there is no debit request ${number}`),
  );
}

export async function updateRequest(trx: Db, request: StoredRequest): Promise<void> {
  await trx
    .updateTable('debit_requests')
    .set({ state: request.state, body: JSON.stringify(request) })
    .where('id', '=', request.id)
    .execute();
}

export function lineOf({ body, ...row }: Tables['debit_lines']): StoredLine {
  return { ...row, ...stored<DebitCustomer>(body) };
}

export function rowOf({
  point,
  customerId,
  name,
  amount,
  ...row
}: StoredLine): Tables['debit_lines'] {
  return { ...row, body: JSON.stringify({ point, customerId, name, amount }) };
}

export async function linesOf(db: Db, { id }: StoredRequest): Promise<StoredLine[]> {
  const rows = await db
    .selectFrom('debit_lines')
    .selectAll()
    .where('request', '=', id)
    .orderBy('line')
    .execute();
  return rows.map(lineOf);
}

/** The same line always gives the same id, so no entry can be made twice. */
export function entryIdOf(
  { request, line }: StoredLine,
  what: 'asked' | 'result' | 'withdrawn',
): string {
  return `debit.${request}.${line}.${what}`;
}
