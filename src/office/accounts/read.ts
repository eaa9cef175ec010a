import { sql } from 'kysely';
import type { Entry } from '../../accounts/entries.ts';
import { chunks } from '../../core/collections.ts';
import { stored, type Db } from '../db/database.ts';
import type { Tables } from '../db/tables.ts';

export type AccountRow = Tables['accounts'];

/** Enough to say which account an entry goes in. */
export type AccountKey = Pick<Entry, 'point' | 'contract'>;

export const ACCOUNTS_PER_PAGE = 500;

/** In no order. A contract with no entries is left out. */
export async function entriesOfContracts(
  db: Db,
  contracts: string[],
): Promise<Map<string, Entry[]>> {
  const entries = new Map<string, Entry[]>();
  for (const some of chunks([...new Set(contracts)], ACCOUNTS_PER_PAGE)) {
    // One row for each contract: the drivers charge far more for a row than for its length.
    const rows = await db
      .selectFrom('account_entries')
      .select(['contract', sql<string>`string_agg(body, ',')`.as('bodies')])
      .where('contract', 'in', some)
      .groupBy('contract')
      .execute();
    for (const { contract, bodies } of rows) entries.set(contract, stored(`[${bodies}]`));
  }
  return entries;
}

export async function entriesById(db: Db, ids: string[]): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  for (const some of chunks(ids, ACCOUNTS_PER_PAGE)) {
    const rows = await db
      .selectFrom('account_entries')
      .select(['id', 'body'])
      .where('id', 'in', some)
      .execute();
    for (const { id, body } of rows) entries.set(id, stored(body));
  }
  return entries;
}

export async function accountRows(
  db: Db,
  column: 'contract' | 'point',
  values: string[],
): Promise<AccountRow[]> {
  const rows: AccountRow[] = [];
  for (const some of chunks([...new Set(values)], ACCOUNTS_PER_PAGE)) {
    rows.push(...(await db.selectFrom('accounts').selectAll().where(column, 'in', some).execute()));
  }
  return rows;
}
