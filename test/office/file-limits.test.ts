/** @module-tag slow */
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { dayCell } from '../../src/office/formats/dates.ts';
import { households, LIST_HEADER } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { workbookOf } from '../support/workbook.ts';

const ROW = households(1).split('\n')[1];
const cell = (value, at = '') => `<c ${at && `r="${at}"`} t="str"><v>${value}</v></c>`;
const cellsOf = (line) =>
  line
    .split(',')
    .map((value) => cell(value))
    .join('');
const [HEADER_CELLS, ROW_CELLS] = [LIST_HEADER, ROW].map(cellsOf);
const sheetOf = (xml) => ({ sheet: Readable.from([Buffer.from(`<sheet>${xml}</sheet>`)]) });

async function imported(content) {
  return (await TestOffice.open('sqlite')).import('customers', content);
}

test.each([
  ['a long cell for a header', '('.repeat(100_000), /^line 1: .*32,767 characters/],
  ['a long cell above the header', `title\n${'('.repeat(32_768)}\n${households(1)}`, /^line 2: /],
  ['a long cell in a row', `${households(1)}${'('.repeat(100_000)}`, /^line 3: .*32,767/],
  ['too many columns', `${households(1)}${','.repeat(16_384)}`, /^line 3: .*16,384 columns/],
  ['millions of commas', households(1) + ','.repeat(2_000_000), /^line 3: .*limit is 1 MB/],
  [
    'a long date',
    households(1, { date: `2026${' '.repeat(30_000)}11` }),
    /^line 2, previous_date: is longer than 500 characters/,
  ],
])('a CSV file with %s is refused at its line', async (_, content, message) => {
  expect((await imported(content)).faults).toMatch(message);
});

test('the longest cell and the most columns that Excel saves are taken', async () => {
  const empty = ','.repeat(16_384 - 9);
  const file = `${LIST_HEADER},other${empty}\n${ROW},${'('.repeat(32_767)}${empty}\n`;
  expect(await imported(file)).toMatchObject({ faults: '', counts: { added: 1 } });
});

test.each([
  ['a column past XFD', { rows: [HEADER_CELLS, cell(1, 'XFE2')] }, /^line 2: .*16,384 columns/],
  ['an endless column', { rows: [HEADER_CELLS, cell(1, 'Z'.repeat(9999))] }, /^line 2: .*16,384/],
  [
    'a long shared string',
    {
      rows: [HEADER_CELLS, '<c t="s"><v>0</v></c>'],
      strings: `<si><t>${'('.repeat(300_000)}</t></si>`,
    },
    /^line 2: .*32,767 characters/,
  ],
  ['megabytes in a cell', { rows: [HEADER_CELLS, cell('('.repeat(5e6))] }, /^line 2: .*32,767/],
  [
    'many far columns',
    { rows: [HEADER_CELLS, ...Array(99).fill(cell(1, 'XFD1'))] },
    /line 64: too many rows reach past column 500/,
  ],
  ['a far row', sheetOf(`<row>${HEADER_CELLS}</row><row r="1e12"/>`), /2,000,000 lines/],
  ['deep tags', { rows: [HEADER_CELLS, '<a>'.repeat(200) + '</a>'.repeat(200)] }, /not a readable/],
  [
    'half a character',
    { rows: [HEADER_CELLS, ROW_CELLS.replace('見本町', '_xD800_')] },
    /^line 2, address: .*unreadable character/,
  ],
])('a workbook with %s is refused', async (_, parts, message) => {
  expect((await imported(await workbookOf(parts))).faults).toMatch(message);
});

test('a column far to the right is read, and rows that claim one number get one each', async () => {
  const rows = [HEADER_CELLS + cell('digits', 'XFD1'), ROW_CELLS + cell('many', 'XFD1')];
  const xml = rows.map((row) => `<row r="1">${row}</row>`).join('');
  expect((await imported(await workbookOf(sheetOf(xml)))).faults).toMatch(/^line 2, digits: /);
});

test('a day that does not exist is refused with a time zone too', () => {
  expect(() => dayCell('2026-02-30T09:00:00+09:00')).toThrow(/is not a date/);
  expect(dayCell('2026-02-28T16:00:00Z')).toBe('2026-03-01');
});
