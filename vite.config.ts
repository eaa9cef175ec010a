import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import holidayJp from '@holiday-jp/holiday_jp';
import type { Plugin, UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type UserWorkspaceConfig } from 'vitest/config';
import type { ProjectConfig } from 'vitest/node';
import { FIRST_SCREEN_BUDGET, firstScreenBytes, firstScreenFiles } from './scripts/first-screen.js';
import { inlineScript } from './scripts/inline-script.js';
import { licenseNotices } from './scripts/licenses/notices.js';
import { slimDecimal } from './scripts/slim-decimal.js';

const FIRST_HOLIDAY_YEAR = '2016';
const HOLIDAYS_MODULE = 'virtual:national-holidays';

function notices(fileName = 'licenses.txt'): Plugin {
  return licenseNotices(fileName, { [`\0${HOLIDAYS_MODULE}`]: '@holiday-jp/holiday_jp' });
}

/** The dates alone are a sixth of the holiday package's size. */
function nationalHolidays(): Plugin {
  const id = HOLIDAYS_MODULE;
  return {
    name: id,
    resolveId: (source) => (source === id ? `\0${id}` : undefined),
    load(resolved) {
      if (resolved !== `\0${id}`) return undefined;
      const byYear: Record<string, string> = {};
      for (const day of Object.keys(holidayJp.holidays).filter(
        (each) => each >= FIRST_HOLIDAY_YEAR,
      )) {
        const [year = '', month, date] = day.split('-');
        byYear[year] = `${byYear[year] ?? ''} ${month}${date}`;
      }
      return `export default ${JSON.stringify(byYear)};`;
    },
  };
}

/** Fails the build when the script and style of the list and the stop screen outgrow their budget. */
function firstScreenBudget(): Plugin {
  return {
    name: 'first-screen-budget',
    writeBundle({ dir = '' }, bundle) {
      const holds = (source: string, chunks?: string[]): boolean =>
        firstScreenFiles(dir, chunks).some((name: string) => {
          const file = bundle[name];
          return file?.type === 'chunk' && file.moduleIds.some((id) => id.endsWith(source));
        });
      if (holds('/review/assess.ts', ['index'])) {
        this.error('the list has the gate; reach it only through src/field/deferred.ts');
      }
      if (holds('/customer-columns.ts')) {
        this.error('the first screen has the customer columns; import only types from the schemas');
      }
      const bytes = firstScreenBytes(dir);
      if (bytes > FIRST_SCREEN_BUDGET) {
        this.error(
          `the first screen is ${bytes} bytes gzipped; the budget is ${FIRST_SCREEN_BUDGET}`,
        );
      }
    },
  };
}

/** Chromium compiles a script that starts with this off the main thread, and caches all of it. */
function compileEagerly(): Plugin {
  return {
    name: 'compile-eagerly',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === 'chunk') file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
        }
      },
    },
  };
}

/** Two large chunks compress better than the many small ones that lazy screens would share. */
const TABLET_CHUNKS = [
  { name: 'list', tags: ['$initial' as const], priority: 2 },
  { name: 'everyday', test: /field.deferred/, priority: 1 },
];

const tablet = (): UserConfig => ({
  plugins: [
    nationalHolidays(),
    slimDecimal(),
    compileEagerly(),
    inlineScript('src/field/first-screenful/show.ts'),
    firstScreenBudget(),
    notices(),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/field',
      filename: 'service-worker.ts',
      injectRegister: false,
      manifest: false,
      injectManifest: {
        globPatterns: ['**/*.{html,js,css,svg,png,wasm,webmanifest}'],
        globIgnores: ['office/**'],
        rollupFormat: 'iife',
        buildPlugins: { vite: [nationalHolidays(), notices('service-worker.licenses.txt')] },
      },
    }),
  ],
  build: {
    outDir: 'dist/web',
    manifest: true,
    modulePreload: { polyfill: false },
    rolldownOptions: { output: { codeSplitting: { groups: TABLET_CHUNKS } } },
  },
});

/** A build of its own, so that tablets never download any of it. */
const officeConsole = (): UserConfig => ({
  plugins: [nationalHolidays(), notices()],
  root: 'src/console',
  base: '/office/',
  publicDir: false,
  // It is served on the office's own network, where half a megabyte is no wait.
  build: { outDir: '../../dist/web/office', emptyOutDir: true, chunkSizeWarningLimit: 700 },
});

/** The command and the library. Built first, since it empties dist/. */
const node = (): UserConfig => ({
  plugins: [nationalHolidays(), notices()],
  publicDir: false,
  // Loading its 280 files one by one would be a third of every command's start.
  ssr: { noExternal: ['kysely'] },
  build: {
    ssr: true,
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});

/** A test file that replaces a module needs a process to itself. */
function isolatedTests(): string[] {
  return readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((name) => posix.join('test', ...name.split(sep)))
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(file, 'utf8')));
}

const TAGS = [
  { name: 'slow', description: 'Left out of `npm run test:quick`.' },
  { name: 'long', description: 'Run only by `npm run test:long`.', timeout: 900_000 },
];

/** Not by `extends`, which loads this file again for each project and overrides --maxWorkers. */
const testProject = (options: ProjectConfig): UserWorkspaceConfig => ({
  plugins: [nationalHolidays()],
  test: {
    setupFiles: ['test/support/tidy.ts'],
    restoreMocks: true,
    // Tests make short-lived objects by the million, and a larger nursery collects them less often.
    execArgv: ['--max-semi-space-size=64'],
    tags: TAGS,
    testTimeout: 120_000,
    hookTimeout: 60_000,
    experimental: { fsModuleCache: true },
    ...options,
  },
});

const tests = (): UserConfig => ({
  // The simulation and the benchmark are bundled in this mode too.
  plugins: [nationalHolidays()],
  test: {
    // Sharing a process saves loading the office again for every file, a third of the run.
    projects: [
      testProject({
        name: 'shared',
        include: ['test/**/*.test.ts'],
        exclude: isolatedTests(),
        isolate: false,
      }),
      testProject({ name: 'isolated', include: isolatedTests() }),
    ],
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: '100%',
    globalSetup: 'test/support/scratch-in-memory.ts',
    tags: TAGS,
    experimental: { fsModuleCache: true },
  },
});

const BY_MODE: Record<string, () => UserConfig> = { node, console: officeConsole, test: tests };

export default defineConfig(({ mode }) => ({ logLevel: 'warn', ...(BY_MODE[mode] ?? tablet)() }));
