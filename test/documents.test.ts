// After a change to the tariff format, `npx vitest run -u` rewrites its schema.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { tariffJsonSchema } from '../src/billing/tariff/json-schema.ts';
import { openApiDocument } from '../src/office/api/openapi.ts';
import { ROOT } from './support/fixtures.ts';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, 'docs')).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));

/** As GitHub makes them. */
function anchorsOf(page) {
  return [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('every link and picture in the docs leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)#?([^)"]*)/g)].map(
      ([, file, anchor]) => ({ page, target: file ? join(dirname(page), file) : page, anchor }),
    ),
  );
  expect(links.length).toBeGreaterThan(50);
  const broken = links.filter(
    ({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("the Japanese README names this release's installer", () => {
  const { version } = JSON.parse(read('package.json'));
  expect(read('README.ja.md')).toContain(`kenshin-setup-${version}.exe`);
});

test('the JSON Schema of a tariff is current', () =>
  expect(`${JSON.stringify(tariffJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    '../docs/tariff.schema.json',
  ));

test('the OpenAPI document has the shapes that a billing system relies on', () => {
  const { get } = openApiDocument().paths['/api/billing/bills'];
  expect(get.parameters.map(({ name }) => name)).toEqual([
    'month',
    'batch',
    'format',
    'encoding',
    'layout',
  ]);
  expect(get.responses[200].content['application/x-ndjson'].schema.required).toEqual(
    expect.arrayContaining(['customer_id', 'early']),
  );
});
