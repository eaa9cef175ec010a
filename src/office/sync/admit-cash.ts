// Cash has changed hands by the time that the office hears of it, so it is never turned away.
import { isReadersCash, statementAfter } from '../../accounts/account.ts';
import type { CashTotal } from '../../accounts/cash-total.ts';
import type { Cancellation, Entry, Payment } from '../../accounts/entries.ts';
import { addDays, type Day } from '../../core/calendar.ts';
import { joined, text, type Text } from '../../core/text.ts';
import type { CashRecord } from '../../protocol/accounts.ts';
import { isInFuture } from '../../reading/review/assess.ts';
import { entriesById } from '../accounts/read.ts';
import { AccountWriter } from '../accounts/writer.ts';
import { stored, type Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { accountHolderIn } from '../supply-points/account-holders.ts';
import type { PointWriter } from '../supply-points/writer.ts';

export interface SentCash {
  cash: CashRecord;
  /** Null for a rescue file, whose records name their tablet themselves. */
  device: string | null;
}

/** A payment that seems older comes from a clock that was reset. */
const OLDEST_DAYS = 366;

const OTHER_CONTENT = text(
  '同じ番号で内容の違う集金の記録が届きました。あとから届いたほうは入金にしていません',
  'A different cash record with the same id had already arrived, and this one was not posted',
);
export const UNKNOWN_CONTRACT = text(
  '事務所にない契約への集金です。入金として記録してあります。どのお客さまのものか確かめてください',
  'This cash is for a contract that the office does not have. It is posted; find out whose it is',
);
const NOT_TABLET_CASH = text(
  '端末から取り消せるのは、そのお客さまから端末で集金した分だけです。取り消していません',
  'A tablet may cancel only cash that a tablet took from that customer. Nothing was cancelled',
);
const ALREADY_HANDED_IN = text(
  '締めたあとの集金が端末で取り消されました。取り消しは反映してあります。現金を確かめてください',
  'Cash was cancelled after it had been handed in. The cancellation is posted; check the cash',
);

function wrongClock(written: Day, today: Day): Text {
  return text(
    `端末の日付が ${written} になっていたため、届いた日（${today}）の入金として記録してあります`,
    `The tablet's date was ${written}, so the payment is posted on ${today}, when it arrived`,
  );
}

function beforeStatement(date: Day): Text {
  return text(
    `${date} 現在の残高を入れたあとに、それより前の集金が届きました。入金として記録してありますが、残高は変わりません。その残高がこの集金を引く前のものなら、残高を入れ直してください`,
    `This cash is posted, but arrived after the balance as of ${date}, which stands for it. If that balance left it out, give the balance again`,
  );
}

async function heldCashIds(db: Db, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const entries = db.selectFrom('account_entries').select('id').where('id', 'in', ids);
  const totals = db.selectFrom('cash_totals').select('id').where('id', 'in', ids);
  return new Set((await entries.unionAll(totals).execute()).map(({ id }) => id));
}

function asReceived({ cash, device }: SentCash, today: Day): CashRecord {
  const isClockWrong = isInFuture(cash.date, today) || cash.date < addDays(today, -OLDEST_DAYS);
  return {
    ...cash,
    ...(device !== null && { device }),
    ...(isClockWrong && { date: today, tabletDate: cash.date }),
  };
}

/** Takes cash records into the accounts. Call `save` before the PointWriter's. */
export class CashIntake {
  readonly #points: PointWriter;
  readonly #accounts: AccountWriter;
  #held = new Set<string>();

  constructor(points: PointWriter) {
    this.#points = points;
    this.#accounts = new AccountWriter(points.office, points.db, points);
  }

  async open(sent: SentCash[]): Promise<void> {
    const records = sent.map(({ cash }) => cash);
    await this.#accounts.open(records.filter((cash) => cash.kind !== 'cash-total'));
    this.#held = await heldCashIds(
      this.#points.db,
      records.map(({ id }) => id),
    );
  }

  holds(id: string): boolean {
    return this.#held.has(id);
  }

  /** Returns what a clerk must be told, if anything. */
  async admit(sent: SentCash): Promise<Text | undefined> {
    if (this.holds(sent.cash.id)) return OTHER_CONTENT;
    this.#held.add(sent.cash.id);
    const cash = asReceived(sent, this.#points.office.today());
    if (cash.kind === 'payment') return this.#admitPayment(cash);
    if (cash.kind === 'cancellation') return this.#admitCancellation(cash);
    const row = { id: cash.id, device: cash.device ?? '', date: cash.date };
    await insertRows(this.#points.db, 'cash_totals', [{ ...row, body: JSON.stringify(cash) }]);
    return undefined;
  }

  save(): Promise<void> {
    return this.#accounts.save();
  }

  #admitPayment(payment: Payment): Text | undefined {
    const entries = this.#accounts.entriesOf(payment.contract);
    const point = this.#points.points.get(payment.point);
    const isKnown =
      entries.some(({ by }) => by !== 'reader') ||
      (point && accountHolderIn(this.#points.ledgerOf(point), payment.contract));
    const statement = statementAfter(entries, payment.date);
    this.#accounts.add(payment);
    const notices = [
      !isKnown && UNKNOWN_CONTRACT,
      payment.tabletDate !== undefined && wrongClock(payment.tabletDate, payment.date),
      statement !== undefined && beforeStatement(statement.date),
    ].filter((notice) => notice !== false);
    return notices.length > 0 ? joined(notices, ' / ') : undefined;
  }

  /** One that arrives before its payment waits in the account, and applies when that comes. */
  async #admitCancellation(cancellation: Cancellation): Promise<Text | undefined> {
    const { cancels, contract } = cancellation;
    const named =
      this.#accounts.entriesOf(contract).find(({ id }) => id === cancels) ??
      (await entriesById(this.#points.db, [cancels])).get(cancels);
    if (named && !(isReadersCash(named) && named.contract === contract)) return NOT_TABLET_CASH;
    this.#accounts.add(cancellation);
    return named && (await this.#wasHandedIn(named, cancellation)) ? ALREADY_HANDED_IN : undefined;
  }

  async #wasHandedIn(payment: Entry, cancellation: Cancellation): Promise<boolean> {
    const rows = await this.#points.db
      .selectFrom('cash_totals')
      .select('body')
      .where('date', '>=', payment.date)
      .execute();
    return rows
      .map(({ body }) => stored<CashTotal>(body).entries)
      .some((ids) => ids.includes(payment.id) && !ids.includes(cancellation.id));
  }
}
