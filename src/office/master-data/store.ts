import { Rates } from '../../billing/rates/rates.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { MasterData } from '../../protocol/sync.ts';
import type { Limits } from '../../reading/review/expected-usage.ts';
import { limitsOf } from '../../reading/review/limits.ts';
import { DEFAULT_THRESHOLDS } from '../../reading/review/unusual-usage.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { isDemoData, readMeta, writeMeta } from '../db/meta.ts';
import { digestOf, type Office } from '../db/office.ts';
import {
  afterChange,
  isSameEntry,
  keyOf,
  rateDataOf,
  valuesOf,
  type MasterChange,
  type MasterEntry,
} from './entry.ts';
import { readKeptAccounts } from './kept-accounts.ts';
import { adoptedPlans, isBundled, noteAdopted } from './own-plans.ts';
import { reachesOf, underIssuedBills } from './reach.ts';
import { listReaders } from './readers.ts';

export interface LoadedMasterData {
  forTablets: MasterData;
  /** What the office has stored, without what is bundled. */
  entries: MasterEntry[];
  /** With every bundled plan, so that a file may name one. */
  rates: Rates;
  /** With only the plans that the office stored or adopted, as the console and tablets have them. */
  ownRates: Rates;
  adopted: Set<string>;
  limits: Limits;
  /** Changes only with what bills depend on. */
  ratesVersion: string;
  /** Changes with that, and with the office's thresholds. */
  flagsVersion: string;
  /** Whether downloads and issuing wait for a clerk after a restore. */
  paused: boolean;
}

const DEFAULT_SETTINGS: Settings = {
  company: { name: '', address: '', phone: '', invoiceNumber: '' },
  message: '',
  thresholds: DEFAULT_THRESHOLDS,
};

const MASTER_KINDS: MasterEntry['kind'][] = [
  'tariffs',
  'prices',
  'tradeStatistics',
  'subsidies',
  'adjustments',
  'holidays',
  'assumptions',
  'assumptionChanges',
  'settings',
];

async function load(db: Db): Promise<LoadedMasterData> {
  const rows = await db
    .selectFrom('shared')
    .selectAll()
    .where('kind', 'in', MASTER_KINDS)
    .execute();
  const entries = rows.map(({ kind, body }) => ({ kind, value: stored(body) }) as MasterEntry);
  const data = rateDataOf(entries);
  const adopted = await adoptedPlans(db);
  const own = new Set([...adopted, ...valuesOf(entries, 'tariffs').map(({ id }) => id)]);
  const readers = await listReaders(db);
  const accounts = await readKeptAccounts(db);
  const content = {
    rates: { ...data, tariffs: data.tariffs.filter(({ id }) => own.has(id)) },
    settings: valuesOf(entries, 'settings')[0] ?? DEFAULT_SETTINGS,
    planUsage: stored<Limits['planUsage']>((await readMeta(db, 'plan-usage')) ?? '{}'),
    ...(readers.length > 0 && { readers }),
    ...(accounts?.isOn && { accounts: accounts.settings }),
    sample: await isDemoData(db),
  };
  // Versions are of the content, so a release that changes a bundled tariff reaches tablets too.
  const versionOf = (value: object): string => digestOf(JSON.stringify(value)).slice(0, 16);
  return {
    forTablets: { version: versionOf(content), ...content },
    entries,
    rates: new Rates(data),
    ownRates: new Rates(content.rates),
    adopted,
    limits: limitsOf(content),
    ratesVersion: versionOf(data),
    flagsVersion: versionOf([data, content.settings.thresholds]),
    paused: (await readMeta(db, 'restored-at')) !== undefined,
  };
}

const cache = new WeakMap<Office, { stamp: string | undefined; data: LoadedMasterData }>();

/** The stamp is read every time, because a command or another server may have written. */
export async function loadMasterData(office: Office, db = office.db): Promise<LoadedMasterData> {
  const stamp = await readMeta(db, 'shared-stamp');
  const cached = cache.get(office);
  if (cached && cached.stamp === stamp) return cached.data;
  const data = await load(db);
  cache.set(office, { stamp, data });
  return data;
}

export function touchMasterData(office: Office, trx: Db): Promise<void> {
  return writeMeta(trx, 'shared-stamp', office.newId());
}

/** Makes the bundled plans among these the office's own. True if any was not. */
export async function adoptPlans(office: Office, trx: Db, ids: string[]): Promise<boolean> {
  const bundled = [...new Set(ids)].filter(isBundled);
  if (bundled.length === 0) return false;
  const { adopted } = await loadMasterData(office, trx);
  const added = bundled.filter((id) => !adopted.has(id));
  if (added.length === 0) return false;
  await touchMasterData(office, trx);
  await noteAdopted(trx, added);
  return true;
}

/** Until the transaction ends, nobody else changes master data and no batch is published. */
export async function lockMasterData(office: Office, trx: Db): Promise<LoadedMasterData> {
  await office.database.shareLock(trx, 'issue');
  await office.database.lock(trx, 'master-data');
  return loadMasterData(office, trx);
}

/** The one way to change master data, so that no change can miss the bills that were issued. */
export async function applyMasterChange(
  office: Office,
  trx: Db,
  change: MasterChange,
): Promise<void> {
  const { entries, rates } = await lockMasterData(office, trx);
  await touchMasterData(office, trx);
  for (const entry of change.remove) {
    await trx
      .deleteFrom('shared')
      .where('kind', '=', entry.kind)
      .where('key', '=', keyOf(entry))
      .execute();
  }
  const rows = change.save.map((entry) => ({
    kind: entry.kind,
    key: keyOf(entry),
    body: JSON.stringify(entry.value),
  }));
  await insertRows(trx, 'shared', rows, { replaceOn: ['kind', 'key'] });

  const reaches = await underIssuedBills(
    trx,
    reachesOf(rates.data, rateDataOf(afterChange(entries, change))),
  );
  if (reaches.length === 0) return;
  await insertRows(trx, 'repricings', [
    {
      id: office.newId(),
      at: office.timestamp(),
      reaches: JSON.stringify(reaches),
      done_through: '',
    },
  ]);
}

export function writeMasterData(office: Office, trx: Db, entries: MasterEntry[]): Promise<void> {
  return applyMasterChange(office, trx, { save: entries, remove: [] });
}

/** The entry that `entry` would replace. */
export function currentValue(
  { forTablets, entries }: LoadedMasterData,
  entry: MasterEntry,
): MasterEntry['value'] | undefined {
  const { kind } = entry;
  if (kind === 'settings') return forTablets.settings;
  const values: MasterEntry['value'][] =
    kind === 'assumptionChanges' ? valuesOf(entries, kind) : (forTablets.rates[kind] ?? []);
  return values.find((value) => isSameEntry({ kind, value } as MasterEntry, entry));
}
