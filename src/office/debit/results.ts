import type { Entry } from '../../accounts/entries.ts';
import { tallyOf } from '../../accounts/tally.ts';
import { PAID, type AnsweredRequest } from '../../protocol/debit.ts';
import { addEntries } from '../accounts/writer.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import type { Office } from '../db/office.ts';
import { readResults } from '../formats/zengin/results-file.ts';
import { matchResults, type Answer } from './match.ts';
import { changeDebits, entryIdOf, rowOf, updateRequest } from './store.ts';

const FAILURES_LISTED = 1000;

function reportOf({ request, lines }: Answer): AnsweredRequest {
  const failed = lines.filter(({ result }) => result !== PAID);
  const first = failed
    .slice(0, FAILURES_LISTED)
    .map(({ point, customerId, name, amount, result }) => ({
      point,
      customerId,
      name,
      amount,
      result,
    }));
  return {
    request,
    paid: tallyOf(lines.filter(({ result }) => result === PAID)),
    failed: tallyOf(failed),
    failures: { count: failed.length, first },
  };
}

function entriesFor({ request: { id: request, date }, lines }: Answer): Entry[] {
  return lines.map((line) => {
    const { point, contract, amount, result } = line;
    const entry = {
      id: entryIdOf(line, 'result'),
      point,
      contract,
      date,
      by: 'bank',
      request,
    } as const;
    return result === PAID
      ? { kind: 'payment', ...entry, amount, method: 'debit' }
      : { kind: 'debit-failed', ...entry, reason: result };
  });
}

async function markAnswered(actor: Actor, trx: Db, answer: Answer): Promise<void> {
  const { request, lines } = answer;
  const { paid, failed } = reportOf(answer);
  await insertRows(trx, 'debit_lines', lines.map(rowOf), { replaceOn: ['request', 'line'] });
  await updateRequest(trx, { ...request, state: 'answered', paid, failed });
  const after = {
    date: request.date,
    debitsPaid: paid.count,
    debitsFailed: failed.count,
    total: paid.total,
  };
  await record(actor, trx, { action: 'debit-results', subject: String(request.number), after });
}

export async function previewResults(office: Office, bytes: Buffer): Promise<AnsweredRequest[]> {
  return (await matchResults(office.db, readResults(bytes), office.today())).map(reportOf);
}

/** All of the file, or none. A withdrawn request's results count too: the bank has taken the money. */
export async function importResults(actor: Actor, bytes: Buffer): Promise<AnsweredRequest[]> {
  const { office } = actor;
  const groups = readResults(bytes);
  return changeDebits(office, async (trx) => {
    const answers = await matchResults(trx, groups, office.today());
    const fresh = answers.filter(({ request }) => request.state !== 'answered');
    await addEntries(office, trx, fresh.flatMap(entriesFor));
    for (const answer of fresh) await markAnswered(actor, trx, answer);
    return answers.map(reportOf);
  });
}
