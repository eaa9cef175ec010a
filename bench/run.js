// npm run bench [-- GROUP...]   Groups: engine, tablet, months, uploads, scale, search, years
import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

if (!existsSync('bench/node_modules')) {
  execSync('npm ci --ignore-scripts --no-audit', { cwd: 'bench', stdio: 'inherit' });
}

// The benchmarks use the project's TypeScript, so they are bundled first.
const outDir = mkdtempSync(join(process.cwd(), 'node_modules/.bench-'));
process.on('exit', () => rmSync(outDir, { recursive: true }));
await build({ mode: 'test', publicDir: false, build: { ssr: 'bench/groups.js', outDir } });
const { groups, cleanUp } = await import(pathToFileURL(join(outDir, 'groups.js')));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| work | Kenshin | baseline | target | holds |\n|---|---|---|---|---|');
const asked = process.argv.slice(2);
// `scale` has the rows of `search` too.
const all = Object.keys(groups).filter((name) => name !== 'search');
for (const name of asked.length > 0 ? asked : all) {
  await groups[name]().finally(cleanUp);
}
