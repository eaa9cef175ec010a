// How a customer pays, as a clerk sees and changes it.
import { canonical } from '../../core/canonical.ts';
import { invalid, invalidAt, Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import type { PayerAtStop } from '../../protocol/console/debit.ts';
import { masked, NO_PAYER, type PayerCells } from '../../protocol/payers.ts';
import { seesBankDetails } from '../access/permissions.ts';
import { unwritableIn } from '../accounts/bank-characters.ts';
import { contractsAt, ledgersAt, type FoundContract } from '../accounts/find.ts';
import { payersAt, payersOf, savePayers } from '../accounts/payers.ts';
import { changeAccounts } from '../accounts/writer.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { readPayerCells, withUsualType } from '../formats/bank-cells.ts';
import { replacedBy } from '../imports/payer-merge.ts';
import { noSuchPoint } from '../supply-points/read.ts';
import { typedAs } from './typed.ts';

const NEEDED_FOR_DEBIT = ['bank_code', 'branch_code', 'account_number', 'account_name'] as const;

const STALE = text(
  'この画面を開いたあとで、支払方法か口座が変更されました。何も保存していません。開き直してください',
  'The payment method or account has changed since this was opened. Nothing was saved; look again first',
);

async function contractsOfPoint(db: Db, point: string): Promise<FoundContract[]> {
  const ledger = (await ledgersAt(db, [point])).get(point);
  if (!ledger) throw noSuchPoint();
  return contractsAt(point, ledger);
}

/** The latest customer, then those earlier ones who have a payment method or an account. */
export async function payersAtStop({ office, who }: Actor, point: string): Promise<PayerAtStop[]> {
  const payers = await payersAt(office.db, [point]);
  const isWhole = await seesBankDetails(office, who);
  return (await contractsOfPoint(office.db, point)).flatMap((found, index) => {
    const { contract, customer_id: customerId, name, standing } = found;
    const payer = payers.find((each) => each.contract === contract);
    if (!payer && index > 0) return [];
    const cells = payer?.cells ?? NO_PAYER;
    const hasLeft = standing !== 'sitting';
    return { contract, customerId, name, hasLeft, cells: isWhole ? cells : masked(cells) };
  });
}

export function checkBankName(name: string): string {
  const unwritable = unwritableIn(name);
  if (unwritable === '') return name;
  throw invalid(
    `「${unwritable}」は銀行で使えません。通帳のとおりカタカナで入力してください`,
    `banks do not take "${unwritable}"; write it in kana, as the passbook does`,
  );
}

/** Stricter than an import, since the clerk is here to put it right. An account may follow later. */
function checkedCells(typed: PayerCells): PayerCells {
  const given = readPayerCells((key, read) =>
    typed[key].trim() === '' ? undefined : typedAs(key, typed[key], read),
  );
  const cells = withUsualType({ ...NO_PAYER, ...given });
  if (cells.payment_method !== 'debit') return cells;
  typedAs('account_name', cells.account_name, checkBankName);
  const missing = NEEDED_FOR_DEBIT.filter((key) => cells[key] === '');
  if (missing[0] && missing.length < NEEDED_FOR_DEBIT.length) {
    throw invalidAt(missing[0], '口座振替には必要です', 'is needed for a bank debit');
  }
  return cells;
}

export function savePayer(actor: Actor, input: ConsoleInput<'save-payer'>): Promise<void> {
  const { office } = actor;
  const { point, contract, seen } = input;
  const cells = checkedCells(input.cells);
  return office.transaction((trx) =>
    changeAccounts(office, trx, [{ point, contract }], async (writer) => {
      const holder = (await contractsOfPoint(trx, point)).find(
        (each) => each.contract === contract,
      );
      if (!holder) throw new Problem('conflict', STALE);
      const held = (await payersOf(trx, [contract])).get(contract);
      const before = held?.cells ?? NO_PAYER;
      if (canonical(before) === canonical(cells)) return;
      if (seen && canonical(seen) !== canonical(before)) throw new Problem('conflict', STALE);
      const replaced = [...(held?.replaced ?? []), replacedBy(cells, before)];
      await savePayers(trx, [{ ...held, point, contract, cells, replaced }]);
      writer.touch(holder);
      await record(actor, trx, {
        action: 'payer',
        subject: holder.customer_id,
        before: masked(before),
        after: masked(cells),
      });
    }),
  );
}
