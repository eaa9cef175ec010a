// A connection that drops in silence looks just like a slow statement, and some statements are
// rightly slow. So no statement has a time limit; PostgreSQL is asked whether it is still at work.
import { randomBytes } from 'node:crypto';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import type { DatabaseBounds } from './bounds.ts';

/** Waiting for a free connection, which is no sign of a fault. */
const QUEUE_MS = 30_000;
/** After only one, the answer may just have been on its way. */
const MISSES_ALLOWED = 1;

/** The settings after the first make PostgreSQL notice a lost server within half a minute. */
const SESSION_SETTINGS = `select set_config('application_name', $1, false),
  set_config('idle_in_transaction_session_timeout', $2, false),
  set_config('tcp_keepalives_idle', '15', false), set_config('tcp_keepalives_interval', '5', false),
  set_config('tcp_keepalives_count', '3', false), set_config('tcp_user_timeout', '30000', false)`;

/** A statement may be on the wire for a while, such as a page of photos on a slow line. */
const AT_WORK = `select application_name as name from pg_stat_activity
  where application_name = any($1) and state in ('active', 'disabled')
    and (wait_event_type is distinct from 'Client' or query_start > now() - interval '2 minutes')`;

interface Statement {
  client: WatchedClient;
  /** Whether it was already waiting at the last look. */
  isSlow: boolean;
  misses: number;
  bytesRead: number;
}

class WatchedClient extends pg.Client {
  readonly sessionName = `kenshin ${randomBytes(6).toString('hex')}`;

  constructor(config: pg.ClientConfig) {
    super(config);
    // A lost connection fails the statement that is using it; unheard, it would end the process.
    this.on('error', () => {});
  }

  get bytesRead(): number {
    return (this.connection.stream as { bytesRead?: number }).bytesRead ?? 0;
  }

  drop(): void {
    this.connection.stream.destroy();
  }
}

/** Makes pools whose connections are dropped once they have gone silent. */
export class PostgresWatch {
  readonly #config: pg.ClientConfig;
  readonly #silenceMs: number;
  readonly #statements = new Set<Statement>();
  #isLookDue = false;

  constructor(url: string, { silenceMs }: DatabaseBounds) {
    this.#config = { connectionString: url, connectionTimeoutMillis: silenceMs };
    this.#silenceMs = silenceMs;
  }

  /** PostgreSQL ends a transaction of this pool's that is idle for `idleMs`. */
  pool(size: number, idleMs: number): PostgresPool {
    // A busy server is slow to connect too, and here a timeout fails a request.
    const config = { ...this.#config, connectionTimeoutMillis: 3 * this.#silenceMs };
    const pool = new pg.Pool({
      Client: class extends WatchedClient {
        constructor() {
          super(config);
        }
      },
      max: size,
      connectionTimeoutMillis: QUEUE_MS,
      onConnect: (connected) => {
        const client = connected as WatchedClient;
        this.#limitGoodbye(client);
        return this.#query(client, SESSION_SETTINGS, [client.sessionName, String(idleMs)]);
      },
    });
    pool.on('error', () => {});
    return { connect: async () => this.#watched(await pool.connect()), end: () => pool.end() };
  }

  #watched(pooled: pg.PoolClient): PostgresPoolClient {
    const client = pooled as pg.PoolClient & WatchedClient;
    const query = (text: string, values: unknown[]): unknown => this.#query(client, text, values);
    return { query, release: client.release } as PostgresPoolClient;
  }

  /** A silent peer never closes its half, and the open socket would keep the process alive. */
  #limitGoodbye(client: WatchedClient): void {
    client.connection.stream.once('finish', () => {
      setTimeout(() => client.drop(), this.#silenceMs).unref();
    });
  }

  async #query(client: WatchedClient, text: string, values: unknown[]): Promise<pg.QueryResult> {
    const statement = { client, isSlow: false, misses: 0, bytesRead: client.bytesRead };
    this.#statements.add(statement);
    this.#lookLater();
    return client.query(text, values).finally(() => this.#statements.delete(statement));
  }

  #lookLater(): void {
    if (this.#isLookDue) return;
    this.#isLookDue = true;
    setTimeout(async () => {
      await this.#look();
      this.#isLookDue = false;
      if (this.#statements.size > 0) this.#lookLater();
    }, this.#silenceMs).unref();
  }

  async #look(): Promise<void> {
    const slow = [...this.#statements].filter(({ isSlow }) => isSlow);
    for (const statement of this.#statements) statement.isSlow = true;
    if (slow.length === 0) return;
    const atWork = await this.#atWork(slow.map(({ client }) => client.sessionName));
    for (const statement of slow.filter((each) => this.#statements.has(each))) {
      const { client } = statement;
      const isAlive = atWork.includes(client.sessionName) || client.bytesRead > statement.bytesRead;
      statement.bytesRead = client.bytesRead;
      statement.misses = isAlive ? 0 : statement.misses + 1;
      if (statement.misses > MISSES_ALLOWED) client.drop();
    }
  }

  /** Asked on a new connection, since any old one may be silent too. */
  async #atWork(names: string[]): Promise<string[]> {
    const client = new WatchedClient({ ...this.#config, query_timeout: this.#silenceMs });
    try {
      await client.connect();
      const { rows } = await client.query<{ name: string }>(AT_WORK, [names]);
      return rows.map(({ name }) => name);
    } catch (error) {
      // A database that has no connection to spare is busy, not gone.
      return error instanceof pg.DatabaseError && error.code === '53300' ? names : [];
    } finally {
      void client.end();
      client.drop();
    }
  }
}
