// Loading `kenshin` costs most of a second, and a browser test would do it six times or more.
// Here the same built command stays loaded in two threads: one serves, the other runs the rest.
import { pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { CLI, ENV, OfficeProcess } from './command.ts';

const COMMAND_TIMEOUT_MS = 120_000;

const clockOffset = new BigInt64Array(new SharedArrayBuffer(8));

function startThread() {
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const { port1: inbox, port2: results } = new MessageChannel();
  const worker = new Worker(new URL('warm-worker.js', import.meta.url), {
    workerData: { cli: CLI, cliUrl: pathToFileURL(CLI).href, clockOffset, finished, results },
    transferList: [results],
    env: Object.fromEntries(Object.entries(ENV).filter(([, value]) => value !== undefined)),
    execArgv: [],
  });
  worker.unref();
  return { worker, finished, inbox };
}

let commands;
let serving;
let lastPort = '0';

/**
 * An OfficeProcess without the processes, so it cannot be killed or given another release. The
 * threads and their clock are shared: stop one such office before making the next.
 */
export class WarmOffice extends OfficeProcess {
  #stopped;

  setTime(time) {
    super.setTime(time);
    Atomics.store(clockOffset, 0, BigInt(this.clockOffset));
  }

  attempt(...args) {
    const { worker, finished, inbox } = (commands ??= startThread());
    Atomics.store(finished, 0, 0);
    worker.postMessage({ action: 'command', args: [...args, ...this.where] });
    if (Atomics.wait(finished, 0, 0, COMMAND_TIMEOUT_MS) === 'timed-out') {
      throw new Error(`kenshin ${args.join(' ')} did not finish`);
    }
    const { status, stdout, stderr } = receiveMessageOnPort(inbox).message;
    const bytes = Buffer.concat(stdout);
    return { status, bytes, out: String(bytes), err: String(Buffer.concat(stderr)) };
  }

  /** It takes the last office's port if that is free, so that a kept context finds its cached app. */
  async start(args = []) {
    if (this.url) return this.#serve(new URL(this.url).port, args);
    await this.#serve(lastPort, args).catch((error) => {
      if (!error.message.includes('EADDRINUSE')) throw error;
      this.log = '';
      return this.#serve('0', args);
    });
    lastPort = new URL(this.url).port;
    return this;
  }

  #serve(port, args) {
    const { worker } = (serving ??= startThread());
    this.printed = '';
    worker.postMessage({
      action: 'serve',
      args: ['serve', '--port', port, ...args, ...this.where],
    });

    return new Promise((started, failed) => {
      this.#stopped = new Promise((stopped) => {
        worker.on('message', ({ stdout = '', stderr = '', status }) => {
          this.log += stderr;
          if (this.hear(stdout)) started(this);
          if (status === undefined) return;
          worker.removeAllListeners('message');
          failed(new Error(`the server stopped: ${this.log}`));
          stopped(status);
        });
      });
    });
  }

  stop() {
    serving?.worker.postMessage({ action: 'stop' });
    return this.#stopped;
  }
}
