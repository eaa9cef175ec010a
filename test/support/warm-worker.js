// Runs the built `kenshin` command again and again in one thread, for warm-office.ts.
import { parentPort, workerData } from 'node:worker_threads';

const { cliUrl, clockOffset, finished, results } = workerData;
const realNow = Date.now;
Date.now = () => realNow() + Number(Atomics.load(clockOffset, 0));

let onOutput = () => {};
for (const name of ['stdout', 'stderr']) {
  process[name].setMaxListeners(0);
  process[name].write = (chunk, ...rest) => {
    onOutput(name, Buffer.from(chunk));
    rest.find((argument) => typeof argument === 'function')?.();
    return true;
  };
}

let runs = 0;

/** A new query runs the entry module again; all that it imports stays loaded. */
async function run(args) {
  process.argv = [process.execPath, workerData.cli, ...args];
  process.exitCode = 0;
  try {
    await import(`${cliUrl}?run=${(runs += 1)}`);
    return process.exitCode;
  } catch (error) {
    process.stderr.write(error.stack);
    return 1;
  }
}

const ACTIONS = {
  async command(args) {
    const output = { stdout: [], stderr: [] };
    onOutput = (name, bytes) => output[name].push(bytes);
    const status = await run(args);
    results.postMessage({ status, ...output });
    Atomics.store(finished, 0, 1);
    Atomics.notify(finished, 0);
  },

  async serve(args) {
    // A stopped server sets a deadline for its process, which here would end a later test's server.
    process.exit = () => {};
    onOutput = (name, bytes) => parentPort.postMessage({ [name]: String(bytes) });
    const status = await run(args);
    process.removeAllListeners('SIGINT');
    parentPort.postMessage({ status });
  },

  stop: () => process.emit('SIGTERM'),
};

parentPort.on('message', ({ action, args }) => ACTIONS[action](args));
