// What a clerk decides for all accounts, each with its line in the audit trail.
import { canonical } from '../../core/canonical.ts';
import { invalidAt, Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { lockMasterData } from '../master-data/store.ts';
import { keptSettings } from './by-hand.ts';
import { areLateFeesCharged, chargeLateFees } from './late-fees.ts';
import { answerEarlierBills, earlierBills } from './opening.ts';
import { postBatches } from './post-batches.ts';
import { accountSettings, switchAccountsOff, switchAccountsOn } from './settings.ts';

function changedMeanwhile(): Problem {
  return new Problem(
    'conflict',
    text(
      'この画面を開いたあとで、内容が変わりました。何も保存していません。今の内容を確かめてください',
      'This has changed since the page was opened. Nothing was saved; look again first',
    ),
  );
}

function note(actor: Actor, trx: Db, subject: string, after?: object): Promise<void> {
  return record(actor, trx, { action: 'account-rules', subject, after });
}

export async function startAccounts(actor: Actor, chargesLateFees: boolean): Promise<void> {
  const { office } = actor;
  await office.transaction(async (trx) => {
    await lockMasterData(office, trx);
    if (await accountSettings(trx)) throw changedMeanwhile();
    const { settings } = await switchAccountsOn(office, trx);
    if (areLateFeesCharged(settings) !== chargesLateFees) {
      await chargeLateFees(office, trx, chargesLateFees);
    }
    await note(actor, trx, 'on', { chargesLateFees });
  });
  await postBatches(office);
}

export function stopAccounts(actor: Actor): Promise<void> {
  return actor.office.transaction(async (trx) => {
    await lockMasterData(actor.office, trx);
    await keptSettings(trx);
    await switchAccountsOff(actor.office, trx);
    await note(actor, trx, 'off');
  });
}

export function setLateFees(
  actor: Actor,
  { rule: { from, isCharged }, seen }: ConsoleInput<'set-late-fees'>,
): Promise<void> {
  const { office } = actor;
  if (from < office.today()) {
    throw invalidAt(
      'from',
      '今日以降にしてください。すでに付いた遅収加算は、お客さまの画面で免除できます',
      "must be today or later; a fee that is already due can be waived on its customer's page",
    );
  }
  return office.transaction(async (trx) => {
    await lockMasterData(office, trx);
    const { lateFees } = await keptSettings(trx);
    if (seen && canonical(seen) !== canonical(lateFees)) throw changedMeanwhile();
    await chargeLateFees(office, trx, isCharged, from);
    await note(actor, trx, 'late-fees', { from, chargesLateFees: isCharged });
  });
}

export async function openAccounts(
  actor: Actor,
  { werePaid, seen }: ConsoleInput<'open-accounts'>,
): Promise<void> {
  const { office } = actor;
  await postBatches(office);
  const asked = await earlierBills(office.db);
  if (seen !== undefined && seen !== asked?.amount) throw changedMeanwhile();
  const answered = await answerEarlierBills(office, werePaid, (trx, { customers, amount }) =>
    note(actor, trx, werePaid ? 'paid' : 'owed', { lines: customers, total: amount }),
  );
  if (!answered) throw changedMeanwhile();
}
