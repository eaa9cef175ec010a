// A slip tells of a bill and its debit day before a batch issues it, and a request has only the issued.
import { statementAfter } from '../../accounts/account.ts';
import { isIssued } from '../../accounts/entries.ts';
import { chunks } from '../../core/collections.ts';
import { ledgersAt } from '../accounts/find.ts';
import type { Payer } from '../accounts/payers.ts';
import { accountRows, ACCOUNTS_PER_PAGE, entriesOfContracts } from '../accounts/read.ts';
import { unissuedPoints } from '../batches/unissued-points.ts';
import type { Db } from '../db/database.ts';

async function waitingAmong(db: Db, payers: Payer[]): Promise<Payer[]> {
  const points = payers.map(({ point }) => point);
  const open = await unissuedPoints(db)
    .select(['id', 'open_until'])
    .where('id', 'in', points)
    .execute();
  const readOn = new Map(open.map(({ id, open_until: day }) => [id, day ?? '']));
  const there = payers.filter(({ point }) => readOn.has(point));
  const contracts = there.map(({ contract }) => contract);
  const entries = await entriesOfContracts(db, contracts);
  const rows = await accountRows(db, 'contract', contracts);
  const left = rows.filter(({ standing }) => standing !== 'sitting');
  const ledgers = await ledgersAt(
    db,
    left.map(({ point }) => point),
  );

  return there.filter(({ point, contract }) => {
    const day = readOn.get(point) ?? '';
    const own = entries.get(contract) ?? [];
    // An office that never issues has its bills in the statements that follow them.
    if (!own.some(isIssued) && statementAfter(own, day)) return false;
    const period = ledgers.get(point)?.periods.findLast(({ to }) => to === day);
    return !period || period.contract === contract;
  });
}

/** How many of them have been read, and not yet billed. */
export async function countUnissued(db: Db, payers: Payer[]): Promise<number> {
  let count = 0;
  for (const some of chunks(payers, ACCOUNTS_PER_PAGE)) {
    count += (await waitingAmong(db, some)).length;
  }
  return count;
}
