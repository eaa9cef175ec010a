// What each plan's customers use, by which a customer with no history of their own is judged.
import { canonical } from '../../core/canonical.ts';
import { groupBy } from '../../core/collections.ts';
import { Decimal } from '../../core/decimal.ts';
import { letOthersWrite } from '../db/long-work.ts';
import { writeMeta } from '../db/meta.ts';
import { Office } from '../db/office.ts';
import { loadMasterData, touchMasterData } from '../master-data/store.ts';
import { recheckFlags } from './recheck.ts';

const FEWEST_CUSTOMERS = 20;
/** Ids are hashes, so the first by id are a fair sample of a large office. */
const SAMPLE_SIZE = 10_000;
const SHARE_BELOW = 0.9;
/** Enough for a small office's queue to be right at once. Housekeeping does the rest. */
const RECHECK_MS = 2000;

/** Up to one significant figure, so that tablets are not sent a new one after every upload. */
function coarse(usage: number): string {
  return new Decimal(usage).toSignificantDigits(1, Decimal.ROUND_UP).toFixed();
}

/** Of those who are judged by their plan's usage. A route at a time, since that may be everyone. */
async function outdateFlags({ db }: Office): Promise<void> {
  const routes = await db
    .selectFrom('points')
    .select('route')
    .distinct()
    .where('checked_under', 'is not', null)
    .execute();
  for (const { route } of routes) {
    await db
      .updateTable('points')
      .set({ checked_under: '' })
      .where('route', '=', route)
      .where('checked_under', 'is not', null)
      .where('lacks_history', '=', 1)
      .execute();
    await letOthersWrite();
  }
}

export async function refreshPlanUsage(office: Office): Promise<void> {
  const rows = await office.db
    .selectFrom('points')
    .select(['tariff', 'monthly_usage'])
    .orderBy('id')
    .limit(SAMPLE_SIZE)
    .execute();
  const planUsage: Record<string, string> = {};
  for (const [tariff, customers] of groupBy(rows, (row) => row.tariff ?? '')) {
    const usages = customers.flatMap((row) => row.monthly_usage || []).sort((a, b) => a - b);
    if (tariff === '' || usages.length < FEWEST_CUSTOMERS) continue;
    planUsage[tariff] = coarse(usages[Math.floor((usages.length - 1) * SHARE_BELOW)] as number);
  }
  const json = canonical(planUsage);
  if (json === canonical((await loadMasterData(office)).limits.planUsage)) return;
  await office.transaction(async (trx) => {
    await writeMeta(trx, 'plan-usage', json);
    await touchMasterData(office, trx);
  });
  await outdateFlags(office);
  await recheckFlags(office, office.world.now() + RECHECK_MS);
}
