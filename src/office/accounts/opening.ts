// Whether the bills that were issued before accounts were switched on have been paid.
import { entriesOf } from '../../accounts/entries.ts';
import { sum } from '../../core/decimal.ts';
import type { Db } from '../db/database.ts';
import { letOthersWrite } from '../db/long-work.ts';
import type { Office } from '../db/office.ts';
import { readKeptAccounts } from '../master-data/kept-accounts.ts';
import { lockMasterData } from '../master-data/store.ts';
import { POINTS_PER_PAGE } from '../supply-points/read.ts';
import { postBatches } from './post-batches.ts';
import { accountSettings, markAccountsOpened, markEarlierBillsPaid } from './settings.ts';
import { changeAccounts } from './writer.ts';

export interface EarlierBills {
  customers: number;
  amount: string;
}

/** What the clerk is asked about. Undefined if there is nothing to ask. */
export async function earlierBills(db: Db): Promise<EarlierBills | undefined> {
  if (!(await accountSettings(db))?.isUnopened) return undefined;
  const rows = await db
    .selectFrom('accounts')
    .select('unopened')
    .where('unopened', 'is not', null)
    .execute();
  const amount = sum(rows.map(({ unopened }) => unopened ?? '0')).toFixed();
  return { customers: rows.length, amount };
}

/** Gives a page of those accounts a statement of nothing. False if none was left. */
async function clearSome(office: Office, trx: Db): Promise<boolean> {
  const kept = await readKeptAccounts(trx);
  if (!kept?.isClearing) return false;
  const accounts = await trx
    .selectFrom('accounts')
    .select(['contract', 'point'])
    .where('unopened', 'is not', null)
    .limit(POINTS_PER_PAGE)
    .execute();
  const date = kept.settings.since;
  await changeAccounts(office, trx, accounts, (writer) => {
    for (const account of accounts) {
      const covered = entriesOf(writer.entriesOf(account.contract), 'bill', 'difference').filter(
        (entry) => entry.date === date && entry.batch <= kept.lastEarlierBatch,
      );
      const covers = covered.map(({ id }) => id);
      const stamp = { id: office.newId(), by: 'clerk', at: office.world.now() } as const;
      writer.add({ kind: 'statement', ...account, ...stamp, date, balance: '0', covers });
    }
  });
  return accounts.length > 0;
}

async function finishOpening(office: Office, trx: Db): Promise<void> {
  await markAccountsOpened(office, trx);
  await trx
    .updateTable('accounts')
    .set({ unopened: null })
    .where('unopened', 'is not', null)
    .execute();
}

/**
 * In short transactions of its own. `alsoDo` runs in the first, for the audit trail. Returns what
 * was answered for, or undefined if someone had answered already. The first answer stands, and a
 * later one finishes its work if that was cut short.
 */
export async function answerEarlierBills(
  office: Office,
  werePaid: boolean,
  alsoDo?: (trx: Db, bills: EarlierBills) => Promise<void>,
): Promise<EarlierBills | undefined> {
  await postBatches(office);
  const bills = await earlierBills(office.db);
  if (!bills) return undefined;
  const isFirst = await office.transaction(async (trx) => {
    await lockMasterData(office, trx);
    const kept = await readKeptAccounts(trx);
    if (!kept?.settings.isUnopened || kept.isClearing) return false;
    if (werePaid) await markEarlierBillsPaid(trx, kept);
    else await finishOpening(office, trx);
    await alsoDo?.(trx, bills);
    return true;
  });
  if ((await readKeptAccounts(office.db))?.isClearing) {
    while (await office.transaction((trx) => clearSome(office, trx))) await letOthersWrite();
    await office.transaction((trx) => finishOpening(office, trx));
  }
  return isFirst ? bills : undefined;
}
