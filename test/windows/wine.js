// A Windows PC of the test's own: a Wine prefix that is made for one run and then removed.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function onDriveZ(path) {
  return `Z:${path.replaceAll('/', '\\')}`;
}

export class Wine {
  folder = mkdtempSync(join(tmpdir(), 'kenshin-wine-'));
  prefix = join(this.folder, 'prefix');
  #runs = 0;
  #env = {
    PATH: process.env.PATH,
    HOME: this.folder,
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: this.prefix,
    WINEDEBUG: '-all',
    // A PC may lack VCRUNTIME140, so Wine's own is switched off, with its offers to download things.
    WINEDLLOVERRIDES: 'vcruntime140=n;mscoree,mshtml,winemenubuilder.exe=',
  };

  /** Output goes through a file, since Node under Wine cannot write to a Unix pipe. */
  attempt(program, ...args) {
    const file = join(this.folder, `output-${(this.#runs += 1)}`);
    const output = openSync(file, 'w');
    const { status, error } = spawnSync('wine', [program, ...args], {
      cwd: this.folder,
      env: this.#env,
      stdio: ['ignore', output, output],
      timeout: 300_000,
    });
    closeSync(output);
    if (error) throw error;
    return { status, out: readFileSync(file, 'utf8') };
  }

  run(program, ...args) {
    const { status, out } = this.attempt(program, ...args);
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}: ${out}`);
    return out;
  }

  onLinux(windowsPath) {
    return join(this.prefix, 'drive_c', windowsPath.replace(/^C:/i, '').replaceAll('\\', '/'));
  }

  /** The server belongs to this prefix, so no other Wine program is touched. */
  remove() {
    for (const flag of ['-k', '-w']) spawnSync('wineserver', [flag], { env: this.#env });
    rmSync(this.folder, { recursive: true, force: true });
  }
}
