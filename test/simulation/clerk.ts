import { DAY_MS, dayInJapan } from '../../src/core/calendar.ts';
import { rescueFile } from '../../src/field/store/rescue.ts';
import { addDevice, assignRoutes, revokeDevice } from '../../src/office/access/devices.ts';
import { accountSettings } from '../../src/office/accounts/settings.ts';
import { resumeAfterRestore } from '../../src/office/backup/restore.ts';
import { issueBatch } from '../../src/office/batches/issue.ts';
import { recordFact } from '../../src/office/customers/clerk-facts.ts';
import { savePlace } from '../../src/office/customers/customers.ts';
import { lastBatchNumber } from '../../src/office/db/last-batch.ts';
import { ROUTES } from './town.ts';

/** About twice as many statements as a batch takes, since an office can fail before or after each. */
const STATEMENTS_TO_ISSUE = 140;
/** Tablets keep sent visits for 90 days, so that is as far back as a restore is promised to reach. */
const OLDEST_BACKUP_MS = 85 * DAY_MS;

/** What is done at the office to tablets, routes, batches and backups. */
export class Clerk {
  #backups = [];

  constructor(run) {
    const { chance, note, office } = run;
    Object.assign(this, { run, chance, note, office, actor: office.actor, db: office.office.db });
  }

  revoke = (tablet) => revokeDevice(this.actor, tablet.name);
  reassign = (tablet) =>
    assignRoutes(this.actor, tablet.name, this.chance.pick([null, [], ['01'], ['02']]));
  resume = async () => resumeAfterRestore(this.actor, await lastBatchNumber(this.db));
  rescue = async (tablet) =>
    this.office.import('visits', Buffer.from(JSON.stringify(await rescueFile(tablet.store))));
  importAgain = () =>
    this.office.failing(this.chance.below(120), () =>
      this.office.import('customers', this.run.town.customerList()),
    );

  async enrol(tablet) {
    if (await tablet.store.meta('refusal')) {
      await tablet.enrol(await addDevice(this.actor, tablet.name));
    }
  }

  async issue() {
    const month = this.run.isHealing ? '2099-01' : dayInJapan(this.run.now).slice(0, 7);
    const before = await lastBatchNumber(this.db);
    try {
      await this.run.unsteadily(STATEMENTS_TO_ISSUE, () => issueBatch(this.actor, { month }));
      this.note('issued');
    } catch (error) {
      const isPublished = (await lastBatchNumber(this.db)) > before;
      if (isPublished && (await accountSettings(this.db))) this.note('failedAfterPublishing');
      throw error;
    }
  }

  async moveStop() {
    const { id, place } = this.chance.pick(
      (await this.office.rows('points')).sort((a, b) => a.id.localeCompare(b.id)),
    );
    await savePlace(this.actor, {
      id,
      place: { ...JSON.parse(place), route: this.chance.pick(ROUTES) },
    });
  }

  async decide() {
    const flags = (await this.office.rows('flags')).map(({ point, body }) => ({
      point,
      ...JSON.parse(body),
    }));
    const { point, facts } = flags.find(({ kind }) => kind === 'rivals') ?? {};
    if (!point) return;
    const kept = this.chance.pick(facts);
    const replaces = facts.filter((id) => id !== kept);
    const date = dayInJapan(this.run.now);
    await recordFact(this.actor, {
      fact: { kind: 'decision', id: 'new', by: 'clerk', point, date, replaces },
    });
  }

  async backUp() {
    const { now, purse } = this.run;
    this.#backups.push({ at: now, file: await this.office.backUp(), typed: [...purse.typed] });
  }

  async restore() {
    const backup = this.chance.pick(
      this.#backups.filter(({ at }) => this.run.now - at < OLDEST_BACKUP_MS),
    );
    if (!backup) return;
    await this.run.noteReceipts();
    await this.office.restore(backup.file);
    // Tablets send their cash again, but nothing brings back what a clerk typed since.
    this.run.purse.typed = [...backup.typed];
    // A later backup would be of a history that no longer happened.
    this.#backups = this.#backups.slice(0, this.#backups.indexOf(backup) + 1);
    this.note('restored');
  }
}
