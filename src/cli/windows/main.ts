// What the installer's shortcuts run, with no terminal: Kenshin.exe [ACTION].
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { inviteFirstUser } from '../../office/access/invitations.ts';
import { setUpLink } from '../../protocol/devices.ts';
import { officeAt } from '../office-options.ts';
import { open, warn } from './dialogs.ts';
import { log } from './log.ts';
import { DATA, PROGRAM } from './places.ts';
import { resetPassword, restoreBackup } from './recovery.ts';
import { startKenshin, stopKenshin, supervise } from './running.ts';
import { describeFailure } from './server-process.ts';

async function onceStarted(work: (address: string) => Promise<void>): Promise<void> {
  const address = await startKenshin();
  if (address === undefined) process.exitCode = 1;
  else await work(address);
}

async function openConsole(address: string): Promise<void> {
  const office = await officeAt({ data: DATA });
  const code = await inviteFirstUser(office).finally(() => office.close());
  await open(code === undefined ? `${address}/office/` : setUpLink(address, code));
}

/** The guide is needed most when the server cannot show it, so there is a plain copy too. */
async function openGuide(): Promise<void> {
  const address = await startKenshin();
  await open(address ? `${address}/office/#/guide/install` : join(PROGRAM, 'guide.txt'));
}

async function act(): Promise<void> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { yes: { type: 'boolean', default: false } },
  });
  const [action = 'open', file] = positionals;
  switch (action) {
    case 'open':
      return onceStarted(openConsole);
    case 'start':
      return onceStarted(async () => {});
    case 'stop':
      return stopKenshin();
    case 'guide':
      return openGuide();
    case 'password':
      return onceStarted((address) => resetPassword(address, values.yes));
    case 'restore':
      if (await restoreBackup(file)) await onceStarted(openConsole);
      return;
    case 'supervise':
      return supervise();
    default:
      throw new Error(`there is no action ${action}`);
  }
}

try {
  await act();
} catch (error) {
  log('failed', { error: (error as Error).stack });
  process.exitCode = 1;
  await warn(`うまくいきませんでした。\n\n${describeFailure(error)}`);
}
