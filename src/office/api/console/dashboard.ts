import type { DASHBOARD_CALLS } from '../../../protocol/console/dashboard.ts';
import { roleOf } from '../../access/roles.ts';
import { daysUncopied, readNotes } from '../../backup/notes.ts';
import { overview } from '../../dashboard/overview.ts';
import { pulseOf } from '../../dashboard/pulse.ts';
import { rowsDone } from '../../jobs/progress.ts';
import { loadMasterData } from '../../master-data/store.ts';
import { recheckFlags } from '../../supply-points/recheck.ts';
import { finishRepricing } from '../../supply-points/repricing.ts';
import { wifiOf } from '../tls/wifi.ts';
import type { Handlers } from './handlers.ts';

/** Enough for a small office to see a change of prices at once. Housekeeping does the rest. */
const RECHECK_MS = 300;

export const DASHBOARD_HANDLERS: Handlers<typeof DASHBOARD_CALLS> = {
  async session({ office, who }) {
    await finishRepricing(office, office.world.now() + RECHECK_MS);
    await recheckFlags(office, office.world.now() + RECHECK_MS);
    return {
      name: who,
      role: (await roleOf(office, who)) ?? 'viewer',
      shared: (await loadMasterData(office)).forTablets,
      overview: await overview(office),
      wifi: wifiOf(office)?.status(),
      daysUncopied: await daysUncopied(office),
      backupFailure: (await readNotes(office.db)).failure,
    };
  },
  pulse: async ({ office }) => ({ pulse: await pulseOf(office.db) }),
  progress: async ({ office }, { job }) => ({ done: await rowsDone(office.db, job) }),
};
