import { tableOfType, wholeHourly } from '../../billing/mechanisms/table.ts';
import type { Rates } from '../../billing/rates/rates.ts';
import { addDays, type Day } from '../../core/calendar.ts';
import { groupBy } from '../../core/collections.ts';
import { sum } from '../../core/decimal.ts';
import { quoted, text } from '../../core/text.ts';
import { describeLine, type FileFault } from '../../protocol/imports.ts';
import { discountsAsText, discountsOfText } from '../../reading/facts/chosen-discounts.ts';
import {
  ACCOUNT_KEYS,
  columnOf,
  CUSTOMER_COLUMNS,
  FIELDS,
  type Field,
} from '../../reading/facts/customer-columns.ts';
import { headerOfExtra, MAX_EXTRA_LENGTH } from '../../reading/facts/extras.ts';
import { MAX_METERS } from '../../reading/facts/limits.ts';
import type { Meter } from '../../reading/facts/schema.ts';
import { checkChosenDiscounts, offeredDiscounts } from '../../reading/ledger/offered-discounts.ts';
import { fitsDial } from '../../reading/ledger/period.ts';
import { figuresNeeded, tablesByType, type PlanFigure } from '../../reading/ledger/plan-needs.ts';
import * as cell from '../formats/cells.ts';
import { dayCell } from '../formats/dates.ts';
import type { Row } from '../formats/row.ts';
import { tableRows, type FileLog } from '../formats/table.ts';
import { extraKeysIn, type Fields } from '../supply-points/fields.ts';
import type { AccountCells } from './account-keeper.ts';
import { ACCOUNT_KEEPERS } from './account-keepers.ts';
import { readerOf, statusCell } from './cell-readers.ts';
import { CUSTOMER_LIST_COLUMNS, YUCHO_COLUMNS } from './columns.ts';
import type { Entry, Group } from './importer.ts';
import { detailsIn } from './meter-cells.ts';

/** One customer as the list has it: from one row, or from one row for each meter. */
export interface ListedCustomer {
  fields: Fields;
  /** Absent from a row that release 1 staged. */
  account?: AccountCells;
  meters: Meter[];
  date: Day;
  open: boolean;
  /** Its place among its route's rows, for a file without a sequence. */
  fileOrder: number;
  lastUsage?: string;
  lastYearUsage?: string;
}

const FIGURE_FIELDS: Record<PlanFigure, Field> = {
  type: 'contract_type',
  maxHourly: 'max_hourly',
  annualUsage: 'annual_usage',
};

function wholeIn(row: Row, key: 'digits' | 'decimals'): number | undefined {
  const { min, max } = CUSTOMER_COLUMNS[key].cell;
  return row.optional(key, cell.wholeCell(min, max));
}

export function readMeter(row: Row, idKey: string, readingKey: string): Meter {
  const faultsBefore = row.faults.length;
  const meter = {
    id: row.required(idKey, cell.idCell),
    digits: wholeIn(row, 'digits') ?? 4,
    decimals: wholeIn(row, 'decimals') ?? 0,
    reading: row.required(readingKey, cell.amountCell),
    ...detailsIn(row),
  };
  if (row.faults.length === faultsBefore && !fitsDial(meter.reading, meter)) {
    const { reading, digits, decimals } = meter;
    const cause = text(
      `${reading} は桁数 ${digits}・小数桁 ${decimals} のメーターに収まりません`,
      `${reading} does not fit a dial of ${digits} digits and ${decimals} decimals`,
    );
    row.fault(readingKey, cause);
  }
  return meter;
}

