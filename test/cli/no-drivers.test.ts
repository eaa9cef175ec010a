/** @module-tag slow */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ENV } from '../support/command.ts';
import { PRICES, ROOT, scratchFolder } from '../support/fixtures.ts';
import { DECEMBER } from '../support/rates.ts';

const DRIVERS = /^(@?libsql|pg(-.+)?)$/;

function installWithoutDrivers() {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (DRIVERS.test(name)) continue;
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  const flags = process.getBuiltinModule('node:sqlite') ? ['--no-experimental-sqlite'] : [];
  return (args, input = '') =>
    spawnSync(process.execPath, [...flags, 'dist/cli.js', ...args], {
      cwd: folder,
      env: { ...ENV, NODE_PATH: '' },
      encoding: 'utf8',
      input,
    });
}

test('`bill` and `--help` work with no database driver installed', () => {
  const kenshin = installWithoutDrivers();
  const request = JSON.stringify({ tariff: 'takikawa-home-heating', period: DECEMBER, usage: 9 });
  expect(JSON.parse(kenshin(['bill', '--prices', PRICES], request).stdout).early.total).toBe(
    '5104',
  );
  expect(kenshin(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('restore'),
  });
  // The drivers really are gone.
  expect(kenshin(['user', 'add', 'clerk-1']).stderr).toContain("Cannot find module 'libsql'");
});
