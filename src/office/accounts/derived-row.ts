import { accountOf, askedByDebit, standingEntries, type Account } from '../../accounts/account.ts';
import { entriesOf, isIssued, type Entry, type Statement } from '../../accounts/entries.ts';
import { sum } from '../../core/decimal.ts';
import { ofKind } from '../../reading/facts/rules.ts';
import type { Ledger } from '../../reading/ledger/ledger.ts';
import type { KeptAccounts } from '../master-data/kept-accounts.ts';
import { accountHolderIn, type AccountHolder } from '../supply-points/account-holders.ts';
import type { AccountKey, AccountRow } from './read.ts';

/** Money under a move-in that does not stand still goes by the name that the move-in gave. */
export function holderFor(ledger: Ledger | undefined, contract: string): AccountHolder {
  const known = ledger && accountHolderIn(ledger, contract);
  if (known) return known;
  const moveIn = ofKind(ledger?.written ?? [], 'move-in').find(
    ({ newContract }) => newContract.id === contract,
  );
  const { customerId = '', name = '' } = moveIn?.newContract.holder ?? {};
  return { customer_id: customerId, name, standing: 'unknown' };
}

/** One from before accounts were switched off says nothing of the bills issued while they were. */
function answersForEarlierBills(
  { date }: Statement,
  { stoppedOn, settings }: KeptAccounts,
): boolean {
  return stoppedOn === undefined || date > stoppedOn || date >= settings.since;
}

function unopenedIn(entries: Entry[], { debts }: Account, kept: KeptAccounts): string | null {
  if (!kept.settings.isUnopened) return null;
  const statements = entriesOf(standingEntries(entries), 'statement');
  if (statements.some((each) => answersForEarlierBills(each, kept))) return null;
  const earlier = debts.filter(
    ({ entry }) => isIssued(entry) && entry.batch <= kept.lastEarlierBatch,
  );
  if (earlier.length === 0) return null;
  // The answer "paid" clears what is left of an older statement too, so the clerk is shown it.
  const stated = debts.filter(({ entry }) => entry.kind === 'statement');
  return sum([...stated, ...earlier].map(({ left }) => left)).toFixed();
}

export function deriveRow(
  { contract, point, customer_id, name, standing }: AccountKey & AccountHolder,
  entries: Entry[],
  kept: KeptAccounts,
  account = accountOf(entries, kept.settings),
): AccountRow {
  return {
    contract,
    point,
    customer_id,
    name,
    standing,
    balance: account.balance,
    balance_order: Number(account.balance),
    asked: askedByDebit(entries),
    owing_since: account.debts[0]?.entry.date ?? null,
    unopened: unopenedIn(entries, account, kept),
    last_entry_on: account.lines.at(-1)?.entry.date ?? '',
  };
}
