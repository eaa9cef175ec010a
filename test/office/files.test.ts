/** @module-tag slow */
import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { amountCell } from '../../src/office/formats/cells.ts';
import { dayCell, monthCell } from '../../src/office/formats/dates.ts';
import { CUSTOMERS, fixture, households, LIST_HEADER, readLines } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { workbookOf } from '../support/workbook.ts';

const EXPECTED = readLines(fixture('office-files/expected.jsonl'));
const CLEAN = readFileSync(CUSTOMERS, 'utf8');

describe.each(DATABASES)('on %s', (database) => {
  const forms = readdirSync(fixture('office-files')).filter((name) =>
    /\.(csv|txt|xlsx)$/.test(name),
  );

  test.each(forms)('%s imports to the same list, and again changes nothing', async (name) => {
    const office = await TestOffice.open(database);
    const bytes = readFileSync(fixture(`office-files/${name}`));
    expect(await office.import('customers', bytes)).toMatchObject({
      faults: '',
      counts: { added: 7 },
    });
    expect(await office.exported('customers')).toMatchObject(EXPECTED);
    expect((await office.import('customers', bytes)).counts).toEqual({
      added: 0,
      changed: 0,
      review: 0,
      unchanged: 7,
    });
  });

  test.each([
    ['line-2-unknown-tariff', /^line 2, 料金プラン \(tariff\): unknown tariff/],
    ['line-3-supply-point-rounded-by-excel', /^line 3, 供給地点特定番号.*rounded by Excel/],
    ['line-4-meter-listed-twice', /^line 4, メーター番号.*listed twice/],
    ['line-5-ambiguous-date', /^line 5, 前回検針日.*ambiguous/],
    ['line-8-contract-type-missing', /^line 8, 契約種別.*required/],
  ])('%s is refused, and nothing is stored', async (name, message) => {
    const office = await TestOffice.open(database);
    expect(
      (await office.import('customers', readFileSync(fixture(`office-files/refused/${name}.csv`))))
        .faults,
    ).toMatch(message);
    expect(await office.exported('customers')).toEqual([]);
  });

  test.each([
    { format: 'csv', ids: 'excel', headers: 'ja' },
    { format: 'csv', encoding: 'cp932' },
    { format: 'xlsx' },
  ])('an exported list imports again unchanged: %j', async (form) => {
    const [office, fresh] = [await TestOffice.open(database), await TestOffice.open(database)];
    await office.import('customers', CLEAN.replace('見本 003', "'=見本_x0041_ & 構"));
    const file = await office.file({ dataset: 'customers', ...form });
    expect((await office.import('customers', file)).counts.unchanged).toBe(7);
    await fresh.import('customers', file);
    expect(await fresh.exported('customers')).toEqual(await office.exported('customers'));
  });
});

test.each([
  ['guarded ids', CLEAN.replace(/^(\d{6}),/gm, '="$1",')],
  ['old Mac line ends and Ctrl-Z', `${CLEAN.replaceAll('\n', '\r')}\x1a`],
  ['UTF-16 without its mark', iconv.encode(CLEAN, 'utf16le')],
  [
    'other headers',
    CLEAN.replace('customer_id', 'お客様 No.')
      .replace('meter_id', 'ﾒｰﾀ番号')
      .replace('previous_reading', '前回指針（m³）'),
  ],
  ['dashes for none', CLEAN.replaceAll(',,,,', ',-,－,―,')],
  ['whole numbers with a point', CLEAN.replace(',1,20,12350,', ',1.0,20.0,12350.0,')],
  ['numbers with an exponent', CLEAN.replace('2045.6', '2.0456E+03')],
  ['a row of totals', `${CLEAN}合計,8件\n`],
])('%s give the same list', async (_, content) => {
  const office = await TestOffice.open('sqlite');
  expect((await office.import('customers', content)).faults).toBe('');
  expect(await office.exported('customers')).toMatchObject(EXPECTED);
});

