// What the banks know of a contract from earlier requests: its customer number, and its account.
import { chunks } from '../../core/collections.ts';
import { ACCOUNTS_PER_PAGE } from '../accounts/read.ts';
import type { Db } from '../db/database.ts';
import { digestOf } from '../db/office.ts';
import type { BankAccount } from '../formats/zengin/request-file.ts';

const DIGITS = 20;
/** With these results the bank found no account or no mandate, so the next debit is still the first. */
const NOT_KNOWN = ['2', '4'];

interface Numbered {
  contract: string;
  customerId: string;
}

/** It starts with 9, where a customer's own number starts with 0. */
function madeUpNumber(contract: string): string {
  const digits = BigInt(`0x${digestOf(contract)}`).toString();
  return `9${digits.slice(1 - DIGITS)}`;
}

function ownNumber({ customerId }: Numbered): string | undefined {
  return /^\d{1,19}$/.test(customerId) ? customerId.padStart(DIGITS, '0') : undefined;
}

/**
 * By contract. A contract keeps the number of its first request. That is the office's own if it is
 * all digits and no other contract has had it, since it is then the one on the customer's mandate.
 */
export async function bankNumbersOf(db: Db, customers: Numbered[]): Promise<Map<string, string>> {
  const numbers = new Map<string, string>();
  const taken = new Set<string>();
  const given = db.selectFrom('debit_lines').select(['contract', 'number']).distinct();
  for (const some of chunks(customers, ACCOUNTS_PER_PAGE)) {
    const own = await given
      .where(
        'contract',
        'in',
        some.map(({ contract }) => contract),
      )
      .execute();
    for (const { contract, number } of own) numbers.set(contract, number);
    const fresh = some.filter(({ contract }) => !numbers.has(contract));
    const wanted = fresh.flatMap((each) => ownNumber(each) ?? []);
    const rivals = wanted.length > 0 ? await given.where('number', 'in', wanted).execute() : [];
    for (const { number } of rivals) taken.add(number);
    for (const customer of fresh) {
      const usual = ownNumber(customer);
      const number = usual && !taken.has(usual) ? usual : madeUpNumber(customer.contract);
      taken.add(number);
      numbers.set(customer.contract, number);
    }
  }
  return numbers;
}

/** The collector's code and the account that it was told to debit. */
export function mandateOf(code: string, { bank, branch, type, account }: BankAccount): string {
  return [code, bank, branch, type, account].join(' ');
}

/** By contract. A request that was withdrawn never reached the bank. */
export async function lastMandates(db: Db, contracts: string[]): Promise<Map<string, string>> {
  const mandates = new Map<string, string>();
  for (const some of chunks(contracts, ACCOUNTS_PER_PAGE)) {
    const rows = await db
      .selectFrom('debit_lines')
      .innerJoin('debit_requests', 'debit_requests.id', 'debit_lines.request')
      .select(['contract', 'mandate'])
      .where('contract', 'in', some)
      .where('state', '!=', 'withdrawn')
      .where((eb) => eb.or([eb('result', 'is', null), eb('result', 'not in', NOT_KNOWN)]))
      .groupBy(['contract', 'mandate'])
      .orderBy(({ fn }) => fn.max('debit_requests.number'))
      .execute();
    for (const { contract, mandate } of rows) mandates.set(contract, mandate);
  }
  return mandates;
}

/** 新規コード. */
export function newCodeOf(mandate: string, last: string | undefined): string {
  if (mandate === last) return '0';
  return last?.split(' ')[0] === mandate.split(' ')[0] ? '2' : '1';
}
