// One story for each release and database, told in order: each test starts where the last ended.
import { expect, test } from '@playwright/test';
import { removeScratchFolders, ROOT } from '../support/fixtures.ts';
import { DATABASES, newPostgresDatabase } from '../support/postgres.ts';
import { ACCOUNT_WORDS, accountWordsIn, expectEntriesOfBatches } from './accounts.ts';
import { fillOffice, photosAt, startTodaysRound } from './fill.ts';
import { LATER_TARIFF, storeLaterTariff } from './later-tariff.ts';
import { libraryOf } from './library.ts';
import { CLERK, Office } from './office.ts';
import { entryScriptOf, ReleasedTablet } from './released-tablet.ts';
import { folderOf, RELEASES } from './releases.ts';
import { batchesOf, snapshotOf, withoutAddedKeys } from './snapshot.ts';
import {
  customerList,
  customersOn,
  dialAfter,
  dialToday,
  HOUSES,
  IMPORTED_TARIFF,
  PAST_READING_DAYS,
  RATES,
  ROUTES,
  TODAY,
} from './town.ts';

const PERIOD = { from: '2026-11-19', to: TODAY };
const LATER_SUBSIDY = {
  tariff: 'takikawa-home-heating',
  from: '2026-12',
  to: '2026-12',
  yenPerM3: '15',
};

