import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { openDB } from 'idb';
import { describe, expect, test } from 'vitest';
import { readCashBook, takeCash, totalOf } from '../../src/field/cash/cash-book.ts';
import { countUnsent } from '../../src/field/store/journal.ts';
import { readRoutes } from '../../src/field/store/routes.ts';
import { readStop } from '../../src/field/store/stops.ts';
import { REAL_WORLD } from '../../src/field/store/store.ts';
import { syncPhotos, syncVisits } from '../../src/field/sync/sync.ts';
import { requestFileOf } from '../../src/office/debit/requests.ts';
import { importResults } from '../../src/office/debit/results.ts';
import { ledgerOf } from '../../src/reading/ledger/ledger.ts';
import { bankAnswers, debitsIn } from '../support/bank.ts';
import { fixture, scratchFolder } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { tabletOf } from '../support/tablet.ts';
import { pointOf } from '../support/visits.ts';

/** What a route's download says, whether it came whole or as changes. Its version is random. */
function contentOf({ schedule, cards, packs, stops }) {
  const byId = (items) => Object.fromEntries(items.map((item) => [item.id, item]));
  const packed = packs.flatMap(([, pack]) =>
    JSON.parse(inflateRawSync(Buffer.from(pack, 'base64'))),
  );
  const changed = stops.map(([, point]) => JSON.parse(point));
  const points = [...packed, ...changed].map((point) => ({ ...point, facts: byId(point.facts) }));
  return { schedule, cards: byId(cards), points: byId(points) };
}

/** The version of IndexedDB that each sample's app had. */
const STORE_VERSIONS = { 1: 1, 2: 1 };

function sample(name, format) {
  return JSON.parse(readFileSync(fixture(`formats/${name}-${format}.json`), 'utf8'));
}

function storedOffice(format) {
  const data = scratchFolder();
  copyFileSync(fixture(`formats/office-${format}.db`), join(data, 'office.db'));
  return TestOffice.open('sqlite', { data });
}

async function storedTablet(format, office) {
  const name = REAL_WORLD.newId();
  const stores = sample('tablet', format);
  const db = await openDB(name, STORE_VERSIONS[format], {
    upgrade(created) {
      for (const { name: storeName, keyPath, autoIncrement, indexes, records } of stores) {
        const store = created.createObjectStore(storeName, { keyPath, autoIncrement });
        for (const [index, path] of indexes) store.createIndex(index, path);
        for (const [key, value] of records) store.put(value, keyPath ? undefined : key);
      }
    },
  });
  db.close();
  return tabletOf(office, name);
}

async function billsAt(office, more = {}) {
  const bills = await office.exported('bills', more);
  return bills.map(({ customer_id, to, early }) => `${customer_id} ${to} ${early.total}`).sort();
}

async function expectSameAnswers(format, office) {
  for (const { call, token, request, answer } of sample('protocol', format)) {
    const { routes = [], ...rest } = await office.tablet(call, request, token);
    const { routes: sampleRoutes = [], ...sampleRest } = answer;
    // These are digests, which change with any key that a later release adds.
    delete sampleRest.shared?.version;
    delete sampleRest.work?.version;
    expect(rest, call).toMatchObject(sampleRest);
    expect(routes.map(({ id }) => id)).toEqual(sampleRoutes.map(({ id }) => id));
    for (const [index, route] of sampleRoutes.entries()) {
      expect(contentOf(routes[index])).toMatchObject(contentOf(route));
    }
  }
}

describe('format 1', () => {
  test("the office's database opens whole", async () => {
    const office = await storedOffice(1);
    expect(await billsAt(office)).toEqual(['000001 2026-12-18 15917']);
    expect(await office.exported('customers')).toHaveLength(3);
    expect(await office.exported('bills', { batch: 1 })).toMatchObject([
      { early: { total: '15917' } },
    ]);
  });

  test("a tablet's store opens whole, and sends what it held", async () => {
    const office = await storedOffice(1);
    const tablet = await storedTablet(1, office);
    const [{ id, summaries }] = await readRoutes(tablet.store);
    const usages = await Promise.all(
      summaries.map(async (summary) =>
        ledgerOf((await readStop(tablet.store, id, summary.id)).facts).periods.map(
          ({ usage }) => usage,
        ),
      ),
    );
    expect(usages.flat().sort()).toEqual(['0', '0', '10', '30', '81']);
    expect(await countUnsent(tablet.store)).toMatchObject({ visits: 9, photos: 1 });

    await syncVisits(tablet);
    await syncPhotos(tablet);
    expect(await billsAt(office)).toHaveLength(4);
    expect(await office.clerk('strays')).toEqual([]);
  });

  test('what a tablet of that release says is still answered in its terms', async () => {
    const office = await storedOffice(1);
    await expectSameAnswers(1, office);
    expect(await billsAt(office)).toHaveLength(4);
    expect(await office.clerk('strays')).toEqual([]);
  });
});

