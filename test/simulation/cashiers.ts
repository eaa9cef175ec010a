import { askingOn } from '../../src/accounts/at-the-door.ts';
import { dayInJapan } from '../../src/core/calendar.ts';
import {
  cancelCash,
  closeCash,
  findReceipt,
  readCashBook,
  takeCash,
} from '../../src/field/cash/cash-book.ts';
import { accountSettings } from '../../src/office/accounts/settings.ts';

export const CASH_ACTIONS = {
  takeCash: 30,
  cancelCash: 8,
  closeCash: 10,
  countCash: 8,
  typePayment: 8,
  keepAccounts: 6,
};
const CUSTOMER = { name: '見本', customerId: '' };

/** The readers who handle cash, and the clerk who counts it and enters other payments. */
export class Cashiers {
  constructor(run) {
    const { chance, note, office, purse } = run;
    Object.assign(this, { run, chance, note, office, purse });
  }

  /**
   * After a failure a reader presses the button again, or looks in the cash book to see whether it
   * was saved. Now and then they press twice anyway. Returns what they saw last.
   */
  async #press(tablet, write, lookUp) {
    try {
      const saved = await write(tablet.store);
      if (!this.chance.percent(10)) return saved;
      this.note('pressedTwice');
    } catch (error) {
      if (!error.message.startsWith('simulated')) throw error;
      await tablet.restartIfDead();
      this.note('cashUnsure');
      if (this.chance.percent(50)) return lookUp(await readCashBook(tablet.store));
    }
    return this.#press(tablet, write, lookUp);
  }

  #amountAt({ today }, { atDoor }) {
    const asked = typeof atDoor === 'string' ? 0 : Number(askingOn(atDoor, today).amount);
    if (asked < 2) return ['paidAhead', 1 + this.chance.below(5000)];
    if (this.chance.percent(60)) return ['paidInFull', asked];
    return ['paidInPart', 1 + this.chance.below(asked - 1)];
  }

  async takeCash(tablet) {
    const stop = await tablet.anyStop();
    const contract = stop?.ledger.lastContract;
    const account = stop && (await tablet.accountAt(stop, contract));
    if (!account) return;
    const [how, yen] = this.#amountAt(stop, account);
    const amount = String(yen);
    const id = tablet.world.newId();
    const taking = { id, point: stop.point.id, contract, amount, handed: amount };
    const receipt = await this.#press(
      tablet,
      (store) => takeCash(store, { ...taking, customer: CUSTOMER }),
      (book) => findReceipt(book, id)?.receipt,
    );
    if (!receipt) return;
    this.purse.take(tablet.name, taking, receipt.payment.receipt);
    this.note(how, JSON.stringify(receipt.payment));
  }

  /** It may be one that has been handed in, or cancelled already. */
  async cancelCash(tablet) {
    const payment = this.chance.pick(this.purse.payments(tablet.name));
    if (!payment) return;
    const cancellation = await this.#press(
      tablet,
      (store) => cancelCash(store, payment.id, { id: tablet.world.newId() }),
      (book) => findReceipt(book, payment.id).cancellation,
    );
    if (!cancellation) return;
    this.purse.giveBack(payment, cancellation.id);
    this.note('cancelled', JSON.stringify(cancellation));
  }

  async closeCash(tablet) {
    const counted = this.purse.openLines(tablet.name).map(({ id }) => id);
    if (counted.length === 0) return;
    const id = tablet.world.newId();
    const closing = await this.#press(
      tablet,
      (store) => closeCash(store, counted, { id }),
      (book) => book.closings.find(({ total }) => total.id === id),
    );
    if (!closing) return;
    this.purse.close(tablet.name, id);
    this.note('closed', JSON.stringify(closing.total));
  }

  async countCash() {
    const { items } = await this.office.ask('cash-days', { isCounted: false, page: 0 });
    const day = this.chance.pick(items);
    if (!day) return;
    const count = { id: day.id, counted: day.declared, note: '', seen: 0 };
    await this.run.unsteadily(40, () => this.office.ask('count-cash', count));
    this.note('counted', day.id);
  }

  /** After a failure, or an answer that was lost, she sends the same form again. */
  async typePayment() {
    if (!(await accountSettings(this.office.office.db))) return;
    const points = (await this.office.rows('points')).map(({ id }) => id).sort();
    const point = this.chance.pick(points);
    const [{ contract, entries }] = await this.office.ask('accounts-at', { point });
    const draft = {
      kind: 'payment',
      date: dayInJapan(this.run.now),
      amount: String(1 + this.chance.below(9000)),
      method: 'transfer',
      reference: this.chance.bytes(6).toString('hex'),
    };
    const form = { point, contract, draft, seen: entries.length, confirmed: true };
    const send = () => this.office.ask('post-entry', form);
    this.purse.type(contract, draft);
    this.note('typed', JSON.stringify(form));
    try {
      await this.run.unsteadily(60, send);
      if (this.chance.percent(70)) return;
    } catch (error) {
      if (!error.message.startsWith('simulated')) throw error;
    }
    this.note('typedAgain');
    await send();
  }

  /** A restore can switch them off again. Bills from before they were on are still owed. */
  keepAccounts() {
    const { db } = this.office.office;
    const chargesLateFees = this.chance.percent(50);
    return this.run.unsteadily(120, async () => {
      if (!(await accountSettings(db))) {
        await this.office.ask('start-accounts', { chargesLateFees });
      }
      if ((await this.office.ask('earlier-bills', {})).customers === 0) return;
      await this.office.ask('open-accounts', { werePaid: false });
      this.note('openedLate');
    });
  }
}
