// Bank details as a clerk types them or Excel leaves them. No refusal quotes a number.
import { invalid } from '../../core/problem.ts';
import type { PayerCells, PayerKey } from '../../protocol/payers.ts';
import { choiceCell, textCell, type CellReader } from './cells.ts';

export const YUCHO = '9900';
const SYMBOL_DIGITS = 5;
const MAX_ACCOUNT_NAME = 200;

export const paymentMethodCell = choiceCell({
  debit: [
    '口座振替',
    '口座',
    '振替',
    '口振',
    '自振',
    '自動振替',
    '自動払込',
    '引落',
    '引落し',
    '引き落とし',
    '口座引落',
    '口座引落し',
    '口座引き落とし',
    '自動引落',
    '銀行引落',
    'bank debit',
  ],
  cash: ['集金', '現金', '現金集金', '訪問集金'],
  transfer: [
    '振込',
    '払込',
    '振込み',
    '払込み',
    '銀行振込',
    '払込票',
    '郵便振替',
    'コンビニ',
    'コンビニ払い',
  ],
  other: ['その他', '他', '持参', '窓口', 'カード', 'クレジット', 'クレジットカード'],
});

export const accountTypeCell = choiceCell({
  1: ['普通', '普', '普通預金', '総合', '通常', '通常貯金', '01', 'ordinary'],
  2: ['当座', '当', '当座預金', '02', 'current'],
});

function narrowed(written: string): string {
  return written.normalize('NFKC').trim().replace(/\.0+$/, '');
}

/** Puts back the zeros that Excel dropped, and drops those that another system padded with. */
export function digitsCell(length: number): CellReader<string> {
  return (written) => {
    const digits = narrowed(written).replace(/^0+(?=\d)/, '');
    if (/^\d+$/.test(digits) && digits.length <= length) return digits.padStart(length, '0');
    throw invalid(`${length} 桁までの数字で入力してください`, `must be up to ${length} digits`);
  };
}

export function isYuchoSymbol(branch: string): boolean {
  return branch.length === SYMBOL_DIGITS;
}

export function symbolCell(written: string): string {
  const symbol = digitsCell(SYMBOL_DIGITS)(written);
  if (/^[01]\d{3}0$/.test(symbol)) return symbol;
  throw invalid(
    'ゆうちょの記号は、1 か 0 で始まり 0 で終わる 5 桁です',
    'a Japan Post Bank symbol is 5 digits, starting with 1 or 0 and ending with 0',
  );
}

/** A passbook's 番号 ends in a 1 that the banks' files leave off. A giro account's does not. */
function yuchoNumberCell(symbol: string): CellReader<string> {
  if (symbol.startsWith('0')) return digitsCell(7);
  return (written) => {
    const number = digitsCell(8)(written);
    if (number.endsWith('1')) return number;
    throw invalid(
      'ゆうちょの番号は、通帳のとおり最後の 1 まで入力してください',
      'a Japan Post Bank number ends in 1; give it as the passbook does',
    );
  };
}

const SYMBOL_AND_NUMBER = /^(\d{5})[-−‐ー\s]+(?:\d[-−‐ー\s]+)?(\d{1,8})$/;

/** Reads one cell, and gives undefined if it is blank or its fault has been reported. */
export type ReadPayerCell = (key: PayerKey, read: CellReader<string>) => string | undefined;

/** Only the keys that are filled in. ゆうちょ's 記号 and 番号 may share the number's cell. */
export function readPayerCells(read: ReadPayerCell): Partial<PayerCells> {
  let bank = read('bank_code', digitsCell(4));
  let branch = read('branch_code', (written) => {
    const isSymbol = bank === YUCHO && narrowed(written).length > 3;
    return isSymbol ? symbolCell(written) : digitsCell(3)(written);
  });
  const number = read('account_number', (written) => {
    const [, symbol, own = ''] = SYMBOL_AND_NUMBER.exec(narrowed(written)) ?? [];
    if (symbol && (bank ?? YUCHO) === YUCHO) {
      [bank, branch] = [YUCHO, symbolCell(symbol)];
      return yuchoNumberCell(branch)(own);
    }
    return (branch && isYuchoSymbol(branch) ? yuchoNumberCell(branch) : digitsCell(7))(written);
  });
  const cells = {
    payment_method: read('payment_method', paymentMethodCell),
    bank_code: bank,
    branch_code: branch,
    account_type: read('account_type', (written) => accountTypeCell(narrowed(written))),
    account_number: number,
    account_name: read('account_name', textCell(MAX_ACCOUNT_NAME)),
  };
  return Object.fromEntries(Object.entries(cells).filter(([, value]) => value !== undefined));
}

/** 普通 is the default, and a type means nothing without an account. */
export function withUsualType(cells: PayerCells): PayerCells {
  return { ...cells, account_type: cells.account_number && (cells.account_type || '1') };
}
