import {
  openDB,
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  type StoreNames,
} from 'idb';
import type { CashRecord } from '../../protocol/accounts.ts';
import type { Digest, MasterData, WorkList } from '../../protocol/sync.ts';
import type { Visit } from '../../reading/facts/schema.ts';
import type { Schedule } from '../../reading/route/rounds.ts';
import type { StopSummary } from '../../reading/route/stop-summary.ts';
import type { CashBook, Closing } from './cash.ts';

export type Lane = 'visit' | 'photo';

/** Something saved on this tablet. `waiting` is its outbox mark. Cash travels as a visit does. */
export type JournalEntry = {
  id: string;
  savedAt: number;
  waiting?: Lane;
  /** By the office's clock. */
  sentAt?: number;
} & (
  | { visit: Visit; isCash?: never }
  | { visit: CashRecord; isCash: true }
  | { photo: { point: string; jpeg: string } }
);

export type Numbered = JournalEntry & { seq: number };

export interface Enrolment {
  token: string;
  device: string;
  name: string;
}

export interface Contact {
  /** By this tablet's clock. */
  at: number;
  clockOffset: number;
  paused: boolean;
}

export interface HeldMasterData extends MasterData {
  /** Plans were left out, because this app does not understand them. */
  isReduced?: true;
}

export interface Meta {
  /** Names this database to the office. It outlives any one enrolment. */
  store: string;
  enrolment: Enrolment;
  /** Why the office turned this tablet's token away. */
  refusal: 'revoked' | 'unauthorized';
  shared: HeldMasterData;
  sharedVersion: string;
  work: WorkList;
  contact: Contact;
  /** The office does not speak this app's protocol yet. */
  officeIsOlder: true;
  /** What the office should hold of this store, from `fromSeq` on. */
  sent: Digest & { fromSeq: number };
  /** What this store's receipt numbers start with. */
  receiptSeries: string;
  cashBook: CashBook;
  /** Newest first. */
  closings: Closing[];
}

export interface RouteHead {
  id: string;
  version: string;
  schedule: Schedule;
  /** The DERIVED_VERSION of its summaries. Release 1 stored none. */
  derived?: number;
}

/** A summary newer than its route's list. `own` while it shows a visit that no download has held yet. */
export interface NewerSummary {
  route: string;
  card: StopSummary;
  own: boolean;
}

export interface Schema extends DBSchema {
  meta: { key: keyof Meta; value: Meta[keyof Meta] };
  journal: { key: number; value: JournalEntry; indexes: { waiting: Lane; point: string } };
  routes: { key: string; value: RouteHead };
  /** A route's summaries in walking order as one JSON text, by far the quickest thing to read at start. */
  lists: { key: string; value: string };
  cards: { key: [route: string, point: string]; value: NewerSummary };
  /** A route's supply points as they were when it came whole, keyed by each pack's last id. */
  packs: { key: [route: string, lastPoint: string]; value: string };
  /** A supply point newer than its pack, as JSON text. */
  stops: { key: [route: string, point: string]; value: string };
}

export type Connection = IDBPDatabase<Schema>;

export const DATABASE_NAME = 'kenshin';

export type UpgradeTransaction = IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>;

/** It may await requests of `tx` and nothing else, or the browser commits it half done. */
export type Migration = (db: Connection, tx: UpgradeTransaction) => void | Promise<void>;

/** Never edit a released entry; add one. */
export const MIGRATIONS: Migration[] = [
  (db) => {
    for (const name of ['meta', 'lists', 'cards', 'packs', 'stops'] as const) {
      db.createObjectStore(name);
    }
    db.createObjectStore('routes', { keyPath: 'id' });
    const journal = db.createObjectStore('journal', { keyPath: 'seq', autoIncrement: true });
    journal.createIndex('waiting', 'waiting');
    journal.createIndex('point', 'visit.point');
  },
];

/** If one fails, the database stays as it was and does not open. */
async function migrate(
  db: Connection,
  tx: UpgradeTransaction,
  pending: Migration[],
): Promise<void> {
  tx.done.catch(() => {});
  try {
    for (const migration of pending) await migration(db, tx);
  } catch (error) {
    console.error(error);
    // A failed request has aborted it already.
    if (!tx.error) tx.abort();
  }
}

/** `onClosed` is called when the browser, or a newer release in another tab, takes the connection. */
export async function connect(
  name: string,
  onClosed: () => void,
  migrations = MIGRATIONS,
): Promise<Connection> {
  const connection = await openDB<Schema>(name, migrations.length, {
    upgrade: (db, oldVersion, _, tx) => void migrate(db, tx, migrations.slice(oldVersion)),
    blocking() {
      connection.close();
      onClosed();
    },
    terminated: onClosed,
  });
  return connection;
}
