// After a restore, a clerk says which batch the billing system had last, so no number is used twice.
import { invalidAt, Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import { isWildLastBatch, type BatchNumbering } from '../../protocol/console/backup.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { clearMeta, readMeta, writeMeta, type MetaKey } from '../db/meta.ts';
import { touchMasterData } from '../master-data/store.ts';
import { shareHistory } from './undone.ts';

async function readNumber(db: Db, key: MetaKey): Promise<number | undefined> {
  const value = await readMeta(db, key);
  return value === undefined ? undefined : Number(value);
}

/** Undefined where the office knows nothing of the backup's batches, as on a new computer. */
export async function lastBatchBefore(live: Db, backup: Db): Promise<number | undefined> {
  if (!(await shareHistory(live, backup))) return undefined;
  const isUnconfirmed = (await readMeta(live, 'restored-at')) !== undefined;
  const earlier = isUnconfirmed ? await readNumber(live, 'batch-before-restore') : 0;
  if (earlier === undefined) return undefined;
  return Math.max(earlier, await lastBatchNumber(live), await lastBatchNumber(backup));
}

export async function batchNumbering(db: Db): Promise<BatchNumbering> {
  const { last } = await db
    .selectFrom('batches')
    .select(({ fn }) => fn.max('number').as('last'))
    .executeTakeFirstOrThrow();
  const held = last ?? 0;
  const confirmed = await readNumber(db, 'last-batch');
  return {
    held,
    before: await readNumber(db, 'batch-before-restore'),
    confirmed: confirmed !== undefined && confirmed >= held ? confirmed : undefined,
  };
}

async function writeLastBatch(
  actor: Actor,
  trx: Db,
  lastBatch: number,
  isSure: boolean,
  subject = '',
): Promise<void> {
  const numbering = await batchNumbering(trx);
  const { held } = numbering;
  if (lastBatch < held) {
    throw invalidAt(
      'lastBatch',
      `第${held}回までは確定済みです`,
      `batches up to ${held} have already been issued`,
    );
  }
  if (!isSure && isWildLastBatch(lastBatch, numbering)) {
    throw invalidAt(
      'lastBatch',
      `第${held}回から離れすぎています。年月ではなく、回の番号を入れてください`,
      `is far beyond batch ${held}; give a batch's number and not its month, or send isSure`,
    );
  }
  const before = { lastBatch: await lastBatchNumber(trx) };
  await writeMeta(trx, 'last-batch', String(lastBatch));
  await record(actor, trx, { action: 'resume', subject, before, after: { lastBatch } });
}

export function resumeAfterRestore(actor: Actor, lastBatch: number, isSure = false): Promise<void> {
  const { office } = actor;
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'issue');
    if ((await readMeta(trx, 'restored-at')) === undefined) return;
    await writeLastBatch(actor, trx, lastBatch, isSure);
    await clearMeta(trx, 'restored-at');
    await touchMasterData(office, trx);
  });
}

export function correctLastBatch(
  actor: Actor,
  { lastBatch, seen, isSure = false }: ConsoleInput<'correct-last-batch'>,
): Promise<void> {
  const { office } = actor;
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'issue');
    const { confirmed } = await batchNumbering(trx);
    if (confirmed !== seen) {
      throw new Problem(
        'conflict',
        confirmed === undefined
          ? text('次の回を確定したあとは直せません', 'a batch has followed it, so it stays')
          : text('ほかの人が先に直しました', 'a colleague has already changed it'),
      );
    }
    await writeLastBatch(actor, trx, lastBatch, isSure, 'corrected');
  });
}
