import type { Day } from '../../../core/calendar.ts';
import { sum } from '../../../core/decimal.ts';
import type { Collector } from '../../../protocol/debit.ts';
import type { PayerCells } from '../../../protocol/payers.ts';
import { isYuchoSymbol } from '../bank-cells.ts';
import { encodeCp932 } from '../cp932.ts';
import { DATA, DEBIT_KIND, END, HEADER, recordOf, TRAILER } from './layout.ts';

export const MAX_DEBIT = '9999999999';

export interface BankAccount {
  bank: string;
  branch: string;
  type: string;
  account: string;
}

export interface DebitRecord extends BankAccount {
  /** In the banks' characters. */
  name: string;
  amount: string;
  /** 1 for a first debit, 2 for a changed account, and otherwise 0. */
  newCode: string;
  number: string;
}

/** ゆうちょ's 記号 and 番号 are shortened to a branch and a number, in the collector's way. */
export function bankAccountOf(cells: PayerCells, { yucho }: Pick<Collector, 'yucho'>): BankAccount {
  const {
    bank_code: bank,
    branch_code: branch,
    account_type: type,
    account_number: account,
  } = cells;
  if (!isYuchoSymbol(branch)) return { bank, branch, type, account };
  const isGiro = branch.startsWith('0');
  return {
    bank,
    branch: yucho === 'transfer' ? branch.slice(1, 3) + (isGiro ? '9' : '8') : branch.slice(1, 4),
    type: isGiro ? '2' : '1',
    account: isGiro ? account : account.slice(0, -1),
  };
}

export function monthAndDayOf(day: Day): string {
  return day.slice(5).replace('-', '');
}

export function requestFile(collector: Collector, day: Day, debits: DebitRecord[]): Buffer {
  const total = sum(debits.map(({ amount }) => amount)).toFixed();
  const records = [
    recordOf(HEADER, { ...collector, kind: DEBIT_KIND, monthAndDay: monthAndDayOf(day) }),
    ...debits.map((debit) => recordOf(DATA, debit)),
    recordOf(TRAILER, { count: String(debits.length), total }),
    recordOf(END, {}),
  ];
  return encodeCp932(records.map((record) => `${record}\r\n`).join(''));
}
