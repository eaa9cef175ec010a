import { accountOf } from '../../accounts/account.ts';
import { idsDated, type Entry, type Statement } from '../../accounts/entries.ts';
import { chunks, groupBy } from '../../core/collections.ts';
import { compareText } from '../../core/text.ts';
import type { Ledger } from '../../reading/ledger/ledger.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import type { Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';
import { RECENT } from '../supply-points/history.ts';
import { newVersion } from '../supply-points/route-versions.ts';
import type { PointWriter } from '../supply-points/writer.ts';
import { freezeBillBalances } from './bill-balances.ts';
import { noteCashLines } from './cash-lines.ts';
import { deriveRow, holderFor } from './derived-row.ts';
import { saveDigests } from './digests.ts';
import { ledgersAt } from './find.ts';
import { unpostedEntries } from './issued.ts';
import {
  accountRows,
  ACCOUNTS_PER_PAGE,
  entriesOfContracts,
  type AccountKey,
  type AccountRow,
} from './read.ts';
import { switchAccountsOn } from './settings.ts';

function rowOf(entry: Entry): Tables['account_entries'] {
  const { id, contract, point, date, kind } = entry;
  const device = ('device' in entry && entry.device) || null;
  return { id, contract, point, date, kind, device, body: JSON.stringify(entry) };
}

/**
 * The one way to change accounts. Within a transaction: open them, add entries, and `save`, which
 * switches accounts on, works out their rows again, and makes their stops download again.
 */
export class AccountWriter {
  readonly office: Office;
  readonly db: Db;
  readonly #pointWriter: PointWriter | undefined;
  readonly #entries = new Map<string, Entry[]>();
  readonly #routes = new Map<string, string>();
  readonly #touched = new Map<string, AccountKey>();
  readonly #added: Entry[] = [];

  /** If the transaction also has a PointWriter, give it here, and save it after this one. */
  constructor(office: Office, trx: Db, pointWriter?: PointWriter) {
    this.office = office;
    this.db = trx;
    this.#pointWriter = pointWriter;
  }

