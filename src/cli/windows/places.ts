// Where an installed Kenshin keeps things. The installer never touches the home folder.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalid } from '../../core/problem.ts';

/** Not 8080, which other programs on an office's PC often have. */
const USUAL_PORT = 18_470;

export const PROGRAM = dirname(process.execPath);
export const COMMAND = fileURLToPath(new URL('cli.js', import.meta.url));
export const HOME = join(process.env.LOCALAPPDATA ?? homedir(), 'Kenshin');
export const DATA = join(HOME, 'data');
export const LOG = join(HOME, 'logs', 'kenshin.log');
export const PORT_FILE = join(HOME, 'port.txt');

/** The command speaks Japanese, and no setting meant for another Kenshin or Node reaches it. */
export const COMMAND_ENV = {
  ...process.env,
  LC_ALL: 'ja_JP.UTF-8',
  KENSHIN_DATABASE: undefined,
  NODE_OPTIONS: undefined,
};

export function consolePort(): number {
  if (!existsSync(PORT_FILE)) return USUAL_PORT;
  const written = readFileSync(PORT_FILE, 'utf8').normalize('NFKC').trim();
  const port = /^\d+$/.test(written) ? Number(written) : 0;
  if (port >= 1024 && port <= 65_000) return port;
  throw invalid(
    `次のファイルには、1024 から 65000 までの数を一つだけ書いてください。\n${PORT_FILE}`,
    `${PORT_FILE} must hold one number, from 1024 to 65000`,
  );
}
