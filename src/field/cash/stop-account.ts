// One customer's account at a stop: the office's entries, united with this tablet's own.
import { doorAccountOf, slipBalanceOf } from '../../accounts/at-the-door.ts';
import type { DoorAccount, NoBalance } from '../../accounts/at-the-door.ts';
import { debitNewsOf } from '../../accounts/debit-news.ts';
import type { Entry } from '../../accounts/entries.ts';
import type { Billing } from '../../accounts/unissued.ts';
import type { Rates } from '../../billing/rates/rates.ts';
import type { AccountSettings, StopAccount } from '../../protocol/accounts.ts';
import type { Ledger } from '../../reading/ledger/ledger.ts';
import type { Period } from '../../reading/ledger/period.ts';
import type { SlipAccount } from '../../ui/slip/writing.ts';
import { outcomeUnlessDoubted } from '../doubted-outcome.ts';
import { downloadedStop } from '../store/stops.ts';
import type { Store } from '../store/store.ts';
import type { Stop } from '../visits.ts';

/** Undefined once the stop has left the tablet. */
export function readAccount(
  store: Store,
  route: string,
  point: string,
  contract: string,
): Promise<StopAccount | undefined> {
  return store.read(['packs', 'stops', 'journal'], async (tx) => {
    const [stop, saved] = await Promise.all([
      downloadedStop(tx, route, point),
      tx.objectStore('journal').index('point').getAll(point),
    ]);
    if (!stop) return undefined;
    const account = stop.accounts?.find((each) => each.contract === contract);
    const downloaded = account?.entries ?? [];
    const own = saved
      .flatMap((entry): Entry | [] =>
        'visit' in entry && entry.isCash && entry.visit.kind !== 'cash-total' ? entry.visit : [],
      )
      .filter((entry) => entry.contract === contract)
      .filter((entry) => !downloaded.some(({ id }) => id === entry.id));
    return { ...account, contract, entries: [...downloaded, ...own] };
  });
}

export interface Doorstep extends Pick<Stop, 'limits' | 'today'> {
  ledger: Ledger;
  rates: Rates;
  settings: AccountSettings;
}

export function accountAt(
  { ledger, rates, limits, settings }: Doorstep,
  { contract, entries, corrected }: StopAccount,
): DoorAccount | NoBalance {
  const billOf: Billing['billOf'] = (period) => {
    const { bill, provisional } = outcomeUnlessDoubted({ ledger, period }, rates, limits);
    return provisional ? undefined : bill;
  };
  return doorAccountOf({ ledger, contract, rates, corrected, billOf }, entries, settings);
}

/** Only a customer's latest slip has one, since today's balance would mislead on an older slip. */
export function slipAccountOf(
  doorstep: Doorstep,
  account: StopAccount,
  period: Period,
): SlipAccount | undefined {
  const { ledger, today, settings } = doorstep;
  const { contract, entries, method, collector } = account;
  const isOld = ledger.periods.some((each) => each.contract === contract && each.to > period.to);
  if (isOld || period.contract !== contract) return undefined;
  const atDoor = accountAt(doorstep, account);
  if (atDoor === 'newer-release') return { balance: atDoor };
  const debitDay = method === 'debit' && collector ? settings.debitDays[collector] : undefined;
  return {
    balance: atDoor === 'unopened' ? atDoor : slipBalanceOf(atDoor, period, doorstep),
    debits: debitNewsOf(entries, { from: period.from, today, debitDay }),
  };
}
