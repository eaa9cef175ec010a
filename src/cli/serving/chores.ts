import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { FastifyBaseLogger } from 'fastify';
import { loggable } from '../../office/api/errors.ts';
import { databaseFileIn } from '../../office/db/office.ts';
import { isDamagedElsewhere } from '../damage-probe.ts';

export interface Chore {
  name: string;
  everyMs: number;
  /** Whether it also runs at the start. */
  atOnce: boolean;
  run(): Promise<void>;
}

/** Runs each chore in turn with itself until the signal. Resolves once none is running. */
export async function runChores(
  chores: Chore[],
  log: FastifyBaseLogger,
  signal: AbortSignal,
): Promise<void> {
  const rest = (ms: number): Promise<void> => sleep(ms, undefined, { signal }).catch(() => {});
  const repeat = async ({ name, everyMs, atOnce, run }: Chore): Promise<void> => {
    if (!atOnce) await rest(everyMs);
    while (!signal.aborted) {
      await run().catch((error: unknown) =>
        log.error({ chore: name, error: loggable(error) }, 'chore failed'),
      );
      await rest(everyMs);
    }
  };
  await Promise.all(chores.map(repeat));
}

/** SQLite copies on the calling thread, so another process does it while this one keeps answering. */
export async function backUpElsewhere(dataFolder: string, file: string): Promise<void> {
  const command = ['backup', file, '--photos-beside', '--data', dataFolder];
  try {
    await promisify(execFile)(process.execPath, [process.argv[1] as string, ...command]);
  } catch (error) {
    // The exit status does not say why, and damage must not pass for a full disk.
    const isDamaged = await isDamagedElsewhere(databaseFileIn(dataFolder));
    throw isDamaged ? Object.assign(error as Error, { code: 'SQLITE_CORRUPT' }) : error;
  }
}
