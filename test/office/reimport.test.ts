import { describe, expect, test } from 'vitest';
import { contractNamed } from '../support/facts.ts';
import { households, LIST_HEADER, morningOf } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { pointOf, readingAt, visitTo } from '../support/visits.ts';

function listWith({
  id = '000001',
  address = '見本町1',
  meter = 'M000001',
  reading = 100,
  date = '2026-11-18',
  status = 'open',
}) {
  return `${LIST_HEADER},status\n${id},見本 ${id},${address},01,${meter},つつじプラン1,${reading},${date},${status}\n`;
}

describe.each(DATABASES)('on %s', (database) => {
  const open = () => TestOffice.withHouseholds(database, 1);
  const billed = async (office) =>
    (await office.exported('bills')).map(
      ({ customer_id, from, usage }) => `${customer_id} ${from} ${usage}`,
    );

  test.each([
    ['the old list', {}],
    ['our own reading', { reading: 130, date: '2026-12-18' }],
    ['our own reading under a nominal day', { reading: 130, date: '2026-12-20' }],
    ['a reading from before the visit', { reading: 128, date: '2026-12-17' }],
  ])('%s undoes no visit', async (_, row) => {
    const office = await open();
    await office.upload(readingAt(1, 130));
    expect((await office.import('customers', listWith(row))).counts.unchanged).toBe(1);
    await office.upload(readingAt(1, 150, { date: '2027-01-18' }));
    expect(await billed(office)).toEqual(['000001 2026-11-19 30', '000001 2026-12-19 20']);
  });

  test("a month that the office's own system billed is not billed again", async () => {
    const office = await open();
    await office.import('customers', listWith({ reading: 130, date: '2026-12-18' }));
    await office.upload(readingAt(1, 150, { date: '2027-01-18' }));
    expect((await office.import('customers', listWith({}))).notices).toContain(
      'older than a list imported before',
    );
    expect(await billed(office)).toEqual(['000001 2026-12-19 20']);
  });

  test('notices are in the order of the rows, whatever the order of the customers', async () => {
    const office = await TestOffice.withHouseholds(database, 2);
    await office.import('customers', listWith({ reading: 130, date: '2026-12-18' }));
    const [, olderRow] = listWith({}).split('\n');
    const list = listWith({ id: '000002', meter: 'OTHER' }) + olderRow;
    expect((await office.import('customers', list)).notices.split('\n')).toEqual([
      expect.stringContaining('never had that meter'),
      expect.stringContaining('older than a list imported before'),
    ]);
  });

  test("the old list undoes no exchange, move or clerk's edit, and a newer one numbers the newcomer", async () => {
    const office = await open();
    const installed = { id: 'N', digits: 4, decimals: 0, reading: '0' };
    const newContract = {
      ...contractNamed('new'),
      holder: { customerId: '仮-NEW', name: '見本 転入' },
    };
    await office.clerk('save-place', {
      id: pointOf(1),
      place: { route: '05', sequence: 1, address: '見本町1' },
    });
    await office.upload(
      visitTo(1, {
        kind: 'exchange',
        date: '2026-12-01',
        removed: { meter: 'M000001', value: '110' },
        installed,
      }),
    );
    await office.import('customers', households(1));
    await office.upload(
      visitTo(1, {
        kind: 'move-in',
        date: '2026-12-05',
        dials: [{ meter: 'N', value: '2' }],
        newContract,
      }),
    );
    await office.import('customers', households(1));
    expect(await office.exported('customers')).toMatchObject([
      { customer_id: '仮-NEW', meter_id: 'N', route: '05' },
    ]);
    expect(await office.flags()).toEqual(['new-customer']);

    await office.import(
      'customers',
      listWith({ id: '000900', meter: 'N', reading: 2, date: '2026-12-05' }),
    );
    await office.upload(
      visitTo(1, { kind: 'reading', contract: 'new', dials: [{ meter: 'N', value: '9' }] }),
    );
    expect(await billed(office)).toEqual(['000001 2026-11-19 12', '000900 2026-12-05 7']);
    expect(await office.flags()).toEqual([]);
  });

  test('an unexplained meter number goes to review once, and an imported exchange explains it', async () => {
    const office = await open();
    const list = listWith({ meter: 'N', reading: 7, date: '2026-12-18' });
    expect((await office.import('customers', list)).counts.review).toBe(1);
    await office.import('customers', list);
    expect(await office.flags()).toEqual(['unknown-meters']);
    expect(await office.exported('customers')).toMatchObject([{ meter_id: 'M000001' }]);

    const exchanges =
      'お客さま番号,交換日,旧メーター番号,取外指針,新メーター番号,取付指針\n000001,R8.12.1,M000001,110,N,0\n';
    expect((await office.import('exchanges', exchanges.replace('M000001', 'X'))).faults).toMatch(
      /^line 2: It does not match the meters/,
    );
    await office.import('exchanges', exchanges);
    expect((await office.import('exchanges', exchanges)).counts.unchanged).toBe(1);
    expect(await office.flags()).toEqual([]);
  });

  test('the list can close a supply, and bring a new customer to it', async () => {
    const office = await open();
    await office.import(
      'customers',
      listWith({ reading: 105, date: '2026-11-30', status: '閉栓' }),
    );
    expect(await office.exported('customers')).toMatchObject([{ status: 'closed' }]);
    await office.import('customers', listWith({ id: '000900', reading: 110, date: '2026-12-18' }));
    await office.upload(readingAt(1, 150, { date: '2027-01-18' }));
    expect(await billed(office)).toEqual(['000900 2026-12-19 40']);
  });

  test.each([
    [{ id: '1' }, 'only in leading zeros'],
    [{ id: '000900', address: '別の町' }, 'is installed for customer 000001'],
    [{ reading: 90, date: '2026-12-18' }, 'lower than its earlier reading'],
  ])('%j is refused', async (row, message) => {
    expect((await (await open()).import('customers', listWith(row))).faults).toContain(message);
  });

  test("a mistyped year is mended by the next list, and a route takes its stops' usual day", async () => {
    const office = await TestOffice.open(database);
    // Release 1 took such a row. Only a wrong clock lets one in now.
    const { now } = office;
    office.now = morningOf('2062-11-05');
    await office.import('customers', households(3).replace('2026-11-18', '2062-11-05'));
    office.now = now;
    expect((await office.clerk('session')).overview.routes).toMatchObject([{ day: '2027-01-18' }]);
    await office.import('customers', households(3));
    expect((await office.exported('customers'))[0].previous_date).toBe('2026-11-18');
  });

  test('a customer missing from the file is reported and kept', async () => {
    const office = await open();
    expect((await office.import('customers', households(1, { first: 2 }))).missing).toEqual({
      count: 1,
      first: ['000001'],
    });
    expect(await office.exported('customers')).toHaveLength(2);
  });
});
