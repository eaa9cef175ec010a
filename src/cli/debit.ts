import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import type { Day } from '../core/calendar.ts';
import { invalid, Problem } from '../core/problem.ts';
import { parse } from '../core/schema.ts';
import { prefixed, text } from '../core/text.ts';
import { listCollectors } from '../office/accounts/payers.ts';
import type { Actor } from '../office/audit/record.ts';
import { saveCollector } from '../office/debit/collectors.ts';
import {
  previewDebit,
  requestDebit,
  requestFileOf,
  withdrawRequest,
} from '../office/debit/requests.ts';
import { importResults, previewResults } from '../office/debit/results.ts';
import { allRequests } from '../office/debit/store.ts';
import { DEBIT_CALLS } from '../protocol/console/debit.ts';
import {
  failureReason,
  LEFT_OUT_REASONS,
  unissuedWarning,
  YUCHO_FORMS,
  type Collector,
  type DebitPreview,
} from '../protocol/debit.ts';
import { dayOption, numberOption } from './arguments.ts';
import {
  asActor,
  existingOffice,
  withOfficeOptions,
  type OfficeOptions,
} from './office-options.ts';
import { atPath, example, print, readUserFile, t, tell } from './terminal.ts';

type CollectorOptions = OfficeOptions & Omit<Collector, 'name' | 'banks'> & { for?: string[] };

interface RequestOptions extends OfficeOptions {
  date: Day;
  collector?: string;
  out?: string;
  dryRun?: boolean;
}

const requestNumber = numberOption(1, 999_999_999);

async function keepCollector(actor: Actor, name: string, options: CollectorOptions): Promise<void> {
  const { data, database, for: banks = [], ...given } = options;
  const was = (await listCollectors(actor.office.db)).find((each) => each.name === name);
  const typed = {
    name,
    day: was?.day,
    yucho: was?.yucho,
    ...given,
    banks: banks.flatMap((each) => each.split(',')),
  };
  await saveCollector(actor, parse(DEBIT_CALLS['save-collector'].input, typed));
  tell(t(`収納先 ${name} を保存しました`, `Saved collector ${name}`));
}

/** `work` is given the means to write beside `out`, which appears only once the work is done. */
async function withFileAt<T>(
  out: string,
  work: (write: (file: Buffer) => Promise<void>) => Promise<T>,
): Promise<T> {
  if ((await stat(out).catch(() => undefined))?.isFile() === false) {
    throw new Problem(
      'invalid-file',
      prefixed(out, text('ファイルではありません', 'is not a file')),
    );
  }
  const partial = `${out}.${process.pid}.partial`;
  try {
    const result = await work((file) =>
      atPath(out, () => writeFile(partial, file, { mode: 0o600 })),
    );
    await rename(partial, out).catch(() => {
      throw invalid(
        `${out} に書けません。依頼は保存済みです。kenshin debit list で番号を確かめ、kenshin debit file で書き出してください`,
        `cannot write ${out}. The request is stored: find its number with kenshin debit list, and write it with kenshin debit file`,
      );
    });
    return result;
  } finally {
    await rm(partial, { force: true }).catch(() => {});
  }
}

function tellPreview({ leftOut, asksEarlierBills, unissued }: DebitPreview): void {
  for (const { customerId, name, reason } of leftOut.first) {
    const who = text(`対象外 ${customerId} ${name}`, `left out ${customerId} ${name}`);
    const why = LEFT_OUT_REASONS[reason];
    tell(text(`${who.ja}: ${why.ja}`, `${who.en}: ${why.en}`));
  }
  const more = leftOut.count - leftOut.first.length;
  if (more > 0) tell(t(`ほか ${more} 件が対象外です`, `and ${more} more are left out`));
  if (unissued > 0) tell(unissuedWarning(unissued));
  if (!asksEarlierBills) return;
  tell(
    t(
      '注意: 残高の管理を始める前の請求も、未入金として含みます。入金済みなら、この依頼は銀行に渡さず取り下げて、事務所画面の「今月の状況」で答えてください',
      "warning: this asks for bills issued before accounts were on. If those were paid, withdraw it unsent, and say so on the console's first page",
    ),
  );
}

async function request(
  actor: Actor,
  { date, collector, out, dryRun }: RequestOptions,
): Promise<void> {
  const shown = await previewDebit(actor.office, { date, collector });
  tellPreview(shown);
  const { count, total, preview } = shown;
  const totals = { collector: shown.collector, date, count, total, leftOut: shown.leftOut.count };
  if (dryRun || out === undefined) return print(JSON.stringify(totals));
  const { number } = await withFileAt(out, (write) =>
    requestDebit(actor, { date, collector, preview }, write),
  );
  await print(JSON.stringify({ number, ...totals }));
}

