// What a clerk is shown before saving is what happens. 001001 is at 1234 on 18 November.
import { pointIdFor } from '../../src/office/supply-points/edit.ts';
import { scratchFile } from '../support/fixtures.ts';
import { post, tokenFrom, uploadOf } from '../support/visits.ts';
import { Clerk, test as base } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

let serial = 0;

function visit(customer, content) {
  const point = pointIdFor(`00100${customer}`, [{ id: `007000${customer}` }]);
  const when = { date: '2026-12-18', round: '2026-12' };
  return { id: `v${(serial += 1)}`, point, contract: point, by: 'reader', ...when, ...content };
}

function reading(customer, value, rest = {}) {
  const dials = [{ meter: `007000${customer}`, value: String(value) }];
  return visit(customer, { kind: 'reading', dials, ...rest });
}

const test = base.extend({
  async upload({ office }, use) {
    const token = await tokenFrom(office);
    await use((...visits) => post(`${office.url}/api/visits`, uploadOf(visits), token));
  },

  async colleague({ clerk, office }, use) {
    const page = await clerk.page.context().newPage();
    await page.goto(`${office.url}/office/`);
    await use(Object.assign(new Clerk(), { page, office }));
  },
});

const button = (clerk, name) => clerk.dialog.getByRole('button', { name, exact: true });

async function open(clerk, opener, entries = {}, within = undefined) {
  await clerk.click(opener, within);
  await fillIn(clerk.dialog, entries);
}

async function save(clerk, label = '保存') {
  await button(clerk, label).click();
  await expect(clerk.dialog).toBeHidden();
}

test('a form shows what it bills and replaces, asks again, and refuses what cannot be true @long', async ({
  clerk,
  office,
  upload,
}) => {
  await upload(reading(1, 1315));
  await clerk.issue();
  await clerk.customer('001001');

  await open(clerk, '交換・増設・撤去', {
    交換日: '2026-12-01',
    取外指針: 1250,
    新しいメーター番号: 'A-2',
    取付指針: 0,
  });
  await clerk.see('記録済みの検針が使えなくなります');
  await expect(button(clerk, '保存')).toBeDisabled();
  await clerk.click('閉じる');

  await open(clerk, '指針を入力', { 指針: 8030 });
  await expect(clerk.dialog).toContainText(/検針 1315.*使われなくなります.*6,796 m³ は多すぎます/);
  await expect(button(clerk, '保存')).toBeDisabled();
  await fillIn(clerk.dialog, { この使用量で間違いありません: true });
  await expect(button(clerk, '保存')).toBeEnabled();
  await fillIn(clerk.dialog, { 指針: 8031 });
  await expect(button(clerk, '保存')).toBeDisabled();
  await expectAccessible(clerk.page, 'effect');
  await fillIn(clerk.dialog, { 指針: 1264 });
  await expect(clerk.dialog.getByRole('row').last()).toContainText(
    /30 m³15,917円[\d,]+円-[\d,]+円/,
  );
  const [after, difference] = (await clerk.dialog.getByRole('cell').allTextContents()).slice(-2);
  await save(clerk);
  await expect(clerk.row('確定額 15,917円')).toContainText(after);
  await expect(clerk.row('指針の訂正')).toContainText(difference);

  await clerk.go('請求の確定');
  await clerk.click('内容を確認する');
  await expect(clerk.row('指針の訂正')).toContainText(new RegExp(`001001.*-51 m³${difference}`));

  await clerk.customer('001001');
  await open(clerk, '変更', { 現行システムで請求: true });
  await expect(clerk.dialog.getByRole('row').last()).toContainText(`${after}0円`);
  await save(clerk);
  await expect(clerk.row('請求元の変更（全額の取消）')).toContainText('-15,917円');

  await clerk.customer('001007');
  await open(clerk, '推定');
  await expect(clerk.dialog.getByRole('row').last()).toContainText(/なし0 m³ \/ [\d,]+円/);
  await fillIn(clerk.dialog, { 事務所の指定量: true, '使用量 (m³)': 3000 });
  await fillIn(clerk.dialog, { この使用量で間違いありません: true });
  await save(clerk);
  await expect(clerk.row('3,000 m³')).toContainText('未確定');
  expect(office.exported('bills').at(-1)).toMatchObject({ customer_id: '001007', usage: '3000' });
});

