import { sql } from 'kysely';
import { invalid, Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { Batch } from '../../protocol/batches.ts';
import { postBatches } from '../accounts/post-batches.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { insertRows } from '../db/insert.ts';
import { letOthersWrite, type Progress } from '../db/long-work.ts';
import { readMeta } from '../db/meta.ts';
import { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { POINTS_PER_PAGE } from '../supply-points/read.ts';
import { catchUp } from '../upgrade/catch-up.ts';
import { BatchTally, duePages, type Scope } from './due.ts';
import { listBatches } from './lines.ts';
import { discardBatch, packLines, stageLines } from './staging.ts';

async function checkNotPaused(office: Office, db: Db): Promise<void> {
  if (!(await loadMasterData(office, db)).paused) return;
  throw new Problem(
    'paused',
    text(
      '復元後の確認が済むまで請求は確定できません',
      'nothing can be issued until the restore is confirmed',
    ),
  );
}

/** It moves whenever a line that has been staged might no longer be right. */
async function stateOfBills(office: Office, db: Db): Promise<string> {
  const { ratesVersion } = await loadMasterData(office, db);
  return `${await lastBatchNumber(db)} ${ratesVersion} ${await readMeta(db, 'periods-stamp')}`;
}

function publish(actor: Actor, id: string, batch: Batch, stagedUnder: string): Promise<Batch> {
  const { office } = actor;
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'issue');
    await checkNotPaused(office, trx);
    if ((await stateOfBills(office, trx)) !== stagedUnder) {
      throw new Problem(
        'conflict',
        text(
          '確定している間に、別の確定か訂正がありました。確定していません。もう一度確認してください',
          'another batch was issued, or a bill was corrected, meanwhile; check again',
        ),
      );
    }
    const published = { number: batch.number, summary: JSON.stringify(batch) };
    await trx
      .updateTable('batches')
      .set(published)
      .where('id', '=', id)
      .returning('id')
      .executeTakeFirstOrThrow();
    await sql`delete from corrections where exists (select 1 from batch_lines l
      where l.point = corrections.point and l.period_end = corrections.period_end
        and l.batch = ${id})`.execute(trx);
    await record(actor, trx, { action: 'issue', subject: String(batch.number), after: batch });
    return batch;
  });
}

/** A point with nothing left to issue and no flag need not be looked at when a price changes. */
async function markSettled({ db }: Office, id: string, lines: number): Promise<void> {
  for (let first = 0; first < lines; first += POINTS_PER_PAGE) {
    await sql`update points set checked_under = null
      where (id, open_until) in (select point, period_end from batch_lines
        where batch = ${id} and line >= ${first} and line < ${first + POINTS_PER_PAGE})
      and not exists (select 1 from flags where flags.point = points.id)`.execute(db);
    await letOthersWrite();
  }
}

async function issuedAs(db: Db, preview: string | undefined): Promise<Batch | undefined> {
  if (preview === undefined) return undefined;
  return (await listBatches(db)).find((batch) => batch.preview === preview);
}

/**
 * Lines are staged in short transactions, and count only once one small commit numbers the batch.
 * With a preview, it issues exactly that or nothing, and a second time it gives the same batch.
 */
export async function issueBatch(
  actor: Actor,
  { preview, ...scope }: Scope & { preview?: string },
  progress?: Progress,
): Promise<Batch> {
  const { office, who } = actor;
  const earlier = await issuedAs(office.db, preview);
  if (earlier) return earlier;
  await checkNotPaused(office, office.db);
  await catchUp(office);
  const id = office.newId();
  await insertRows(office.db, 'batches', [
    { id, number: null, month: scope.month, started_at: office.timestamp(), summary: '{}' },
  ]);
  try {
    const { state, tally, packed } = await office.withSnapshot(async (db) => {
      const tally = new BatchTally((await lastBatchNumber(db)) + 1);
      const state = await stateOfBills(office, db);
      return {
        state,
        tally,
        packed: await packLines(duePages(office, db, scope, progress), tally),
      };
    });
    if (preview !== undefined) tally.checkIs(preview);
    if (tally.totals.lines === 0) {
      throw invalid('新たに請求するものはありません', 'there is nothing new to issue');
    }
    const { number, totals } = tally;
    const batch = {
      number,
      ...totals,
      ...scope,
      issuedAt: office.timestamp(),
      issuedBy: who,
      preview: tally.preview,
    };
    await stageLines(office.db, id, packed);
    await publish(actor, id, batch, state);
    await markSettled(office, id, totals.lines);
    await postBatches(office);
    return batch;
  } catch (error) {
    await discardBatch(office.db, id);
    // A double click: the other request has just issued this very preview.
    const twin = await issuedAs(office.db, preview);
    if (twin) return twin;
    throw error;
  }
}