  /** Until the transaction ends, nobody else writes in these accounts and no batch is published. */
  async open(accounts: AccountKey[]): Promise<void> {
    const wanted = accounts.filter(({ contract }) => !this.#entries.has(contract));
    if (wanted.length === 0) return;
    const points = [...new Set(wanted.map(({ point }) => point))];
    await (this.#pointWriter ? this.#pointWriter.open(points, RECENT) : this.#lock(points));
    const contracts = new Set(wanted.map(({ contract }) => contract));
    const held = await entriesOfContracts(this.db, [...contracts]);
    for (const contract of contracts) this.#entries.set(contract, held.get(contract) ?? []);
    // So that no writer ever sees an account without a bill that has been published.
    for (const entry of await unpostedEntries(this.office, this.db, points)) {
      if (contracts.has(entry.contract)) this.add(entry);
    }
  }

  /** With those added since it was opened. */
  entriesOf(contract: string): Entry[] {
    const entries = this.#entries.get(contract);
    if (!entries) throw new Error('open the account first');
    return entries;
  }

  /** False, and nothing is added, if the account already has an entry with its id. */
  add(entry: Entry): boolean {
    const entries = this.entriesOf(entry.contract);
    if (entries.some(({ id }) => id === entry.id)) return false;
    entries.push(entry);
    this.#added.push(entry);
    this.touch(entry);
    return true;
  }

  /** It covers what the account holds for its day. */
  addStatement(statement: Omit<Statement, 'kind' | 'covers'>): boolean {
    const covers = idsDated(this.entriesOf(statement.contract), statement.date);
    return this.add({ kind: 'statement', ...statement, covers });
  }

  /** For a change that is no entry, such as how the customer pays, which tablets must hear of. */
  touch({ point, contract }: AccountKey): void {
    if (!this.#touched.has(contract)) this.#touched.set(contract, { point, contract });
  }

  async save(): Promise<void> {
    if (this.#touched.size === 0) return;
    const kept = await switchAccountsOn(this.office, this.db);
    const added = this.#added.splice(0);
    await insertRows(this.db, 'account_entries', added.map(rowOf));
    const keys = [...this.#touched.values()];
    const withEntries = keys.filter(({ contract }) => this.entriesOf(contract).length > 0);
    const entriesOf = (contract: string): Entry[] => this.entriesOf(contract);
    const accounts = new Map(
      withEntries.map(({ contract }) => [contract, accountOf(entriesOf(contract), kept.settings)]),
    );
    const rows = (await this.#withHolders(withEntries)).map((account) =>
      deriveRow(account, entriesOf(account.contract), kept, accounts.get(account.contract)),
    );
    await insertRows(this.db, 'accounts', rows, { replaceOn: ['contract'] });
    await saveDigests(this.office, this.db, accounts);
    await freezeBillBalances(this.db, { added, entriesOf, accounts }, kept);
    await noteCashLines(this.db, added);
    await this.#tellTablets([...new Set(keys.map(({ point }) => point))]);
    this.#touched.clear();
  }

  /** The same locks as a PointWriter takes, in the same order. */
  async #lock(points: string[]): Promise<void> {
    const { database } = this.office;
    const locks = database.locksRows && this.db.isTransaction;
    if (locks) await database.shareLock(this.db, 'issue');
    for (const some of chunks(points.toSorted(compareText), ACCOUNTS_PER_PAGE)) {
      const rows = await this.db
        .selectFrom('points')
        .select(['id', 'route'])
        .where('id', 'in', some)
        .$if(locks, (query) => query.orderBy('id', (order) => order.collate('C')).forUpdate())
        .execute();
      for (const { id, route } of rows) this.#routes.set(id, route);
    }
  }

  #ledgerInHand(id: string): Ledger | undefined {
    const point = this.#pointWriter?.points.get(id);
    return point && this.#pointWriter?.ledgerOf(point);
  }

  async #withHolders(keys: AccountKey[]): Promise<Parameters<typeof deriveRow>[0][]> {
    const rows: AccountRow[] = await accountRows(
      this.db,
      'contract',
      keys.map(({ contract }) => contract),
    );
    const known = new Set(rows.map(({ contract }) => contract));
    const fresh = keys.filter(({ contract }) => !known.has(contract));
    const ledgers = await ledgersAt(
      this.db,
      fresh.map(({ point }) => point),
    );
    const named = fresh.map((key) => {
      const inHand = holderFor(this.#ledgerInHand(key.point), key.contract);
      const isNamed = inHand.customer_id !== '';
      return { ...key, ...(isNamed ? inHand : holderFor(ledgers.get(key.point), key.contract)) };
    });
    return [...rows, ...named];
  }

  async #tellTablets(ids: string[]): Promise<void> {
    for (const id of ids) {
      const point = this.#pointWriter?.points.get(id);
      if (point) this.#pointWriter?.touch(point);
    }
    const byRoute = groupBy(
      ids.filter((id) => this.#routes.has(id)),
      (id) => this.#routes.get(id) as string,
    );
    for (const [route, points] of [...byRoute].sort(([a], [b]) => compareText(a, b))) {
      const change = await newVersion(this.office, this.db, route);
      for (const some of chunks(points, ACCOUNTS_PER_PAGE)) {
        await this.db.updateTable('points').set({ change }).where('id', 'in', some).execute();
      }
    }
  }
}

/** Opens some accounts in the caller's transaction, and saves what `change` adds to them. */
export async function changeAccounts<T>(
  office: Office,
  trx: Db,
  accounts: AccountKey[],
  change: (writer: AccountWriter) => T | Promise<T>,
): Promise<T> {
  const writer = new AccountWriter(office, trx);
  await writer.open(accounts);
  const result = await change(writer);
  await writer.save();
  return result;
}

/** Returns those that were new. */
export function addEntries(office: Office, trx: Db, entries: Entry[]): Promise<Entry[]> {
  return changeAccounts(office, trx, entries, (writer) =>
    entries.filter((entry) => writer.add(entry)),
  );
}
