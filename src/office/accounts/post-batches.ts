import type { BatchLine } from '../../reading/ledger/issued.ts';
import { stored, type Db } from '../db/database.ts';
import { letOthersWrite } from '../db/long-work.ts';
import { writeMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { POINTS_PER_PAGE } from '../supply-points/read.ts';
import { issuedEntryId, lastPostedBatch, unpostedBatches, type PublishedBatch } from './issued.ts';
import { entriesById, type AccountKey } from './read.ts';
import { accountSettings, markAccountsOpened } from './settings.ts';
import { changeAccounts } from './writer.ts';

/** Of a page of a batch's lines, the accounts that lack theirs. */
async function accountsLacking(
  db: Db,
  batch: PublishedBatch,
  first: number,
): Promise<AccountKey[]> {
  const length = Math.min(POINTS_PER_PAGE, batch.lines - first);
  const lines = Array.from({ length }, (_, index) => first + index);
  const held = await entriesById(
    db,
    lines.map((line) => issuedEntryId(batch.number, line)),
  );
  const lacking = lines.filter((line) => !held.has(issuedEntryId(batch.number, line)));
  if (lacking.length === 0) return [];
  const rows = await db
    .selectFrom('batch_lines')
    .select(['point', 'body'])
    .where('batch', '=', batch.id)
    .where('line', 'in', lacking)
    .execute();
  return rows.map(({ point, body }) => ({ point, contract: stored<BatchLine>(body).contract }));
}

function notePosted(office: Office, number: number): Promise<void> {
  return office.transaction(async (trx) => {
    await office.database.lock(trx, 'posted-batch');
    if (number > (await lastPostedBatch(trx))) await writeMeta(trx, 'posted-batch', String(number));
  });
}

/** There is nothing to ask once every earlier bill is paid, or has a statement that stands for it. */
async function openIfNothingToAsk(office: Office): Promise<void> {
  const unopened = await office.db
    .selectFrom('accounts')
    .select('contract')
    .where('unopened', 'is not', null)
    .limit(1)
    .execute();
  if (unopened.length > 0) return;
  await office.transaction((trx) => markAccountsOpened(office, trx));
}

/**
 * Copies the lines of published batches into the accounts, in short transactions. Any process can
 * carry on after a crash, and whatever reads the whole office calls this first.
 */
export async function postBatches(office: Office, deadline = Infinity): Promise<void> {
  const settings = await accountSettings(office.db);
  if (!settings) return;
  for (const batch of await unpostedBatches(office.db)) {
    for (let first = 0; first < batch.lines; first += POINTS_PER_PAGE) {
      const accounts = await accountsLacking(office.db, batch, first);
      if (accounts.length === 0) continue;
      // Opening an account gives it the lines that it lacks.
      await office.transaction((trx) => changeAccounts(office, trx, accounts, () => {}));
      await letOthersWrite();
      if (office.world.now() > deadline) return;
    }
    await notePosted(office, batch.number);
  }
  if (settings.isUnopened) await openIfNothingToAsk(office);
}
