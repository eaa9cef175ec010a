// Whose each account is follows from its point's facts, so the writer of points keeps that current.
import { chunks } from '../../core/collections.ts';
import type { Fact } from '../../reading/facts/kinds.ts';
import { contractsOf, holderOf, type Ledger } from '../../reading/ledger/ledger.ts';
import type { Db } from '../db/database.ts';
import type { Tables } from '../db/tables.ts';
import { WHOLE } from './history.ts';
import { POINTS_PER_PAGE } from './read.ts';
import type { PointToSave } from './save.ts';

export type AccountHolder = Pick<Tables['accounts'], 'customer_id' | 'name' | 'standing'>;

export function accountHolderIn(ledger: Ledger, contract: string): AccountHolder | undefined {
  if (!contractsOf(ledger).some(({ id }) => id === contract)) return undefined;
  const { customerId, name } = holderOf(ledger, contract);
  const standing = ledger.contract === contract ? 'sitting' : 'left';
  return { customer_id: customerId, name, standing };
}

export function mayChangeHolder({ kind, replaces }: Fact): boolean {
  return kind !== 'reading' || replaces !== undefined;
}

export async function saveAccountHolders(db: Db, points: PointToSave[]): Promise<void> {
  for (const some of chunks(points, POINTS_PER_PAGE)) {
    const byId = new Map(some.map((each) => [each.point.id, each]));
    const rows = await db
      .selectFrom('accounts')
      .select(['contract', 'point', 'customer_id', 'name', 'standing'])
      .where('point', 'in', [...byId.keys()])
      .execute();
    for (const { contract, point: id, ...was } of rows) {
      const { point, ledger } = byId.get(id) as PointToSave;
      // A checkpoint leaves out those who left before it.
      const isFolded = point.startsAfter !== WHOLE && was.standing === 'left';
      const now = accountHolderIn(ledger, contract) ?? {
        ...was,
        standing: isFolded ? 'left' : 'unknown',
      };
      if (JSON.stringify(now) === JSON.stringify(was)) continue;
      await db.updateTable('accounts').set(now).where('contract', '=', contract).execute();
    }
  }
}
