import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { sql } from 'kysely';
import { invalid, Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import { stored, type Database, type Db } from './database.ts';
import { insertRows } from './insert.ts';
import { readMeta, writeMeta } from './meta.ts';
import { migrate, schemaVersion } from './migrate.ts';
import { MIGRATIONS } from './migrations.ts';
import { copyPrivately, sweepLeftovers, withScratchFile } from './private-files.ts';
import { seal } from './seal.ts';
import { countRows, isSound, type RowCounts } from './soundness.ts';
import { openSqlite } from './sqlite.ts';
import { PRIMARY_KEYS, TABLE_NAMES, type Tables } from './tables.ts';

type Table = keyof Tables;
type Row = Record<string, unknown>;
type Pictures = 'inside' | 'beside';

export const ALL_BUT_PHOTOS = TABLE_NAMES.filter((table) => table !== 'photos');
/** In a backup, in place of a picture that is kept in a file beside it. */
export const KEPT_BESIDE = '';

export async function* pagesOf(db: Db, table: Table): AsyncGenerator<Row[]> {
  const columns: string[] = PRIMARY_KEYS[table];
  const key = sql.join(columns.map((column) => sql.ref(column)));
  const size = table === 'photos' ? 20 : 2000;
  for (let last: Row | undefined; ;) {
    const after = last ? sql`where (${key}) > (${sql.join(columns.map((c) => last?.[c]))})` : sql``;
    const query = sql<Row>`select * from ${sql.table(table)} ${after} order by ${key} limit ${size}`;
    const { rows } = await query.execute(db);
    if (rows.length === 0) return;
    yield rows;
    last = rows.at(-1);
  }
}

/** An earlier format lacks some. */
async function tablesIn(db: Db): Promise<Table[]> {
  const present = new Set((await db.introspection.getTables()).map(({ name }) => name));
  return TABLE_NAMES.filter((table) => present.has(table));
}

/** Makes `to` hold exactly what `from` holds. Both must be in one format. */
export async function copyTables(from: Db, to: Db, tables = TABLE_NAMES): Promise<void> {
  const present = await tablesIn(to);
  for (const table of tables.filter((each) => present.includes(each))) {
    await to.deleteFrom(table).execute();
    for await (const rows of pagesOf(from, table)) await insertRows(to, table, rows as never[]);
  }
}

/** Copies the rows, and returns how many the source had at that moment. */
type Fill = (copy: Db, tables: Table[]) => Promise<RowCounts>;

function fromPostgres(source: Db, pictures: Pictures): Fill {
  return (copy, tables) =>
    copy.transaction().execute(async (trx) => {
      await copyTables(source, trx, pictures === 'inside' ? TABLE_NAMES : ALL_BUT_PHOTOS);
      if (pictures === 'beside') {
        const photos = await source.selectFrom('photos').select(['id', 'point']).execute();
        const named = photos.map((photo) => ({ ...photo, jpeg: KEPT_BESIDE }));
        await insertRows(trx, 'photos', named);
      }
      return countRows(source, tables);
    });
}

/** SQLite moves the rows itself, and reads no picture that is kept beside. */
function fromSqlite(source: string, pictures: Pictures): Fill {
  return async (copy, tables) => {
    await sql`attach ${source} as live`.execute(copy);
    // Not `begin immediate`, which would keep the office from writing meanwhile.
    await sql`begin`.execute(copy);
    for (const table of tables) {
      const names = sql<{ name: string }>`select name from pragma_table_info(${table}, 'main')`;
      const { rows } = await names.execute(copy);
      const columns = sql.join(rows.map(({ name }) => sql.id(name)));
      const isOnlyNamed = table === 'photos' && pictures === 'beside';
      const values = isOnlyNamed ? sql`id, point, ${KEPT_BESIDE}` : columns;
      const [to, from] = [sql.id('main', table), sql.id('live', table)];
      const insert = sql`insert or replace into ${to} (${columns}) select ${values} from ${from}`;
      await insert.execute(copy);
      await nextTurn();
    }
    const counts = await countRows(copy, tables, 'live');
    await sql`commit`.execute(copy);
    await sql`detach live`.execute(copy);
    return counts;
  };
}

async function build(file: string, format: number, fill: Fill): Promise<void> {
  const copy = openSqlite(file);
  try {
    // With no journal beside it, the one file is the whole database.
    await sql`pragma journal_mode = memory`.execute(copy.db);
    await sql`pragma synchronous = off`.execute(copy.db);
    await migrate(copy, async () => {}, MIGRATIONS.slice(0, format));
    // The counts go into `meta`, so it is not among them.
    const { meta, ...counts } = await fill(copy.db, await tablesIn(copy.db));
    await writeMeta(copy.db, 'backup-rows', JSON.stringify(counts));
  } finally {
    await copy.close();
  }
}

/** On a new connection, so that it reads the file and no cache. */
async function check(file: string): Promise<void> {
  const { db, close } = openSqlite(file);
  try {
    await sql`pragma journal_mode = memory`.execute(db);
    if (await isSound(db, stored((await readMeta(db, 'backup-rows')) ?? ''))) return;
  } finally {
    await close();
  }
  throw new Problem(
    'storage-failed',
    text(
      '作ったバックアップが検査に通りませんでした。ディスクが傷んでいるおそれがあります',
      'the new backup failed its check; the disk may be failing',
    ),
  );
}

/** Lends a checked backup in a scratch file. `locked` is a transaction that has locked every table. */
export function withFreshBackup<T>(
  database: Database,
  pictures: Pictures,
  use: (scratch: string) => Promise<T>,
  locked?: Db,
): Promise<T> {
  return withScratchFile(database.file ? dirname(database.file) : tmpdir(), async (scratch) => {
    // The writers that wait for the lock may hold every other connection.
    const { db, release } = locked ? { db: locked, release: undefined } : await database.snapshot();
    try {
      const fill = database.file ? fromSqlite(database.file, pictures) : fromPostgres(db, pictures);
      await build(scratch, await schemaVersion(db), fill);
    } finally {
      await release?.();
    }
    await check(scratch);
    await seal(scratch);
    return use(scratch);
  });
}

/** A backup is a SQLite file, whichever database it is of. It appears whole and checked, or not at all. */
export async function writeBackup(
  database: Database,
  file: string,
  pictures: Pictures = 'inside',
  locked?: Db,
): Promise<void> {
  if (existsSync(file)) throw invalid(`${file} はすでにあります`, `${file} already exists`);
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await sweepLeftovers(dirname(file));
  await withFreshBackup(database, pictures, (scratch) => copyPrivately(scratch, file), locked);
}