function checkPlan(row: Row, fields: Fields, rates: Rates): void {
  if (!fields.tariff) return;
  const tariff = rates.edition(fields.tariff);
  for (const figure of figuresNeeded(tariff)) {
    const field = FIGURE_FIELDS[figure];
    const value = fields[field];
    if (row.isBlank(field)) {
      const cause = text(
        `${tariff.name}には必須ですが空欄です`,
        `is required for ${tariff.id}, but empty`,
      );
      row.fault(field, cause);
    }
    if (!value) continue;
    // The row names the column, so the engine's checks are given no key of their own.
    if (figure === 'type') row.check(field, () => tableOfType(tablesByType(tariff), value, ''));
    if (figure === 'maxHourly') row.check(field, () => wholeHourly(value, ''));
  }
}

/** Gives them in the plan's own spelling. */
function checkedDiscounts(written: string, tariff: string, day: Day, rates: Rates): string {
  const offered = offeredDiscounts(rates, tariff, day);
  const spelt = (name: string): string | undefined =>
    offered.includes(name) ? name : offered.find((each) => cell.folded(each) === cell.folded(name));
  const discounts = discountsOfText(written).map((each) => ({
    ...each,
    name: spelt(each.name) ?? each.name,
  }));
  checkChosenDiscounts(rates, { tariff, discounts }, day, addDays(day, 30));
  return discountsAsText(discounts);
}

export async function* readCustomers(
  bytes: Buffer,
  log: FileLog,
  rates: Rates,
): AsyncGenerator<Entry<ListedCustomer>> {
  const readers = FIELDS.map((field) => {
    const column = columnOf(field);
    return { field, required: column.required, reader: readerOf(column.cell, rates) };
  });
  const rowsInRoute = new Map<string | undefined, number>();

  const columns = [...CUSTOMER_LIST_COLUMNS, ...YUCHO_COLUMNS];

  for await (const row of tableRows(bytes, columns, log, { keepsExtras: true })) {
    const open = row.optional('status', statusCell) !== 'closed';
    const fields: Fields = {};
    for (const { field, required, reader } of readers) {
      if (!row.has(field)) continue;
      const isNeeded = required === 'always' || (required === 'if-open' && open);
      const value = isNeeded ? row.required(field, reader) : row.optional(field, reader);
      fields[field] = String(value ?? '');
    }
    for (const key of row.extraKeys) {
      fields[key] = row.optional(key, cell.textCell(MAX_EXTRA_LENGTH)) ?? '';
    }
    if (open) checkPlan(row, fields, rates);
    const fileOrder = (rowsInRoute.get(fields.route) ?? 0) + 1;
    rowsInRoute.set(fields.route, fileOrder);

    const meter = readMeter(row, 'meter_id', 'previous_reading');
    const value: ListedCustomer = {
      fields,
      account: Object.assign({}, ...ACCOUNT_KEEPERS.map((keeper) => keeper.read(row))),
      meters: [meter],
      date: row.required('previous_date', dayCell),
      open,
      fileOrder,
      lastUsage: row.optional('last_usage', cell.amountCell),
      lastYearUsage: row.optional('last_year_usage', cell.amountCell),
    };
    const { discounts, tariff } = fields;
    if (open && discounts && tariff && row.faults.length === 0) {
      const day = firstDayAfter(value);
      fields.discounts = row.check('discounts', () =>
        checkedDiscounts(discounts, tariff, day, rates),
      );
    }
    row.faults.forEach(log.fault);
    if (row.faults.length > 0) continue;
    yield { line: row.line, key: fields.customer_id as string, uniqueKey: meter.id, value };
  }
}

function totalOf(usages: (string | undefined)[]): string | undefined {
  const given = usages.flatMap((usage) => usage ?? []);
  return given.length > 0 ? sum(given).toFixed() : undefined;
}

const METER_DIGITS_SHOWN = 4;

/** Undefined unless the rows name different places. Each then says which meters are there. */
function joinedLocations(rows: ListedCustomer[]): string | undefined {
  const located = rows.filter(({ fields }) => fields.meter_location);
  const byLocation = groupBy(located, ({ fields }) => fields.meter_location as string);
  if (byLocation.size < 2) return undefined;
  const each = [...byLocation].map(([location, there]) => {
    const ends = there
      .flatMap(({ meters }) => meters)
      .map(({ id }) => id.slice(-METER_DIGITS_SHOWN));
    return `${location}（${ends.join('・')}）`;
  });
  return each.join('、');
}

