// The customer list's balance. A list is imported again and again, so only a new figure is taken.
import { accountOf } from '../../accounts/account.ts';
import { entriesOf, type Entry, type Statement } from '../../accounts/entries.ts';
import { AccountWriter } from '../accounts/writer.ts';
import { yenCell } from '../formats/yen-cells.ts';
import type { AccountKeeper, ListedAccount } from './account-keeper.ts';
import { booksOf, isTakable } from './by-account.ts';
import type { Planning } from './importer.ts';

/** What a list last gave, even if a clerk has cancelled it since. */
export function lastListedBalance(entries: Entry[]): string | undefined {
  const listed = entriesOf(entries, 'statement').filter(({ isListed }) => isListed);
  const last = accountOf(listed, { lateFees: [] }).lines.at(-1);
  return (last?.entry as Statement | undefined)?.balance;
}

async function takeBalances(planning: Planning, all: ListedAccount[]): Promise<void> {
  const accounts = all.filter(({ cells }) => cells.balance);
  if (accounts.length === 0) return;
  const { office, db } = planning.writer;
  const writer = new AccountWriter(office, db, planning.writer);
  await writer.open(accounts.map(({ point, contract }) => ({ point: point.id, contract })));
  const books = booksOf(planning, writer);
  for (const { line, point, contract, cells, changes } of accounts) {
    const yen = cells.balance as string;
    if (yen === lastListedBalance(writer.entriesOf(contract))) continue;
    const before = books.accountOf(contract).balance;
    if (!isTakable(books, { line, yen }, before)) continue;
    writer.addStatement({
      id: office.newId(),
      point: point.id,
      contract,
      date: books.today,
      by: 'import',
      at: office.world.now(),
      balance: yen,
      isListed: true,
    });
    changes.push({ field: 'balance', before, after: yen });
  }
  if (planning.isApplying) await writer.save();
}

export const balanceKeeper: AccountKeeper = {
  read: (row) => (row.has('balance') ? { balance: row.optional('balance', yenCell) ?? '' } : {}),
  take: takeBalances,
};
