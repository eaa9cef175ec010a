/** @module-tag slow */
import { describe, expect, test } from 'vitest';
import {
  correct,
  EXCHANGE,
  gasBilled,
  gasThroughJanuary,
  issue,
  listRow,
  officeAt1000,
  readingsFile,
  record,
} from '../support/billed-once.ts';
import { morningOf } from '../support/fixtures.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt, visitTo } from '../support/visits.ts';

describe.each(DATABASES)('on %s', (database) => {
  const open = () => officeAt1000(database);
  const list = (office, ...row) => office.import('customers', listRow(...row));

  test("a list that echoes a visit does not correct the old system's own reading", async () => {
    const office = await open();
    await office.upload(readingAt(1, 1029, { date: '2026-12-17' }));
    await office.import('readings', readingsFile(['2026-12-18', 1030]));
    await list(office, 1029, '2026-12-18');
    expect(await gasThroughJanuary(office)).toEqual({ kenshin: 30, old: 30 });
  });

  test.each([
    ['down', 1025, '2026-12-19'],
    ['up', 1045, '2026-12-19'],
    ['down, weeks before', 1025, '2027-01-05'],
    ['by withdrawing it', undefined, '2026-12-19'],
  ])('a list that still has a reading corrected %s is no news', async (_, value, date) => {
    const office = await open();
    const visit = readingAt(1, 1035);
    await office.upload(visit);
    await issue(office);
    if (value) await correct(office, visit, value);
    else await record(office, { kind: 'withdrawal', replaces: [visit.id] });
    for (const status of ['open', 'closed']) {
      const report = await list(office, 1035, date, { status });
      expect(report).toMatchObject({ faults: '', counts: { unchanged: 1 } });
      expect(report.notices).toContain('has since been corrected');
    }
    expect(await gasThroughJanuary(office)).toEqual({ kenshin: 60, old: 0 });
  });

  test.each([1030, 1000])(
    'a list that gives %i after an estimate of 30 is no news',
    async (value) => {
      const office = await open();
      await office.upload(visitTo(1, { kind: 'estimate', basis: 'given', usage: '30' }));
      expect((await list(office, value, '2026-12-19')).counts.unchanged).toBe(1);
      expect(await gasThroughJanuary(office)).toEqual({ kenshin: 60, old: 0 });
    },
  );

  test("a month with no gas is still the old system's month", async () => {
    const office = await open();
    expect((await list(office, 1000, '2026-12-18')).counts.changed).toBe(1);
    expect(await gasThroughJanuary(office, 1030)).toEqual({ kenshin: 30, old: 0 });
    expect(await office.exported('bills')).toMatchObject([{ from: '2026-12-19' }]);
  });

  test('a corrected list replaces its reading, and the first list does not bring it back', async () => {
    const office = await open();
    await list(office, 1080, '2026-12-18');
    expect((await list(office, 1030, '2026-12-18')).outcomes.first[0].changes).toEqual([
      { field: 'previous_reading', before: '1080', after: '1030' },
    ]);
    expect((await list(office, 1080, '2026-12-18')).notices).toContain('has since been corrected');
    expect(await gasThroughJanuary(office)).toEqual({ kenshin: 30, old: 30 });
  });

  test("a list may be corrected to a tablet's figure", async () => {
    const office = await open();
    await list(office, 1080, '2026-12-18');
    await office.upload(readingAt(1, 1030));
    expect((await list(office, 1030, '2026-12-18')).counts.changed).toBe(1);
    expect(await gasThroughJanuary(office)).toEqual({ kenshin: 30, old: 30 });
  });

  test('a correction under an issued bill says so first', async () => {
    const office = await open();
    await list(office, 1035, '2026-12-18');
    await gasThroughJanuary(office);
    const [before] = await office.exported('bills');
    const { billChanges } = await list(office, 1030, '2026-12-18');
    expect(await gasBilled(office)).toEqual({ kenshin: 30, old: 30 });
    const [difference] = await office.exported('bills', { batch: 2 });
    expect(billChanges).toMatchObject({
      count: 1,
      difference: difference.early.total,
      first: [{ customerId: '000001', to: '2027-01-18', before: before.early.total }],
    });
  });

  test.each(['visit', 'list'])(
    "a list's own reading takes the round, the %s coming first",
    async (first) => {
      const office = await open();
      const steps = [
        () => office.upload(readingAt(1, 1029, { date: '2026-12-17' })),
        () => list(office, 1030, '2026-12-18'),
      ];
      for (const step of first === 'visit' ? steps : steps.toReversed()) await step();
      expect(await gasThroughJanuary(office)).toEqual({ kenshin: 30, old: 30 });
    },
  );

  test("a list's own reading does not take a round that is issued", async () => {
    const office = await open();
    await office.upload(readingAt(1, 1030));
    await issue(office);
    expect((await list(office, 1031, '2026-12-19')).notices).toContain('already issued');
    expect(await gasThroughJanuary(office)).toEqual({ kenshin: 60, old: 0 });
  });

  test('a closing dated before the last reading is noticed each time, until a list can act', async () => {
    const office = await open();
    await office.upload(readingAt(1, 1030));
    const closed = { status: 'closed' };
    for (const date of ['2026-12-10', '2026-12-10']) {
      expect((await list(office, 1020, date, closed)).notices).toContain('record the move');
    }
    expect((await list(office, 1040, '2027-01-05', closed)).notices).toBe('');
    expect(await office.exported('customers')).toMatchObject([closed]);
    expect(await gasBilled(office)).toEqual({ kenshin: 30, old: 10 });
  });

  test.each(['2026-12-01', '2026-12-18'])(
    "a new meter's first figure, listed for %s, keeps the old one's gas",
    async (date) => {
      const office = await open();
      expect((await list(office, 0, date, { meter: 'N' })).counts.review).toBe(1);
      await record(office, EXCHANGE);
      expect((await list(office, 0, date, { meter: 'N' })).counts.unchanged).toBe(1);
      expect(await gasThroughJanuary(office, 50, 'N')).toEqual({ kenshin: 60, old: 0 });
    },
  );

  test("a new meter's later reading is the old system's, with the old meter's gas", async () => {
    const office = await open();
    await list(office, 20, '2026-12-18', { meter: 'N' });
    await record(office, EXCHANGE);
    await list(office, 20, '2026-12-18', { meter: 'N' });
    expect(await gasThroughJanuary(office, 50, 'N')).toEqual({ kenshin: 30, old: 30 });
  });

  test.each([true, false])(
    'the first list does not undo a new number (exchanged: %s)',
    async (isExchanged) => {
      const office = await open();
      await record(office, { kind: 'holder', holder: { customerId: '000777', name: '見本' } });
      if (isExchanged) await record(office, EXCHANGE);
      expect((await list(office, 1000, '2026-11-18')).notices).toContain('changed to 000777');
      expect(await office.exported('customers')).toMatchObject([{ customer_id: '000777' }]);
    },
  );

  test('next year is a fault of its line, for a new customer too', async () => {
    const office = await open();
    const fault = 'line 2: 2027-12-18 is in the future';
    expect((await list(office, 1030, '2027-12-18')).faults).toBe(fault);
    expect((await list(office, 5, '2027-12-18', { id: '9', meter: 'X' })).faults).toBe(fault);
    for (const bill of [true, false]) {
      const file = readingsFile(['2027-12-18', 1030]);
      expect((await office.import('readings', file, { bill })).faults).toBe(fault);
    }
  });

  test('a reading that was stored under next year is mended by the next list', async () => {
    const office = await open();
    const { now } = office;
    office.now = morningOf('2027-12-18');
    await list(office, 1030, '2027-12-18');
    office.now = now;
    await list(office, 1030, '2026-12-18');
    expect(await gasThroughJanuary(office)).toEqual({ kenshin: 30, old: 30 });
  });

  test("a list's change of plan and a clerk's both hold, each from its own date", async () => {
    const office = await open();
    const plan = { tariff: 'tatebayashi-tsutsuji-1', discount: '100' };
    await record(office, { kind: 'plan', date: '2027-01-01', plan });
    await list(office, 1000, '2026-11-18', { equipment_charge: 500, discount: 100 });
    await office.upload(readingAt(1, 1030));
    await gasThroughJanuary(office);
    expect(await office.exported('bills')).toMatchObject([
      { equipmentCharge: '500', discount: '0' },
      { equipmentCharge: '500', discount: '100' },
    ]);
  });

  test('a wild removal is noticed and held, and a corrected file replaces it', async () => {
    const office = await open();
    const file = (value) =>
      `customer_id,date,old_meter_id,old_reading,new_meter_id,new_reading,号数\n000001,2026-12-01,M000001,${value},N,0,4\n`;
    expect((await office.import('exchanges', file(990))).faults).toContain('lower than');
    expect((await office.import('exchanges', file(9020))).notices).toContain(
      '8020 m³ seems too much',
    );
    expect(await gasThroughJanuary(office, 50, 'N')).toEqual({ kenshin: 0, old: 0 });
    expect((await office.import('exchanges', file(1010))).counts.changed).toBe(1);
    expect(await gasBilled(office)).toEqual({ kenshin: 60, old: 0 });
    expect(await office.exported('customers')).toMatchObject([{ meter_size: '4' }]);
  });

  test("a meter's size comes in and goes out, and a list without it leaves it", async () => {
    const office = await open();
    const size = async () => (await office.exported('customers'))[0].meter_size;
    await list(office, 1000, '2026-11-18', { 号数: '２．５号' });
    expect((await list(office, 1000, '2026-11-18')).counts.unchanged).toBe(1);
    expect(await size()).toBe('2.5');
    await office.upload(visitTo(1, EXCHANGE));
    await list(office, 0, '2026-12-01', { meter: 'N', 号数: 'N6' });
    expect(await size()).toBe('6');
    expect((await list(office, 0, '2026-12-01', { meter: 'N', 号数: '大' })).faults).toMatch(
      /^line 2, 号数/,
    );
    expect(await gasThroughJanuary(office, 50, 'N')).toEqual({ kenshin: 60, old: 0 });
  });
});
