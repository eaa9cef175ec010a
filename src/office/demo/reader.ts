// The sample office's reader, whose records arrive as a tablet's uploads do.
import { askingOn, doorAccountOf } from '../../accounts/at-the-door.ts';
import type { Billing } from '../../accounts/unissued.ts';
import { monthOf } from '../../core/calendar.ts';
import { sum } from '../../core/decimal.ts';
import { RELEASE } from '../../protocol/release.ts';
import { PROTOCOL } from '../../protocol/version.ts';
import { outcomeOf } from '../../reading/ledger/bill-outcome.ts';
import { ledgerOf } from '../../reading/ledger/ledger.ts';
import { addDevice, enrol } from '../access/devices.ts';
import { addReader } from '../access/readers.ts';
import { keptSettings } from '../accounts/by-hand.ts';
import { entriesOfContracts } from '../accounts/read.ts';
import type { Actor } from '../audit/record.ts';
import type { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { readPoint } from '../supply-points/read.ts';
import { takeIn } from '../sync/intake.ts';
import { receiptSeriesOf } from '../sync/receipt-series.ts';
import type { Home } from './households.ts';
import { householdAverage, usageOn } from './sample-data.ts';

const STORE = 'sample-tablet';
const TIMES_USUAL = { usual: 1, 'far-too-much': 12, 'no-gas': 0 };

export class SampleReader {
  readonly tablet: string;
  readonly #id: string;
  #sent = 0;
  #receipts = 0;
  #bag: { id: string; amount: string }[] = [];

  private constructor(tablet: string, id: string) {
    this.tablet = tablet;
    this.#id = id;
  }

  static async hire(actor: Actor, route: string): Promise<SampleReader> {
    const code = await addDevice(actor, '見本 1号機', [route]);
    const { device } = await enrol(actor.office, code, { protocol: PROTOCOL, release: RELEASE });
    return new SampleReader(device, (await addReader(actor, '見本 一郎')).id);
  }

  async #send(office: Office, content: object): Promise<string> {
    const id = office.newId();
    const stamp = { id, date: office.today(), at: office.world.now(), by: 'reader' };
    const visit = { ...stamp, device: this.tablet, reader: this.#id, ...content };
    await takeIn(office, [
      { id, seq: (this.#sent += 1), visit, store: STORE, device: this.tablet },
    ]);
    return id;
  }

  async record(office: Office, { point, contract }: Home, content: object): Promise<void> {
    await this.#send(office, { point, contract, round: monthOf(office.today()), ...content });
  }

  /** What the home's dial shows today. */
  async dialsAt(
    office: Office,
    { point, index }: Home,
    used: keyof typeof TIMES_USUAL = 'usual',
  ): Promise<{ meter: string; value: string }[]> {
    const usage = usageOn(office.today(), householdAverage(index), index).times(TIMES_USUAL[used]);
    const { meters } = ledgerOf((await readPoint(office.db, point)).facts);
    return meters.map(({ id, reading, decimals }) => ({
      meter: id,
      value: usage.plus(reading).toDecimalPlaces(decimals).toFixed(),
    }));
  }

  /** All that the slip asks for, unless an amount is given. */
  async takeCash(office: Office, home: Home, part?: string): Promise<void> {
    const { point, contract } = home;
    const amount = part ?? (await askedAt(office, home));
    const counter = String((this.#receipts += 1)).padStart(4, '0');
    const receipt = `${await receiptSeriesOf(office, STORE)}-${counter}`;
    const payment = { kind: 'payment', point, contract, method: 'cash', amount, receipt };
    this.#bag.push({ id: await this.#send(office, payment), amount });
  }

  async totalCash(office: Office): Promise<{ id: string; amount: string }> {
    const taken = this.#bag.splice(0);
    const amount = sum(taken.map((payment) => payment.amount)).toFixed();
    const entries = taken.map(({ id }) => id);
    return { id: await this.#send(office, { kind: 'cash-total', entries, amount }), amount };
  }
}

async function askedAt(office: Office, { point, contract }: Home): Promise<string> {
  const { db } = office;
  const { rates } = await loadMasterData(office);
  const ledger = ledgerOf((await readPoint(db, point)).facts);
  const billOf: Billing['billOf'] = (period) => outcomeOf(ledger, period, rates).bill;
  const entries = (await entriesOfContracts(db, [contract])).get(contract) ?? [];
  const billing = { ledger, contract, rates, billOf };
  const account = doorAccountOf(billing, entries, await keptSettings(db));
  if (typeof account === 'string') throw new Error(`the demo has no balance: ${account}`);
  return askingOn(account, office.today()).amount;
}
