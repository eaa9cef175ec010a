// The installer's Node has its own SQLite, which Node 20 lacks, so the database's tests run on it too.
import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { condaNode, giveUp, onPath } from '../../scripts/windows/tools.js';

const TESTS = ['sqlite-driver', 'keeping', 'failed-imports', 'versions', 'restoring'];

function nodeWithSqlite() {
  if (process.getBuiltinModule('node:sqlite')) return process.execPath;
  if (!onPath('micromamba')) {
    giveUp('Run this on Node 22.16 or later, or put micromamba on the PATH.');
  }
  return join(condaNode('node-here', 'bin/node'), 'bin/node');
}

const node = nodeWithSqlite();
const files = TESTS.map((name) => `test/office/${name}.test.ts`);
const { status } = spawnSync(node, ['node_modules/vitest/vitest.mjs', 'run', ...files], {
  stdio: 'inherit',
  env: { ...process.env, PATH: [join(node, '..'), process.env.PATH].join(delimiter) },
});
process.exit(status ?? 1);
