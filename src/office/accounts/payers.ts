// How each contract pays, and through which collector. Nothing else reads or writes these tables.
import type { PaymentMethod } from '../../accounts/entries.ts';
import { chunks } from '../../core/collections.ts';
import { compareText } from '../../core/text.ts';
import type { Collector, LeftOutReason } from '../../protocol/debit.ts';
import type { PayerCells } from '../../protocol/payers.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { unwritableIn } from './bank-characters.ts';

export interface Payer {
  contract: string;
  point: string;
  cells: PayerCells;
  /** What the customer list last said, to tell its changes from a clerk's. */
  listed?: Partial<PayerCells>;
  /** What clerks have replaced since the list last agreed with them. No list brings it back. */
  replaced?: Partial<PayerCells>[];
}

const PER_QUERY = 500;

async function payersBy(db: Db, column: 'contract' | 'point', ids: string[]): Promise<Payer[]> {
  const payers: Payer[] = [];
  for (const some of chunks(ids, PER_QUERY)) {
    const rows = await db.selectFrom('payers').select('body').where(column, 'in', some).execute();
    payers.push(...rows.map(({ body }) => stored<Payer>(body)));
  }
  return payers;
}

export async function payersOf(db: Db, contracts: string[]): Promise<Map<string, Payer>> {
  const payers = await payersBy(db, 'contract', contracts);
  return new Map(payers.map((payer) => [payer.contract, payer]));
}

/** Those who have moved out too. */
export function payersAt(db: Db, points: string[]): Promise<Payer[]> {
  return payersBy(db, 'point', points);
}

export async function debitPayers(db: Db): Promise<Payer[]> {
  const rows = await db.selectFrom('payers').select('body').where('method', '=', 'debit').execute();
  return rows.map(({ body }) => stored<Payer>(body));
}

export async function savePayers(db: Db, payers: Payer[]): Promise<void> {
  const rows = payers.map((payer) => ({
    contract: payer.contract,
    point: payer.point,
    method: payer.cells.payment_method,
    body: JSON.stringify(payer),
  }));
  await insertRows(db, 'payers', rows, { replaceOn: ['contract'] });
}

export async function listCollectors(db: Db): Promise<Collector[]> {
  const rows = await db.selectFrom('debit_collectors').select('body').execute();
  return rows
    .map(({ body }) => stored<Collector>(body))
    .sort((a, b) => compareText(a.name, b.name));
}

export async function saveCollectors(trx: Db, all: Collector[]): Promise<void> {
  await trx.deleteFrom('debit_collectors').execute();
  const rows = all.map((collector) => ({ name: collector.name, body: JSON.stringify(collector) }));
  await insertRows(trx, 'debit_collectors', rows);
}

/** The one that names the bank, or else the one that names none. */
export function collectorFor(collectors: Collector[], bank: string): Collector | undefined {
  return (
    collectors.find(({ banks }) => banks.includes(bank)) ??
    collectors.find(({ banks }) => banks.length === 0)
  );
}

/** Why no bank could be asked to debit it. */
export function faultOf(cells: PayerCells): LeftOutReason | undefined {
  if (!cells.bank_code || !cells.branch_code || !cells.account_number) return 'no-account';
  if (!cells.account_name) return 'no-name';
  return unwritableIn(cells.account_name) ? 'unwritable-name' : undefined;
}

/**
 * Who may be told of a coming debit. An office that has made no request here may be debiting from
 * another system, which has the accounts that this one lacks.
 */
export async function debitPromising(db: Db): Promise<(cells: PayerCells) => boolean> {
  const request = await db.selectFrom('debit_requests').select('id').limit(1).executeTakeFirst();
  return (cells) => cells.payment_method === 'debit' && !(request && faultOf(cells));
}

export interface WayOfPaying {
  method: PaymentMethod;
  collector?: string;
}

/** All that a tablet may know. A contract with no payment method is absent. */
export async function paymentMethodsOf(
  db: Db,
  contracts: string[],
): Promise<Map<string, WayOfPaying>> {
  const payers = await payersBy(db, 'contract', contracts);
  const ways = new Map<string, WayOfPaying>();
  if (payers.length === 0) return ways;
  const collectors = await listCollectors(db);
  const isPromised = await debitPromising(db);
  for (const { contract, cells } of payers.filter((payer) => payer.cells.payment_method)) {
    const method = cells.payment_method as PaymentMethod;
    const collector = isPromised(cells) && collectorFor(collectors, cells.bank_code)?.name;
    ways.set(contract, { method, ...(collector && { collector }) });
  }
  return ways;
}