test.each([
  [
    CLEAN.replace('2045.6', '2045.67').replace(',0,2026', ',x,2026'),
    /^line 5, previous_reading: .*does not fit.*\nline 10, previous_reading: "x" is not a number/,
  ],
  [CLEAN.replace('見本食堂', '"見本食堂'), /^line 6: a quotation mark/],
  [
    CLEAN.replace('3120,2026-11-18', '3120,2026-11-19'),
    /^line 8, previous_date: differs from line 7/,
  ],
  [CLEAN.replace('128400', '1.28E+05'), /^line 9, previous_reading: .*rounded by Excel/],
  [CLEAN.replace(',1,20,', ',3,20,'), /^line 9, contract_type: must be one of 1, 2/],
  [CLEAN.replace(',1,20,', ',1,-,'), /^line 9, max_hourly: is required/],
  [CLEAN.replace('見本食堂', '#N/A'), /^line 6, name: #N\/A is an Excel error/],
  [
    Buffer.concat([Buffer.from(CLEAN.slice(0, -2)), Buffer.from([0xe8, 0x0a])]),
    /^line 10, note: .*unreadable character/,
  ],
  [CLEAN.replace('address', 'どこ'), /^line 1, 住所 \(address\): this required column/],
  ['', /the file is empty/],
  ['PK\x03\x04 not really', /not a readable Excel workbook/],
  ['\n'.repeat(2_000_001), /over the limit of 2,000,000 lines/],
])('a faulty file is named by line, column and cause: %#', async (content, message) => {
  expect((await (await TestOffice.open('sqlite')).import('customers', content)).faults).toMatch(
    message,
  );
});

test('a dash in a note stays a dash', async () => {
  const office = await TestOffice.open('sqlite');
  await office.import('customers', CLEAN.replace('=1+1', '－'));
  expect((await office.exported('customers')).at(-1).note).toBe('－');
});

test.each([
  ['{\n  "id": "a",\n  "name": 見本\n}', 'line 3: not valid JSON (at or just before "見本")'],
  ['{\n  "id": "a"\n  "name": "b"\n}', 'line 3: not valid JSON (at or just before "\\"name\\"")'],
  ['// a remark\n{}', 'line 1: not valid JSON (at or just before "// a remark")'],
  ['{\n  "id": "a",\n', 'line 3: not valid JSON (at or just before its end)'],
  ['['.repeat(1e6), 'not valid JSON'],
])('a tariff file that is not JSON is named by its line: %#', async (content, message) => {
  const office = await TestOffice.open('sqlite');
  expect((await office.import('tariff', content)).faults).toBe(message);
});

test("a workbook's padded ids, era dates and furigana are read as the clerk sees them", async () => {
  const text = (value) => `<c t="str"><v>${value}</v></c>`;
  const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
  const bytes = await workbookOf({
    strings:
      '<si><r><t>見本</t></r><r><t xml:space="preserve"> 一</t></r><rPh><t>ミホン</t></rPh></si>',
    styles: `<numFmt numFmtId="170" formatCode="000000"/><numFmt numFmtId="171" formatCode="[$-411]ggge&quot;年&quot;m&quot;月&quot;d&quot;日&quot;"/>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="170"/><xf numFmtId="171"/></cellXfs>`,
    rows: [
      `${LIST_HEADER},decimals`.split(',').map(text).join(''),
      [
        number(1001, 1),
        '<c t="s"><v>0</v></c>',
        text('見本町'),
        number(1),
        number(7, 1),
        text('業務用契約'),
        number('2045.5999999999999'),
        number(46344, 2),
        number(1),
      ].join(''),
    ],
  });
  const office = await TestOffice.open('sqlite');
  await office.import('customers', bytes);
  expect(await office.exported('customers')).toMatchObject([
    {
      customer_id: '001001',
      name: '見本 一',
      meter_id: '000007',
      previous_reading: '2045.6',
      previous_date: '2026-11-18',
    },
  ]);
});

test('a small workbook that unpacks past the limit is refused unopened', async () => {
  const bytes = await workbookOf({
    sheet: Readable.from(Array(520).fill(Buffer.alloc(2 ** 20, ' '))),
  });
  expect((await (await TestOffice.open('sqlite')).import('customers', bytes)).faults).toContain(
    'unpacks to more than the limit',
  );
});

test.each([
  '2026/11/18',
  '2026.11.18',
  '20261118',
  '２０２６年１１月１８日(水)',
  'R8.11.18',
  'R081118',
  '令和8年11月18日',
  '㋿8年11月18日',
  '46344',
  '18 Nov 2026',
  'November 18, 2026',
  '11/18/2026',
  '2026-11-18 00:00:00',
  '2026-11-17T15:00:00Z',
])('%s is 18 November 2026', (cell) => expect(dayCell(cell)).toBe('2026-11-18'));

test.each(['08/11/10', '01/02/2026', '2026-02-30', '11月18日', '来月'])(
  '%s is no clear date',
  (cell) => {
    expect(() => dayCell(cell)).toThrow(/ambiguous|not a date/);
  },
);

test.each(['2026/7', '202607', '令和8年7月', 'Jul-26', '2026/7/1'])('%s is July 2026', (cell) =>
  expect(monthCell(cell)).toBe('2026-07'),
);

test.each(['1,234.50', '１，２３４．５', '¥1,234.5', '1234.5 m³'])('%s is 1234.5', (cell) =>
  expect(amountCell(cell)).toBe('1234.5'),
);

test('CSV for Excel has its mark, keeps zeros, and runs nothing', async () => {
  const office = await TestOffice.open('sqlite');
  await office.import('customers', CLEAN);
  const csv = String(await office.file({ dataset: 'customers', ids: 'excel' }));
  expect(csv).toMatch(/^\uFEFFcustomer_id,.*\r\n"=""001001""",/);
  expect(csv).toContain(`"=""00100012345678917""",'=1+1,`);
});

test('a character that CP932 lacks, or a value too wide, is reported and never silently changed', async () => {
  const office = await TestOffice.open('sqlite');
  await office.import('customers', households(1).replace('見本町1', '𠮷1−2〜3'));
  await expect(office.file({ dataset: 'customers', encoding: 'cp932' })).rejects.toThrow(
    '000001 address: 𠮷 (U+20BB7) is not in CP932',
  );
  expect(
    iconv.decode(
      await office.file({ dataset: 'customers', encoding: 'cp932', unencodable: 'geta' }),
      'cp932',
    ),
  ).toContain('〓1－2～3');

  const layout = {
    name: 'L',
    dataset: 'customers',
    form: 'fixed',
    encoding: 'cp932',
    header: false,
    dateForm: 'YYMMDD',
  };
  const exportWith = async (columns) => {
    await office.clerk('save-layout', { name: 'L', layout: { ...layout, columns } });
    return iconv.decode(await office.file({ dataset: 'customers', layout: 'L' }), 'cp932');
  };
  await expect(exportWith([{ key: 'customer_id', width: 5, cut: true }])).rejects.toThrow(
    'does not fit in 5 bytes',
  );
  expect(
    await exportWith([
      { key: 'name', width: 3, cut: true },
      { key: 'previous_date', width: 6 },
    ]),
  ).toBe('見 261118\r\n');
});
