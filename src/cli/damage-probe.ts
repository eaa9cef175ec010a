import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import { codeOf } from '../office/db/failures.ts';

/** The exit status of `restore --probe` for a damaged file. */
export const DAMAGED = 3;

/** Another process opens it, so that this one keeps answering, and can rename it on Windows. */
export async function isDamagedElsewhere(file: string): Promise<boolean> {
  if (!existsSync(file)) return false;
  const probe = [process.argv[1] as string, 'restore', '--probe', '--', file];
  return promisify(execFile)(process.execPath, probe, { windowsHide: true }).then(
    () => false,
    (error: unknown) => codeOf(error) === String(DAMAGED),
  );
}
