/** @module-tag slow */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kenshin } from '../support/command.ts';
import { jsonLines, PRICES, ROOT, scratchFile } from '../support/fixtures.ts';
import { DECEMBER, example, EXAMPLES } from '../support/rates.ts';
import { WarmOffice } from '../support/warm-office.ts';

const REQUEST = JSON.stringify({ tariff: 'takikawa-home-heating', period: DECEMBER, usage: 9 });
const billWith = (args, input = REQUEST, env = {}) =>
  kenshin(['bill', '--prices', PRICES, ...args], { input, env });

test('a bad line is answered in its place, and the rest are still billed', () => {
  const { status, out } = billWith(
    [],
    `\uFEFF${REQUEST}\r\n{oops\n\nnull\n${'x'.repeat(2e6)}\n${REQUEST}`,
  );
  const answers = jsonLines(out);
  expect(answers.map(({ early, error }) => early?.total ?? error.code)).toEqual([
    '5104',
    ...Array(4).fill('invalid-request'),
    '5104',
  ]);
  expect(answers[1].error.message).toMatch(/^line 2: not valid JSON/);
  expect(status).toBe(1);
});

test('blank lines at the end of the input are not requests', () => {
  const { status, out } = billWith([], `${REQUEST}\r\n\r\n  \n\n`);
  expect([status, jsonLines(out).length]).toEqual([0, 1]);
});

test('messages are in Japanese under a Japanese locale', () => {
  expect(billWith([], '{}', { LC_ALL: 'ja_JP.UTF-8' }).out).toContain('1行目: tariff: 必須です');
});

test("a holidays file, under the office's own title, moves the deadline", () => {
  const { out } = billWith([
    '--holidays',
    scratchFile('2027年 休業日\r\n2027/1/7\r\n令和9年1月8日\r\n'),
  ]);
  expect(JSON.parse(out).earlyUntil).toBe('2027-01-12');
});

test.each([
  ['from,to,lng\n2026-07,2027-09,1\n', 'line 2, to: 2026-07 to 2027-09 is not a window of 1 to 12'],
  ['from,to,lng\n2026-07,2026-09,93.310\n', 'line 2, lng: the point in "93.310" could separate'],
  ['from,to,lng\n2026-07,2026-09,高い\n', 'line 2, lng: "高い" is not a number'],
  ['from,to,lng\n2026-07,2026-09,1\n2026-07,2026-09,2\n', 'line 3: a duplicate of line 2'],
  ['from,to,lng\n2026-07,2026-09,93,310\n', 'line 2: has more cells than the header'],
])('a faulty prices file is refused: %j', (content, message) => {
  expect(kenshin(['bill', '--prices', scratchFile(content)], { input: REQUEST })).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringContaining(message),
  });
});

test('the documented examples bill as the guide says', () => {
  const args = 'bill --prices prices.csv --subsidies subsidies.csv --tariffs tariffs'.split(' ');
  const cwd = join(ROOT, 'docs/examples');
  const { out } = kenshin(args, { cwd, input: readFileSync(join(cwd, 'requests.jsonl'), 'utf8') });
  expect(jsonLines(out).map(({ early }) => early.total)).toEqual(['9954', '10230', '8510', '6232']);
});

test('tariffs check names the file and the place, and finds two editions on one date', () => {
  const good = join(EXAMPLES, 'fixed-prices.json');
  const twin = scratchFile(
    JSON.stringify({ ...example('fixed-prices.json'), name: '別' }),
    'twin.json',
  );
  const broken = scratchFile('{\n"id": "a"\n"name": 1}', 'broken.json');
  const { status, out, err } = kenshin(['tariffs', 'check', good, twin, broken]);
  expect({ status, out }).toEqual({ status: 1, out: `${good}: ok\n` });
  expect(err).toContain('twin.json: effectiveFrom: sample-fixed already has an edition');
  expect(err).toContain('broken.json: line 3: not valid JSON');
});

test("tariffs prices posts a month's table with its working", () => {
  const { out } = kenshin([
    'tariffs',
    'prices',
    'takikawa-home-heating',
    '--month',
    '2026-12',
    '--prices',
    PRICES,
  ]);
  expect(out).toMatch(/B +30 +1,880.00 +286.89 +306.69/);
  expect(out).toMatch(/Price change +9,000 +§8\(2\)/);
});

test('contract answers without prices', () => {
  const input = '{"kind":"term","tariff":"takikawa-home-heating","startedOn":"2026-04-10"}';
  expect(JSON.parse(kenshin(['contract'], { input }).out).lastMonth).toBe('2027-04');
});

test.each([
  [[]],
  [['nonsense']],
  [['bill']],
  [['export', 'cats']],
  [['export', 'bills', '--month', '12']],
])('%j is a wrong call', (args) => {
  expect(kenshin(args)).toMatchObject({ status: 2, out: '' });
});

test('every command has help with an example', () => {
  const loadedOnce = new WarmOffice();
  const helpOf = (args) => {
    const out = loadedOnce.run(...args, '--help');
    const listed =
      out
        .split('Commands:')[1]
        ?.split('\n\n')[0]
        .match(/^ {2}[a-z-]+/gm) ?? [];
    const names = listed.map((name) => name.trim()).filter((name) => name !== 'help');
    return [[args.join(' '), out], ...names.flatMap((name) => helpOf([...args, name]))];
  };
  const pages = helpOf([]);
  expect(pages.length).toBeGreaterThan(12);
  expect(pages.filter(([, help]) => !help.includes('Example:'))).toEqual([]);
});
