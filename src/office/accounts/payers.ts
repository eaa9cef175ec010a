// How each contract pays, and through which collector. Nothing else reads or writes these tables.
import type { PaymentMethod } from '../../accounts/entries.ts';
import { chunks } from '../../core/collections.ts';
import { compareText } from '../../core/text.ts';
import type { Collector } from '../../protocol/debit.ts';
import type { PayerCells } from '../../protocol/payers.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';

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
  const collectors = payers.length > 0 ? await listCollectors(db) : [];
  const ways = new Map<string, WayOfPaying>();
  for (const { contract, cells } of payers.filter((payer) => payer.cells.payment_method)) {
    const method = cells.payment_method as PaymentMethod;
    const collector = method === 'debit' && collectorFor(collectors, cells.bank_code)?.name;
    ways.set(contract, { method, ...(collector && { collector }) });
  }
  return ways;
}
