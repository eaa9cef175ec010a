// The programs that building and testing the installer need, fetched if they are missing.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const BUILD = resolve('build/windows');

/** Its own SQLite needs no C runtime beside it. 22.16 has all of it that the office uses. */
const NODE = 'nodejs>=22.16,<23';

/** Ends with a message for whoever ran the command, and no stack. */
export function giveUp(message) {
  console.error(message);
  process.exit(1);
}

export function onPath(program) {
  const names = [program, `${program}.exe`];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.some((folder) => names.some((name) => existsSync(join(folder, name))));
}

export function needProgram(program, debianPackages) {
  if (onPath(program)) return;
  if (!existsSync('/etc/debian_version')) {
    giveUp(`${program} is not on the PATH. Install ${debianPackages.join(' and ')} first.`);
  }
  const [command, ...asRoot] = process.getuid() === 0 ? ['env'] : ['sudo', 'env'];
  const apt = (...args) =>
    execFileSync(
      command,
      [...asRoot, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args],
      {
        stdio: ['inherit', 'ignore', 'inherit'],
      },
    );
  console.log(`Installing ${debianPackages.join(', ')}`);
  apt('update');
  apt('install', '-y', '--no-install-recommends', ...debianPackages);
}

/** conda-forge's Node, in a folder under build/. `proof` is a file that a whole one has. */
export function condaNode(name, proof, options = []) {
  const folder = join(BUILD, name);
  if (existsSync(join(folder, proof))) return folder;
  rmSync(folder, { recursive: true, force: true });
  const channel = ['--override-channels', '-c', 'conda-forge'];
  execFileSync('micromamba', ['create', '-qy', '-p', folder, ...channel, ...options, NODE], {
    stdio: 'inherit',
  });
  return folder;
}

/** Node's own archive has its licence beside it. conda leaves that in its cache of packages. */
function licenceIn(folder) {
  const records = join(folder, 'conda-meta');
  if (!existsSync(records)) return join(folder, 'LICENSE');
  const record = readdirSync(records).find((name) => name.startsWith('nodejs-'));
  const { extracted_package_dir: unpacked } = JSON.parse(readFileSync(join(records, record)));
  return join(unpacked, 'info/licenses/LICENSE');
}

export function windowsNode() {
  const given = process.env.KENSHIN_WINDOWS_NODE;
  if (!given && !onPath('micromamba')) {
    giveUp(
      'The installer needs Node for 64-bit Windows, 22.16 or later. Either put micromamba on the ' +
        "PATH, which fetches it from conda-forge, or unpack Node's own zip file and name that " +
        'folder in KENSHIN_WINDOWS_NODE.',
    );
  }
  const folder = given || condaNode('node-win-64', 'node.exe', ['--platform', 'win-64']);
  const node = { program: join(folder, 'node.exe'), licence: licenceIn(folder) };
  const missing = Object.values(node).find((file) => !existsSync(file));
  if (missing) giveUp(`${missing} is missing. ${given ? '' : `Remove ${folder} and try again.`}`);
  if (!readFileSync(node.program).includes('DatabaseSync')) {
    giveUp(`${node.program} has no SQLite of its own. Use Node 22.16 or later.`);
  }
  return node;
}
