import { DAY_MS } from '../../core/calendar.ts';
import { discardBatch } from '../batches/staging.ts';
import type { Office } from '../db/office.ts';
import { finishLeftOverImports } from '../imports/left-over.ts';
import { discardImport } from '../imports/staging.ts';
import { refreshPlanUsage } from '../supply-points/plan-usage.ts';
import { recheckFlags } from '../supply-points/recheck.ts';
import { finishRepricing } from '../supply-points/repricing.ts';
import { finishUpgrade } from '../upgrade/finish.ts';
import { forgetOldEdits } from './once.ts';

/** So that a shutdown never waits long for a round of housekeeping. */
const RECHECK_MS = 5000;

async function discardAbandoned(office: Office): Promise<void> {
  const { db } = office;
  const yesterday = office.timestamp(-DAY_MS);
  await db
    .updateTable('imports')
    .set({ state: 'abandoned' })
    .where('state', 'in', ['reading', 'previewed'])
    .where('at', '<', yesterday)
    .execute();
  for (const { id } of await db
    .selectFrom('imports')
    .select('id')
    .where('state', '=', 'abandoned')
    .execute()) {
    await discardImport(db, id);
  }
  const unpublished = db
    .selectFrom('batches')
    .select('id')
    .where('number', 'is', null)
    .where('started_at', '<', yesterday);
  for (const { id } of await unpublished.execute()) await discardBatch(db, id);
  await db.deleteFrom('jobs').where('started_at', '<', yesterday).execute();
  await db.deleteFrom('secrets').where('expires_at', '<', office.timestamp()).execute();
}

/** Finishes what a crash cut short and clears what nobody came back for. Any server may run it. */
export async function keepHouse(office: Office): Promise<void> {
  await finishUpgrade(office, office.world.now() + RECHECK_MS);
  await finishLeftOverImports(office);
  await finishRepricing(office, office.world.now() + RECHECK_MS);
  await refreshPlanUsage(office);
  await recheckFlags(office, office.world.now() + RECHECK_MS);
  await discardAbandoned(office);
  await forgetOldEdits(office);
}
