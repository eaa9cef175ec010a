import { sql } from 'kysely';
import type { Db } from './database.ts';

export type RowCounts = Record<string, number>;

export async function countRows(db: Db, tables: string[], schema?: string): Promise<RowCounts> {
  const counts: RowCounts = {};
  for (const table of tables) {
    const name = schema ? sql.id(schema, table) : sql.id(table);
    const { rows } = await sql<{ total: number }>`select count(*) as total from ${name}`.execute(
      db,
    );
    counts[table] = Number(rows[0]?.total);
  }
  return counts;
}

/** Whether a SQLite database passes its full integrity check, and has exactly these rows. */
export async function isSound(db: Db, expected: RowCounts): Promise<boolean> {
  const { rows } = await sql<{ integrity_check: string }>`pragma integrity_check(1)`.execute(db);
  if (rows[0]?.integrity_check !== 'ok') return false;
  const found = await countRows(db, Object.keys(expected));
  return Object.entries(expected).every(([table, count]) => found[table] === count);
}
