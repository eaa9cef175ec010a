import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { LOG } from './places.ts';

const MAX_BYTES = 5_000_000;

/** Keeps this file and the one before. A full disk, or an open log, must not stop the office. */
export function appendToLog(lines: string | Buffer): void {
  try {
    mkdirSync(dirname(LOG), { recursive: true });
    appendFileSync(LOG, lines);
    if (statSync(LOG).size > MAX_BYTES) renameSync(LOG, `${LOG}.old`);
  } catch {
    // There is nowhere else to say so.
  }
}

/** A JSON line, like the server's own. */
export function log(msg: string, details: object = {}): void {
  appendToLog(`${JSON.stringify({ time: Date.now(), ...details, msg })}\n`);
}
