import { postBatches } from '../accounts/post-batches.ts';
import type { Office } from '../db/office.ts';
import { noteEarlierPlans } from '../master-data/own-plans.ts';
import { rebuildDerived } from '../supply-points/rebuild.ts';
import { retryUnusableVisits } from '../sync/retry.ts';

/**
 * The part of an upgrade, or of restoring an older backup, that is too long for a migration. The
 * console, exports and batches wait for it; tablets do not. With nothing to do it is four queries.
 */
export async function finishUpgrade(office: Office, deadline = Infinity): Promise<void> {
  await noteEarlierPlans(office);
  await retryUnusableVisits(office);
  await rebuildDerived(office, deadline);
  await postBatches(office, deadline);
}
