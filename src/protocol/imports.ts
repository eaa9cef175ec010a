import type { Revision } from '../billing/tariff/revision.ts';
import type { Day } from '../core/calendar.ts';
import { figure, grouped } from '../core/grouped.ts';
import type { Sample } from '../core/sample.ts';
import { prefixed, text, type Text } from '../core/text.ts';

export const IMPORT_KINDS = [
  'customers',
  'prices',
  'subsidies',
  'holidays',
  'readings',
  'exchanges',
  'tariff',
  'visits',
  'adjustments',
  'charges',
  'balances',
  'payments',
] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

export const MAX_FILE_MB = 256;

export interface ImportOptions {
  /** The readings are for Kenshin to bill, where otherwise the old system has billed them. */
  bill?: boolean;
  /** Takes figures that are only unlikely, such as a price far from its neighbours. */
  force?: boolean;
  /** For a price sheet: the plan that gives all but the prices. Without it, each plan keeps its own. */
  like?: string;
  /** For a price sheet: only new plans follow `like`. */
  keepRules?: boolean;
  /** For a price sheet: the first day of its prices. */
  from?: Day;
}

/** As a header's mapping, this forgets the office's own. */
export const AS_USUAL = 'auto';

export interface FileFault {
  /** Where several sheets are read as one list, this is a `lineOnSheet`. */
  line?: number;
  /** The name of that line's sheet. */
  sheet?: string;
  /** Where the same fault is on several lines: how many, and the first runs of them. */
  repeats?: { rows: number; ranges: [from: number, to: number][] };
  /** As the file heads it, or a key's path in a JSON file. */
  column?: string;
  cause: Text;
  /** The `force` option would take the row. */
  canForce?: boolean;
  /** What the file calls a plan that the office does not have. */
  unknownPlan?: string;
}

export interface FieldChange {
  field: string;
  before: string;
  after: string;
}

export type ImportResult = 'added' | 'changed' | 'review' | 'unchanged';

/** What an import does with one customer, price or the like. */
export interface ImportOutcome {
  line: number;
  subject: string;
  result: ImportResult;
  changes?: FieldChange[];
  /** The customer's, where the row is about one. */
  name?: string;
  /** What the row's dials show, and the usage of the period that they end. */
  readings?: string[];
  usage?: string;
  /** Of a payment or a balance. */
  date?: Day;
  yen?: string;
  /** For a plan of a price sheet. */
  revision?: Revision;
}

export interface ChangedBill {
  customerId: string;
  from: Day;
  to: Day;
  before: string;
  /** Absent if the bill would be held, or could not be priced. */
  after?: string;
}

export interface ChangedBills extends Sample<ChangedBill> {
  /** In yen, over all of them that have an amount. */
  difference: string;
  /** How many have none. */
  held?: number;
}

export interface FileSheet {
  name: string;
  isHidden: boolean;
  isRead: boolean;
}

/** What becomes of one of a file's columns. */
export interface FileColumnUse {
  title: string;
  /** A column's key, `extra` for one of the office's own, or '' if it is ignored. */
  key: string;
  /** What its header is taken for when it has no mapping. */
  usualKey?: string;
  samples: string[];
}

export interface FileHeaders {
  fileColumns: FileColumnUse[];
  /** Those that are ignored. */
  unknownHeaders: string[];
  /** What a header can be mapped to. */
  columns: { key: string; ja: string; isFound: boolean; isRequired: boolean }[];
  keepsExtras: boolean;
}

export interface ImportReport extends FileHeaders {
  id: string;
  kind: ImportKind;
  counts: Record<ImportResult, number>;
  outcomes: Sample<ImportOutcome>;
  /** The sum of the payments or balances that are taken, to check against the file's own total. */
  yen?: string;
  /** Any fault stops the whole import. */
  faults: Sample<FileFault>;
  notices: Sample<FileFault>;
  /** Issued bills that the import changes. Their differences go into the next batch. */
  billChanges: ChangedBills;
  /** Customers that the office has and the file lacks. They are kept. */
  missing: Sample<string>;
  sheets: FileSheet[];
}

export function describeChangedBills({ count, difference, held = 0 }: ChangedBills): Text {
  const waiting = text(
    `確定済みの請求 ${held} 件が保留になり、その差額はまだ計算できません。`,
    `${held} issued bill(s) would be held, so their difference is not known yet.`,
  );
  if (held === 0) return describeDifference(count, difference);
  if (held === count) return waiting;
  const priced = describeDifference(count - held, difference);
  return text(`${priced.ja}ほかに、${waiting.ja}`, `${priced.en} Another ${waiting.en}`);
}

function describeDifference(count: number, difference: string): Text {
  const amount = (difference.startsWith('-') ? '' : '+') + grouped(difference);
  return text(
    `確定済みの請求が ${figure(count)} 件変わります。差額の合計 ${amount} 円は次の請求データに入ります。`,
    `${figure(count)} issued bill(s) change, by ${amount} yen in all, which goes into the next batch.`,
  );
}

const LINES_PER_SHEET = 10_000_000;

/** One number for a row and its sheet, the first sheet being 1, since staged rows are keyed by line. */
export function lineOnSheet(sheet: number, row: number): number {
  return sheet * LINES_PER_SHEET + row;
}

/** 0 in a file of which one table was read. */
export function sheetOfLine(line: number): number {
  return Math.floor(line / LINES_PER_SHEET);
}

export function describeLine(line: number, sheetName?: string): Text {
  const sheet = sheetOfLine(line);
  const row = line % LINES_PER_SHEET;
  if (sheet === 0) return text(`${row}行目`, `line ${row}`);
  if (sheetName === undefined) {
    return text(`${sheet}枚目のシートの ${row}行目`, `line ${row} of sheet ${sheet}`);
  }
  return text(`シート「${sheetName}」の ${row}行目`, `sheet "${sheetName}", line ${row}`);
}

/** The lines of a repeated fault, as far as they are on the sheet of its first. */
export function describeRepeats(
  { line = 0, repeats }: FileFault,
  mostRuns?: number,
): Text | undefined {
  if (!repeats) return undefined;
  const offset = lineOnSheet(sheetOfLine(line), 0);
  const ranges = repeats.ranges
    .filter(([from]) => sheetOfLine(from) === sheetOfLine(line))
    .map(([from, to]): [number, number] => [from - offset, to - offset])
    .sort(([a], [b]) => a - b)
    .slice(0, mostRuns);
  const listed = ranges.reduce((count, [from, to]) => count + to - from + 1, 0);
  const runs = (dash: string): string[] =>
    ranges.map(([from, to]) => (from === to ? String(from) : `${from}${dash}${to}`));
  const [moreJa, moreEn] = listed < repeats.rows ? ['ほか', ' and others'] : ['', ''];
  const rows = grouped(String(repeats.rows));
  return text(
    `この行を含めて ${rows} 行: ${runs('〜').join('、')}行目${moreJa}`,
    `${rows} rows: lines ${runs('-').join(', ')}${moreEn}`,
  );
}

export function describeFileFault(fault: FileFault): Text {
  const { line, sheet, column = '', cause } = fault;
  const inColumn = prefixed(column, cause);
  if (line === undefined) return inColumn;
  const place = describeLine(line, sheet);
  const joint = column === '' ? ':' : ',';
  const repeats = describeRepeats(fault);
  return text(
    `${place.ja}${joint} ${inColumn.ja}${repeats ? `（${repeats.ja}）` : ''}`,
    `${place.en}${joint} ${inColumn.en}${repeats ? ` (${repeats.en})` : ''}`,
  );
}
