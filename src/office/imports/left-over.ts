import { setTimeout as pause } from 'node:timers/promises';
import type { Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { finishImports } from './apply.ts';
import { nextRows } from './staging.ts';

/** Several times what a step of an import takes. */
const WATCH_MS = 2000;
/** It then looks again, in case the import's own process was only slow. */
const WORK_MS = 20_000;

/** The next key of each import that is being applied. */
async function headway(db: Db): Promise<string> {
  const committed = await db
    .selectFrom('imports')
    .select('id')
    .where('state', '=', 'committed')
    .orderBy('id')
    .execute();
  const marks: string[] = [];
  for (const { id } of committed) {
    const [next] = await nextRows(db, id, undefined, 1);
    marks.push(`${id} ${next?.key}`);
  }
  return marks.join('\n');
}

/**
 * Finishes the imports that nobody is working on. Joining in a live one would make it no faster,
 * and would take the server's thread from the tablets.
 */
export async function finishLeftOverImports(
  office: Office,
  watch = (): Promise<unknown> => pause(WATCH_MS),
): Promise<void> {
  for (let seen = await headway(office.db); seen !== ''; seen = await headway(office.db)) {
    await watch();
    if ((await headway(office.db)) !== seen) return;
    await finishImports(office, undefined, office.world.now() + WORK_MS);
  }
}
