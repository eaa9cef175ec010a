// Every column is tried by its cell's type, so a new one is tested as soon as it is in the table.
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { parse } from '../../src/core/schema.ts';
import { folded } from '../../src/office/formats/cells.ts';
import { recordSourcesOf } from '../../src/office/formats/sources.ts';
import { templateOf } from '../../src/office/imports/templates.ts';
import { COLUMN_KEYS, columnOf, FIELDS } from '../../src/reading/facts/customer-columns.ts';
import { HolderSchema, PlaceSchema, PlanSchema } from '../../src/reading/facts/particulars.ts';
import { TestOffice } from '../support/office.ts';

const SAMPLES = {
  id: (index) => `00${index}`,
  text: (index) => `見本 ${index}`,
  lines: (index) => `見本の備考 ${index}`,
  whole: (index, { min, max }) => String(Math.min(min + index, max)),
  amount: (index) => String(index),
  thousands: (index) => `${index}000`,
  degrees: (index) => `${index}.5`,
  month: () => '2030-03',
  date: () => '2026-12-10',
  'supply-point': () => '00000000000000017',
  phone: () => '090-0000-0001',
  postcode: () => '000-0001',
  tariff: () => 'kawachinagano-seasonal',
  'contract-type': () => '1',
  status: () => 'open',
  // One that has run out need not be on the plan.
  discounts: () => '見本割引(2026-03まで)',
};

const OF_ACCOUNT = {
  payment_method: 'debit',
  bank_code: '0001',
  branch_code: '002',
  account_type: '2',
  account_number: '0000003',
};

const ROW = Object.fromEntries(
  COLUMN_KEYS.map((key, index) => {
    const { cell } = columnOf(key);
    return [key, OF_ACCOUNT[key] ?? SAMPLES[cell.type](index, cell)];
  }),
);

const HEADERS = {
  keys: (key) => key,
  labels: (key) => columnOf(key).label.ja,
  'other spellings': (key) => columnOf(key).spellings.at(-1) ?? key,
};

test.each(Object.keys(HEADERS))(
  'every column comes in under its %s, and goes out again',
  async (form) => {
    const office = await TestOffice.open('sqlite');
    const file = [COLUMN_KEYS.map(HEADERS[form]), Object.values(ROW)].join('\n');
    expect(await office.import('customers', file)).toMatchObject({
      faults: '',
      unknownHeaders: [],
    });
    expect(await office.exported('customers')).toEqual([ROW]);
  },
);

test("what an import stores is accepted back from the console's forms", async () => {
  const office = await TestOffice.open('sqlite');
  await office.import('customers', [COLUMN_KEYS, Object.values(ROW)].join('\n'));
  const [{ id }] = (await office.clerk('customers', { query: '', page: 0 })).items;
  const { place, facts } = (await office.clerk('customer', { id })).point;
  const { holder, plan } = facts.find(({ kind }) => kind === 'opening').firstContract;
  expect(parse(PlaceSchema, place)).toEqual(place);
  expect(parse(HolderSchema, holder)).toEqual(holder);
  expect(parse(PlanSchema, plan)).toEqual(plan);
});

test('no two columns share a header or a home', () => {
  const repeated = (names) => names.filter((name, index) => names.indexOf(name) !== index);
  const headers = COLUMN_KEYS.flatMap((key) => {
    const { label, spellings } = columnOf(key);
    return [...new Set([key, label.ja, ...spellings].map(folded))];
  });
  expect(repeated(headers)).toEqual([]);
  expect(repeated(FIELDS.map((field) => columnOf(field).kept.join('.')))).toEqual([]);
});

test('the released columns come first, and no later one is required', () => {
  const released =
    `customer_id name name_kana address route sequence meter_id digits decimals tariff
    previous_reading previous_date contract_type max_hourly annual_usage equipment_charge discount
    status start_date supply_point note last_usage last_year_usage latitude longitude`.split(/\s+/);
  expect(COLUMN_KEYS.slice(0, released.length)).toEqual(released);
  expect(COLUMN_KEYS.slice(released.length).filter((key) => columnOf(key).required)).toEqual([]);
});

test('the template has every column, and marks those that a file must have', async () => {
  const [sheet] = await recordSourcesOf(await buffer(templateOf('customers')));
  const rows = [];
  for await (const { cells } of sheet.records()) rows.push(cells);
  expect(rows[0]).toHaveLength(COLUMN_KEYS.length);
  expect(rows[0].filter((title) => title.endsWith('*')).join(' ')).toBe(
    'お客さま番号* 氏名* 住所* 検針区* メーター番号* 料金プラン* 前回指針* 前回検針日*',
  );
});
