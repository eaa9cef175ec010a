// An issued line is dated the day of issue, so it is added to a statement that may already have it.
import { standingEntries } from '../../accounts/account.ts';
import { isInStatement } from '../../accounts/unissued.ts';
import { chunks } from '../../core/collections.ts';
import type { BatchLine } from '../../reading/ledger/issued.ts';
import type { Db } from '../db/database.ts';
import { ACCOUNTS_PER_PAGE, entriesOfContracts } from './read.ts';

/** So that whole accounts are read only where one could matter. */
async function contractsStatedSince(db: Db, bills: BatchLine[]): Promise<string[]> {
  const found: string[] = [];
  for (const some of chunks(bills, ACCOUNTS_PER_PAGE)) {
    const [earliest = ''] = some.map(({ to }) => to).sort();
    const contracts = some.map(({ contract }) => contract);
    const rows = await db
      .selectFrom('account_entries')
      .select('contract')
      .where('contract', 'in', contracts)
      // Worked on, so that the database looks by contract and not through every statement.
      .where((eb) => eb(eb('kind', '||', ''), '=', 'statement'))
      .where('date', '>', earliest)
      .execute();
    found.push(...rows.map(({ contract }) => contract));
  }
  return found;
}

/** Of the lines that are due, the new bills that slips take to be in a statement. */
export async function billsInStatements<Line extends BatchLine>(
  db: Db,
  lines: Line[],
): Promise<Line[]> {
  const bills = lines.filter(({ kind }) => kind === 'new');
  const entries = await entriesOfContracts(db, await contractsStatedSince(db, bills));
  return bills.filter((bill) =>
    isInStatement(bill, standingEntries(entries.get(bill.contract) ?? [])),
  );
}
