import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { DAY_MS, dayInJapan, monthsFrom } from '../../src/core/calendar.ts';
import { priceWindow } from '../../src/billing/mechanisms/fuel-price.ts';
import { addDevice } from '../../src/office/access/devices.ts';
import { finishImports } from '../../src/office/imports/apply.ts';
import { loadMasterData, writeMasterData } from '../../src/office/master-data/store.ts';
import { morningOf } from '../support/fixtures.ts';
import { checkAccounts } from './account-checks.ts';
import { Cashiers, CASH_ACTIONS } from './cashiers.ts';
import { Chance } from './chance.ts';
import {
  checkAcknowledgements,
  checkEachVisitOnce,
  checkGasAddsUp,
  checkTabletsAgree,
} from './checks.ts';
import { Clerk } from './clerk.ts';
import { Network } from './network.ts';
import { SimulatedOffice } from './office.ts';
import { Purse } from './purse.ts';
import { visitAt } from './reader.ts';
import { SimulatedTablet } from './tablet.ts';
import { Town } from './town.ts';

const STEPS = 90;
const HEALING_PASSES = 3;

const ACTIONS = {
  visit: 60,
  stepSync: 44,
  sync: 24,
  passTime: 26,
  deliverLate: 6,
  crash: 4,
  wrongClock: 3,
  exchangeMeter: 2,
  reassign: 4,
  moveStop: 2,
  revoke: 2,
  enrol: 8,
  decide: 4,
  issue: 2,
  importAgain: 1,
  rescue: 2,
  backUp: 3,
  restore: 3,
  resume: 4,
};
/** With more batches, since each is copied into the accounts. */
const WITH_ACCOUNTS = { ...ACTIONS, ...CASH_ACTIONS, visit: 48, issue: 12, backUp: 4, restore: 5 };
const ACCOUNTS_BEGIN = { never: 20, atOnce: 60, later: 20 };
const WRITES = { none: 91, 'full-disk': 3, 'crash-before-commit': 3, 'crash-after-commit': 3 };

/** Refusals that a clerk could meet, and the failures that are injected. Anything else is a finding. */
function expected(error) {
  if (
    error.name !== 'Problem' &&
    !/^simulated|unexpected answer|server failed|disk cannot be written|code is wrong/.test(
      error.message,
    )
  ) {
    throw error;
  }
}

class Run {
  now = morningOf('2026-10-12');
  isHealing = true;
  town = new Town(4);
  saved = [];
  savedPhotos = [];
  gasAt = new Map();
  everReceived = new Set();
  purse = new Purse();

  constructor(office, seed, note) {
    Object.assign(this, { office, note, chance: new Chance(seed), actor: office.actor });
    this.tablets = ['A', 'B', 'C'].map((name) => new SimulatedTablet(name, this));
    this.network = new Network(this);
    this.clerk = new Clerk(this);
    this.accountsBegin = this.chance.weighted(ACCOUNTS_BEGIN);
    if (this.accountsBegin !== 'never') this.cashiers = new Cashiers(this);
  }

  writeFault() {
    const fault = this.isHealing ? 'none' : this.chance.weighted(WRITES);
    if (fault !== 'none') this.note(fault);
    return fault;
  }

  async noteReceipts() {
    for (const { id } of await this.office.office.db
      .selectFrom('receipts')
      .select('id')
      .execute()) {
      this.everReceived.add(id);
    }
  }

  async begin() {
    await this.office.reset({
      now: () => this.now,
      randomBytes: (count) => this.chance.bytes(count),
    });
    const { office } = this.office;
    const prices = monthsFrom('2026-01', 36).map((month) => ({
      kind: 'prices',
      value: { ...priceWindow(month), lng: '90000', lpg: '90000' },
    }));
    await writeMasterData(office, office.db, prices);
    await this.office.import('customers', this.town.customerList());
    if (this.accountsBegin === 'atOnce') await this.cashiers.keepAccounts();
    this.rates = (await loadMasterData(office)).rates;
    for (const tablet of this.tablets) {
      await tablet.enrol(await addDevice(this.actor, tablet.name));
      await tablet.syncToEnd();
    }
    this.isHealing = false;
  }

  async visit(tablet) {
    const stop = await tablet.anyStop();
    if (!stop) return;
    const { content, gas } = visitAt(
      stop,
      this.town.houses.get(stop.point.place.address),
      this.chance,
    );
    const { visit, photos } = await tablet.save(stop, content, this.rates, ({ id }) =>
      this.gasAt.set(id, gas),
    );
    this.saved.push(visit);
    this.savedPhotos.push(...photos);
    this.note('saved', JSON.stringify(visit));
  }

  stepSync = (tablet) => tablet.stepSync();
  sync = (tablet) => tablet.syncToEnd();
  crash = (tablet) => tablet.restart();
  wrongClock = (tablet) => (tablet.clockOffset = this.chance.pick([0, 0, -40, -3, 2, 35]) * DAY_MS);
  exchangeMeter = () =>
    this.town.exchangeMeter(this.chance.pick([...this.town.houses.values()]), dayInJapan(this.now));

  /** The office may fail at any statement of the work. */
  unsteadily(statements, work) {
    const isSteady = this.isHealing || this.chance.percent(30);
    return this.office.failing(isSteady ? Infinity : this.chance.below(statements), work);
  }

  passTime() {
    const days = 1 + this.chance.below(16);
    this.now += days * DAY_MS;
    this.town.burn(days, this.chance);
  }

  async step() {
    const action = this.chance.weighted(this.cashiers ? WITH_ACCOUNTS : ACTIONS);
    const tablet = this.chance.pick(this.tablets);
    this.now += 1000;
    this.note(action, `${dayInJapan(this.now)} ${tablet.name}`);
    const doer = [this, this.network, this.clerk, this.cashiers].find((each) => action in each);
    try {
      await doer[action](tablet);
    } catch (error) {
      expected(error);
    }
    await tablet.restartIfDead();
    if (action !== 'sync' && action !== 'stepSync') return;
    await this.noteReceipts();
    await checkAcknowledgements(this, tablet);
  }

  async heal() {
    this.isHealing = true;
    while (this.network.delayed.length > 0) await this.network.deliverLate();
    await finishImports(this.actor.office);
    await this.clerk.resume();
    for (const tablet of this.tablets) await tablet.restart();
    for (let pass = 0; pass < HEALING_PASSES; pass += 1) {
      for (const tablet of this.tablets) {
        await this.clerk.enrol(tablet);
        await tablet.syncToEnd();
      }
    }
    await this.clerk.issue().catch(expected);
    if (!this.cashiers) return;
    await this.cashiers.keepAccounts();
    await this.cashiers.countCash();
    for (const tablet of this.tablets) await tablet.syncToEnd();
  }
}

export function openOffice(folder) {
  return SimulatedOffice.open(folder);
}

/** Throws if the promise is broken. `note(what, detail)` hears of everything that happens. */
export async function simulate(office, seed, note) {
  globalThis.indexedDB = new IDBFactory();
  const run = new Run(office, seed, note);
  await run.begin();
  for (let step = 0; step < STEPS; step += 1) await run.step();
  await run.heal();
  await checkEachVisitOnce(run);
  await checkTabletsAgree(run);
  await checkGasAddsUp(run, run.rates);
  if (run.cashiers) await checkAccounts(run);
}
