import { defineConfig } from '@playwright/test';
import { LIGHT_LAUNCH_OPTIONS } from './launch.ts';

export default defineConfig({
  outputDir: '../../test-results',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  globalSetup: ['../support/scratch-in-memory.ts', '../support/prepared-office.ts'],
  // A test spends part of its time waiting, so three keep two cores busy.
  workers: 3,
  fullyParallel: true,
  forbidOnly: true,
  reporter: 'list',
  use: { launchOptions: LIGHT_LAUNCH_OPTIONS, actionTimeout: 20_000 },
});
