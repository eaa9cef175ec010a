// How a customer pays. Bank details stay in the office: no tablet is ever sent them.
import type { PaymentMethod } from '../accounts/entries.ts';
import { text, type Text } from '../core/text.ts';

export const BANK_KEYS = ['bank_code', 'branch_code', 'account_type', 'account_number'] as const;
export const PAYER_KEYS = ['payment_method', ...BANK_KEYS, 'account_name'] as const;
export type PayerKey = (typeof PAYER_KEYS)[number];

/**
 * By the customer list's columns, with an empty string for a blank. A ゆうちょ account may have
 * its five-digit 記号 for a branch, and then its 番号 for a number.
 */
export type PayerCells = Record<PayerKey, string>;

export const NO_PAYER: PayerCells = {
  payment_method: '',
  bank_code: '',
  branch_code: '',
  account_type: '',
  account_number: '',
  account_name: '',
};

export const PAYER_METHOD_NAMES: Record<PaymentMethod, Text> = {
  debit: text('口座振替', 'Bank debit'),
  cash: text('集金', 'Cash'),
  transfer: text('振込', 'Transfer'),
  other: text('その他', 'Other'),
};

export const ACCOUNT_TYPE_NAMES: Record<string, Text> = {
  1: text('普通', 'Ordinary'),
  2: text('当座', 'Current'),
};

export const MASK = '***';
const DIGITS_SHOWN = 3;

export function maskedNumber(number: string): string {
  return number && `*${MASK}${number.slice(-DIGITS_SHOWN)}`;
}

/** Leaves the bank and the number's end, by which a customer can tell which account is meant. */
export function masked(cells: PayerCells): PayerCells {
  const { branch_code: branch, account_number: number, account_name: name } = cells;
  return {
    ...cells,
    branch_code: branch && MASK,
    account_number: maskedNumber(number),
    account_name: name && MASK,
  };
}
