import type { AccountSettings } from '../../protocol/accounts.ts';
import type { Db } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { writeMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { readKeptAccounts, type KeptAccounts } from '../master-data/kept-accounts.ts';
import { lockMasterData, touchMasterData } from '../master-data/store.ts';
import { routeIds } from '../supply-points/read.ts';
import { newVersion } from '../supply-points/route-versions.ts';
import { lastPostedBatch } from './issued.ts';

/** Undefined while the office keeps no accounts. */
export async function accountSettings(db: Db): Promise<AccountSettings | undefined> {
  const kept = await readKeptAccounts(db);
  return kept?.isOn ? kept.settings : undefined;
}

async function keep(office: Office, trx: Db, kept: KeptAccounts): Promise<void> {
  await writeMeta(trx, 'accounts', JSON.stringify(kept));
  await touchMasterData(office, trx);
}

async function resendRoutes(office: Office, trx: Db): Promise<void> {
  for (const route of (await routeIds(trx)).sort()) await newVersion(office, trx, route, true);
}

/** It does nothing if they are on. Earlier batches follow at the next `postBatches`. */
export async function switchAccountsOn(office: Office, trx: Db): Promise<KeptAccounts> {
  const seen = await readKeptAccounts(trx);
  if (seen?.isOn) return seen;
  await lockMasterData(office, trx);
  const was = await readKeptAccounts(trx);
  if (was?.isOn) return was;
  const lastBatch = await lastBatchNumber(trx);
  const hasEarlier = lastBatch > (await lastPostedBatch(trx));
  const settings = was?.settings ?? { since: office.today(), lateFees: [], debitDays: {} };
  const kept: KeptAccounts = {
    isOn: true,
    settings: hasEarlier ? { ...settings, since: office.today(), isUnopened: true } : settings,
    lastEarlierBatch: hasEarlier ? lastBatch : (was?.lastEarlierBatch ?? 0),
    stoppedOn: hasEarlier ? was?.stoppedOn : undefined,
  };
  await keep(office, trx, kept);
  await resendRoutes(office, trx);
  return kept;
}

/** Every entry is kept, and shows again when accounts are next on. */
export async function switchAccountsOff(office: Office, trx: Db): Promise<void> {
  await lockMasterData(office, trx);
  const was = await readKeptAccounts(trx);
  if (!was?.isOn) return;
  await keep(office, trx, { ...was, isOn: false, stoppedOn: office.today() });
  await resendRoutes(office, trx);
}

/** It switches accounts on. Change late fees with `chargeLateFees`, which puts balances right. */
export async function changeAccountSettings(
  office: Office,
  trx: Db,
  change: (settings: AccountSettings) => AccountSettings,
): Promise<AccountSettings> {
  await lockMasterData(office, trx);
  const kept = await switchAccountsOn(office, trx);
  const settings = change(kept.settings);
  await keep(office, trx, { ...kept, settings });
  return settings;
}

export async function markEarlierBillsPaid(trx: Db, kept: KeptAccounts): Promise<void> {
  await writeMeta(trx, 'accounts', JSON.stringify({ ...kept, isClearing: true }));
}

/** The earlier bills are answered for, so slips and bills may give balances. */
export async function markAccountsOpened(office: Office, trx: Db): Promise<void> {
  await lockMasterData(office, trx);
  const was = await readKeptAccounts(trx);
  if (!was) return;
  const { isUnopened, ...settings } = was.settings;
  await keep(office, trx, { ...was, settings, isClearing: undefined });
}
