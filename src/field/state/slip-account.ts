import type { Rates } from '../../billing/rates/rates.ts';
import type { BillOutcome } from '../../reading/ledger/bill-outcome.ts';
import type { SlipAccount } from '../../ui/slip/writing.ts';
import type { Stop } from '../visits.ts';
import { masterData, store, today } from './data.ts';

/** It rejects if the account cannot be read, so that no slip is printed without its balance. */
export async function loadSlipAccount(
  { point, limits }: Stop,
  { ledger, period }: BillOutcome,
  rates: Rates,
): Promise<SlipAccount | undefined> {
  const settings = masterData.value?.accounts;
  if (!settings || !period.contract) return undefined;
  const { readAccount, slipAccountOf } = await import('../cash/stop-account.ts');
  const account = await readAccount(store, point.place.route, point.id, period.contract);
  if (!account) throw new Error('the stop has left this tablet');
  return slipAccountOf({ ledger, limits, rates, settings, today: today.value }, account, period);
}
