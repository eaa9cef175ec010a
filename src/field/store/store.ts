import type { IDBPTransaction, StoreNames } from 'idb';
import { connect, DATABASE_NAME, type Connection, type Meta, type Schema } from './database.ts';

type Names = StoreNames<Schema>[];
export type ReadTransaction = IDBPTransaction<Schema, Names, 'readonly' | 'readwrite'>;
export type WriteTransaction = IDBPTransaction<Schema, Names, 'readwrite'>;

/** The clock and randomness are arguments, so that a simulation can drive them. */
export interface World {
  now(): number;
  newId(): string;
}

export const REAL_WORLD: World = {
  now: () => Date.now(),
  // Not randomUUID, which a page opened over plain HTTP does not have.
  newId: () =>
    [...crypto.getRandomValues(new Uint8Array(12))]
      .map((byte) => byte.toString(16).padStart(2, '0'))
      .join(''),
};

/** How Safari reports a connection that it closed while the app was in the background. */
const LOST_CONNECTION = ['InvalidStateError', 'UnknownError'];

export class Store {
  readonly world: World;
  readonly #name: string;
  #connection: Promise<Connection> | undefined;

  constructor(world = REAL_WORLD, name = DATABASE_NAME) {
    this.world = world;
    this.#name = name;
  }

  read<T>(names: Names, work: (tx: ReadTransaction) => Promise<T>): Promise<T> {
    return this.#reopening((db) => {
      const tx = db.transaction(names);
      // A failed request already rejects `work`.
      tx.done.catch(() => {});
      return work(tx);
    });
  }

  /** Resolves once the change is on disk. `relaxed` is for what can be downloaded again. */
  write<T>(
    names: Names,
    work: (tx: WriteTransaction) => Promise<T>,
    durability: IDBTransactionDurability = 'strict',
  ): Promise<T> {
    return this.#reopening(async (db) => {
      const tx = db.transaction(names, 'readwrite', { durability });
      // The work's own error comes first, since it names the cause.
      tx.done.catch(() => {});
      try {
        const result = await work(tx);
        await tx.done;
        return result;
      } catch (error) {
        abandon(tx);
        throw error;
      }
    });
  }

  meta<Key extends keyof Meta>(key: Key): Promise<Meta[Key] | undefined> {
    return this.read(['meta'], (tx) => getMeta(tx, key));
  }

  async close(): Promise<void> {
    const connection = this.#connection;
    this.#connection = undefined;
    (await connection?.catch(() => undefined))?.close();
  }

  #open(): Promise<Connection> {
    const forget = (): void => void (this.#connection = undefined);
    return (this.#connection ??= connect(this.#name, forget).catch((error: unknown) => {
      forget();
      throw error;
    }));
  }

  async #reopening<T>(work: (db: Connection) => Promise<T>): Promise<T> {
    try {
      return await work(await this.#open());
    } catch (error) {
      if (!LOST_CONNECTION.includes((error as DOMException).name)) throw error;
      await this.close();
      return work(await this.#open());
    }
  }
}

function abandon(tx: WriteTransaction): void {
  try {
    tx.abort();
  } catch {
    // The failure had already ended it.
  }
}

export function getMeta<Key extends keyof Meta>(
  tx: ReadTransaction,
  key: Key,
): Promise<Meta[Key] | undefined> {
  return tx.objectStore('meta').get(key) as Promise<Meta[Key] | undefined>;
}

export async function putMeta<Key extends keyof Meta>(
  tx: WriteTransaction,
  key: Key,
  value: Meta[Key],
): Promise<void> {
  await tx.objectStore('meta').put(value, key);
}
