import * as v from 'valibot';
import type { Sample } from '../core/sample.ts';
import { MonthSchema, Name, optionalKeys, wholeNumber, words } from '../core/schema.ts';
import type { Text } from '../core/text.ts';
import { DATASETS, DATE_FORMS } from './export-columns.ts';

const Encoding = v.picklist(['utf8', 'cp932']);

/** The file that an office's billing system takes. */
export const LayoutSchema = v.strictObject({
  name: Name,
  dataset: v.picklist(DATASETS),
  form: v.picklist(['csv', 'fixed']),
  encoding: Encoding,
  header: v.boolean(),
  dateForm: v.picklist(DATE_FORMS),
  columns: v.pipe(
    v.array(
      v.strictObject({
        key: words(200),
        /** `width` is in bytes. `cut` lets text that is too long be shortened. */
        ...optionalKeys({ title: words(100), width: wholeNumber(1, 2000), cut: v.boolean() }),
      }),
    ),
    v.minLength(1),
    v.maxLength(100),
  ),
});

export const ExportSchema = v.strictObject({
  dataset: v.picklist(DATASETS),
  ...optionalKeys({
    month: MonthSchema,
    /** For meters alone. */
    route: Name,
    batch: wholeNumber(1, 999_999_999),
    format: v.picklist(['csv', 'xlsx', 'jsonl']),
    encoding: Encoding,
    /** A viewer's export is always masked. */
    bank: v.picklist(['masked']),
    /** `excel` writes ids as ="001", so that Excel keeps their zeros. */
    ids: v.picklist(['plain', 'excel']),
    /** `geta` writes 〓 for a character that CP932 lacks, in place of refusing. */
    unencodable: v.picklist(['refuse', 'geta']),
    headers: v.picklist(['en', 'ja']),
    /** `words` writes 実測 for `read`, and a plan's name for its id, in the language of the headers. */
    values: v.picklist(['codes', 'words']),
    layout: Name,
  }),
});

export type Layout = v.InferOutput<typeof LayoutSchema>;
export type ExportSpec = v.InferOutput<typeof ExportSchema>;

/** What to check a file against. */
export interface ExportTally {
  rows: number;
  totals: Record<string, string>;
  /** Periods left out because they are held or cannot be billed yet. */
  unbilled: number;
  /** Values that the file's encoding or widths cannot hold. */
  faults: Sample<Text>;
  /** Those written as 〓, by request. */
  replaced: Sample<Text>;
}