test('two clerks choose different readings: the second is told, and one reading stands', async ({
  clerk,
  colleague,
  office,
  upload,
}) => {
  await upload(reading(1, 1260), reading(1, 1262));
  for (const [each, value] of [
    [clerk, '1260'],
    [colleague, '1262'],
  ]) {
    await each.go('要確認');
    await each.click('こちらを採用', each.page.locator('.flag .row', { hasText: value }));
  }
  await expect(clerk.dialog).toContainText(/1262.*使われなくなります.*26 m³/);
  await save(clerk, '採用する');
  await colleague.click('採用する');
  await colleague.see('「検針」が訂正・取消されました');
  await expect(button(colleague, '採用する')).toBeDisabled();
  await colleague.click('閉じる');
  await colleague.see('確認待ちはありません');
  expect(office.exported('bills')).toMatchObject([{ usage: '26' }]);
});

test("a stale form keeps what was typed, and undoes none of a colleague's changes @long", async ({
  clerk,
  colleague,
  office,
}) => {
  for (const each of [clerk, colleague]) await each.customer('001006');
  await open(colleague, '名義を編集', { 検針票に載せるお知らせ: '点検のご案内' });
  await clerk.inDialog('名義を編集', { 氏名: '見本 改名' });
  await colleague.click('保存');
  await colleague.see('「名義」が追加されました');
  await expect(colleague.dialog.getByLabel('氏名', { exact: true })).toHaveValue('見本 改名');
  await save(colleague);
  await colleague.see('001006 見本 改名');
  await colleague.see('点検のご案内');

  await open(colleague, '場所を編集', { 検針順: 65 });
  await clerk.inDialog('場所を編集', { 住所: '見本町9' });
  await save(colleague);
  expect(office.exported('customers').find(({ name }) => name === '見本 改名')).toMatchObject({
    address: '見本町9',
    sequence: expect.stringMatching(/^65$/),
  });
});

test('monthly usage, an earlier maximum and a start date added afterwards all hold @long', async ({
  clerk,
  upload,
}) => {
  await upload(reading(6, 129200), reading(1, 1264));
  await clerk.customer('001006');
  await clerk.click('契約月別使用量');
  await clerk.dialog.getByRole('textbox').first().waitFor();
  for (const field of await clerk.dialog.getByRole('textbox').all()) await field.fill('1000');
  await save(clerk);
  await open(clerk, '契約内容を変更', { 適用開始日: '2026-12-01', '契約最大使用量 (m³/時)': 30 });
  const total = (await clerk.dialog.getByRole('cell').last().textContent()).split(' / ')[1];
  await save(clerk);
  await expect(clerk.row('未確定')).toContainText(total);
  await clerk.click('契約内容を変更');
  await expect(clerk.dialog.getByLabel('契約最大使用量 (m³/時)')).toHaveValue('30');
  await clerk.click('閉じる');
  await clerk.click('契約月別使用量');
  await expect(clerk.dialog.getByRole('textbox').first()).toHaveValue('1000');
  await clerk.click('閉じる');

  await clerk.customer('001001');
  await clerk.inDialog(
    '訂正',
    { 検針日: '2026-11-30' },
    { within: clerk.page.getByRole('listitem').filter({ hasText: '最初の指針' }) },
  );
  await open(clerk, '契約内容を変更', { 契約の開始日: '2026-11-30' });
  await expect(clerk.dialog.getByRole('cell').first()).toContainText('11月30日 – 2026年12月18日');
  await save(clerk);
  await expect(clerk.row('未確定')).toContainText('11月30日 – 2026年12月18日');
});

test('held bills: a double click accepts one card, and many are accepted with their total @long', async ({
  clerk,
  office,
  upload,
}) => {
  await upload(
    reading(1, 8030),
    reading(3, 9000),
    reading(4, 20000),
    reading(7, 7030),
    visit(2, { kind: 'note', safety: 'smell' }),
  );
  await clerk.page.reload();
  await clerk.page.getByRole('link', { name: '多すぎる使用量（請求を保留中） 4 件' }).click();
  await expect(clerk.flag('001001')).toContainText(
    /事務所で決めた上限からみた限度は 500 m³.*6,796 m³請求する額1,\d{3},\d{3}円/,
  );

  // The second half of the click comes only once the next card has moved up under the pointer.
  const accept = clerk.page.getByRole('button', { name: 'この使用量で請求する' });
  await accept.first().click();
  await expect(accept).toHaveCount(3);
  await accept.first().hover();
  await expect(accept.first()).toBeEnabled();
  const records = [];
  clerk.page.on('request', (request) => request.url().endsWith('/record') && records.push(request));
  await clerk.page.mouse.down({ clickCount: 2 });
  await clerk.page.mouse.up({ clickCount: 2 });

  await clerk.go('要確認');
  await open(clerk, 'まとめて確認', { すべて選ぶ: true });
  expect(records).toEqual([]);
  await expect(clerk.dialog.getByRole('row')).toHaveCount(4);
  const shown = await clerk.dialog.locator('.figures dd').last().textContent();
  await expectAccessible(clerk.page, 'accept many');
  const billed = () =>
    office.exported('bills').reduce((total, { early }) => total + Number(early.total), 0);
  const before = billed();
  await clerk.click('選んだものを確認済みにする');
  await clerk.see('3 件を確認済みにしました');
  expect(`${(billed() - before).toLocaleString('en')}円`).toBe(shown);
  await clerk.click('閉じる');
  await expect(clerk.page.locator('.flag h2 .tag')).toHaveText(['保安上の異常']);
});

