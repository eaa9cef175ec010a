import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { giveOrder, takeOrders } from './control.ts';
import { log } from './log.ts';
import { COMMAND_ENV, HOME } from './places.ts';
import { ServerProcess } from './server-process.ts';
import { Supervisor } from './supervisor.ts';

const LOOK_EVERY_MS = 200;
/** A PC that has only just been signed in to can be very slow. */
const PATIENCE_MS = 120_000;

async function waitFor<T>(what: string, look: () => Promise<T | undefined>): Promise<T> {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    const found = await look();
    if (found !== undefined) return found;
    await sleep(LOOK_EVERY_MS);
  }
  throw new Error(`gave up waiting for ${what}`);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export async function supervise(): Promise<void> {
  let supervisor: Supervisor | undefined;
  const running = (): Supervisor => (supervisor ??= new Supervisor(new ServerProcess()));
  if (!(await takeOrders((order) => running()[order]()))) return;
  log('supervising', { pid: process.pid });
  await running().ended;
  log('stopped');
  // A message that nobody has closed would otherwise keep this process, and its files, in use.
  setTimeout(() => process.exit(), 500).unref();
}

/** The console's address. Undefined if it cannot start, which the supervisor tells the clerk. */
export async function startKenshin(): Promise<string | undefined> {
  let answer = await giveOrder('start');
  if (!answer) {
    mkdirSync(HOME, { recursive: true });
    spawn(process.execPath, [process.argv[1] as string, 'supervise'], {
      cwd: HOME,
      env: COMMAND_ENV,
      stdio: 'ignore',
      detached: true,
      windowsHide: true,
    }).unref();
    answer = await waitFor('the supervisor', () => giveOrder('start'));
  }
  return answer.port === undefined ? undefined : `http://127.0.0.1:${answer.port}`;
}

/** Requests under way are answered first. */
export async function stopKenshin(): Promise<void> {
  const answer = await giveOrder('stop');
  if (answer) await waitFor('the supervisor to end', async () => !isAlive(answer.pid) || undefined);
}
