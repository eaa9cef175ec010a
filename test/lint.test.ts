/** @module-tag slow */
// The project's own lint configuration, run on small made-up trees.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, onTestFinished, test } from 'vitest';
import config from '../eslint.config.js';

/** What the linter says of the first file. */
async function lint(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'kenshin-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, source] of Object.entries(files)) {
    const path = join(cwd, 'src', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, source);
  }
  const overrideConfig = [...config, typescript.configs.disableTypeChecked];
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const [{ messages }] = await eslint.lintFiles(join('src', Object.keys(files)[0]));
  return messages;
}

const LAYERS = ['kenshin/layers'];

test.each([
  ['billing/a.ts', "import '../core/b.ts';", []],
  ['office/api/a.ts', "import '../db/b.ts';", []],
  ['office/api/tls/a.ts', "import '../b.ts';", []],
  ['protocol/console/a.ts', "import '../console/b.ts';", []],
  ['cli/a.ts', "import '../office/api/b.ts';\nimport 'node:fs';", []],
  ['core/a.ts', "export type { B } from '../protocol/b.ts';", LAYERS],
  ['billing/a.ts', "export type B = import('../reading/b.ts').B;", LAYERS],
  ['field/a.ts', "await import('../console/b.ts');", LAYERS],
  ['office/formats/a.ts', "export * from '../exports/b.ts';", LAYERS],
  ['office/db/a.ts', "import '../../cli/b.ts';", LAYERS],
  ['unlisted/a.ts', 'export {};', LAYERS],
  ['office/unlisted/a.ts', 'export {};', LAYERS],
  ['office/loose.ts', 'export {};', LAYERS],
  ['core/a.ts', "import 'node:fs';", ['no-restricted-imports']],
  ['field/a.ts', "import 'node:fs';", ['no-restricted-imports']],
  ['core/a.ts', 'export const a = Date.now();', ['no-restricted-properties']],
  ['core/a.ts', 'export const a = new Date();', ['no-restricted-syntax']],
  ['core/a.ts', 'export const a = document.title;', ['no-restricted-globals']],
])('%s with %s breaks %j', async (name, source, rules) => {
  expect((await lint({ [name]: source })).map(({ ruleId }) => ruleId)).toEqual(rules);
});

test.each([
  "import './a.ts';",
  "import type { A } from './a.ts';",
  "export * from './a.ts';",
  "const later = () => import('./a.ts');",
])('a circle closed by %s is refused, and shown', async (closing) => {
  const messages = await lint({
    'ui/a.ts': "import './leaf.ts';\nimport './b.ts';",
    'ui/b.ts': "import './leaf.ts';\nimport './c.tsx';",
    'ui/c.tsx': closing,
    'ui/leaf.ts': '',
  });
  expect(messages).toMatchObject([
    { line: 2, message: 'This import comes back here: b.ts → c.tsx → a.ts' },
  ]);
});

test('two ways to one file are no circle', async () => {
  const messages = await lint({
    'ui/a.ts': "import './b.ts';\nimport './c.ts';",
    'ui/b.ts': "import './c.ts';",
    'ui/c.ts': '',
  });
  expect(messages).toEqual([]);
});
