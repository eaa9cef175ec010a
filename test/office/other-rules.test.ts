import { expect, test } from 'vitest';
import { readAccount } from '../../src/field/cash/stop-account.ts';
import { enrolWith } from '../../src/field/sync/link.ts';
import { syncVisits } from '../../src/field/sync/sync.ts';
import { TestOffice } from '../support/office.ts';
import { BY_TYPE_IN_SUMMER, DISCOUNTS, following, samplePlan } from '../support/sample-plan.ts';
import { tabletOf } from '../support/tablet.ts';
import { pointOf, readingAt } from '../support/visits.ts';

const list = (column = 'note', cell = '', tariff = 'plain') =>
  `customer_id,name,address,route,meter_id,tariff,previous_reading,previous_date,${column}\n` +
  `000001,見本 一郎,見本町1,01,M000001,${tariff},100,2026-11-18,${cell}\n`;
const charges = (...rows) =>
  ['customer_id,label,yen,from,to', ...rows.map((row) => `000001,${row}`)].join('\n');

/** One customer, who has used 10 m³ in December: 3,000 yen before any adjustment. */
async function officeOn(plan, files = {}) {
  const office = await TestOffice.open('sqlite');
  const all = { tariff: JSON.stringify(samplePlan(plan)), customers: list(), ...files };
  for (const [kind, file] of Object.entries(all)) {
    expect((await office.import(kind, file)).faults).toBe('');
  }
  office.token = await office.enrol('tablet');
  await office.upload(readingAt(1, 110));
  return office;
}
const issue = (office) => office.clerk('issue', { month: '2026-12' });
const due = async (office) => (await office.clerk('open-items', { month: '2026-12' })).due.total;
const record = (office, content) =>
  office.clerk('record', {
    fact: { id: 'new', point: pointOf(1), by: 'clerk', date: '2027-01-25', ...content },
  });

test('a series is questioned, reprices its plans, and cannot be removed from under a bill', async () => {
  const figure = (amount, series = '本社') =>
    `series,month,yen_per_m3\n${series},2026-12,${amount}`;
  const office = await officeOn({ announcedAdjustment: { series: '本社' } });
  office.now -= 35 * 86_400_000;
  expect((await office.clerk('session')).overview.monthsWithoutPrices).toContain('2026-12');
  expect((await office.import('adjustments', figure(1250))).faults).toContain('outside the usual');
  expect((await office.import('adjustments', figure(5, '本杜'))).notices).toContain('no plan uses');
  await office.import('adjustments', figure('▲12.5'));
  expect(await due(office)).toBe('2875');
  await issue(office);
  expect((await office.import('adjustments', figure(-10))).billChanges.difference).toBe('25');
  expect(await due(office)).toBe('25');
  const entry = {
    kind: 'adjustments',
    value: { series: '本社', month: '2026-12', yenPerM3: '-10' },
  };
  expect((await office.clerk('remove-shared', { entry })).error.code).toBe('conflict');
});

test.each([
  ['price', (yen) => `from,to,butane\n2026-10,2026-11,${yen}000`],
  [
    'statistic',
    (yen) =>
      `month,fuel,tonnes,thousand_yen\n2026-10,ブタン,1,90\n2026-11,ブタン,1,${yen * 2 - 90}`,
  ],
])('a %s of a short window reaches the bill that it prices', async (_, prices) => {
  const office = await officeOn(following({ butane: '1' }, { months: 2, lag: 1 }), {
    prices: prices(90),
  });
  expect(await due(office)).toBe('3110');
  await issue(office);
  expect((await office.import('prices', prices(100))).billChanges.difference).toBe('110');
  expect(await due(office)).toBe('110');
});

test('a subsidy for every plan reaches issued bills', async () => {
  const office = await officeOn({});
  await issue(office);
  const value = { tariff: '*', from: '2026-12', to: '2026-12', yenPerM3: '15' };
  await office.clerk('save-shared', { entry: { kind: 'subsidies', value } });
  expect(await due(office)).toBe('-150');
});

