// What a printed bill says of its account. It is frozen with the batch, so a reprint is the same.
import { accountOf, askedByDebit, type Account } from '../../accounts/account.ts';
import { debitDayAfter } from '../../accounts/debit-news.ts';
import { areLateFeesChargedOn, entriesOf, isIssued, type Entry } from '../../accounts/entries.ts';
import type { Day } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import { Decimal, sum } from '../../core/decimal.ts';
import type { BillBalance } from '../../protocol/console/paper.ts';
import { masked } from '../../protocol/payers.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import type { KeptAccounts } from '../master-data/kept-accounts.ts';
import { collectorFor, debitPromising, listCollectors, payersOf } from './payers.ts';

interface Saving {
  added: Entry[];
  /** In the order in which they were added. */
  entriesOf(contract: string): Entry[];
  accounts: Map<string, Account>;
}

/** A writer adds a published batch's lines before anything else, so the rest came after its issue. */
function heldAtIssue(entries: Entry[], batch: number): Entry[] {
  const last = entries.findLastIndex(isIssued);
  return entries.slice(0, last + 1).filter((entry) => !isIssued(entry) || entry.batch <= batch);
}

/** Those from before accounts were on, or before the earlier bills were answered for, get none. */
export async function freezeBillBalances(
  trx: Db,
  saving: Saving,
  { settings, lastEarlierBatch }: KeptAccounts,
): Promise<void> {
  const issued = entriesOf(saving.added, 'bill', 'difference').filter(
    ({ batch }) => batch > lastEarlierBatch,
  );
  if (settings.isUnopened || issued.length === 0) return;
  const payers = await payersOf(trx, [...new Set(issued.map(({ contract }) => contract))]);
  const collectors = await listCollectors(trx);
  const isPromised = await debitPromising(trx);

  function debitOf(contract: string, issuedOn: Day): BillBalance['debit'] {
    const cells = payers.get(contract)?.cells;
    if (!cells || !isPromised(cells)) return undefined;
    const day = settings.debitDays[collectorFor(collectors, cells.bank_code)?.name ?? ''];
    const { bank_code: bank, account_type: type, account_number: number } = masked(cells);
    return {
      date: day === undefined ? undefined : debitDayAfter(issuedOn, day),
      bank,
      type,
      number,
    };
  }

  const sheets = groupBy(issued, ({ batch, contract }) => `${batch} ${contract}`);
  const rows = [...sheets.values()].flatMap((lines) => {
    if (!lines[0]) return [];
    const { batch, contract, date } = lines[0];
    const all = saving.entriesOf(contract);
    const held = heldAtIssue(all, batch);
    const known = held.length === all.length ? saving.accounts.get(contract) : undefined;
    const { balance: total } = known ?? accountOf(held, settings);
    const balance: BillBalance = {
      earlier: new Decimal(total).minus(sum(lines.map(({ amount }) => amount))).toFixed(),
      total,
      asked: askedByDebit(held),
      ...(!areLateFeesChargedOn(settings, date) && { isWithoutLateFee: true }),
      debit: debitOf(contract, date),
    };
    return { batch, contract, body: JSON.stringify(balance) };
  });
  await insertRows(trx, 'bill_balances', rows, { ignore: true });
}

/** For one part of a batch's sheets. */
export async function billBalances(
  db: Db,
  batch: number,
  contracts: string[],
): Promise<Map<string, BillBalance>> {
  if (contracts.length === 0) return new Map();
  const rows = await db
    .selectFrom('bill_balances')
    .select(['contract', 'body'])
    .where('batch', '=', batch)
    .where('contract', 'in', contracts)
    .execute();
  return new Map(rows.map(({ contract, body }) => [contract, stored(body)]));
}
