// A reader that stalls must not keep what its download holds: a snapshot, a file or a socket.
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';

export interface DownloadBounds {
  /** Exports being sent at once. Fewer than the snapshots, so that issuing always finds one. */
  exports: number;
  /** How long a further export waits for its turn. */
  turnMs: number;
  /** A reader that takes nothing for this long is cut off. Node may take twice that to notice. */
  stallMs: number;
  /** So is one that has not finished by then. */
  longestMs: number;
}

export const DOWNLOAD_BOUNDS: DownloadBounds = {
  exports: 4,
  turnMs: 30_000,
  stallMs: 60_000,
  longestMs: 3_600_000,
};

declare module 'fastify' {
  interface FastifyInstance {
    /** Waits for a turn, which lasts until the answer has been sent or abandoned. */
    takeExportTurn(reply: FastifyReply): Promise<void>;
  }
}

function noTurn(): Problem {
  return new Problem(
    'too-many-attempts',
    text(
      'ほかの書き出しが続いています。しばらくしてからやり直してください',
      'too many exports are being downloaded; try again in a minute',
    ),
  );
}

class Turns {
  #free: number;
  /** In order of arrival. */
  readonly #waiting = new Set<() => void>();

  constructor(count: number) {
    this.#free = count;
  }

  async take(waitMs: number): Promise<void> {
    if (this.#free > 0) {
      this.#free -= 1;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        if (this.#waiting.delete(resolve)) reject(noTurn());
      };
      setTimeout(giveUp, waitMs).unref();
      this.#waiting.add(resolve);
    });
  }

  giveBack(): void {
    const [next] = this.#waiting;
    if (next) {
      this.#waiting.delete(next);
      next();
    } else {
      this.#free += 1;
    }
  }
}

function cutOffIfStalled({ raw, log }: FastifyReply, { stallMs, longestMs }: DownloadBounds): void {
  const cutOff = (): void => {
    log.warn('a download was too slow, and was cut off');
    raw.destroy();
  };
  const deadline = setTimeout(cutOff, longestMs).unref();
  raw.once('close', () => clearTimeout(deadline));
  // With nothing waiting to be sent, the silence is the office's own, and the next write re-arms this.
  raw.on('timeout', () => {
    if (raw.writableLength > 0) cutOff();
  });
  raw.socket?.setTimeout?.(stallMs);
}

/** Covers every answer that is a stream, whichever route sends it. */
export function boundDownloads(server: FastifyInstance, bounds: DownloadBounds): void {
  server.addHook('onSend', (_request, reply, payload, done) => {
    if (payload instanceof Readable && !reply.raw.destroyed) cutOffIfStalled(reply, bounds);
    done(null, payload);
  });

  const turns = new Turns(bounds.exports);
  server.decorate('takeExportTurn', async ({ raw }: FastifyReply) => {
    await turns.take(bounds.turnMs);
    if (raw.destroyed) turns.giveBack();
    else raw.once('close', () => turns.giveBack());
  });
}
