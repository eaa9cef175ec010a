// The accounts that a clerk opens, and the entries that she writes in them.
import { effectOf, entryFrom, type Draft } from '../../accounts/clerk-entry.ts';
import type { Entry } from '../../accounts/entries.ts';
import { Problem } from '../../core/problem.ts';
import { joined, text } from '../../core/text.ts';
import type { AccountSettings } from '../../protocol/accounts.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import type { CustomerAccount } from '../../protocol/console/accounts.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { contractsAt, findContracts, ledgersAt, type FoundContract } from './find.ts';
import { postBatches } from './post-batches.ts';
import { accountRows, entriesOfContracts } from './read.ts';
import { accountSettings } from './settings.ts';
import { changeAccounts } from './writer.ts';

const STALE = text(
  'この画面を開いたあとで、このお客さまに請求や入金の記録が増えました。何も保存していません。今の残高を確かめてから、もう一度押してください',
  'This account has gained entries since the page was opened. Nothing was saved; look at its balance again first',
);

export async function keptSettings(db: Db): Promise<AccountSettings> {
  const settings = await accountSettings(db);
  if (settings) return settings;
  throw new Problem('conflict', text('残高の管理をしていません', 'the office keeps no accounts'));
}

/** With any whose move-in was withdrawn, but which still has entries. */
async function holdersAt(db: Db, point: string): Promise<FoundContract[]> {
  const ledger = (await ledgersAt(db, [point])).get(point);
  const known = ledger ? contractsAt(point, ledger) : [];
  const rows = await accountRows(db, 'point', [point]);
  return [...known, ...rows.filter((row) => known.every((each) => each.contract !== row.contract))];
}

async function withEntries(office: Office, holders: FoundContract[]): Promise<CustomerAccount[]> {
  await postBatches(office);
  const contracts = holders.map(({ contract }) => contract);
  const entries = await entriesOfContracts(office.db, contracts);
  return holders.map(({ point, contract, customer_id: customerId, name, standing }) => ({
    point,
    contract,
    customerId,
    name,
    hasMovedOut: standing !== 'sitting',
    entries: entries.get(contract) ?? [],
  }));
}

export async function accountsAt(office: Office, point: string): Promise<CustomerAccount[]> {
  return withEntries(office, await holdersAt(office.db, point));
}

export async function accountsNumbered(office: Office, number: string): Promise<CustomerAccount[]> {
  return withEntries(office, (await findContracts(office.db, [number])).get(number) ?? []);
}

/** The entry in the audit trail's terms. One that undoes another says which. */
function audited(draft: Draft, entries: Entry[]): object {
  const named = 'cancels' in draft ? draft.cancels : 'bill' in draft && draft.bill;
  const about = entries.find(({ id }) => id === named) ?? draft;
  return {
    entry: draft.kind,
    ...(draft.kind === 'cancellation' && { cancelled: about.kind }),
    date: about.date,
    ...('amount' in about && draft.kind !== 'waiver' && { amount: about.amount }),
    ...('method' in about && { method: about.method }),
    memo: draft.note,
  };
}

export async function postEntry(
  actor: Actor,
  { point, contract, draft, seen, confirmed }: ConsoleInput<'post-entry'>,
): Promise<{ balance: string }> {
  const { office } = actor;
  return office.transaction(async (trx) => {
    const rules = await keptSettings(trx);
    const holder = (await holdersAt(trx, point)).find((each) => each.contract === contract);
    if (!holder) {
      throw new Problem('not-found', text('お客さまが見つかりません', 'no such account'));
    }
    return changeAccounts(office, trx, [holder], async (writer) => {
      const entries = writer.entriesOf(contract);
      if (seen !== undefined && seen !== entries.length) throw new Problem('conflict', STALE);
      const effect = effectOf(draft, { entries, rules, today: office.today() });
      if (effect.refusal) throw new Problem('invalid-request', effect.refusal);
      if (effect.questions.length > 0 && !confirmed) {
        throw new Problem('conflict', joined(effect.questions, ' '));
      }
      await record(actor, trx, {
        action: 'account-entry',
        subject: holder.customer_id,
        before: { accountBalance: effect.before },
        after: { point, contract, ...audited(draft, entries), accountBalance: effect.after },
      });
      const stamp = { id: office.newId(), point, contract, at: office.world.now() };
      writer.add(entryFrom(draft, stamp, entries));
      return { balance: effect.after };
    });
  });
}
