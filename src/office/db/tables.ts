// Times are ISO text and JSON is text, so that both databases give back what was stored.
import type { Role } from '../../protocol/permissions.ts';

export interface Tables {
  meta: { key: string; value: string };
  /** Prices, subsidies, holidays, tariffs and settings. */
  shared: { kind: string; key: string; body: string };

  routes: { id: string; schedule: string; change: number; version: string };
  route_versions: { route: string; change: number; version: string };
  points: {
    id: string;
    route: string;
    position: number;
    customer_id: string;
    tariff: string | null;
    place: string;
    /** The customer list's last values, to tell its changes from a clerk's. */
    listing: string | null;
    card: string;
    search: string;
    done_round: string | null;
    /** The day on which its dials were last read. */
    read_on: string;
    /** Its meters' months of expiry, between spaces. */
    expiries: string;
    /** The route's change count when this point last changed. */
    change: number;
    /** The rates and limits under which its flags were found; null while it has nothing to issue. */
    checked_under: string | null;
    /** The end of its latest period that was not issued when the row was written. */
    open_until: string | null;
    /** All through this day is settled, and folded into `checkpoint`. Empty if nothing is. */
    checkpoint_day: string;
    checkpoint: string | null;
    /** Its latest month's m³, rounded up, for judging the customers of a plan who have no history. */
    monthly_usage: number | null;
    /** 1 if something that is not issued yet may be judged by those. */
    lacks_history: number;
    /** The DERIVED_VERSION under which its summary, search text, keys and flags were worked out. */
    derived: number;
  };
  /** Customer and meter numbers, past and present, without their leading zeros. */
  point_keys: { key: string; point: string };
  facts: { id: string; point: string; date: string; body: string };
  flags: { point: string; key: string; kind: string; date: string; body: string };

  /** Everything that tablets sent. `body` is kept only where it could not become a fact. */
  receipts: {
    id: string;
    hash: string;
    store: string;
    seq: number;
    checksum: number;
    device: string | null;
    received_at: string;
    problem: string | null;
    body: string | null;
    dismissed: number;
  };
  photos: { id: string; point: string; jpeg: string };
  devices: {
    id: string;
    name: string;
    /** A JSON list, or null for every route. */
    routes: string | null;
    /** Every route that it has had, in the same form. */
    had_routes: string | null;
    token_hash: string | null;
    revoked: number;
    last_contact: string | null;
    unsent: number;
    oldest_unsent: string | null;
    clock_offset: number;
    /** As the tablet last said. Protocol 1 names no release. */
    protocol: number | null;
    release: string | null;
  };

  work_orders: {
    id: string;
    point: string;
    date: string;
    /** 24:00 if it has none, so that it comes last in its day. */
    time: string;
    body: string;
    tablet: string;
    /** Every tablet that it has been booked for, as a JSON list. */
    had_tablets: string;
    version: number;
    cancelled: number;
    /** These two follow from the point's facts, and are null while the work is still to do. */
    done_on: string | null;
    outcome: string | null;
  };

  /** How a contract pays. `body` has the bank details. */
  payers: { contract: string; point: string; method: string; body: string };
  debit_collectors: { name: string; body: string };
  /** `file` is the bank's file in base 64, kept so that it can be had again. */
  debit_requests: { id: string; number: number; state: string; body: string; file: string };
  /** `number` is the contract's customer number at the banks. `result` is null until they answer. */
  debit_lines: {
    request: string;
    line: number;
    contract: string;
    number: string;
    /** The collector's code and the bank account, to tell a first or changed debit. */
    mandate: string;
    result: string | null;
    body: string;
  };

  /** Worked out with each row of `accounts`: its debts by day, and its changes by month. */
  account_digests: { contract: string; debts: string; movements: string };
  /** These add up to the `movements` of every account. */
  account_movements: { id: string; body: string };
  /** What a printed bill says of its account, as of its issue. */
  bill_balances: { batch: number; contract: string; body: string };
  cash_counts: { total: string; body: string };
  /** Readers' entries. `total` is null until a clerk has counted a total that names it. */
  cash_lines: { id: string; total: string | null };

