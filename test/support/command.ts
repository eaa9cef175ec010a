// The built `kenshin` command, as real processes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { jsonLines, morningOf, ROOT, scratchFolder } from './fixtures.ts';

export const CLI = join(ROOT, 'dist/cli.js');
export const USUAL_DAY = '2026-12-18';
export const ENV = {
  ...process.env,
  LC_ALL: 'C',
  KENSHIN_DATA: undefined,
  KENSHIN_DATABASE: undefined,
  // Node reads these at each start, which can take longer than the command. No test needs them.
  NODE_EXTRA_CA_CERTS: undefined,
};

export function kenshin(args, { input = '', env = {}, cwd = undefined } = {}) {
  const options = { input, cwd, env: { ...ENV, ...env }, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
}

/** One office's data, commands and server, on a clock of the test's choosing. */
export class OfficeProcess {
  folder = scratchFolder();
  data = join(this.folder, 'data');
  where = ['--data', this.data];
  cli = CLI;
  url = '';
  printed = '';
  log = '';
  server;
  clockOffset = 0;
  env = {
    CLOCK_OFFSET_FILE: join(this.folder, 'clock'),
    NODE_OPTIONS: `--import ${pathToFileURL(join(ROOT, 'test/support/shifted-clock.js'))}`,
  };

  constructor(day = USUAL_DAY) {
    this.setTime(morningOf(day));
  }

  setTime(time) {
    this.clockOffset = time - Date.now();
    writeFileSync(this.env.CLOCK_OFFSET_FILE, String(this.clockOffset));
  }

  attempt(...args) {
    return kenshin([...args, ...this.where], { env: this.env });
  }

  run(...args) {
    const { status, out, err } = this.attempt(...args);
    if (status !== 0) throw new Error(`kenshin ${args.join(' ')} exited with ${status}: ${err}`);
    return out;
  }

  exported(kind, ...args) {
    return jsonLines(this.run('export', kind, '--format', 'jsonl', ...args));
  }

  link(name, ...args) {
    return this.run('device', 'add', name, ...args)
      .trim()
      .split('\n')
      .at(-1);
  }

  /** `through` is a command to start it with, such as one that sets a limit. */
  spawn(args, through = []) {
    const [command, ...rest] = [...through, process.execPath, this.cli, ...args, ...this.where];
    return spawn(command, rest, { env: { ...ENV, ...this.env } });
  }

  /** Takes in what the server prints. True once it has said where it listens. */
  hear(printed) {
    this.printed += printed;
    const address = /https?:\/\/[^\s/]+/.exec(this.printed);
    if (address) this.url = address[0];
    return Boolean(address);
  }

  /** Started again, it keeps its port, and so the tablets' storage. */
  async start(args = [], through = []) {
    const port = this.url ? new URL(this.url).port : '0';
    this.server = this.spawn(['serve', '--port', port, ...args], through);
    this.printed = '';
    this.server.stderr.on('data', (chunk) => (this.log += chunk));
    await new Promise((resolve, reject) => {
      this.server.stdout.on('data', (chunk) => this.hear(chunk) && resolve());
      this.server.on('exit', () => reject(new Error(`the server stopped: ${this.log}`)));
    });
    return this;
  }

  async stop(signal = 'SIGTERM') {
    const { server } = this;
    if (!server || server.exitCode !== null || server.signalCode) return server?.exitCode;
    server.kill(signal);
    return (await once(server, 'exit'))[0];
  }
}