function upgradeFrom(release, database) {
  let office;
  let scripted;
  let before;
  /** The tablet that takes the new app, and the one that keeps the old. */
  const updating = new ReleasedTablet();
  const staying = new ReleasedTablet();

  const releasedScript = () => entryScriptOf(folderOf(release));
  /** False only until the app first changes after a release. */
  const appHasChanged = () => entryScriptOf(ROOT) !== releasedScript();

  /** From the release's engine and the town's true figures, with nothing from the office. */
  async function rightTotal({ tariff, usage, contract }) {
    const { bill, createRates } = await libraryOf(folderOf(release));
    const rates = createRates({ ...RATES, subsidies: [...RATES.subsidies, LATER_SUBSIDY] });
    return bill({ tariff, contract, period: PERIOD, usage: String(usage) }, rates).early.total;
  }

  async function readWithRightAmounts(tablet, customers) {
    for (const customer of customers) {
      await tablet.type(customer.id, dialToday(customer));
      const yen = Number(await rightTotal(customer)).toLocaleString('en');
      await expect(tablet.total, customer.id).toHaveText(`${yen}円`);
      await tablet.save();
    }
  }

  async function expectBilledOnce(customers) {
    const readings = await office.exported('readings');
    const bills = await office.exported('bills');
    for (const customer of customers) {
      const isTodays = (row) => row.customer_id === customer.id && (row.date ?? row.to) === TODAY;
      const dials = readings.filter(isTodays).map(({ reading }) => Number(reading));
      expect(dials, customer.id).toEqual([Number(dialToday(customer))]);
      const totals = bills.filter(isTodays).map(({ early }) => early.total);
      expect(totals, customer.id).toEqual([await rightTotal(customer)]);
    }
  }

  test.afterEach(() => expect([...updating.errors, ...staying.errors]).toEqual([]));

  test.afterAll(async () => {
    await Promise.all([updating.close(), staying.close(), office?.stop()]);
    removeScratchFolders();
  });

  test('the release fills an office and two tablets', async ({ browser }) => {
    const postgresUrl = database === 'postgres' ? await newPostgresDatabase() : undefined;
    office = new Office(folderOf(release), postgresUrl);
    scripted = await fillOffice(office);
    await Promise.all([
      updating.enrol(browser, office, 'updating', ['01']),
      staying.enrol(browser, office, 'staying', ['01', '02']),
    ]);
    await startTodaysRound(office, updating, staying);
    before = await snapshotOf(office, scripted);

    // An empty office would be kept by any upgrade.
    expect(before.batches.list.map(({ lines }) => lines).sort()).toEqual([25, 25, 26]);
    expect(before.due.due).toMatchObject({ lines: 3, differences: 1 });
    expect(before.routes.downloaded.map(({ points }) => points.length)).toEqual([13, 6, 6]);
    expect(before.review.counts).toEqual(['rivals 1', 'safety 1', 'unread 1', 'unusual 1']);
    expect(before.review.unusableVisits).toHaveLength(1);
    expect(before.review.photos).toHaveLength(1);
  });

  test('the upgraded office keeps its exports, batches, dues, routes and flags', async () => {
    await office.upgradeTo(ROOT);
    await office.clerk('sign-in', CLERK);
    const after = await snapshotOf(office, scripted);
    for (const part of Object.keys(before)) {
      expect.soft(withoutAddedKeys(after[part], before[part]), part).toEqual(before[part]);
    }
  });

  test('a tablet takes the new app with visits unsent, and they arrive once', async () => {
    const { unsent, unsentWithPhoto } = HOUSES;
    updating.reaches = 'app files';
    if (appHasChanged()) await updating.takeUpdate();
    expect(await updating.entryScript()).toBe(entryScriptOf(ROOT));
    // Three visits and a photo, which the old app did not count.
    await updating.unsent(4);
    await updating.open(unsent.id);
    await updating.see(`検針済み ${dialToday(unsent)}`);
    await readWithRightAmounts(updating, [HOUSES.leftForNewApp]);

    await updating.sync();
    await expectBilledOnce([unsent, unsentWithPhoto, HOUSES.leftForNewApp]);
    const { facts } = await office.pointOf(unsentWithPhoto.id);
    const todays = facts.filter(({ date }) => date === TODAY).map(({ kind }) => kind);
    expect(todays.sort()).toEqual(['note', 'reading']);
    expect(await photosAt(office, unsentWithPhoto.id)).toHaveLength(1);
  });

  test.describe('the tablet that keeps the old app', () => {
    test.afterEach(async () => expect(await staying.entryScript()).toBe(releasedScript()));

    test('is offered the new app, and starts again without it', async () => {
      await staying.sync();
      if (appHasChanged()) await staying.findUpdate();
      await staying.page.reload();
      await staying.open(HOUSES.unsent.id);
      await staying.see(`検針済み ${dialToday(HOUSES.unsent)}`);
    });

    test('downloads a new subsidy, plan and note, and bills by them', async () => {
      const [first, ...others] = ROUTES['02'];
      const { id, place } = await office.pointOf(first.id);
      const contract = { discount: '220' };
      const plan = { tariff: first.tariff, ...contract };
      await office.clerk('save-shared', { entry: { kind: 'subsidies', value: LATER_SUBSIDY } });
      await office.clerk('save-place', { id, place: { ...place, note: '見本の裏口から' } });
      await office.record(first.id, { kind: 'plan', date: '2026-12-01', plan });
      await staying.sync();

      staying.reaches = 'nothing';
      await staying.open(first.id);
      await staying.see('見本の裏口から');
      const customers = [{ ...first, contract }, ...others];
      await readWithRightAmounts(staying, customers);
      await staying.unsent(customers.length);
      await staying.sync();
      await expectBilledOnce(customers);
    });

    test('downloads whole routes, one stored by each build, and reads them', async () => {
      const newcomers = customersOn('04', [{ tariff: 'tatebayashi-tsutsuji-1', usage: 30 }]);
      const lastMonth = { date: PAST_READING_DAYS.at(-1), months: PAST_READING_DAYS.length };
      await office.import('customers', customerList(newcomers, lastMonth));
      await office.clerk('assign-routes', { name: 'staying', routes: ['02', '03', '04'] });
      await staying.sync();
      await staying.go('');
      await expect(staying.routeLinks).toHaveText([/検針区 02/, /検針区 03/, /検針区 04/]);

      const customers = [...ROUTES['03'], ...newcomers];
      await readWithRightAmounts(staying, customers);
      await staying.sync();
      await expectBilledOnce(customers);
    });

    test('is right after set-aside visits, composed plans and a change of biller', async () => {
      const [customer] = customersOn('05', [{ tariff: 'tatebayashi-tsutsuji-1', usage: 30 }]);
      const { id, meter, tariff } = customer;
      const [, october, november] = PAST_READING_DAYS;
      await office.import('customers', customerList([customer], { date: october, months: 2 }));
      const { id: point } = await office.pointOf(id);
      const read = (date, value) => ({ kind: 'reading', point, date, dials: [{ meter, value }] });
      await scripted.download();
      await scripted.upload([read(november, dialAfter(3, customer)), read('2027-01-18', '9000')]);
      await office.clerk('assign-routes', { name: 'staying', routes: ['05'] });
      await staying.sync();

      // The reader withdraws November, not knowing that the old system has billed it.
      staying.reaches = 'nothing';
      await staying.go(`stops/${id}/history`);
      await staying.button('取消').tap();
      await staying.button(/取り消す/).tap();
      await staying.unsent(1);
      await office.record(id, { kind: 'biller', date: november, biller: 'old-system' });
      const contract = { discount: '220' };
      const change = (date, plan) => office.record(id, { kind: 'plan', date, plan });
      await change('2026-12-01', { tariff, ...contract });
      await change('2026-11-25', { tariff: IMPORTED_TARIFF.id });
      await staying.sync();
      const { facts } = await office.pointOf(id);
      expect(facts.flatMap(({ setAside }) => setAside ?? []).sort()).toEqual(['future', 'issued']);

      await staying.go(`stops/${id}/history`);
      await expect(staying.page.locator('s').filter({ hasText: meter })).toHaveText([/^9000/]);
      const onNewPlan = { ...customer, tariff: IMPORTED_TARIFF.id, contract };
      await readWithRightAmounts(staying, [onNewPlan]);
      await staying.sync();
      await expectBilledOnce([onNewPlan]);
    });

    test('gives usage and no amount for a tariff that it would misread', async () => {
      await storeLaterTariff(office);
      const [customer] = customersOn('06', [{ tariff: LATER_TARIFF.id, usage: 30 }]);
      const lastMonth = { date: PAST_READING_DAYS.at(-1), months: PAST_READING_DAYS.length };
      await office.import('customers', customerList([customer], lastMonth));
      await office.clerk('assign-routes', { name: 'staying', routes: ['06'] });
      await staying.sync();

      await staying.type(customer.id, dialToday(customer));
      await expect(staying.page.getByTestId('usage')).toHaveText('30 m³');
      await expect(staying.total).toHaveCount(0);
      await staying.save();
      await staying.sync();
      const { facts } = await office.pointOf(customer.id);
      expect(facts.flatMap(({ slip }) => slip ?? [])).toEqual([{ usage: '30' }]);
    });
  });

  test('the next batch holds the difference, and nothing that was already issued', async () => {
    expect(await office.clerk('strays')).toHaveLength(before.review.unusableVisits.length);
    const { number } = await office.clerk('issue', { month: TODAY.slice(0, 7) });
    const lines = await office.exported('bills', { batch: number });
    expect(lines.filter(({ to }) => to !== TODAY)).toMatchObject([
      { customer_id: HOUSES.corrected.id, line_kind: 'difference', usage: '-3' },
    ]);
    const { files } = await batchesOf(office);
    expect(withoutAddedKeys(files, before.batches.files)).toEqual(before.batches.files);
  });

  test("accounts are switched on, and the release's batches become entries", async () => {
    await office.clerk('start-accounts', { chargesLateFees: true });
    await office.clerk('open-accounts', { werePaid: false });
    await expectEntriesOfBatches(office);
  });

  test('the old app gets nothing of accounts, and still uploads', async () => {
    // The dog is in now.
    const customer = HOUSES.skipped;
    const { id: point } = await office.pointOf(customer.id);
    const draft = { kind: 'payment', date: TODAY, amount: '1000', method: 'transfer' };
    await office.clerk('post-entry', { point, contract: point, draft, confirmed: true });
    expect(accountWordsIn(await scripted.download(2))).toEqual(ACCOUNT_WORDS);
    expect(accountWordsIn(await scripted.download())).toEqual([]);

    await office.clerk('assign-routes', { name: 'staying', routes: ['01'] });
    await staying.sync();
    await readWithRightAmounts(staying, [customer]);
    await staying.page.getByRole('link', { name: '検針票' }).tap();
    await expect(staying.page.locator('main .slip')).toContainText(customer.id);
    await expect(staying.page.locator('main .slip')).not.toContainText('残高');
    await staying.sync();
    await expectBilledOnce([customer]);
    expect(await staying.entryScript()).toBe(releasedScript());

    // The tablet that took the new app has the same customer's balance, with that reading in it.
    const { balance } = (await office.exported('balances')).find(
      (row) => row.customer_id === customer.id,
    );
    const total = Number(balance) + Number(await rightTotal(customer));
    await updating.sync();
    await updating.go(`stops/${customer.id}/slip`);
    await expect(updating.page.locator('main .slip')).toContainText(
      `お支払い合計 ${total.toLocaleString('en')}円`,
    );
  });
}

for (const release of RELEASES) {
  for (const database of DATABASES) {
    test.describe.serial(`from ${release.name} on ${database}`, () =>
      upgradeFrom(release, database));
  }
}
