import { invalid } from '../../core/problem.ts';
import { DEFAULT_THRESHOLDS } from '../../reading/review/unusual-usage.ts';
import { DEMO_USER } from '../access/roles.ts';
import type { Db } from '../db/database.ts';
import { readMeta, writeMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { writeMasterData } from '../master-data/store.ts';
import { importSample } from './clerk.ts';
import { playSampleMonths } from './months.ts';
import { samplePrices } from './sample-data.ts';

const SAMPLE_SETTINGS = {
  company: {
    name: '見本ガス株式会社',
    address: '見本市見本町1-1-1',
    phone: '000-000-0000',
    leakPhone: '000-000-0001',
    invoiceNumber: 'T0000000000000',
  },
  message: 'これは見本の検針票です。料金は見本の原料価格で計算しています。',
  thresholds: DEFAULT_THRESHOLDS,
};

async function hasRows(db: Db, table: 'points' | 'shared' | 'users' | 'devices'): Promise<boolean> {
  return (await db.selectFrom(table).selectAll().limit(1).execute()).length > 0;
}

export async function holdsData(db: Db): Promise<boolean> {
  for (const table of ['points', 'shared', 'users', 'devices'] as const) {
    if (await hasRows(db, table)) return true;
  }
  return false;
}

/** Fills an empty office with samples, or tops up the prices of one that it filled before. */
export async function prepareDemo(office: Office): Promise<void> {
  await office.transaction(async (trx) => {
    if ((await readMeta(trx, 'sample')) !== undefined) return;
    if (await holdsData(trx)) {
      throw invalid(
        'ここには実際のデータがあります。デモは誰でも入れるので、空のフォルダーでだけ動きます',
        'this office holds real data; the demo lets anyone in, so it runs only in an empty folder',
      );
    }
    await writeMeta(trx, 'sample', 'yes');
    await writeMasterData(office, trx, [{ kind: 'settings', value: SAMPLE_SETTINGS }]);
  });

  const today = office.today();
  if (await hasRows(office.db, 'points')) {
    await importSample({ office, who: DEMO_USER }, 'prices', samplePrices(today));
    return;
  }
  await playSampleMonths(office);
}
