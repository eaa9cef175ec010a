// The customer list's payment method and bank details.
import { groupBy } from '../../core/collections.ts';
import { text } from '../../core/text.ts';
import type { FieldChange } from '../../protocol/imports.ts';
import {
  MASK,
  masked,
  NO_PAYER,
  PAYER_KEYS,
  type PayerCells,
  type PayerKey,
} from '../../protocol/payers.ts';
import { payersAt, savePayers, type Payer } from '../accounts/payers.ts';
import { switchAccountsOn } from '../accounts/settings.ts';
import { paymentMethodCell, readPayerCells, symbolCell, YUCHO } from '../formats/bank-cells.ts';
import type { Row } from '../formats/row.ts';
import type { AccountKeeper, ListedAccount } from './account-keeper.ts';
import type { Planning } from './importer.ts';
import { withListed } from './payer-merge.ts';

const IS_MASKED = text(
  '口座が伏せ字になっているので、口座の列は取り込みません',
  'the account is masked, so the bank columns are left alone',
);

/** Some lists give ゆうちょ's 記号 and 番号 columns of their own. */
function readCells(row: Row): Partial<PayerCells> {
  if (!row.isBlank('account_number') || row.isBlank('yucho_number')) {
    return readPayerCells((key, read) => row.optional(key, read));
  }
  return readPayerCells((key, read) => {
    if (key === 'bank_code') return YUCHO;
    if (key === 'branch_code') return row.required('yucho_symbol', symbolCell);
    return row.optional(key === 'account_number' ? 'yucho_number' : key, read);
  });
}

function readPayer(row: Row): Partial<PayerCells> {
  const columns = PAYER_KEYS.filter((key) => row.has(key));
  if (columns.length === 0 && !row.has('yucho_number')) return {};
  // A viewer's export.
  if (row.optional('account_number', (written) => written.includes(MASK))) {
    return {
      payment_method: row.optional('payment_method', paymentMethodCell),
      account_number: MASK,
    };
  }
  const cells = { ...Object.fromEntries(columns.map((key) => [key, ''])), ...readCells(row) };
  return cells.account_number && row.has('account_type')
    ? { ...cells, account_type: cells.account_type || '1' }
    : cells;
}

/** A leaver keeps their account for the last bill, though the old system may have cleared it. */
function givenBy({ cells, isOpen }: ListedAccount): Partial<PayerCells> {
  const keys: readonly PayerKey[] = cells.account_number === MASK ? ['payment_method'] : PAYER_KEYS;
  const given = keys.filter((key) => cells[key] !== undefined && (isOpen || cells[key] !== ''));
  return Object.fromEntries(given.map((key) => [key, cells[key]]));
}

function maskedChanges(before: PayerCells, after: PayerCells): FieldChange[] {
  const [was, is] = [masked(before), masked(after)];
  return PAYER_KEYS.filter((key) => before[key] !== after[key]).map((field) => ({
    field,
    before: was[field],
    after: is[field],
  }));
}

async function takePayers(planning: Planning, all: ListedAccount[]): Promise<void> {
  const { writer, notice } = planning;
  const accounts = all.filter(({ cells }) => PAYER_KEYS.some((key) => key in cells));
  const held = await payersAt(
    writer.db,
    accounts.map(({ point }) => point.id),
  );
  const byPoint = groupBy(held, ({ point }) => point);
  const changed: Payer[] = [];
  let givesMethod = false;
  for (const account of accounts) {
    const { line, point, contract } = account;
    if (account.cells.account_number === MASK) notice({ line, cause: IS_MASKED });
    const here = byPoint.get(point.id) ?? [];
    const before = here.find((each) => each.contract === contract) ?? {
      contract,
      point: point.id,
      cells: NO_PAYER,
    };
    const leavers = here.filter((each) => each !== before);
    const { payer, notice: cause } = withListed(before, givenBy(account), leavers);
    if (cause) notice({ line, cause });
    const changes = maskedChanges(before.cells, payer.cells);
    account.changes.push(...changes);
    if (changes.length > 0) writer.touch(point);
    givesMethod ||= changes.some(({ field, after }) => field === 'payment_method' && after !== '');
    const isWorthKeeping = here.includes(before) || changes.length > 0;
    if (isWorthKeeping && JSON.stringify(payer) !== JSON.stringify(before)) changed.push(payer);
  }
  if (!planning.isApplying) return;
  await savePayers(writer.db, changed);
  if (givesMethod) await switchAccountsOn(writer.office, writer.db);
}

export const payerKeeper: AccountKeeper = { read: readPayer, take: takePayers };
