import { inflateRawSync } from 'node:zlib';

const ENVELOPE = { protocol: 1, store: 'scripted' };

/** Speaks protocol 1 with no browser, which is much quicker for filling in past months. */
export class ScriptedTablet {
  #office;
  #token;
  #seq = 0;

  static async enrol(office) {
    const tablet = new ScriptedTablet();
    const { code } = await office.clerk('add-device', { name: 'scripted' });
    tablet.#office = office;
    tablet.#token = (await office.tablet('enrol', { code })).token;
    return tablet;
  }

  /** Every route from nothing, with its packs opened. */
  async download(protocol = ENVELOPE.protocol) {
    const request = { now: this.#office.now(), unsent: { count: 0 }, fromSeq: 0, routes: [] };
    const answer = await this.#office.tablet(
      'sync',
      { ...ENVELOPE, ...request, protocol },
      this.#token,
    );
    const unpack = ([, pack]) => JSON.parse(String(inflateRawSync(Buffer.from(pack, 'base64'))));
    const routes = answer.routes.map(({ id, schedule, cards, packs }) => ({
      id,
      schedule,
      cards,
      points: packs.flatMap(unpack),
    }));
    return { ...answer, routes };
  }

  upload(contents) {
    const visits = contents.map((content) => {
      const seq = (this.#seq += 1);
      const id = `scripted-${seq}`;
      return { id, seq, visit: { id, by: 'reader', round: content.date.slice(0, 7), ...content } };
    });
    return this.#office.tablet('visits', { ...ENVELOPE, visits }, this.#token);
  }
}
