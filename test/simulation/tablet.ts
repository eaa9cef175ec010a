import { dayInJapan } from '../../src/core/calendar.ts';
import { accountAt, readAccount } from '../../src/field/cash/stop-account.ts';
import { saveVisit } from '../../src/field/store/journal.ts';
import { readRoutes } from '../../src/field/store/routes.ts';
import { readStop } from '../../src/field/store/stops.ts';
import { Store } from '../../src/field/store/store.ts';
import { enrolWith } from '../../src/field/sync/link.ts';
import { syncPhotos, syncVisits } from '../../src/field/sync/sync.ts';
import { stampVisit, stopOf } from '../../src/field/visits.ts';

const JPEG = Buffer.from([0xff, 0xd8, 0xff, 0xd9]).toString('base64');

/** The real store, whose writes can fail, or be the last thing that the app does. */
class FragileStore extends Store {
  isDead = false;
  nextFault = () => 'none';

  async read(names, work) {
    if (this.isDead) throw new Error('simulated crash');
    return super.read(names, work);
  }

  async write(names, work, durability) {
    if (this.isDead) throw new Error('simulated crash');
    const fault = this.nextFault();
    const aborts = fault === 'full-disk' || fault === 'crash-before-commit';
    this.isDead = fault.startsWith('crash');
    const result = await super.write(
      names,
      async (tx) => {
        if (aborts) tx.commit = () => {};
        const done = await work(tx);
        if (aborts) throw new Error(`simulated ${fault}`);
        return done;
      },
      durability,
    );
    if (this.isDead) throw new Error('simulated crash');
    return result;
  }
}

export class SimulatedTablet {
  clockOffset = 0;
  /** Set while a sync is waiting on the network; calling it lets the sync take its next step. */
  #resume;
  #onPause = () => {};

  constructor(name, run) {
    Object.assign(this, { name, run });
    this.world = {
      now: () => run.now + this.clockOffset,
      newId: () => run.chance.bytes(12).toString('hex'),
    };
    this.#start();
  }

  #start() {
    this.store = new FragileStore(this.world, this.name);
    this.store.nextFault = () => this.run.writeFault();
  }

  async restart() {
    this.store.isDead = true;
    while (this.#resume) await this.#advance(this.#resume);
    await this.store.close();
    this.#start();
  }

  async restartIfDead() {
    if (this.store.isDead) await this.restart();
  }

  /** Lets the other actors have their turns, which is what delays and reorders things. */
  #pause() {
    return new Promise((resolve) => {
      this.#resume = resolve;
      this.#onPause();
    });
  }

  #advance(go) {
    this.#resume = undefined;
    return new Promise((resolve) => {
      this.#onPause = resolve;
      go();
    });
  }

  #syncing(pause) {
    const transport = async (call, body, token) => {
      await pause();
      const answer = await this.run.network.carry({ call, body, token });
      await pause();
      if (!answer) throw new Error('simulated loss');
      return answer;
    };
    return { store: this.store, transport, announce() {} };
  }

  /** Takes a sync, or starts one, up to its next wait for the network. */
  stepSync() {
    const begin = () => {
      const syncing = this.#syncing(() => this.#pause());
      syncVisits(syncing)
        .then(() => syncPhotos(syncing))
        .catch(() => {})
        .finally(() => this.#onPause());
    };
    return this.#advance(this.#resume ?? begin);
  }

  async syncToEnd() {
    do await this.stepSync();
    while (this.#resume);
  }

  enrol(code) {
    return enrolWith(
      this.#syncing(async () => {}),
      code,
    );
  }

  async anyStop() {
    const route = this.run.chance.pick(await readRoutes(this.store));
    const summary = route && this.run.chance.pick(route.summaries);
    return summary && this.stopAt(route, summary.id);
  }

  async stopAt(route, id) {
    const point = await readStop(this.store, route.id, id);
    return stopOf(point, route.schedule, dayInJapan(this.world.now()));
  }

  /** Undefined while the tablet has not heard that the office keeps accounts. */
  async accountAt(stop, contract) {
    const settings = (await this.store.meta('shared'))?.accounts;
    if (!settings) return undefined;
    const { id, place } = stop.point;
    const account = await readAccount(this.store, place.route, id, contract);
    const atDoor = accountAt({ ...stop, rates: this.run.rates, settings }, account);
    return { entries: account.entries, settings, atDoor };
  }

  /** `onStamped` hears of the visit before the write, since a crash may hide that it was stored. */
  async save(stop, content, rates, onStamped) {
    const photos = content.kind === 'note' ? [{ id: this.world.newId(), jpeg: JPEG }] : [];
    const { visit, summary } = stampVisit(stop, content, rates, {
      id: this.world.newId(),
      at: this.world.now(),
    });
    onStamped(visit);
    await saveVisit(this.store, { route: stop.point.place.route, visit, summary, photos });
    return { visit, photos };
  }

  journal() {
    return this.store.read(['journal'], (tx) => tx.objectStore('journal').getAll());
  }
}
