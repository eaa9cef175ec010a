// A batch's lines are found in one snapshot, and written only after it has ended. SQLite cannot
// empty its log past an open snapshot, so writing meanwhile piles up gigabytes, and whichever
// request commits next must wait while they are all copied.
import { promisify } from 'node:util';
import { constants, deflateRaw, inflateRaw } from 'node:zlib';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { letOthersWrite } from '../db/long-work.ts';
import type { BatchTally, PointDue } from './due.ts';

const LINES_PER_DISCARD = 1000;

type PackedLine = [point: string, periodEnd: string, body: string];

/** Adds the lines to the tally. Bills are much alike, so packed pages take little memory. */
export async function packLines(
  pages: AsyncIterable<PointDue[]>,
  tally: BatchTally,
): Promise<Uint8Array[]> {
  const packed: Uint8Array[] = [];
  for await (const page of pages) {
    const found = page.flatMap(({ point, lines }) => lines.map((line) => ({ point, line })));
    if (found.length === 0) continue;
    tally.add(found.map(({ line }) => line));
    const lines = found.map(({ point, line }): PackedLine => [
      point,
      line.to,
      JSON.stringify(line),
    ]);
    const bytes = await promisify(deflateRaw)(JSON.stringify(lines), {
      level: constants.Z_BEST_SPEED,
    });
    // A copy, since zlib's answer is a view of a larger buffer.
    packed.push(new Uint8Array(bytes));
  }
  return packed;
}

export async function stageLines(db: Db, batch: string, packed: Uint8Array[]): Promise<void> {
  let first = 0;
  for (const page of packed) {
    const lines = stored<PackedLine[]>(String(await promisify(inflateRaw)(page)));
    const rows = lines.map(([point, period_end, body], index) => ({
      batch,
      line: first + index,
      point,
      period_end,
      body,
    }));
    await insertRows(db, 'batch_lines', rows);
    first += rows.length;
    await letOthersWrite();
  }
}

/** Does nothing to a batch that is published. */
export async function discardBatch(db: Db, id: string): Promise<void> {
  const unpublished = db
    .selectFrom('batches')
    .select('id')
    .where('id', '=', id)
    .where('number', 'is', null);
  const someLines = db
    .selectFrom('batch_lines')
    .select('line')
    .where('batch', '=', id)
    .limit(LINES_PER_DISCARD);
  const discardSome = db
    .deleteFrom('batch_lines')
    .where('batch', 'in', unpublished)
    .where('line', 'in', someLines);
  while ((await discardSome.executeTakeFirst()).numDeletedRows > 0) await letOthersWrite();
  await db.deleteFrom('batches').where('id', 'in', unpublished).execute();
}
