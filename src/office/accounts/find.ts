import { groupBy } from '../../core/collections.ts';
import { contractsOf, ledgerOf, type Ledger } from '../../reading/ledger/ledger.ts';
import type { Db } from '../db/database.ts';
import { accountHolderIn, type AccountHolder } from '../supply-points/account-holders.ts';
import { customerKey, pointsByKey } from '../supply-points/keys.ts';
import { factsOf } from '../supply-points/read.ts';
import type { AccountKey } from './read.ts';

export type FoundContract = AccountKey & AccountHolder;

/** Over their whole history. A point that the office does not have is left out. */
export async function ledgersAt(db: Db, points: string[]): Promise<Map<string, Ledger>> {
  const facts = await factsOf(db, [...new Set(points)]);
  const opened = [...facts].filter(([, all]) => all.some(({ kind }) => kind === 'opening'));
  return new Map(opened.map(([point, all]) => [point, ledgerOf(all)]));
}

/** Newest first. */
export function contractsAt(point: string, ledger: Ledger): FoundContract[] {
  return contractsOf(ledger)
    .map(({ id }) => ({ point, contract: id, ...(accountHolderIn(ledger, id) as AccountHolder) }))
    .reverse();
}

/**
 * The contracts under each customer number, the sitting customer's first. There are several if the
 * number went with someone who moved, or was given again. It may lack its leading zeros.
 */
export async function findContracts(
  db: Db,
  customerIds: string[],
): Promise<Map<string, FoundContract[]>> {
  const keyed = await pointsByKey(db, customerIds.map(customerKey));
  const points = [...keyed.values()].flat().map(({ point }) => point);
  const all = [...(await ledgersAt(db, points))].flatMap(([id, ledger]) => contractsAt(id, ledger));
  const sittingFirst = all.toSorted(
    (a, b) => Number(b.standing === 'sitting') - Number(a.standing === 'sitting'),
  );
  const byKey = groupBy(sittingFirst, ({ customer_id: id }) => customerKey(id));
  return new Map(
    customerIds.map((id) => {
      const alike = byKey.get(customerKey(id)) ?? [];
      const exact = alike.filter(({ customer_id: held }) => held === id);
      return [id, exact.length > 0 ? exact : alike];
    }),
  );
}
