// What the office's reports need of each account, kept so that none of them reads every entry.
import type { Account } from '../../accounts/account.ts';
import { datedDebts } from '../../accounts/ageing.ts';
import {
  movementsOf,
  netMovements,
  totalsOfMonth,
  type MonthTotals,
  type Movements,
} from '../../accounts/month-totals.ts';
import type { Month } from '../../core/calendar.ts';
import { chunks } from '../../core/collections.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import type { Office } from '../db/office.ts';
import { ACCOUNTS_PER_PAGE } from './read.ts';

/** More rows of movements than this are folded into one when they are next read. */
const MOST_UNFOLDED = 200;

async function addMovements(office: Office, trx: Db, movements: Movements): Promise<void> {
  if (Object.keys(movements).length === 0) return;
  const row = { id: office.newId(), body: JSON.stringify(movements) };
  await insertRows(trx, 'account_movements', [row]);
}

/** What changed in the office's totals is added as a row, so no writer waits for another's. */
export async function saveDigests(
  office: Office,
  trx: Db,
  accounts: Map<string, Account>,
): Promise<void> {
  for (const some of chunks([...accounts], ACCOUNTS_PER_PAGE)) {
    const contracts = some.map(([contract]) => contract);
    const before = await trx
      .selectFrom('account_digests')
      .select('movements')
      .where('contract', 'in', contracts)
      .execute();
    const after = some.map(([, { lines }]) => movementsOf(lines));
    const rows = some.map(([contract, account], index) => ({
      contract,
      debts: JSON.stringify(datedDebts(account)),
      movements: JSON.stringify(after[index]),
    }));
    await insertRows(trx, 'account_digests', rows, { replaceOn: ['contract'] });
    const removed = before.map(({ movements }) => stored<Movements>(movements));
    await addMovements(office, trx, netMovements(after, removed));
  }
}

function netOf(rows: { body: string }[]): Movements {
  return netMovements(rows.map(({ body }) => stored<Movements>(body)));
}

export async function monthTotals(office: Office, month: Month): Promise<MonthTotals> {
  const rows = await office.db.selectFrom('account_movements').select('body').execute();
  if (rows.length > MOST_UNFOLDED) {
    await office.transaction(async (trx) => {
      await office.database.lock(trx, 'account-movements');
      const taken = await trx.deleteFrom('account_movements').returning('body').execute();
      await addMovements(office, trx, netOf(taken));
    });
  }
  return totalsOfMonth(netOf(rows), month);
}
