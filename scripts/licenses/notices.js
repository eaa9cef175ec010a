// Vite's `build.license` lists the packages whose modules it bundled. This adds what it cannot
// see (code that those packages bundled themselves, data and WebAssembly), and writes plain text.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const VITE_LIST = '.vite/license.json';
const HEADING =
  'このプログラムに含まれるライブラリとそのライセンス\nLibraries in this program, and their licences';

/** C and C++ libraries in a package's WebAssembly. Their texts are beside this file. */
const COMPILED_INTO = {
  'zxing-wasm': { 'zxing-cpp': 'Apache-2.0', libzueci: 'BSD-3-Clause' },
};

function folderOf(name, importer) {
  const candidates = createRequire(join(importer, 'package.json')).resolve.paths(name);
  return candidates.map((each) => join(each, name)).find((each) => existsSync(each));
}

/** A package's notice, then those of everything in it. */
function noticesOf(name, importer, seen) {
  const folder = folderOf(name, importer);
  if (!folder) throw new Error(`${name} is bundled, but not installed`);
  if (seen.has(folder) || name.startsWith('@types/')) return [];
  seen.add(folder);
  const {
    version,
    license,
    dependencies = {},
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, but has no licence`);

  const own = {
    title: `${name} ${version} (${license ?? 'see below'})`,
    text: texts.join('\n\n') || `The package declares ${license}, and ships no licence file.`,
  };
  const compiled = Object.entries(COMPILED_INTO[name] ?? {}).map(([library, identifier]) => ({
    title: `${library}, in ${name} (${identifier})`,
    text: readFileSync(new URL(`${library}.txt`, import.meta.url), 'utf8').trim(),
  }));
  return [
    own,
    ...compiled,
    ...Object.keys(dependencies).flatMap((each) => noticesOf(each, folder, seen)),
  ];
}

export function sectionOf({ title, text }) {
  return `${'='.repeat(78)}\n${title}\n\n${text}\n`;
}

/**
 * A Vite plugin that writes a build's notices to `fileName`.
 * `virtualModules` names the package that each generated module takes its data from.
 */
export function licenseNotices(fileName, virtualModules) {
  return {
    name: 'license-notices',
    config: () => ({ build: { license: { fileName: VITE_LIST } } }),
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const listed = JSON.parse(bundle[VITE_LIST].source).map(({ name }) => name);
        delete bundle[VITE_LIST];
        const generated = Object.values(bundle)
          .flatMap(({ moduleIds = [] }) => moduleIds)
          .flatMap((id) => virtualModules[id] ?? []);
        const seen = new Set();
        // A package that is installed inside another is reached through that one.
        const notices = [...listed, ...generated]
          .filter((name) => folderOf(name, process.cwd()))
          .flatMap((name) => noticesOf(name, process.cwd(), seen));
        const missed = [...listed, ...generated].find(
          (name) => !notices.some(({ title }) => title.startsWith(`${name} `)),
        );
        if (missed) throw new Error(`${missed} is bundled, but not installed`);
        const sections = notices.map(sectionOf);
        this.emitFile({
          type: 'asset',
          fileName,
          source: [`${HEADING}\n`, ...sections].join('\n'),
        });
      },
    },
  };
}
