import type { Day } from '../../core/calendar.ts';
import type { AccountSettings } from '../../protocol/accounts.ts';
import { stored, type Db } from '../db/database.ts';
import { readMeta } from '../db/meta.ts';

/** Settings outlast switching accounts off, since balances depend on them. */
export interface KeptAccounts {
  isOn: boolean;
  settings: AccountSettings;
  /** The last batch that was issued before accounts were switched on. */
  lastEarlierBatch: number;
  /** A clerk has said that those batches were paid, and not every account shows it yet. */
  isClearing?: true;
  /** When accounts were last switched off. It is forgotten if no batch was issued meanwhile. */
  stoppedOn?: Day;
}

export async function readKeptAccounts(db: Db): Promise<KeptAccounts | undefined> {
  const json = await readMeta(db, 'accounts');
  return json === undefined ? undefined : stored(json);
}
