import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

export const FIRST_SCREEN_BUDGET = 75_000;

/** The list, and what loads straight after it: the stop screen, the engine, the gate and sync. */
const CHUNKS = ['index', 'everyday'];

/** Every script and style sheet that those need, by the build's manifest. */
export function firstScreenFiles(folder, chunks = CHUNKS) {
  const manifest = JSON.parse(readFileSync(join(folder, '.vite/manifest.json'), 'utf8'));
  const filesOf = ({ file, css = [], imports = [] }) => [
    file,
    ...css,
    ...imports.flatMap((key) => filesOf(manifest[key])),
  ];
  const chunkNamed = (wanted) => {
    const chunk = Object.values(manifest).find(
      ({ name, file }) => name === wanted && file.endsWith('.js'),
    );
    if (!chunk) throw new Error(`the build has no chunk named ${wanted}`);
    return chunk;
  };
  return [...new Set(chunks.map(chunkNamed).flatMap(filesOf))];
}

/** Their gzipped size, with that of the page, which holds a script too. */
export function firstScreenBytes(folder) {
  const sizes = ['index.html', ...firstScreenFiles(folder)].map(
    (file) => gzipSync(readFileSync(join(folder, file))).length,
  );
  return sizes.reduce((total, size) => total + size);
}
