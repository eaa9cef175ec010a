import { Kysely, PostgresDialect, sql } from 'kysely';
import { DATABASE_BOUNDS } from './bounds.ts';
import type { Database, Db } from './database.ts';
import { PostgresWatch } from './postgres-watch.ts';
import { TABLE_NAMES, type Tables } from './tables.ts';

const CONNECTIONS = 10;
/** A pool of their own, so that long reads never take the connections that tablets need. */
const SNAPSHOT_CONNECTIONS = 8;

export function openPostgres(url: string, bounds = DATABASE_BOUNDS): Database {
  const watch = new PostgresWatch(url, bounds);
  const open = (size: number, idleMs: number): Db =>
    new Kysely<Tables>({ dialect: new PostgresDialect({ pool: watch.pool(size, idleMs) }) });
  const db = open(CONNECTIONS, bounds.abandonedMs);
  const snapshots = open(SNAPSHOT_CONNECTIONS, bounds.snapshotIdleMs + bounds.abandonedMs);

  return {
    db,
    file: undefined,
    locksRows: true,
    async lock(trx, name) {
      await sql`select pg_advisory_xact_lock(hashtext(${name}))`.execute(trx);
    },
    async shareLock(trx, name) {
      await sql`select pg_advisory_xact_lock_shared(hashtext(${name}))`.execute(trx);
    },
    async lockTables(trx) {
      const tables = sql.join(TABLE_NAMES.map((name) => sql.table(name)));
      await sql`lock table ${tables} in exclusive mode`.execute(trx);
    },
    async snapshot() {
      const reader = await snapshots
        .startTransaction()
        .setIsolationLevel('repeatable read')
        .setAccessMode('read only')
        .execute();
      return { db: reader, release: async () => void (await reader.rollback().execute()) };
    },
    close: async () => void (await Promise.all([db.destroy(), snapshots.destroy()])),
  };
}