/** The fault quotes neither value, which may be a bank account's. */
function joinedAccount(group: Group<ListedCustomer>, faults: FileFault[]): AccountCells {
  const account: AccountCells = { ...group[0].value.account };
  const cause = text('同じお客さまの前の行と違います', "differs from this customer's earlier row");
  for (const { line, value } of group) {
    for (const column of ACCOUNT_KEYS.filter((key) => value.account?.[key])) {
      account[column] ||= value.account?.[column];
      if (account[column] !== value.account?.[column]) faults.push({ line, column, cause });
    }
  }
  return account;
}

/** Joins a customer's rows. Undefined, with faults reported, if they contradict one another. */
export function joinRows(
  group: Group<ListedCustomer>,
  report: (fault: FileFault) => void,
): ListedCustomer | undefined {
  const [first, ...others] = group;
  if (others.length === 0) return first.value;
  const fields = { ...first.value.fields };
  const faults: FileFault[] = [];
  const account = joinedAccount(group, faults);

  for (const { line, value } of others) {
    const compare = (column: string, kept: unknown, given: unknown): void => {
      if (kept === given) return;
      const was = quoted(String(kept));
      const place = describeLine(first.line);
      const cause = text(
        `同じお客さまの ${place.ja}（${was}）と違います`,
        `differs from ${place.en} (${was}), which is the same customer`,
      );
      faults.push({ line, column, cause });
    };
    compare('previous_date', first.value.date, value.date);
    compare('status', first.value.open ? 'open' : 'closed', value.open ? 'open' : 'closed');
    for (const field of FIELDS.filter((each) => value.fields[each])) {
      const given = value.fields[field] as string;
      fields[field] ||= given;
      const column = columnOf(field);
      if (column.cell.type === 'lines') {
        if (!fields[field].includes(given)) fields[field] += `\n${given}`;
      } else if (!column.mayDifferByMeter) {
        compare(field, fields[field], given);
      }
    }
  }
  const keepJoined = (key: keyof Fields, column: string, all: string, most: number): void => {
    fields[key] = all;
    if (all.length <= most) return;
    const cause = text(
      `同じお客さまの行を合わせると ${most} 文字を超えます`,
      `is longer than ${most} characters over this customer's rows`,
    );
    faults.push({ line: first.line, column, cause });
  };
  const rows = group.map(({ value }) => value);
  const locations = joinedLocations(rows);
  if (locations) {
    const { maxLength } = CUSTOMER_COLUMNS.meter_location.cell;
    keepJoined('meter_location', 'meter_location', locations, maxLength);
  }
  // One of the office's own columns may be about the meter, so no row's value is dropped.
  for (const key of extraKeysIn(fields)) {
    const values = new Set(group.map(({ value }) => value.fields[key]).filter(Boolean));
    keepJoined(key, headerOfExtra(key), [...values].join('、'), MAX_EXTRA_LENGTH);
  }
  if (group.length > MAX_METERS) {
    const cause = text(
      `メーターはお客さまごとに ${MAX_METERS} 個までです`,
      `a customer may have ${MAX_METERS} meters at most`,
    );
    faults.push({ line: first.line, column: 'customer_id', cause });
  }
  faults.forEach(report);
  if (faults.length > 0) return undefined;
  return {
    ...first.value,
    fields,
    account,
    meters: rows.flatMap(({ meters }) => meters),
    lastUsage: totalOf(rows.map(({ lastUsage }) => lastUsage)),
    lastYearUsage: totalOf(rows.map(({ lastYearUsage }) => lastYearUsage)),
  };
}

/** A row speaks as of its reading, so its plan applies from the day after. */
export function firstDayAfter({ date }: ListedCustomer): Day {
  return addDays(date, 1);
}
