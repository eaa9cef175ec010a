import type { Db } from './database.ts';

export type MetaKey =
  | 'schema'
  /** Changes with every write to the `shared` table. */
  | 'shared-stamp'
  /** Changes whenever a period that was already measured does, so that issuing can tell. */
  | 'periods-stamp'
  /** What each plan's customers use, as JSON. */
  | 'plan-usage'
  /** Set once the bundled plans of customers from before they were noted have been. */
  | 'plans-noted'
  /** What the office has chosen for accounts, as JSON. Absent if it never kept them. */
  | 'accounts'
  /** The last batch all of whose lines are in the accounts. */
  | 'posted-batch'
  /** Set in a database that the demo made, and in no other. */
  | 'sample'
  /** What a reader checks at a move-in, as JSON, once the office has changed it. */
  | 'move-in-checklist'
  /** Where the server last ran, for the links that commands print. */
  | 'address'
  /** The release that last tried the visits which could not be used. */
  | 'visits-tried-by'
  /** Only in a backup: how many rows each table had, as JSON. */
  | 'backup-rows'
  /** This computer's last backup, its second folder and its last copy, as JSON. */
  | 'backup-notes'
  /** The last batch of the contents that a restore replaced, if they were this office's. */
  | 'batch-before-restore'
  /** Set by a restore, until a clerk confirms. */
  | 'restored-at'
  /** The last batch that the billing system had, as a clerk confirmed after a restore. */
  | 'last-batch';

export async function readMeta(db: Db, key: MetaKey): Promise<string | undefined> {
  const row = await db.selectFrom('meta').select('value').where('key', '=', key).executeTakeFirst();
  return row?.value;
}

export async function writeMeta(db: Db, key: MetaKey, value: string): Promise<void> {
  await db
    .insertInto('meta')
    .values({ key, value })
    .onConflict((conflict) => conflict.column('key').doUpdateSet({ value }))
    .execute();
}

export async function clearMeta(db: Db, key: MetaKey): Promise<void> {
  await db.deleteFrom('meta').where('key', '=', key).execute();
}

export async function isDemoData(db: Db): Promise<boolean> {
  return (await readMeta(db, 'sample')) !== undefined;
}
