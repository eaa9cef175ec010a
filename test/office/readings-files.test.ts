/** @module-tag slow */
import { describe, expect, test } from 'vitest';
import { applyImport } from '../../src/office/imports/apply.ts';
import { previewImport } from '../../src/office/imports/preview.ts';
import {
  correct,
  EXCHANGE,
  factsAt,
  gasBilled,
  gasThroughJanuary,
  issue,
  officeAt1000,
  readingsFile,
  record,
} from '../support/billed-once.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt, visitTo } from '../support/visits.ts';

describe.each(DATABASES)('on %s', (database) => {
  const open = () => officeAt1000(database);
  const oldFile = (office, ...rows) => office.import('readings', readingsFile(...rows));
  const toBill = (office, ...rows) =>
    office.import('readings', readingsFile(...rows), { bill: true });
  const inOrder = async (first, visit, file) => {
    for (const step of first === 'visit' ? [visit, file] : [file, visit]) await step();
  };

  describe.each(['visit', 'file'])('with the %s first', (first) => {
    test.each([
      ['2026-12-18', 1030],
      ['2026-12-17', 1035],
      ['2026-12-19', 1031],
    ])("a round also read on %s as %i is the old system's", async (date, value) => {
      const office = await open();
      const row = ['2026-12-18', 1030, 6000];
      await inOrder(
        first,
        () => office.upload(readingAt(1, value, { date })),
        () => oldFile(office, row),
      );
      expect((await oldFile(office, row)).counts).toMatchObject({ added: 0, unchanged: 1 });
      expect(await gasThroughJanuary(office)).toEqual({ kenshin: 30, old: 30 });
      expect(await office.exported('comparison')).toMatchObject([
        { old_total: '6000', problem: '' },
      ]);
    });

    test("a final bill is the old system's", async () => {
      const office = await open();
      const moveOut = { ...readingAt(1, 1020, { date: '2026-12-08' }), kind: 'move-out' };
      await inOrder(
        first,
        () => office.upload(moveOut),
        () => oldFile(office, ['2026-12-08', 1020, 4000]),
      );
      expect(await gasBilled(office)).toEqual({ kenshin: 0, old: 20 });
    });

    test("a row's previous reading does not take the month before", async () => {
      const office = await open();
      const row = ['2027-01-18', 1060, 6000, '', '2026-12-18', 1030];
      await inOrder(
        first,
        () => office.upload(readingAt(1, 1030)),
        () => oldFile(office, row),
      );
      if (first === 'file') {
        // The month was the old system's until the visit came, so a clerk is asked.
        const [{ flag }] = (await office.clerk('review', { page: 0 })).items;
        expect(flag.kind).toBe('approval');
        await record(office, { kind: 'decision', accepts: [flag.key] });
      }
      expect(await gasBilled(office)).toEqual({ kenshin: 30, old: 30 });
    });

    test("a reading to bill conflicts with a tablet's other figure", async () => {
      const office = await open();
      await inOrder(
        first,
        () => office.upload(readingAt(1, 1032)),
        () => toBill(office, ['2026-12-18', 1030]),
      );
      expect(await office.flags()).toEqual(['rivals']);
      expect(await gasBilled(office)).toEqual({ kenshin: 0, old: 0 });
    });

    test("a reading to bill and a tablet's same figure are one", async () => {
      const office = await open();
      await inOrder(
        first,
        () => office.upload(readingAt(1, 1030)),
        () => toBill(office, ['2026-12-18', 1030]),
      );
      expect(await gasThroughJanuary(office)).toEqual({ kenshin: 60, old: 0 });
    });
  });

  test('an issued round stands, with a notice, and is compared though its date differs', async () => {
    const office = await open();
    await office.upload(readingAt(1, 1030));
    await issue(office);
    const [{ early }] = await office.exported('bills');
    const report = await oldFile(office, ['2026-12-19', 1030, Number(early.total) - 7]);
    expect(report.notices).toContain('Kenshin has already issued');
    expect(report.billChanges.count).toBe(0);
    expect(await office.exported('comparison')).toMatchObject([{ usage: '30', difference: '7' }]);
    expect((await gasThroughJanuary(office)).kenshin).toBe(60);
  });

  test('a row with no amount is listed in the comparison', async () => {
    const office = await open();
    await oldFile(office, ['2026-12-18', 1030]);
    expect((await office.clerk('comparison', {})).differences.first).toMatchObject([
      { date: '2026-12-18', usage: '30', problem: 'no-amount' },
    ]);
  });

  const since = '2026-11-18';
  test.each([
    ['the reading alone', [['2026-12-18', 20, 6000]]],
    ["the old meter's previous reading", [['2026-12-18', 20, 6000, 'N', since, 1000]]],
    ["the new meter's first figure", [['2026-12-18', 20, 6000, '', since, 0]]],
    [
      'a row for each meter',
      [
        ['2026-12-18', 1010, 6000, 'M000001', since, 1000],
        ['2026-12-18', 20, 6000, 'N', since, 0],
      ],
    ],
    [
      'a row for the removal',
      [
        ['2026-12-01', 1010, '', 'M000001'],
        ['2026-12-18', 20, 6000, 'N'],
      ],
    ],
  ])("across a tablet's exchange, a file with %s is compared", async (_, rows) => {
    const office = await open();
    await office.upload(
      visitTo(1, EXCHANGE),
      visitTo(1, { kind: 'reading', dials: [{ meter: 'N', value: '20' }] }),
    );
    expect((await oldFile(office, ...rows)).faults).toBe('');
    expect(await office.exported('comparison')).toMatchObject([{ usage: '30', problem: '' }]);
    expect(await gasThroughJanuary(office, 50, 'N')).toEqual({ kenshin: 30, old: 30 });
  });

  describe.each([
    ["the old system's readings", oldFile, { kenshin: 30, old: 30 }],
    ['readings to bill', toBill, { kenshin: 60, old: 0 }],
  ])('a file of %s', (_, take, gas) => {
    test('changes nothing a second time, and is replaced by its correction', async () => {
      const office = await open();
      await take(office, ['2026-12-18', 1080]);
      expect((await take(office, ['2026-12-18', 1080])).counts.unchanged).toBe(1);
      expect((await take(office, ['2026-12-18', 1030])).counts.changed).toBe(1);
      expect(await gasThroughJanuary(office)).toEqual(gas);
    });

    test("does not undo a clerk's correction", async () => {
      const office = await open();
      await take(office, ['2026-12-18', 1040]);
      await correct(
        office,
        (await factsAt(office)).find(({ kind }) => kind === 'reading'),
        1030,
      );
      expect((await take(office, ['2026-12-18', 1040])).notices).toContain(
        'corrected or withdrawn',
      );
      expect(await gasThroughJanuary(office)).toEqual(gas);
    });
  });

  test('readings to bill get their rounds, so the stop counts as read', async () => {
    const office = await open();
    const rows = [
      ['2026-11-18', 1000],
      ['2026-12-18', 1030],
      ['2027-01-18', 1060],
    ];
    expect((await toBill(office, ...rows)).counts).toMatchObject({ added: 2, unchanged: 1 });
    expect((await toBill(office, ...rows)).counts.unchanged).toBe(3);
    const { card } = await office.office.db.selectFrom('points').select('card').executeTakeFirst();
    expect(JSON.parse(card).done).toEqual({ round: '2027-01', date: '2027-01-18' });
    expect(await office.exported('readings')).toMatchObject([
      { round: '2026-12' },
      { round: '2027-01' },
    ]);
    expect(await gasBilled(office)).toEqual({ kenshin: 60, old: 0 });
  });

  test('a wild reading to bill is noticed, and held', async () => {
    const office = await open();
    expect((await toBill(office, ['2026-12-18', 8030])).notices).toMatch(/7030 m³ .* held/);
    expect(await office.flags()).toEqual(['doubtful']);
    expect(await gasBilled(office)).toEqual({ kenshin: 0, old: 0 });
  });

  test.each([
    [
      [
        ['2026-12-18', 1030],
        ['2026-12-19', 1031],
      ],
      'line 3: 2026-12-18 and 2026-12-19 are in the same round',
    ],
    [[['2026-10-18', 1000]], 'before the first reading'],
    [[['2026-12-18', 990]], 'lower than its earlier reading'],
    [[['2026-12-18', 1030, 6000]], 'would bill it twice'],
    [[['2027-01-18', 1060, '', '', '2026-12-18', 1030]], 'lacks the previous reading'],
  ])('%j is not taken to be billed', async (rows, fault) => {
    expect((await toBill(await open(), ...rows)).faults).toContain(fault);
  });

  test('rows that follow on from each other are billed, and a return to a corrected one is noticed', async () => {
    const office = await open();
    const december = ['2026-12-18', 1030, '', '', '2026-11-18', 1000];
    expect(
      (await toBill(office, december, ['2027-01-18', 1060, '', '', '2026-12-18', 1030])).faults,
    ).toBe('');
    expect((await toBill(office, ['2026-12-18', 1025])).notices).toBe('');
    expect((await toBill(office, december)).notices).toContain('a later file corrected');
  });

  test("a month's gas under last month's date is held", async () => {
    const office = await open();
    await toBill(office, ['2026-11-20', 1030]);
    expect(await office.flags()).toContain('unlikely-terms');
    expect(await gasBilled(office)).toEqual({ kenshin: 0, old: 0 });
  });

  test('a preview from before a batch is not applied', async () => {
    const office = await open();
    await toBill(office, ['2026-12-18', 1030]);
    const file = Buffer.from(readingsFile(['2026-12-18', 1040]));
    const { id } = await previewImport(office.actor, 'readings', file, { bill: true });
    await issue(office);
    await expect(applyImport(office.actor, id)).rejects.toThrow('a batch was issued after');
    expect(await gasBilled(office)).toEqual({ kenshin: 30, old: 0 });
  });

  test("a reading to bill leaves an issued round, and the old system's, alone", async () => {
    const office = await open();
    await oldFile(office, ['2026-12-18', 1030]);
    await gasThroughJanuary(office);
    const { notices } = await toBill(office, ['2026-12-19', 1031], ['2027-01-18', 1062]);
    expect(notices).toMatch(/line 2.*billed by your own system.*\nline 3.*was issued on another/);
    expect(await gasBilled(office)).toEqual({ kenshin: 30, old: 30 });
  });
});