// A bill is 1,000 yen and 200 a m³, and 3% more when late. The first customer pays cash and rents
// an alarm at 330. The second has 55 off, and a debit that failed. The third's debit was paid,
// the reading was then corrected by 2 m³, and a move-out is booked.
describe('format 2', () => {
  async function balancesAt(office) {
    const rows = await office.exported('balances');
    const inOrder = rows.toSorted((a, b) => a.customer_id.localeCompare(b.customer_id));
    return inOrder.map(({ balance }) => Number(balance));
  }
  const listed = async (office, call, body) =>
    (await office.clerk(call, { page: 0, ...body })).items;

  async function expectJanuaryArrived(office) {
    expect(await office.clerk('strays')).toEqual([]);
    expect(await listed(office, 'work-orders', { state: 'done' })).toHaveLength(1);
    expect(await listed(office, 'cash-days', { isCounted: false })).toMatchObject([
      { declared: '6000', held: '6000', missing: 0, reader: '見本 検針員' },
    ]);
    await office.clerk('issue', { month: '2027-01' });
    expect(await billsAt(office, { batch: 2 })).toEqual([
      '000001 2027-01-25 7330',
      '000003 2026-12-25 -400',
      '000003 2027-01-25 3000',
    ]);
    // 5,330 + 7,330, less 6,000 and 700 in cash, plus 219, which is 3% of December's 7,330.
    expect(await balancesAt(office)).toEqual([6179, 8945, 2600]);
  }

  test("the office's database opens whole, and its waiting debit can be answered", async () => {
    const office = await storedOffice(2);
    expect(await billsAt(office, { batch: 1 })).toEqual([
      '000001 2026-12-25 7330',
      '000002 2026-12-25 8945',
      '000003 2026-12-25 5000',
    ]);
    // The first began with 1,000, and paid 3,000.
    expect(await balancesAt(office)).toEqual([5330, 8945, 0]);
    expect(await office.clerk('account-totals', { month: '2026-12' })).toMatchObject({
      changes: { statement: '1000', bill: '21275', payment: '-8000' },
      closing: '14275',
    });
    expect(await listed(office, 'cash-days', { isCounted: true })).toMatchObject([
      { count: { counted: '3000' } },
    ]);
    expect(await listed(office, 'work-orders', { state: 'open' })).toMatchObject([
      { kind: 'move-out', customerId: '000003' },
    ]);
    expect(await listed(office, 'debit-lines')).toMatchObject([
      { customerId: '000002', result: '1' },
    ]);

    const file = await requestFileOf(office.actor, 2);
    expect(debitsIn(file)).toMatchObject([{ account: '0128 007 1 0022222', amount: 8945 }]);
    await importResults(office.actor, bankAnswers(file));
    // A second debit is late: 3% of 8,945 is 268.
    expect(await balancesAt(office)).toEqual([5330, 268, 0]);
  });

  test("a tablet's store opens whole, sends its cash, and repeats no receipt number", async () => {
    const office = await storedOffice(2);
    const tablet = await storedTablet(2, office);
    const { store } = tablet;
    expect(await countUnsent(store)).toMatchObject({ visits: 7, photos: 1 });
    const { open, closings } = await readCashBook(store);
    expect(totalOf(open)).toBe('700');
    expect(closings.map(({ total }) => total.amount)).toEqual(['6000', '3000']);

    await syncVisits(tablet);
    await syncPhotos(tablet);
    expect(await countUnsent(store)).toMatchObject({ visits: 0, photos: 0 });
    await expectJanuaryArrived(office);

    const point = pointOf(1);
    const customer = { name: '見本 一子', customerId: '000001' };
    const taking = { id: 'next', point, contract: point, customer, amount: '1', handed: '1' };
    expect((await takeCash(store, taking)).payment.receipt).toMatch(/-0005$/);
  });

  test('what a tablet of that release says is still answered in its terms', async () => {
    const office = await storedOffice(2);
    await expectSameAnswers(2, office);
    await expectJanuaryArrived(office);
  });
});
