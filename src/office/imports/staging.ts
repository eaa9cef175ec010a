import { groupBy } from '../../core/collections.ts';
import { quoted, text } from '../../core/text.ts';
import { describeLine, type FileFault, type ImportOptions } from '../../protocol/imports.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { letOthersWrite } from '../db/long-work.ts';
import type { Tables } from '../db/tables.ts';
import type { Entry, Group } from './importer.ts';

export const ROWS_PER_STEP = 500;

export async function stageEntries(db: Db, id: string, entries: Entry<unknown>[]): Promise<void> {
  const rows = entries.map(({ line, key, uniqueKey, value }) => ({
    import: id,
    line,
    key,
    unique_key: uniqueKey ?? null,
    body: JSON.stringify(value),
    failure: null,
  }));
  await insertRows(db, 'import_rows', rows);
}

export type StagedRow = Pick<Tables['import_rows'], 'line' | 'key' | 'body'>;

/** About `count` of the rows that wait after a key. No key's rows are split. */
export async function nextRows(
  db: Db,
  id: string,
  after: string | undefined,
  count = ROWS_PER_STEP,
): Promise<StagedRow[]> {
  let remaining = db
    .selectFrom('import_rows')
    .where('import', '=', id)
    .where('failure', 'is', null)
    .orderBy('key')
    .orderBy('line');
  if (after !== undefined) remaining = remaining.where('key', '>', after);
  const last = await remaining
    .select('key')
    .offset(count - 1)
    .limit(1)
    .executeTakeFirst();
  if (last) remaining = remaining.where('key', '<=', last.key);
  return remaining.select(['line', 'key', 'body']).execute();
}

export function groupsOf(rows: StagedRow[]): Group<unknown>[] {
  const entries = rows.map(({ line, key, body }) => ({ line, key, value: stored(body) }));
  return [...groupBy(entries, ({ key }) => key).values()] as Group<unknown>[];
}

/** The next groups after a key, each whole. */
export async function nextGroups(db: Db, id: string, after?: string): Promise<Group<unknown>[]> {
  return groupsOf(await nextRows(db, id, after));
}

export function lastKey(groups: Group<unknown>[]): string {
  return groups.at(-1)?.[0].key ?? '';
}

export async function dropStaged(db: Db, id: string, groups: Group<unknown>[]): Promise<void> {
  const keys = groups.map(([{ key }]) => key);
  await db.deleteFrom('import_rows').where('import', '=', id).where('key', 'in', keys).execute();
}

export async function repeats(
  db: Db,
  id: string,
  column: string | undefined,
): Promise<FileFault[]> {
  const ofImport = db.selectFrom('import_rows').where('import', '=', id);
  const repeated = ofImport
    .select('unique_key')
    .where('unique_key', 'is not', null)
    .groupBy('unique_key')
    .having(({ fn }) => fn.countAll(), '>', 1);
  const rows = await ofImport
    .select(['unique_key', 'line'])
    .where('unique_key', 'in', repeated)
    .execute();

  return [...groupBy(rows, (row) => row.unique_key ?? '')].flatMap(([key, same]) => {
    const [first = 0, ...later] = same.map(({ line }) => line).sort((a, b) => a - b);
    const place = describeLine(first);
    const cause = text(
      `${quoted(key)} は ${place.ja}と重複しています`,
      `${quoted(key)} is listed twice: a duplicate of ${place.en}`,
    );
    return later.map((line) => ({ line, column, cause }));
  });
}

export async function discardImport(db: Db, id: string): Promise<void> {
  for (let groups; (groups = await nextGroups(db, id)).length > 0;) {
    await dropStaged(db, id, groups);
    await letOthersWrite();
  }
  await db.deleteFrom('imports').where('id', '=', id).execute();
}

/** The audit trail tells readings to bill from those that the old system billed. */
export function auditSubject({ kind, report }: Pick<Tables['imports'], 'kind' | 'report'>): string {
  return stored<{ options?: ImportOptions }>(report).options?.bill ? 'readings-to-bill' : kind;
}
