import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Argument, Option, type Command } from 'commander';
import { invalid } from '../core/problem.ts';
import { parse } from '../core/schema.ts';
import { emptyTally, exportFile } from '../office/exports/export.ts';
import { priceSheetFile } from '../office/exports/price-sheet.ts';
import { loadMasterData } from '../office/master-data/store.ts';
import { DATASETS, type Dataset } from '../protocol/export-columns.ts';
import type { ExportSpec, ExportTally } from '../protocol/exports.ts';
import { PriceSheetSchema } from '../protocol/price-files.ts';
import { dayOption, monthOption, numberOption } from './arguments.ts';
import {
  asActor,
  DATA_FOLDER,
  DEMO_FOLDER,
  withOfficeOptions,
  type OfficeOptions,
} from './office-options.ts';
import { showProgress } from './progress.ts';
import { atPath, example, t, tell } from './terminal.ts';

type ExportOptions = OfficeOptions & Omit<ExportSpec, 'dataset'> & { out?: string; on?: string };

const PRICE_SHEET = 'price-sheet';

/** The file appears whole or not at all, so a billing system never picks up half of one. */
async function writeWhole(path: string, content: AsyncIterable<Buffer> | Buffer[]): Promise<void> {
  const isDevice = (await stat(path).catch(() => undefined))?.isFile() === false;
  if (isDevice) return pipeline(content, createWriteStream(path));
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(content, createWriteStream(partial));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

function write(content: AsyncIterable<Buffer> | Buffer[], out: string | undefined): Promise<void> {
  return out
    ? atPath(out, () => writeWhole(out, content))
    : pipeline(content, process.stdout, { end: false });
}

function tellTotals({ rows, totals, unbilled, replaced }: ExportTally): void {
  replaced.first.forEach(tell);
  if (replaced.count > 0) {
    tell(
      t(
        `${replaced.count} 件の値で 〓 に置き換えました`,
        `〓 was written in ${replaced.count} value(s)`,
      ),
    );
  }
  if (unbilled > 0) {
    tell(
      t(
        `確認待ちか価格未登録の ${unbilled} 件は含みません`,
        `${unbilled} period(s) left out: held for review, or without prices`,
      ),
    );
  }
  const sums = Object.entries(totals).map(([key, total]) => `${key} ${total}`);
  tell([t(`${rows} 行`, `${rows} rows`), ...sums].join(', '));
}

/** After `npm start` the demo is the only office there is. */
function orDemo(options: OfficeOptions): OfficeOptions {
  if (options.data || options.database || existsSync(DATA_FOLDER) || !existsSync(DEMO_FOLDER)) {
    return options;
  }
  tell(
    t(
      `見本データ（${DEMO_FOLDER}）から書き出します`,
      `exporting the demo's samples, from ${DEMO_FOLDER}`,
    ),
  );
  return { data: DEMO_FOLDER };
}

export function exportCommand(program: Command): void {
  const choice = (flags: string, help: string, choices: string[]): Option =>
    new Option(flags, help).choices(choices);
  withOfficeOptions(program.command('export'))
    .description(
      t(
        'お客さま・検針・料金・残高・入金・月次集計・検針員の実績を書き出します',
        'export customers, readings, bills, balances, payments, the parallel run, the monthly summary or readers’ work',
      ),
    )
    .addArgument(
      new Argument('<kind>', t('種類', 'what to export')).choices([...DATASETS, PRICE_SHEET]),
    )
    .addOption(
      new Option(
        '--month <YYYY-MM>',
        t(
          'この月の分だけ（meters: この月までに検満のもの）',
          'only this month; for meters, those due by it',
        ),
      )
        .argParser(monthOption)
        .conflicts('batch'),
    )
    .option(
      '--batch <n>',
      t('確定した請求の回', 'an issued batch of bills'),
      numberOption(1, 999_999_999),
    )
    .addOption(
      choice('--format <format>', t('形式（既定: csv）', 'default: csv'), ['csv', 'xlsx', 'jsonl']),
    )
    .addOption(
      choice(
        '--encoding <encoding>',
        t('CSV の文字コード（既定: utf8）', 'of CSV; default: utf8'),
        ['utf8', 'cp932'],
      ),
    )
    .addOption(choice('--headers <language>', t('見出し（既定: en）', 'default: en'), ['en', 'ja']))
    .addOption(
      choice(
        '--values <form>',
        t(
          'words は区分やプランを、見出しと同じ言語の言葉で書きます（既定: codes）',
          "words spells out kinds and plans in the headers' language; default: codes",
        ),
        ['codes', 'words'],
      ),
    )
    .addOption(
      choice(
        '--ids <form>',
        t(
          'excel は番号を ="001" と書きます（--out の既定）',
          'excel writes ="001", and is the default with --out',
        ),
        ['plain', 'excel'],
      ),
    )
    .addOption(
      choice(
        '--unencodable <action>',
        t(
          'CP932 にない文字: 中止するか 〓 にするか',
          'for a character that CP932 lacks: refuse, or write 〓',
        ),
        ['refuse', 'geta'],
      ),
    )
    .option(
      '--on <date>',
      t(
        'price-sheet: この日の価格（既定: 最新）',
        'for price-sheet: the prices of this day; default: the newest',
      ),
      dayOption,
    )
    .option('--route <route>', t('meters: この検針区だけ', 'for meters: only this route'))
    .option('--layout <name>', t('事務所画面で保存したレイアウト', 'a layout saved in the console'))
    .option('--out <file>', t('書き出すファイル', 'write to a file'))
    .addHelpText(
      'after',
      example('kenshin export bills --month 2026-12 --format xlsx --out bills.xlsx'),
    )
    .action(
      (
        dataset: Dataset | typeof PRICE_SHEET,
        { data, database, out, on, ...chosen }: ExportOptions,
      ) =>
        asActor(orDemo({ data, database }), async ({ office }) => {
          const { values, ...ofFile } = chosen;
          const format = out?.toLowerCase().endsWith('.xlsx') ? 'xlsx' : 'csv';
          const form = { format, ids: out ? 'excel' : 'plain', ...ofFile } as const;
          if (dataset === PRICE_SHEET) {
            const { ownRates } = await loadMasterData(office);
            return write(priceSheetFile(ownRates, parse(PriceSheetSchema, { ...form, on })), out);
          }
          if (on) {
            throw invalid('--on は price-sheet にだけ使えます', '--on is only for price-sheet');
          }
          const spec: ExportSpec = { dataset, ...form, values };
          const tally = emptyTally();
          const content = exportFile(
            office,
            spec,
            tally,
            out ? showProgress(t('書出中', 'writing')) : undefined,
          );
          await write(content, out);
          tellTotals(tally);
        }),
    );
}
