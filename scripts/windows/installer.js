// Builds build/windows/kenshin-setup-VERSION.exe from the source, the built pages and Node.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { sectionOf } from '../licenses/notices.js';
import { BUILD, needProgram, windowsNode } from './tools.js';

const FILES = join(BUILD, 'files');
const ICON = join(BUILD, 'kenshin.ico');
const NSIS_LICENCES = ['/usr/share/doc/nsis/copyright', `${process.env.NSISDIR}/COPYING`];

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** As Notepad likes it. */
function writeText(name, content) {
  writeFileSync(join(FILES, name), `\uFEFF${content.replace(/\r?\n/g, '\r\n')}`);
}

/** An icon file may hold a PNG as it is, after a header that describes it. */
function iconFrom(png) {
  const header = Buffer.alloc(22);
  header.writeUInt16LE(1, 2); // An icon,
  header.writeUInt16LE(1, 4); // of one picture.
  header.writeUInt8(png.readUInt32BE(16), 6);
  header.writeUInt8(png.readUInt32BE(20), 7);
  header.writeUInt16LE(1, 10); // One plane,
  header.writeUInt16LE(32, 12); // of 32 bits.
  header.writeUInt32LE(png.length, 14);
  header.writeUInt32LE(header.length, 18);
  return Buffer.concat([header, png]);
}

/** With its libraries inside, since Windows is slow to install and to load thousands of small files. */
function bundleProgram() {
  return build({
    mode: 'node',
    ssr: { noExternal: true },
    build: {
      outDir: join(FILES, 'app'),
      rolldownOptions: { input: { windows: 'src/cli/windows/main.ts' }, external: ['pg-native'] },
    },
  });
}

function nsisNotice() {
  const file = NSIS_LICENCES.find((each) => existsSync(each));
  const text = file
    ? readFileSync(file, 'utf8')
    : 'NSIS is by Nullsoft and contributors, under the zlib/libpng licence.';
  return { title: 'NSIS, in the installer, Kenshin.exe and dialog.exe', text };
}

async function gatherFiles(node) {
  rmSync(FILES, { recursive: true, force: true });
  await bundleProgram();
  cpSync('dist/web', join(FILES, 'app/web'), { recursive: true });
  cpSync(node.program, join(FILES, 'node.exe'));
  writeFileSync(join(FILES, 'app/package.json'), JSON.stringify({ type: 'module', version }));
  writeFileSync(join(FILES, 'command.cmd'), '@"%~dp0node.exe" "%~dp0app\\cli.js" %*\r\n');
  const guides = ['install', 'trouble'].map((name) => readFileSync(`docs/${name}.ja.md`, 'utf8'));
  writeText('guide.txt', guides.join('\n'));

  const ofNode = { title: 'Node.js', text: readFileSync(node.licence, 'utf8') };
  const sections = [ofNode, nsisNotice()].map(sectionOf);
  const bundled = ['', 'web/', 'web/service-worker.', 'web/office/'].map((part) =>
    readFileSync(join(FILES, `app/${part}licenses.txt`), 'utf8'),
  );
  writeText('licenses.txt', [...bundled, ...sections].join('\n'));
}

function compile(script, out) {
  const settings = Object.entries({ VERSION: version, FILES, ICON, OUT: out });
  const defines = settings.map(([name, value]) => `-D${name}=${value}`);
  const source = fileURLToPath(new URL(script, import.meta.url));
  execFileSync('makensis', ['-V2', '-WX', '-INPUTCHARSET', 'UTF8', ...defines, source], {
    stdio: 'inherit',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
}

const node = windowsNode();
needProgram('makensis', ['nsis']);
await gatherFiles(node);
writeFileSync(ICON, iconFrom(readFileSync('public/icon-192.png')));
compile('launcher.nsi', join(FILES, 'Kenshin.exe'));
compile('dialog.nsi', join(FILES, 'dialog.exe'));
const installer = join(BUILD, `kenshin-setup-${version}.exe`);
compile('installer.nsi', installer);
console.log(relative('.', installer));