  readers: { id: string; name: string; retired: number };
  users: { name: string; password: string; role: Role };
  /** Enrolment codes, set-up links, sign-ins and billing tokens. */
  secrets: {
    hash: string;
    kind: string;
    subject: string;
    expires_at: string | null;
    /** What a set-up link makes a new user. */
    role: Role | null;
  };
  attempts: { key: string; count: number; until: string };
  audit: {
    id: string;
    at: string;
    who: string;
    action: string;
    subject: string;
    before: string | null;
    after: string | null;
  };

  /** Changes of rates that have yet to reach issued bills. Points are taken in order of id. */
  repricings: { id: string; at: string; reaches: string; done_through: string };
  /** Console calls by the hash of their edit id. `answer` is sealed, and null while one runs. */
  edits: { id: string; request: string; claim: string; alive_at: string; answer: string | null };

  jobs: { id: string; done: number; started_at: string };
  imports: { id: string; kind: string; state: string; who: string; at: string; report: string };
  import_rows: {
    import: string;
    line: number;
    key: string;
    unique_key: string | null;
    body: string;
    /** Why it could not be applied, as JSON. Null while it waits. */
    failure: string | null;
  };
  /** `number` is null until the batch is published. */
  batches: {
    id: string;
    number: number | null;
    month: string;
    started_at: string;
    summary: string;
  };
  batch_lines: { batch: string; line: number; point: string; period_end: string; body: string };
  /** Changes to issued bills that a clerk has confirmed. The batch that carries one deletes it. */
  corrections: { point: string; contract: string; period_end: string; body: string };

  /** `device` is the tablet that wrote it, if one did. */
  account_entries: {
    id: string;
    contract: string;
    point: string;
    date: string;
    kind: string;
    device: string | null;
    body: string;
  };
  /** Worked out from the entries and facts of each contract that has an entry. */
  accounts: {
    contract: string;
    point: string;
    customer_id: string;
    name: string;
    /** `unknown` if the office has no such contract, or its move-in was withdrawn or set aside. */
    standing: 'sitting' | 'left' | 'unknown';
    balance: string;
    /** The balance as a number, to sort and filter by. Never add these up. */
    balance_order: number;
    /** What unanswered debit requests are asking. */
    asked: string;
    /** The day of its oldest debt; null if it has none. */
    owing_since: string | null;
    /** What no statement stands for of the bills from before accounts were on; null if nothing. */
    unopened: string | null;
    last_entry_on: string;
  };
  cash_totals: { id: string; device: string; date: string; body: string };
  receipt_series: { store: string; series: string };
}

export const PRIMARY_KEYS: { [Name in keyof Tables]: (keyof Tables[Name] & string)[] } = {
  meta: ['key'],
  shared: ['kind', 'key'],
  routes: ['id'],
  route_versions: ['route', 'change'],
  points: ['id'],
  point_keys: ['key', 'point'],
  facts: ['id'],
  flags: ['point', 'key'],
  receipts: ['id', 'hash'],
  photos: ['id'],
  devices: ['id'],
  work_orders: ['id'],
  payers: ['contract'],
  debit_collectors: ['name'],
  debit_requests: ['id'],
  debit_lines: ['request', 'line'],
  account_digests: ['contract'],
  account_movements: ['id'],
  bill_balances: ['batch', 'contract'],
  cash_counts: ['total'],
  cash_lines: ['id'],
  readers: ['id'],
  users: ['name'],
  secrets: ['hash'],
  attempts: ['key'],
  audit: ['id'],
  repricings: ['id'],
  edits: ['id'],
  jobs: ['id'],
  imports: ['id'],
  import_rows: ['import', 'key', 'line'],
  batches: ['id'],
  batch_lines: ['batch', 'line'],
  corrections: ['point', 'contract', 'period_end'],
  account_entries: ['id'],
  accounts: ['contract'],
  cash_totals: ['id'],
  receipt_series: ['store'],
};

export const TABLE_NAMES = Object.keys(PRIMARY_KEYS) as (keyof Tables)[];
