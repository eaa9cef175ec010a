// Redraws docs/images/ from the built demo. ImageMagick, if it is installed, makes them smaller.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from './chromium.js';

const PHONE = { width: 390, height: 760 };
const TABLET = { width: 1280, height: 800 };

const data = mkdtempSync(join(tmpdir(), 'kenshin-'));
const server = spawn(process.execPath, [
  'dist/cli.js',
  'serve',
  '--demo',
  '--port',
  '0',
  '--data',
  data,
]);
process.on('exit', () => server.kill());
const [baseURL, tabletLink, officeLink] = String(await once(server.stdout, 'data')).match(
  /http:\S+/g,
);
// The variable gives date fields their Japanese form.
const browser = await chromium.launch({
  ...launchOptions(),
  env: { ...process.env, LANGUAGE: 'ja' },
});
const page = await browser.newPage({
  baseURL,
  locale: 'ja-JP',
  viewport: PHONE,
});

const click = (name) =>
  page.getByRole('button', { name }).or(page.getByRole('link', { name })).first().click();

async function shoot(name, part = page) {
  const path = `docs/images/${name}.png`;
  await page.waitForTimeout(2000);
  await part.screenshot({ path });
  const { error } = spawnSync('mogrify', ['-strip', '+dither', '-colors', '128', path]);
  if (error) console.warn(`${path} was left at full size, since mogrify did not run`);
}

async function type(usage) {
  await page.waitForTimeout(700);
  const previous = await page.getByTestId('previous').innerText();
  await page
    .getByLabel('今回指針')
    .fill(previous.replace(/^\d+/, (whole) => Number(whole) + usage));
}

async function read(usage) {
  await type(usage);
  await click('保存');
}

async function openStop(customer) {
  await page.goto(`/#/stops/${customer}`);
  await page.getByText(`No. ${customer}`).waitFor();
}

await page.goto(tabletLink);
await page.getByText('出発できます').waitFor();
await shoot('home');
await click('検針区 03');
await shoot('route');

await page.setViewportSize(TABLET);
await openStop('000311');
await type(50);
await shoot('stop');
await click('保存');
await page.getByText('No. 000312').waitFor();
await click('検針票');
await shoot('slip');

await page.setViewportSize(PHONE);
await openStop('000310');
await read(40);
await page.getByRole('link', { name: '集金' }).waitFor();
await click('検針票');
await page
  .getByText('お支払い合計')
  .first()
  .evaluate((total) => total.scrollIntoView({ block: 'center' }));
await shoot('slip-balance');
await openStop('000310');
await click('集金');
await page.getByTestId('asked').waitFor();
await page.keyboard.type('40000');
await shoot('till');

await openStop('000314');
await click('その他');
await shoot('more');
await click('検針できない');
await page.getByLabel('積雪').check();
await shoot('unread');

await page.setViewportSize(TABLET);
await page.goto(officeLink);
await page.getByRole('heading', { name: '次にすること' }).waitFor();
await shoot('office-dashboard');
await click('要確認');
await shoot('office-review');
await page.goto('/office/#/balances');
await click('000310');
await shoot('office-customer');
await shoot('office-account', page.locator('main section', { hasText: '残高を設定' }).last());
await page.goto('/office/#/import');
await page.getByLabel('ファイルを選ぶ').setInputFiles('test/fixtures/office-files/workbook.xlsx');
await page.getByText('この内容で取り込む').waitFor();
await shoot('office-import');

await browser.close();
server.kill();
await once(server, 'exit');
rmSync(data, { recursive: true });
