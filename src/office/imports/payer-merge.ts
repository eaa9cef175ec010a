// What a customer list may change of how a customer pays.
import { text, type Text } from '../../core/text.ts';
import {
  BANK_KEYS,
  NO_PAYER,
  PAYER_KEYS,
  type PayerCells,
  type PayerKey,
} from '../../protocol/payers.ts';
import type { Payer } from '../accounts/payers.ts';
import { withUsualType } from '../formats/bank-cells.ts';

type Given = Partial<PayerCells>;

const REPLACED = text(
  '支払方法か口座が事務所で変更されています。変更前の内容には戻しません',
  'the payment method or account has since been changed in the office; the earlier one is not put back',
);
const OF_LEAVER = text(
  '前のお客さまと同じ口座なので取り込みません。正しければ、お客さまの画面で入力してください',
  "this is the previous customer's account, so it is left out; if it is right, enter it on the customer's page",
);

function agree(given: Given, other: Given, keys: readonly PayerKey[]): boolean {
  return keys.every((key) => given[key] === undefined || given[key] === (other[key] ?? ''));
}

function only(given: Given, keys: readonly PayerKey[]): Given {
  return Object.fromEntries(keys.flatMap((key) => (key in given ? [[key, given[key]]] : [])));
}

function isSameAccount(given: Given, other: Given = {}): boolean {
  return Boolean(given.account_number) && agree(given, other, ['bank_code', 'account_number']);
}

/** What a clerk's change does away with, in the parts by which a list is judged. */
export function replacedBy(after: PayerCells, before: PayerCells): Given {
  const parts = [['payment_method'], BANK_KEYS, ['account_name']] as const;
  return only(before, parts.filter((keys) => !agree(after, before, keys)).flat());
}

/**
 * Takes only what changed in the list since its last import. An account is taken whole, with its
 * name, so that half of a clerk's is never joined to half of the list's.
 */
export function withListed(
  payer: Payer,
  given: Given,
  leavers: Payer[],
): { payer: Payer; notice?: Text } {
  const { cells, listed = NO_PAYER, replaced = [] } = payer;
  const isNews = (keys: readonly PayerKey[]): boolean =>
    !agree(given, listed, keys) && !agree(given, cells, keys);
  const wasReplaced = (keys: readonly PayerKey[]): boolean =>
    replaced.some((earlier) => keys.every((key) => key in earlier) && agree(given, earlier, keys));
  const remembered = { ...payer, listed: { ...payer.listed, ...given } };

  const isOfLeaver = leavers.some(
    (leaver) => isSameAccount(given, leaver.cells) || isSameAccount(given, leaver.listed),
  );
  if (isOfLeaver && !isSameAccount(given, cells)) return { payer, notice: OF_LEAVER };

  const wanted: (readonly PayerKey[])[] = [];
  if (isNews(['payment_method'])) wanted.push(['payment_method']);
  if (isNews(BANK_KEYS)) wanted.push(BANK_KEYS);
  else if (isNews(['account_name']) && agree(given, cells, BANK_KEYS)) {
    wanted.push(['account_name']);
  }
  const taken = wanted.filter((keys) => !wasReplaced(keys));
  const keys = taken.flatMap((each) =>
    each === BANK_KEYS ? [...each, 'account_name' as const] : each,
  );
  const next = withUsualType({ ...cells, ...only(given, keys) });
  const hasCaughtUp =
    'payment_method' in given && 'account_number' in given && agree(given, next, PAYER_KEYS);
  return {
    payer: { ...remembered, cells: next, replaced: hasCaughtUp ? undefined : payer.replaced },
    notice: taken.length < wanted.length ? REPLACED : undefined,
  };
}
