// SQLite has no queue for its write lock, so a command that writes without rest can keep the server
// out for many seconds. A writer that must wait leaves a mark beside the database, and long work
// stands back until the mark has gone. It is only a courtesy, so no failure here fails a write.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';

/** After this many pauses, a mark is taken to be a killed process's. A live one leaves it again. */
const MOST_PAUSES = 1000;

const watched = new Set<WaitingMark>();

export class WaitingMark {
  readonly #path: string;

  constructor(databaseFile: string) {
    this.#path = `${databaseFile}-waiting`;
  }

  get isThere(): boolean {
    return existsSync(this.#path);
  }

  leave(): void {
    try {
      if (!this.isThere) writeFileSync(this.#path, '');
    } catch {
      // The writer waits unannounced.
    }
  }

  remove(): void {
    try {
      rmSync(this.#path, { force: true });
    } catch {
      // The next to find it tries again.
    }
  }

  /** Makes this process's long work heed the mark, until the returned function is called. */
  watch(): () => void {
    watched.add(this);
    return () => void watched.delete(this);
  }
}

export async function standBackForWriters(): Promise<void> {
  for (const mark of watched) {
    for (let pauses = 0; mark.isThere; pauses += 1) {
      if (pauses === MOST_PAUSES) return mark.remove();
      await pause(1);
    }
  }
}
