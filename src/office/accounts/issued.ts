// A published batch's lines, as entries.
import type { IssuedEntry } from '../../accounts/entries.ts';
import type { Bill } from '../../billing/bill.ts';
import { lateTermsOf, type LateTerms } from '../../billing/mechanisms/late-fee.ts';
import type { Rates } from '../../billing/rates/rates.ts';
import { dayInJapan } from '../../core/calendar.ts';
import { chunks } from '../../core/collections.ts';
import type { Batch } from '../../protocol/batches.ts';
import type { BatchLine } from '../../reading/ledger/issued.ts';
import { stored, type Db } from '../db/database.ts';
import { readMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { ACCOUNTS_PER_PAGE } from './read.ts';

export async function lastPostedBatch(db: Db): Promise<number> {
  return Number((await readMeta(db, 'posted-batch')) ?? 0);
}

export interface PublishedBatch {
  id: string;
  number: number;
  issuedAt: number;
  lines: number;
}

/** Oldest first. */
export async function unpostedBatches(db: Db): Promise<PublishedBatch[]> {
  const rows = await db
    .selectFrom('batches')
    .select(['id', 'summary'])
    .where('number', '>', await lastPostedBatch(db))
    .orderBy('number')
    .execute();
  return rows.map(({ id, summary }) => {
    const { number, issuedAt, lines } = stored<Batch>(summary);
    return { id, number, lines, issuedAt: Date.parse(issuedAt) };
  });
}

export function issuedEntryId(batch: number, line: number): string {
  return `batch-${batch}-${line}`;
}

function lateTermsIn(rates: Rates, bill: Bill): LateTerms {
  const edition = rates.data.tariffs.find(
    ({ id, effectiveFrom }) => id === bill.tariff && effectiveFrom === bill.edition,
  );
  return lateTermsOf(bill, edition?.earlyPayment.lateInterest);
}

/** Those at some points, of the batches that `postBatches` has not finished with. */
export async function unpostedEntries(
  office: Office,
  db: Db,
  points: string[],
): Promise<IssuedEntry[]> {
  const batches = new Map((await unpostedBatches(db)).map((batch) => [batch.id, batch]));
  if (batches.size === 0) return [];
  const { rates } = await loadMasterData(office, db);
  const entries: IssuedEntry[] = [];
  for (const some of chunks(points, ACCOUNTS_PER_PAGE)) {
    const rows = await db
      .selectFrom('batch_lines')
      .select(['batch', 'line', 'point', 'body'])
      .where('point', 'in', some)
      // Worked on, so that the database looks by point and not through whole batches.
      .where((eb) => eb(eb('batch', '||', ''), 'in', [...batches.keys()]))
      .execute();
    for (const { batch, line, point, body } of rows) {
      const { number, issuedAt } = batches.get(batch) as PublishedBatch;
      const { kind, contract, to, early, bill } = stored<BatchLine>(body);
      entries.push({
        kind: kind === 'new' ? 'bill' : 'difference',
        id: issuedEntryId(number, line),
        point,
        contract,
        date: dayInJapan(issuedAt),
        by: 'batch',
        amount: early.total,
        batch: number,
        periodEnd: to,
        ...(bill && { late: lateTermsIn(rates, bill) }),
      });
    }
  }
  return entries;
}