async function results(actor: Actor, path: string, dryRun?: boolean): Promise<void> {
  const bytes = await readUserFile(path);
  const answered = await atPath(path, () =>
    dryRun ? previewResults(actor.office, bytes) : importResults(actor, bytes),
  );
  for (const { request, paid, failed, failures } of answered) {
    const { number, collector, date, state } = request;
    for (const { customerId, name, amount, result } of failures.first) {
      tell(prefixed(`${customerId} ${name} ${amount}`, failureReason(result)));
    }
    if (state === 'answered') {
      tell(t('取り込み済みです。何も変わりません', 'already imported; nothing changed'));
    }
    if (state === 'withdrawn') {
      tell(
        t(
          '注意: 取り下げた依頼ですが、銀行は処理しています',
          'warning: this request was withdrawn, but the bank has acted on it',
        ),
      );
    }
    await print(
      JSON.stringify({ number, collector, date, paid, failed, isRepeat: state === 'answered' }),
    );
  }
}

export function debitCommand(program: Command): void {
  const debit = program
    .command('debit')
    .description(
      t(
        '口座振替の依頼と結果（全銀形式）',
        'bank debit requests and results, in the Zengin format',
      ),
    )
    .addHelpText('after', example('kenshin debit request --date 2027-01-27 --out debit.txt'));
  const add = (usage: string, description: string, sample: string): Command =>
    withOfficeOptions(debit.command(usage))
      .description(description)
      .addHelpText('after', example(`kenshin debit ${sample}`));

  add(
    'collector <name>',
    t('収納先を登録・変更します', 'add or change a collector'),
    'collector main --code 1234 --kana ミホンガス --bank 1 --branch 1 --type 1 --account 1234567',
  )
    .requiredOption('--code <n>', t('委託者コード', 'the code that the collector gave the office'))
    .requiredOption('--kana <text>', t('委託者名（カナ）', "the office's name, in kana"))
    .requiredOption('--bank <n>', t('入金先の銀行コード', "the office's bank"))
    .requiredOption('--branch <n>', t('入金先の支店コード', "the office's branch"))
    .requiredOption('--type <1|2>', t('1 は普通、2 は当座', '1 for ordinary, 2 for current'))
    .requiredOption('--account <n>', t('入金先の口座番号', "the office's account number"))
    .option(
      '--for <bank...>',
      t(
        '受け持つ銀行（既定: ほかの収納先が受け持たないすべて）',
        'its banks; default: all that no other takes',
      ),
    )
    .option('--day <n>', t('毎月の振替日', 'its usual debit day, for slips'), numberOption(1, 31))
    .addOption(
      new Option(
        '--yucho <form>',
        t(
          'ゆうちょの支店: 記号の中 3 桁（既定）か、振込用の店番',
          "a Japan Post branch: the symbol's middle digits (default), or as for a transfer",
        ),
      ).choices(YUCHO_FORMS),
    )
    .action((name: string, options: CollectorOptions) =>
      asActor(options, (actor) => keepCollector(actor, name, options)),
    );

  add(
    'request',
    t('依頼ファイルを作ります', 'make a request and write its file'),
    'request --date 2027-01-27 --out debit.txt',
  )
    .requiredOption('--date <date>', t('振替日', 'the debit day'), dayOption)
    .option('--collector <name>', t('収納先（複数あるとき）', 'needed if there are several'))
    .option('--out <file>', t('書き出すファイル', 'the file for the bank'))
    .option('--dry-run', t('内容を示すだけで、依頼は作りません', 'show it, and make nothing'))
    .action((options: RequestOptions, command: Command) => {
      if (!options.out && !options.dryRun) {
        command.error("error: required option '--out <file>' not specified");
      }
      return asActor(existingOffice(options), (actor) => request(actor, options));
    });

  add(
    'results <file>',
    t('銀行の結果ファイルを取り込みます', "import the bank's results"),
    'results results.txt',
  )
    .option('--dry-run', t('内容を示すだけで、取り込みません', 'show them, and record nothing'))
    .action((path: string, options: OfficeOptions & { dryRun?: boolean }) =>
      asActor(existingOffice(options), (actor) => results(actor, path, options.dryRun)),
    );

  add(
    'list',
    t('依頼を 1 行ずつ JSON で表示します', 'print each request as a JSON line'),
    'list',
  ).action((options: OfficeOptions) =>
    asActor(existingOffice(options), async ({ office }) => {
      for (const { id, ...each } of await allRequests(office.db)) await print(JSON.stringify(each));
    }),
  );

  add(
    'file',
    t('結果待ちの依頼のファイルをもう一度書き出します', "write a waiting request's file again"),
    'file 3 --out debit.txt',
  )
    .argument('<number>', t('依頼の回', 'the request'), requestNumber)
    .requiredOption('--out <file>', t('書き出すファイル', 'the file for the bank'))
    .action((number: number, options: OfficeOptions & { out: string }) =>
      asActor(existingOffice(options), (actor) =>
        withFileAt(options.out, async (write) => write(await requestFileOf(actor, number))),
      ),
    );

  add(
    'withdraw',
    t('銀行に渡していない依頼を取り下げます', 'withdraw a request that was never sent'),
    'withdraw 3',
  )
    .argument('<number>', t('依頼の回', 'the request'), requestNumber)
    .action((number: number, options: OfficeOptions) =>
      asActor(existingOffice(options), (actor) => withdrawRequest(actor, number)),
    );
}
