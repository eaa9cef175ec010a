import { accountOf } from '../../src/accounts/account.ts';
import { entriesOfContracts } from '../../src/office/accounts/read.ts';
import { accountSettings } from '../../src/office/accounts/settings.ts';
import { pointOf, uploadOf, visitTo } from './visits.ts';

export function cashAt(number, amount, more = {}) {
  const { round, ...payment } = visitTo(number, { kind: 'payment', method: 'cash', ...more });
  return { ...payment, amount: String(amount) };
}

export function cancelling({ id, point, contract, date }) {
  const { round, ...stamp } = visitTo(1, { kind: 'cancellation', point, contract, date });
  return { ...stamp, cancels: id };
}

export function sendCash(office, ...records) {
  return office.tablet('visits', { ...uploadOf(records), protocol: 2 });
}

/** Of the first customer at one of `households`, from the entries themselves. */
export async function balanceOf({ office: { db } }, number) {
  const contract = pointOf(number);
  const entries = (await entriesOfContracts(db, [contract])).get(contract) ?? [];
  return accountOf(entries, await accountSettings(db)).balance;
}
