import { accountOf } from '../../src/accounts/account.ts';
import { entriesOfContracts } from '../../src/office/accounts/read.ts';
import { accountSettings } from '../../src/office/accounts/settings.ts';
import { pointOf, uploadOf } from './visits.ts';

export { cancelling, cashAt } from './cash.ts';

export function sendCash(office, ...records) {
  return office.tablet('visits', { ...uploadOf(records), protocol: 2 });
}

/** Of the first customer at one of `households`, from the entries themselves. */
export async function balanceOf({ office: { db } }, number) {
  const contract = pointOf(number);
  const entries = (await entriesOfContracts(db, [contract])).get(contract) ?? [];
  return accountOf(entries, await accountSettings(db)).balance;
}
