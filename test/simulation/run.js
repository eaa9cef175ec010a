// npm run simulate [-- --seeds 10000 --from 0]   crashes, lost messages and restores, on every core
// npm run simulate -- --scenario truth            people's mistakes, against a town's true gas
// npm run simulate -- --seed 42                   replays one, step by step
// npm run simulate -- --break gate                breaks the product first, to show that it is caught
// npm run simulate -- --cores 1                   leaves the other cores free
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const SCENARIOS = { crashes: 'simulate.ts', truth: 'truth/simulate.ts' };

/** Each edit is a file, some of its text, and what takes its place. */
const CRASH_BREAKS = {
  acknowledgement: [['sync/push.ts', 'entries.filter(({ id }) => named.has(id))', 'entries']],
  duplicates: [
    ['sync/receive.ts', 'if (contents.has(idAndHash)) continue;', ''],
    ['sync/admit.ts', 'if (factIds.has(visit.id)) return OTHER_CONTENT;', ''],
    ['db/isolate.ts', 'if (isPassing(error)) throw error;', 'throw error;'],
  ],
  'cash-lost': [
    [
      'sync/admit-cash.ts',
      'this.#accounts.add(payment);',
      'if (entries.every(({ date }) => date !== payment.date)) this.#accounts.add(payment);',
    ],
  ],
  'cash-doubled': [
    ['cash/cash-book.ts', 'if (taken) return taken.receipt;', 'if (taken) taking.id += "-again";'],
  ],
};
const GATE_PARTS = {
  doubts: [['review/doubts.ts', 'new Examination(ledger, limits, isSettled).doubts', '[]']],
  impossible: [
    [
      'review/assess.ts',
      'whyImpossible(candidate, before, ledger, circumstances.arrivedOn)',
      'undefined',
    ],
  ],
  approval: [['review/assess.ts', '= whyNotTheirs(', '= undefined && whyNotTheirs(']],
};
const TRUTH_BREAKS = { ...GATE_PARTS, gate: Object.values(GATE_PARTS).flat() };
/** With one thing happening at a time, nobody is waiting for the office to pause. */
const NO_PAUSES = [['db/long-work.ts', 'pause(2)', 'Promise.resolve()']];
const BREAKS = { ...CRASH_BREAKS, ...TRUTH_BREAKS };

/** Seeds are run in slices, so that no process lives long enough to grow large. */
const SLICES = { crashes: 250, truth: 1000 };

const text = { type: 'string' };
const { values: options } = parseArgs({
  options: {
    seeds: text,
    from: text,
    seed: text,
    break: text,
    bundle: text,
    scenario: text,
    cores: text,
  },
});
const scenario = options.scenario ?? (options.break in TRUTH_BREAKS ? 'truth' : 'crashes');
const cores = Number(options.cores ?? availableParallelism());
for (const [name, known] of [
  [scenario, SCENARIOS],
  [options.break, BREAKS],
]) {
  if (name === undefined || name in known) continue;
  console.error(`${name} is not one of: ${Object.keys(known).join(', ')}`);
  process.exit(2);
}

function editing(edits) {
  const edit = (code, [file, from, to]) => {
    if (!code.includes(from)) throw new Error(`${file} no longer has: ${from}`);
    return code.replace(from, to);
  };
  return {
    name: 'edits',
    enforce: 'pre',
    transform: (code, id) => edits.filter(([file]) => id.endsWith(file)).reduce(edit, code),
  };
}

async function bundleInto(outDir) {
  const { build } = await import('vite');
  const edits = [...(BREAKS[options.break] ?? []), ...(scenario === 'truth' ? NO_PAUSES : [])];
  await build({
    mode: 'test',
    plugins: [editing(edits)],
    publicDir: false,
    build: { ssr: `test/simulation/${SCENARIOS[scenario]}`, outDir },
  });
  return join(outDir, 'simulate.js');
}

async function runSeeds(bundle, from, count, isTraced) {
  const { simulate, openOffice } = await import(pathToFileURL(bundle));
  const folder = mkdtempSync(join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'kenshin-'));
  const office = await openOffice(folder);
  const outcome = { counts: {}, failures: [] };
  const note = (what, detail = '') => {
    outcome.counts[what] = (outcome.counts[what] ?? 0) + 1;
    if (isTraced) console.log(what, detail);
  };
  for (let seed = from; seed < from + count; seed += 1) {
    await simulate(office, seed, note).catch((error) => {
      outcome.failures.push(
        `seed ${seed}: ${isTraced ? error.stack : error.message.split('\n')[0]}`,
      );
    });
  }
  rmSync(folder, { recursive: true });
  return outcome;
}

/** A long run shows its progress, and its failures as they come. */
function report(done, failures) {
  console.error([`${done} seeds run`, ...failures].join('\n'));
}

async function onEveryCore(bundle, from, count) {
  const size = Math.min(SLICES[scenario], Math.ceil(count / cores));
  const outcomes = [];
  let next = from;
  const work = async () => {
    while (next < from + count) {
      const args = [
        '--bundle',
        bundle,
        '--from',
        next,
        '--seeds',
        Math.min(size, from + count - next),
      ];
      next += size;
      const worker = fork(process.argv[1], args.map(String));
      worker.on('message', (outcome) => {
        outcomes.push(outcome);
        if (count > 2 * SLICES[scenario]) report(outcomes.length * size, outcome.failures);
      });
      if ((await once(worker, 'close'))[0] !== 0) throw new Error('a worker died');
    }
  };
  await Promise.all(Array.from({ length: cores }, work));
  return outcomes;
}

const [from, count] = options.seed
  ? [Number(options.seed), 1]
  : [Number(options.from ?? 0), Number(options.seeds ?? 10_000)];

if (options.bundle) {
  process.send(await runSeeds(options.bundle, from, count), () => process.exit());
} else {
  const outDir = mkdtempSync(join(process.cwd(), 'node_modules/.simulation-'));
  const bundle = await bundleInto(outDir);
  const outcomes = options.seed
    ? [await runSeeds(bundle, from, 1, true)]
    : await onEveryCore(bundle, from, count);
  rmSync(outDir, { recursive: true });

  const counts = {};
  for (const [what, times] of outcomes.flatMap((outcome) => Object.entries(outcome.counts))) {
    counts[what] = (counts[what] ?? 0) + times;
  }
  const failures = outcomes.flatMap((outcome) => outcome.failures);
  console.log(
    [
      JSON.stringify(counts),
      ...failures,
      `${count - failures.length} of ${count} seeds kept the promise`,
    ].join('\n'),
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
}
