// Keeps one server running, and says why when it cannot.
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 60_000;
/** A server that lasted this long did not end for the same reason as the one before. */
const STEADY_MS = 60_000;

export function pauseAfter(lastPauseMs: number, lastedMs: number): number {
  if (lastPauseMs === 0 || lastedMs >= STEADY_MS) return FIRST_PAUSE_MS;
  return Math.min(lastPauseMs * 2, LONGEST_PAUSE_MS);
}

export interface Supervised {
  /** Resolves once the server has ended, by itself or at the signal. */
  run(onServing: (port: number) => void, stopped: AbortSignal): Promise<void>;
  /** Tells the clerk why it did not start. */
  explain(): Promise<void>;
}

export class Supervisor {
  readonly #server: Supervised;
  readonly #attempts = new EventEmitter().setMaxListeners(0);
  readonly #stop = new AbortController();
  #hurry = new AbortController();
  #port: number | undefined;
  #isExplained = false;
  readonly ended: Promise<void>;

  constructor(server: Supervised) {
    this.#server = server;
    this.ended = this.#keepRunning();
  }

  /** The server's port, or undefined if one more try fails. Someone is waiting, so that is at once. */
  async start(): Promise<number | undefined> {
    if (this.#stop.signal.aborted) return undefined;
    if (this.#port !== undefined) return this.#port;
    this.#isExplained = false;
    this.#hurry.abort();
    await Promise.race([once(this.#attempts, 'outcome'), this.ended]);
    return this.#port;
  }

  async stop(): Promise<undefined> {
    this.#stop.abort();
    this.#hurry.abort();
    await this.ended;
  }

  async #keepRunning(): Promise<void> {
    const { signal } = this.#stop;
    for (let pauseMs = 0; !signal.aborted;) {
      const began = performance.now();
      await this.#server.run((port) => this.#serving(port), signal);
      if (signal.aborted) return;
      if (this.#port === undefined) this.#failedToStart();
      this.#port = undefined;
      pauseMs = pauseAfter(pauseMs, performance.now() - began);
      this.#hurry = new AbortController();
      await sleep(pauseMs, undefined, { signal: this.#hurry.signal }).catch(() => {});
    }
  }

  #serving(port: number): void {
    this.#port = port;
    this.#isExplained = false;
    this.#attempts.emit('outcome');
  }

  /** The tries go on behind the message, which is shown once and not for each of them. */
  #failedToStart(): void {
    if (!this.#isExplained) void this.#server.explain();
    this.#isExplained = true;
    this.#attempts.emit('outcome');
  }
}
