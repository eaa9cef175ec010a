/** @module-tag slow */
import { afterEach, expect, test, vi } from 'vitest';
import { pauseAfter, Supervisor } from '../../src/cli/windows/supervisor.ts';

/** Each start takes the next outcome: a port to serve on, or undefined to fail. */
function supervising(...outcomes) {
  const server = {
    starts: 0,
    explained: 0,
    crash: () => {},
    async run(onServing, stopped) {
      const port = outcomes[server.starts++];
      await Promise.resolve();
      if (port === undefined) return;
      onServing(port);
      await new Promise((resolve) => (server.crash = stopped.onabort = resolve));
    },
    explain: async () => void (server.explained += 1),
  };
  supervisor = new Supervisor(server);
  return server;
}

let supervisor;
afterEach(() => supervisor?.stop());

test('the pause doubles up to a minute, and starts again after a steady run', () => {
  const pauses = [0];
  for (let crash = 0; crash < 8; crash += 1) pauses.push(pauseAfter(pauses.at(-1), 300));
  expect(pauses.slice(1).map((ms) => ms / 1000)).toEqual([1, 2, 4, 8, 16, 32, 60, 60]);
  expect(pauseAfter(60_000, 3_600_000)).toBe(1000);
});

test('two people opening it start one server, and a crash is mended in silence', async () => {
  const server = supervising(8000, 8000);
  expect(await Promise.all([supervisor.start(), supervisor.start()])).toEqual([8000, 8000]);
  expect(server.starts).toBe(1);
  server.crash();
  await vi.waitFor(() => expect(server.starts).toBe(2), 30_000);
  expect([await supervisor.start(), server.explained]).toEqual([8000, 0]);
});

test('a failure is explained once, and again only to someone who asks', async () => {
  const server = supervising(undefined, undefined, undefined, 8000);
  await vi.waitFor(() => expect(server.starts).toBe(2), 30_000);
  expect(server.explained).toBe(1);
  expect([await supervisor.start(), server.explained]).toEqual([undefined, 2]);
  expect(await supervisor.start()).toBe(8000);
});

test('stopping in a pause starts nothing more', async () => {
  const server = supervising(undefined, 8000);
  await supervisor.start();
  await supervisor.stop();
  expect([await supervisor.start(), server.starts]).toEqual([undefined, 1]);
});
