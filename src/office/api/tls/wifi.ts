// For an office with no technician: a clerk chooses in the console where tablets reach this computer.
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import type { IncomingMessage, Server } from 'node:http';
import { dirname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { DAY_MS } from '../../../core/calendar.ts';
import { invalid, Problem } from '../../../core/problem.ts';
import { Queue } from '../../../core/queue.ts';
import { text } from '../../../core/text.ts';
import type { ConsoleInput, WifiPlace, WifiStatus } from '../../../protocol/console.ts';
import { record, type Actor } from '../../audit/record.ts';
import { stored } from '../../db/database.ts';
import { codeOf } from '../../db/failures.ts';
import { writeMeta } from '../../db/meta.ts';
import type { Office } from '../../db/office.ts';
import { currentNetwork, type Network } from './adapters.ts';
import type { LanCertificates } from './lan-certificate.ts';
import { closeAtOnce, listenOnWifi, type WifiListeners } from './wifi-listeners.ts';

const FIRST_PORTS_TRIED = 20;
/** Windows answers EACCES for a port that it has reserved, and EADDRNOTAVAIL while an address settles. */
const CANNOT_LISTEN = /^(EADDRINUSE|EACCES|EADDRNOTAVAIL)$/;

const OF_OFFICE = new WeakMap<Office, Wifi>();

/** Undefined for a server whose address was given at its start. */
export function wifiOf(office: Office): Wifi | undefined {
  return OF_OFFICE.get(office);
}

interface WifiOptions {
  data: string;
  /** Where the search for a free port starts, the first time. */
  firstPort: number;
  network?(): Network;
}

export class Wifi {
  readonly #office: Office;
  readonly #server: FastifyInstance;
  readonly #options: Required<WifiOptions>;
  /** Beside the certificates and not in the database, since a restore must not move the office. */
  readonly #file: string;
  readonly #queue = new Queue();
  #place: WifiPlace | undefined;
  #listeners: WifiListeners | undefined;
  #certifiedAt = 0;
  #visits: Pick<WifiStatus, 'reachedAt' | 'trustedAt'> = {};

  private constructor(office: Office, server: FastifyInstance, options: WifiOptions) {
    this.#office = office;
    this.#server = server;
    this.#options = { network: currentNetwork, ...options };
    this.#file = join(options.data, 'lan', 'wifi.json');
  }

  static async start(office: Office, server: FastifyInstance, options: WifiOptions): Promise<Wifi> {
    const wifi = new Wifi(office, server, options);
    if (existsSync(wifi.#file)) wifi.#place = stored(await readFile(wifi.#file, 'utf8'));
    // The console must work even so. The next turn meets the same failure, and logs it.
    await wifi.keepUp().catch(() => {});
    OF_OFFICE.set(office, wifi);
    return wifi;
  }

  get servers(): Server[] {
    return this.#listeners?.servers ?? [];
  }

  status(): WifiStatus {
    const network = this.#options.network();
    const state = this.#stateOn(network);
    const links = state === 'serving' ? this.#listeners?.links : undefined;
    return { state, adapters: network.adapters, place: this.#place, links, ...this.#visits };
  }

  /** Listens whenever the computer has the chosen address, which may come long after the start. */
  keepUp(): Promise<void> {
    return this.#queue.run(async () => {
      const place = this.#place;
      if (!place) return;
      if (!this.#options.network().held.includes(place.address)) return this.#use(undefined);
      if (!this.#listeners) return this.#use(await this.#listen(place));
      if (this.#office.world.now() - this.#certifiedAt < DAY_MS) return;
      this.#listeners.renew(await this.#certify(place));
    });
  }

  choose(actor: Actor, { address, seen }: ConsoleInput<'serve-wifi'>): Promise<void> {
    return this.#queue.run(async () => {
      const before = this.#place;
      if (before?.address === address) return;
      const isHeld = this.#options.network().adapters.some((each) => each.address === address);
      if (!isHeld || (before?.address ?? null) !== seen) throw changedMeanwhile();
      const former = before && { address: before.address, until: this.#office.timestamp() };

      for (const port of this.#portsToTry()) {
        const place = { address, port, former };
        const listeners = await this.#listen(place);
        if (!listeners) continue;
        await this.#remember(place).catch((error: unknown) => {
          closeAtOnce(listeners.servers);
          throw error;
        });
        this.#visits = {};
        await this.#use(listeners);
        return record(actor, this.#office.db, {
          action: 'settings',
          subject: '',
          before: before && { wifiAddress: before.address },
          after: { wifiAddress: address },
        });
      }
      throw invalid(
        'ほかのソフトがポートを使っているため、始められません。パソコンを再起動してから、もう一度押してください',
        'another program has the port; restart the computer and try again',
      );
    });
  }

  #stateOn({ held, adapters }: Network): WifiStatus['state'] {
    if (!this.#place) return 'off';
    if (held.includes(this.#place.address)) return this.#listeners ? 'serving' : 'blocked';
    return adapters.length > 0 ? 'moved' : 'offline';
  }

  /** A port is kept for good, so that going back to an address brings its tablets back too. */
  #portsToTry(): number[] {
    if (this.#place) return [this.#place.port];
    return Array.from({ length: FIRST_PORTS_TRIED }, (_, step) => this.#options.firstPort + step);
  }

  async #certify({ address }: WifiPlace): Promise<LanCertificates> {
    const { lanCertificates } = await import('./lan-certificate.ts');
    const now = this.#office.world.now();
    const certificates = await lanCertificates(this.#options.data, address, now);
    this.#certifiedAt = now;
    return certificates;
  }

  async #listen(place: WifiPlace): Promise<WifiListeners | undefined> {
    const note = ({ url }: IncomingMessage): void => {
      this.#visits.reachedAt = this.#office.timestamp();
      if (url === '/service-worker.js') this.#visits.trustedAt = this.#visits.reachedAt;
    };
    const certificates = await this.#certify(place);
    return listenOnWifi(this.#server, place, certificates, note).catch((error: unknown) => {
      if (CANNOT_LISTEN.test(codeOf(error))) return undefined;
      throw error;
    });
  }

  async #use(listeners: WifiListeners | undefined): Promise<void> {
    closeAtOnce(this.servers);
    this.#listeners = listeners;
    if (listeners) await writeMeta(this.#office.db, 'address', listeners.links.tablets);
  }

  async #remember(place: WifiPlace): Promise<void> {
    await mkdir(dirname(this.#file), { recursive: true, mode: 0o700 });
    await writeFile(`${this.#file}.partial`, JSON.stringify(place), { flush: true });
    await rename(`${this.#file}.partial`, this.#file);
    this.#place = place;
  }
}

function changedMeanwhile(): Problem {
  return new Problem(
    'conflict',
    text(
      'この画面を開いたあとで、アドレスが変わりました。新しい表示を確かめてください',
      'the address has changed since this page was opened; look again',
    ),
  );
}