test("a tablet that keeps accounts hears of a repriced bill's total, until it is issued", async () => {
  const office = await officeOn({});
  await office.clerk('start-accounts', { chargesLateFees: true });
  await issue(office);
  const tablet = tabletOf(office);
  await enrolWith(tablet, (await office.clerk('add-device', { name: 'reader' })).code);
  const corrected = async () => {
    await syncVisits(tablet);
    return (await readAccount(tablet.store, '01', pointOf(1), pointOf(1))).corrected;
  };
  expect(await corrected()).toBeUndefined();
  const value = { tariff: '*', from: '2026-12', to: '2026-12', yenPerM3: '15' };
  await office.clerk('save-shared', { entry: { kind: 'subsidies', value } });
  // 1,000 + 10 × (200 − 15)
  expect(await corrected()).toEqual([{ periodEnd: '2026-12-18', total: '2850' }]);
  await issue(office);
  expect(await corrected()).toBeUndefined();
});

test('discounts come in, are checked against the plan, and go out as they came', async () => {
  const office = await officeOn(
    { discounts: DISCOUNTS },
    { customers: list('割引', '口座振替割引; ｾｯﾄ割（2026年12月まで）') },
  );
  expect(await due(office)).toBe('2855');
  const [{ discounts }] = await office.exported('customers');
  expect(discounts).toBe('口座振替割引、セット割(2026-12まで)');
  expect((await office.import('customers', list('割引', discounts))).counts.unchanged).toBe(1);

  const faultsOf = async (file) => (await office.import('customers', file)).faults;
  expect(await faultsOf(list('割引', '学割'))).toMatch(
    /line 2, 割引.*no discount "学割"; it offers 口座振替割引/,
  );
  expect(await faultsOf(list('割引', 'セット割、セット割'))).toContain('twice');
  expect(await faultsOf(list('note', '', 'tatebayashi-tsutsuji-1'))).toContain('no discount');
  await office.import('customers', list('割引', ''));
  expect(await due(office)).toBe('3000');
});

test('a plan by type in summer needs a summer type, even in winter, and takes no charges', async () => {
  const office = await officeOn(BY_TYPE_IN_SUMMER, { customers: list('契約種別', '2') });
  expect((await office.import('customers', list())).faults).toContain('is required');
  expect((await office.import('customers', list('契約種別', 'A'))).faults).toContain('one of 1, 2');
  const refusalOf = async (plan) =>
    (await record(office, { kind: 'plan', plan: { tariff: 'plain', ...plan } })).error.message;
  expect(await refusalOf({})).toContain('contract.type');
  expect(await refusalOf({ type: '1', charges: [{ label: '警報器', yen: '1' }] })).toContain(
    'charges',
  );
});

test('charges imported twice count once, and one under an issued bill is a correction', async () => {
  const lease = charges('警報器,330,2026-12,');
  const office = await officeOn({}, { charges: lease });
  expect((await office.import('charges', lease)).counts).toMatchObject({ added: 0, unchanged: 1 });
  expect(await due(office)).toBe('3330');
  const csv = String(await office.file({ dataset: 'bills', format: 'csv', headers: 'en' }));
  expect(csv).toMatch(/line_kind,charges\r?\n.*,330\r?\n/);
  await issue(office);

  const repair = await office.import('charges', charges('修理,5000,2026-12,2026-12'));
  expect(repair.billChanges).toMatchObject({ count: 1, difference: '5000' });
  expect(await due(office)).toBe('5000');
  const dearer = await office.import(
    'charges',
    charges('警報器,440,2027-01,', '警報器,330,2026-12,2026-12'),
  );
  expect(dearer).toMatchObject({
    faults: '',
    counts: { added: 1, changed: 1 },
    billChanges: { count: 0 },
  });
});

test("a mistaken charge is refused or questioned, and an old file does not undo a clerk's work", async () => {
  const lease = charges('警報器,330,2026-12,');
  const office = await officeOn({}, { charges: lease });
  const tried = (...rows) => office.import('charges', charges(...rows));
  expect((await tried('警報器,330,2027-03,')).faults).toContain('months overlap');
  expect((await tried('修理,1,2027-03,2027-02')).faults).toContain('is before');
  expect((await tried('修理,1,2027-03,', '修理,2,2027-03,')).faults).toContain('line 3');
  expect((await tried('修理,1,2025-12,2025-12')).notices).toContain('will not be charged');
  const again = await record(office, {
    kind: 'charge',
    label: '警報器',
    yen: '330',
    from: '2026-12',
  });
  expect(again.error.message).toContain('months overlap');

  const { point } = await office.clerk('customer', { id: pointOf(1) });
  await record(office, {
    kind: 'withdrawal',
    replaces: [point.facts.find(({ yen }) => yen === '330').id],
  });
  expect((await office.import('charges', lease)).notices).toContain('left alone');
  expect(await due(office)).toBe('3000');
});
