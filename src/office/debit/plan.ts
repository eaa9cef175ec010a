// Whom a request asks, for how much, and whom it leaves out. The preview and the request share it.
import type { Day } from '../../core/calendar.ts';
import { chunks } from '../../core/collections.ts';
import { Decimal } from '../../core/decimal.ts';
import { Problem } from '../../core/problem.ts';
import { compareText, text } from '../../core/text.ts';
import {
  LEFT_OUT_REASONS,
  type Collector,
  type DebitCustomer,
  type LeftOut,
  type LeftOutReason,
} from '../../protocol/debit.ts';
import { bankCharacters } from '../accounts/bank-characters.ts';
import { holderFor } from '../accounts/derived-row.ts';
import { ledgersAt } from '../accounts/find.ts';
import {
  collectorFor,
  debitPayers,
  faultOf,
  listCollectors,
  type Payer,
} from '../accounts/payers.ts';
import { accountRows, ACCOUNTS_PER_PAGE, type AccountRow } from '../accounts/read.ts';
import type { Db } from '../db/database.ts';
import { digestOf } from '../db/office.ts';
import { bankAccountOf, MAX_DEBIT, requestFile } from '../formats/zengin/request-file.ts';
import { bankNumbersOf, lastMandates, mandateOf, newCodeOf } from './bank-numbers.ts';
import { chosenCollector } from './collectors.ts';
import { standingRequests } from './store.ts';
import { countUnissued } from './unissued.ts';

export interface PlannedLine extends DebitCustomer {
  contract: string;
  number: string;
  mandate: string;
}

export interface Plan {
  collector: Collector;
  lines: PlannedLine[];
  leftOut: LeftOut[];
  file: Buffer;
  preview: string;
  asksEarlierBills: boolean;
  unissued: number;
}

type Owing = Pick<
  AccountRow,
  'customer_id' | 'name' | 'standing' | 'balance' | 'asked' | 'unopened'
>;
type Candidate = Payer & Owing;

/** Those who left with nothing to pay are not worth a line in every preview. */
async function withAccounts(db: Db, payers: Payer[]): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const some of chunks(payers, ACCOUNTS_PER_PAGE)) {
    const rows = await accountRows(
      db,
      'contract',
      some.map(({ contract }) => contract),
    );
    const byContract = new Map(rows.map((row) => [row.contract, row]));
    const unbilled = some.filter(({ contract }) => !byContract.has(contract));
    const ledgers = await ledgersAt(
      db,
      unbilled.map(({ point }) => point),
    );
    for (const payer of some) {
      const owing: Owing = byContract.get(payer.contract) ?? {
        ...holderFor(ledgers.get(payer.point), payer.contract),
        balance: '0',
        asked: '0',
        unopened: null,
      };
      if (owing.standing === 'sitting' || new Decimal(owing.balance).gt(0)) {
        candidates.push({ ...owing, ...payer });
      }
    }
  }
  return candidates.sort(
    (a, b) => compareText(a.customer_id, b.customer_id) || compareText(a.contract, b.contract),
  );
}

function amountOf({ balance, asked }: Owing): Decimal {
  return Decimal.max(0, new Decimal(balance).minus(asked).floor());
}

function whyLeftOut(candidate: Candidate, collectors: Collector[]): LeftOutReason | undefined {
  const fault = faultOf(candidate.cells);
  if (fault) return fault;
  if (!collectorFor(collectors, candidate.cells.bank_code)) return 'no-collector';
  if (candidate.standing === 'unknown') return 'no-contract';
  const amount = amountOf(candidate);
  if (amount.gt(MAX_DEBIT)) return 'too-large';
  if (amount.gt(0)) return undefined;
  return new Decimal(candidate.asked).gt(0) ? 'already-asked' : 'nothing-owed';
}

function customerOf(candidate: Candidate): DebitCustomer {
  const { point, customer_id: customerId, name } = candidate;
  return { point, customerId, name, amount: amountOf(candidate).toFixed() };
}

/** A bank tells files apart by their code and day alone. */
async function checkDayIsFree(db: Db, { name }: Collector, date: Day): Promise<void> {
  const made = (await standingRequests(db)).find(
    (each) => each.collector === name && each.date === date,
  );
  if (!made) return;
  throw new Problem(
    'conflict',
    text(
      `${date} の依頼は、第${made.number}回として作成済みです。同じファイルをもう一度保存できます。まだ銀行に渡していなければ、取り下げて作り直せます`,
      `request ${made.number} was already made for ${date}. Its file can be had again; if it was never sent, it can be withdrawn and made afresh`,
    ),
  );
}

export async function planRequest(db: Db, date: Day, name: string | undefined): Promise<Plan> {
  const collectors = await listCollectors(db);
  const collector = chosenCollector(collectors, name);
  await checkDayIsFree(db, collector, date);
  // Whoever has no collector is in every collector's preview, so that they are not overlooked.
  const payers = (await debitPayers(db)).filter(
    ({ cells }) =>
      !cells.bank_code || (collectorFor(collectors, cells.bank_code) ?? collector) === collector,
  );
  const asked: Candidate[] = [];
  const leftOut: LeftOut[] = [];
  for (const candidate of await withAccounts(db, payers)) {
    const reason = whyLeftOut(candidate, collectors);
    if (reason) leftOut.push({ ...customerOf(candidate), reason });
    else asked.push(candidate);
  }
  const reasons = Object.keys(LEFT_OUT_REASONS);
  leftOut.sort((a, b) => reasons.indexOf(a.reason) - reasons.indexOf(b.reason));

  const numbers = await bankNumbersOf(
    db,
    asked.map(({ contract, customer_id: customerId }) => ({ contract, customerId })),
  );
  const mandates = await lastMandates(db, [...numbers.keys()]);
  const debits = asked.map((candidate) => {
    const { contract, cells } = candidate;
    const account = bankAccountOf(cells, collector);
    const mandate = mandateOf(collector.code, account);
    const line = {
      ...customerOf(candidate),
      contract,
      number: numbers.get(contract) as string,
      mandate,
    };
    const newCode = newCodeOf(mandate, mandates.get(contract));
    return {
      line,
      record: { ...line, ...account, name: bankCharacters(cells.account_name), newCode },
    };
  });
  const file = requestFile(
    collector,
    date,
    debits.map(({ record }) => record),
  );
  return {
    collector,
    lines: debits.map(({ line }) => line),
    leftOut,
    file,
    preview: digestOf(date + file.toString('base64')),
    asksEarlierBills: asked.some(({ unopened }) => unopened !== null),
    unissued: await countUnissued(db, payers),
  };
}
