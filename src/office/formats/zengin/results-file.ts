import { Decimal, sum } from '../../../core/decimal.ts';
import { figure, grouped } from '../../../core/grouped.ts';
import { PAID } from '../../../protocol/debit.ts';
import { DATA, DEBIT_KIND, END, HEADER, RECORD_BYTES, TRAILER, valuesIn } from './layout.ts';
import { badFile, badRecord, recordsOf } from './records.ts';

export interface DebitResult {
  /** Its record's place in the file, from 1. */
  place: number;
  number: string;
  amount: string;
  result: string;
}

/** A header, and the results under it. */
export interface ResultGroup {
  code: string;
  monthAndDay: string;
  results: DebitResult[];
}

const NUMBER_DIGITS = 20;

function groupAt(place: number, record: string): ResultGroup {
  const { kind, code, monthAndDay } = valuesIn(HEADER, record);
  if (kind !== DEBIT_KIND || !/^\d{14}$/.test(code + monthAndDay)) {
    throw badRecord(
      place,
      '口座振替（種別 91）の見出しではありません',
      'is not a debit header (kind 91)',
    );
  }
  return { code, monthAndDay, results: [] };
}

function resultAt(place: number, record: string): DebitResult {
  const { number, amount, result } = valuesIn(DATA, record);
  if (!/^\d{10}$/.test(amount) || !/^\d+$/.test(number) || !/^[0-9A-Z]$/.test(result)) {
    throw badRecord(
      place,
      '金額、顧客番号、振替結果のどれかが読めません',
      'its amount, customer number or result code cannot be read',
    );
  }
  return {
    place,
    number: number.padStart(NUMBER_DIGITS, '0'),
    amount: new Decimal(amount).toFixed(),
    result,
  };
}

function checkTrailer(place: number, record: string, { results }: ResultGroup): void {
  const stated = valuesIn(TRAILER, record);
  if (!Object.values(stated).every((value) => /^\d*$/.test(value))) {
    throw badRecord(place, '合計の行が読めません', "the trailer's totals cannot be read");
  }
  const check = (ja: string, en: string, count: string, total: string, of: DebitResult[]): void => {
    const [said, added] = [new Decimal(total || 0), sum(of.map(({ amount }) => amount))];
    if (Number(count) === of.length && said.eq(added)) return;
    const [saidYen, addedYen] = [grouped(said.toFixed()), grouped(added.toFixed())];
    throw badRecord(
      place,
      `${ja}は ${figure(Number(count))} 件 ${saidYen} 円とありますが、明細は ${figure(of.length)} 件 ${addedYen} 円です`,
      `the trailer's total ${en} is ${Number(count)} for ${saidYen} yen, but the records come to ${of.length} for ${addedYen} yen`,
    );
  };
  check('合計', 'asked', stated.count, stated.total, results);
  const paid = results.filter(({ result }) => result === PAID);
  const failed = results.filter(({ result }) => result !== PAID);
  // A request has a result of 0 on every line too, and only its trailer tells it apart.
  if (paid.length > 0 && failed.length === 0 && Number(stated.paidCount) === 0) {
    throw badRecord(
      place,
      '振替済の件数が 0 です。銀行の結果ではなく、銀行に渡す依頼ファイルのようです',
      "the trailer counts none as paid, so this looks like the request file and not the bank's results",
    );
  }
  check('振替済', 'paid', stated.paidCount, stated.paidTotal, paid);
  check('振替不能', 'failed', stated.failedCount, stated.failedTotal, failed);
}

/** Refuses a file that is cut short, out of order, or at odds with its own totals. */
export function readResults(bytes: Buffer): ResultGroup[] {
  const records = recordsOf(bytes);
  if (!records[0]?.startsWith(HEADER.mark + DEBIT_KIND)) {
    throw badFile(
      '全銀形式の口座振替（種別 91）のファイルではありません。銀行のサイトで「全銀形式」を選んで保存してください',
      'this is not a Zengin debit file (kind 91); download the results in the Zengin format',
    );
  }
  const groups: ResultGroup[] = [];
  let open: ResultGroup | undefined;
  for (const [index, record] of records.entries()) {
    const [place, mark] = [index + 1, record[0]];
    if (record.length > RECORD_BYTES) {
      throw badRecord(
        place,
        `${RECORD_BYTES} バイトを超えています`,
        `is over ${RECORD_BYTES} bytes`,
      );
    }
    if (mark === HEADER.mark && !open) {
      open = groupAt(place, record);
    } else if (mark === DATA.mark && open) {
      open.results.push(resultAt(place, record));
    } else if (mark === TRAILER.mark && open) {
      checkTrailer(place, record, open);
      groups.push(open);
      open = undefined;
    } else if (mark !== END.mark || open) {
      throw badRecord(place, 'この位置にあるはずのない行です', 'does not belong at this place');
    }
  }
  if (!records.at(-1)?.startsWith(END.mark)) {
    throw badFile('ファイルが途中で切れています', 'the file is cut short, with no end record');
  }
  return groups;
}
