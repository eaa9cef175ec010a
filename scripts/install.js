// Installs what is missing: the packages and, with --browser, a Chromium for the tests.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { systemChromium } from './chromium.js';

function run(command) {
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

function packagesAreCurrent() {
  const installed = statSync('node_modules/.package-lock.json', { throwIfNoEntry: false });
  const hasTools = existsSync('node_modules/vite');
  return hasTools && installed && installed.mtimeMs >= statSync('package-lock.json').mtimeMs;
}

async function installBrowser() {
  if (systemChromium()) return true;
  const { chromium } = await import('@playwright/test');
  if (existsSync(chromium.executablePath())) return true;
  const isRoot = process.getuid?.() === 0;
  const apt = `${isRoot ? '' : 'sudo '}apt-get`;
  const fromDebian = () =>
    existsSync('/etc/debian_version') &&
    run(`${apt} update && ${apt} install -y chromium chromium-headless-shell fonts-noto-cjk`);
  const fromPlaywright = () => run('npx playwright install chromium');
  // Root can have the system's package without a prompt, and it brings its libraries along.
  return isRoot ? fromDebian() || fromPlaywright() : fromPlaywright() || fromDebian();
}

if (!packagesAreCurrent() && !run('npm ci --include=dev --ignore-scripts --no-audit --no-fund')) {
  process.exit(1);
}
if (process.argv.includes('--browser') && !(await installBrowser())) {
  console.error('No Chromium could be installed. Install one, or name it in KENSHIN_CHROMIUM.');
  process.exit(1);
}
