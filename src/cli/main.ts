#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { asProblem, codeOf } from '../office/db/failures.ts';
import { BAD_INPUT, example, t, tell, WRONG_CALL } from './terminal.ts';

type AddCommand = (program: Command) => void;

const COMMANDS = new Map<string, () => Promise<AddCommand>>([
  ['serve', async () => (await import('./serve.ts')).serveCommand],
  ['import', async () => (await import('./import.ts')).importCommand],
  ['failed-imports', async () => (await import('./failed-imports.ts')).failedImportsCommand],
  ['export', async () => (await import('./export.ts')).exportCommand],
  ['issue', async () => (await import('./issue.ts')).issueCommand],
  ['debit', async () => (await import('./debit.ts')).debitCommand],
  ['device', async () => (await import('./device.ts')).deviceCommand],
  ['user', async () => (await import('./user.ts')).userCommand],
  ['backup', async () => (await import('./backup.ts')).backupCommand],
  ['restore', async () => (await import('./restore.ts')).restoreCommand],
  ['move', async () => (await import('./move.ts')).moveCommand],
  ['bill', async () => (await import('./bill.ts')).billCommand],
  ['settle', async () => (await import('./settle.ts')).settleCommand],
  ['contract', async () => (await import('./contract.ts')).contractCommand],
  ['tariffs', async () => (await import('./tariffs.ts')).tariffsCommand],
]);

// A reader such as `head` may stop early, which is no failure of ours.
process.stdout.on('error', (error) => {
  if (codeOf(error) === 'EPIPE') process.exit();
  throw error;
});

const program = new Command('kenshin')
  .description(t('ガスの検針と料金計算', 'Meter reading and billing for gas companies'))
  .version(version)
  .showHelpAfterError(t('使い方は --help で表示します。', 'See --help for how to use it.'))
  .configureOutput({
    outputError: (message, write) =>
      write(t(message.replace(/^error:/, '呼び出し方が違います:'), message)),
  })
  .addHelpText('after', example('kenshin serve --demo'))
  .exitOverride();

// Only the command that was called is loaded, so that `bill` does not wait for a database driver.
const called = COMMANDS.get(process.argv[2] ?? '');
for (const load of called ? [called] : COMMANDS.values()) (await load())(program);

try {
  await program.parseAsync();
} catch (error) {
  const problem = asProblem(error);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  } else if (problem) {
    tell(problem.text);
    process.exitCode = BAD_INPUT;
  } else {
    throw error;
  }
}