test('a visit that was set aside is approved, rejected or entered again @long', async ({
  clerk,
  upload,
}) => {
  const [first, third] = [reading(1, 1315), reading(3, 2070)];
  await upload(first, third);
  await clerk.issue();
  await upload(
    reading(1, 1264, { replaces: [first.id] }),
    visit(3, { kind: 'withdrawal', replaces: [third.id] }),
    reading(7, 30, { date: '2027-12-18', round: '2027-12' }),
  );
  await clerk.go('要確認');
  await expect(clerk.flag('001001')).toContainText(/30 m³15,917円[\d,]+円-[\d,]+円/);
  await clerk.inDialog('承認', {}, { within: clerk.flag('001001'), submit: '承認する' });
  await expect(clerk.flag('001001')).toBeHidden();
  await clerk.inDialog('却下', {}, { within: clerk.flag('001003'), submit: '却下する' });
  await expect(clerk.flag('001003')).toBeHidden();
  await clerk.click('入力し直す');
  await expect(clerk.dialog.getByLabel('指針', { exact: true })).toHaveValue('30');
  await expect(button(clerk, '保存')).toBeDisabled();
  await fillIn(clerk.dialog, { 検針日: '2026-12-18' });
  await save(clerk);
  await clerk.see('確認待ちはありません');

  await clerk.go('請求の確定');
  await clerk.click('内容を確認する');
  await expect(clerk.page.locator('.figures dd')).toHaveText(['2', '1', '-21 m³', /円/]);
});

test('a stale preview is refused with the new figures, and a lost answer still shows its batch', async ({
  clerk,
  upload,
}) => {
  await upload(reading(1, 1315), reading(7, 7030));
  await clerk.go('請求の確定');
  await clerk.click('内容を確認する');
  await clerk.see('確認待ちで保留中（含まれません）: 1');
  await upload(reading(3, 2054.6));
  await clerk.click('この内容で確定する');
  await clerk.see('1 件・15,917円 → 2 件・21,021円');
  await expect(clerk.page.locator('.figures dd').last()).toHaveText('21,021円');

  await clerk.page.route('**/api/office/issue', async (route) => {
    await route.fetch();
    await route.abort();
  });
  await clerk.click('この内容で確定する');
  await clerk.see('第1回を確定しました（2 件・21,021円）');
  await expect(clerk.page.getByRole('link', { name: '書き出す' })).toHaveCount(1);
});

test('an imported reading and a wild removal are corrected, and a retried save is stored once', async ({
  clerk,
  office,
  upload,
}) => {
  office.run(
    'import',
    'readings',
    scratchFile('お客様番号,検針日,今回指針\n001001,2026-12-18,1280\n'),
  );
  await clerk.customer('001001');
  await clerk.inDialog('訂正', { 指針: 1264 });
  await expect(clerk.row('現行システムで請求')).toContainText('30 m³');
  expect(office.exported('bills')).toEqual([]);

  const installed = { id: 'A-2', digits: 4, decimals: 0, reading: '0' };
  const removed = { meter: '0070007', value: '9020' };
  await upload(visit(7, { kind: 'exchange', date: '2026-12-01', removed, installed }));
  await clerk.go('要確認');
  await expect(clerk.flag('001007')).toContainText('9,020 m³ は多すぎます');
  await clerk.inDialog('訂正', { 取外指針: 20 });
  await clerk.see('確認待ちはありません');

  await clerk.customer('001006');
  const loseAnswer = (route) => route.fetch().then(() => route.abort());
  await clerk.page.route('**/api/office/record', loseAnswer, { times: 1 });
  await open(clerk, '緊急調整', { 調整時間: 36, '1時間当たりの平均調整量 (m³)': 7 });
  await clerk.click('保存');
  await clerk.see('返事が届かず');
  await save(clerk);
  await expect(clerk.page.getByRole('listitem').filter({ hasText: '緊急調整' })).toHaveCount(1);
});
