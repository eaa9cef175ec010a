import { inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { insertRows } from '../../src/office/db/insert.ts';
import { COLLECTOR, PAYER } from '../support/bank.ts';
import { LIST_HEADER } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';

const BANK_HEADER = '支払方法,銀行コード,支店コード,預金種目,口座番号,口座名義';
const ACCOUNT = '口座振替,128,7,,9182736,ミホン メイギ';

function list(bank, { id = '1', date = '2026-11-18', status = '開栓', header = BANK_HEADER } = {}) {
  return `${LIST_HEADER},状態,${header}\n${id},見本 ${id},見本町1,01,M1,tatebayashi-tsutsuji-1,100,${date},${status},${bank}`;
}

async function officeWith(bank, more = {}) {
  const office = await TestOffice.open('sqlite');
  expect((await office.import('customers', list(bank, more))).faults).toBe('');
  const [{ id: point }] = (await office.clerk('customers', { query: '', page: 0 })).items;
  const payers = async () => {
    const headers = await headersOf(office, 'clerk');
    return (await office.request('POST', '/api/office/payers', { point }, headers)).body;
  };
  const held = async () => (await payers()).map(({ cells }) => Object.values(cells).join());
  const edit = (changes, seen = undefined) =>
    office.clerk('save-payer', { point, contract: point, cells: { ...PAYER, ...changes }, seen });
  return { office, point, held, edit };
}

function unpacked(download) {
  const packs = download.routes.flatMap((route) => route.packs);
  const stops = packs.map(([, pack]) => inflateRawSync(Buffer.from(pack, 'base64')));
  return JSON.stringify(download) + stops.join();
}

async function headersOf(office, role) {
  const user = { name: `a ${role}`, password: '', role };
  await insertRows(office.office.db, 'users', [user], { ignore: true });
  return office.headersOf(user.name);
}

test.each([
  [BANK_HEADER, '口座,128,7,,12345,ミホン', 'debit,0128,007,1,0012345,ミホン'],
  [BANK_HEADER, '集金,０００１,2.0,当座,00000012345,', 'cash,0001,002,2,0012345,'],
  [BANK_HEADER, '口座,9900,12340,,123451,ミホン', 'debit,9900,12340,1,00123451,ミホン'],
  [BANK_HEADER, '口座,,,,12340-2-12345671,ミホン', 'debit,9900,12340,1,12345671,ミホン'],
  ['支払方法,口座番号,通帳記号,通帳番号', '口座,,12340,12345671', 'debit,9900,12340,1,12345671,'],
])('%s: %s is kept as %s, and switches accounts on', async (header, cells, kept) => {
  const { office, held } = await officeWith(cells, { header });
  expect(await held()).toEqual([kept]);
  expect((await office.clerk('session')).shared.accounts).toBeDefined();
  const again = await office.import(
    'customers',
    await office.file({ dataset: 'customers', values: 'words' }),
  );
  expect(again.counts).toMatchObject({ unchanged: 1 });
});

test('blank columns leave accounts off, and a fault quotes no number', async () => {
  const { office } = await officeWith(',,,,,');
  expect((await office.clerk('session')).shared.accounts).toBeUndefined();
  const { faults } = await office.import('customers', list('口座,128,7,,91827364,ミホン'));
  expect(faults).toMatch(/口座番号.*up to 7 digits/);
  expect(faults).not.toContain('9182');
});

test("a list's change is taken, but no old list undoes a clerk's", async () => {
  const { office, held, edit } = await officeWith(ACCOUNT);
  await edit({ account_number: '2222222' });
  const exported = await office.file({ dataset: 'customers' });
  await edit({ account_number: '3333333', payment_method: 'cash' });
  await office.import('customers', list(ACCOUNT));
  expect((await office.import('customers', exported)).notices).toMatch(/since been changed/);
  await office.import('customers', list(ACCOUNT));
  expect(await held()).toEqual(['cash,0128,007,1,3333333,ミホン メイギ']);

  const { outcomes } = await office.import('customers', list('口座振替,5,6,,4444444,ベツ メイギ'));
  expect(await held()).toEqual(['cash,0005,006,1,4444444,ベツ メイギ']);
  expect(outcomes.first[0].changes).toContainEqual({
    field: 'account_number',
    before: '****333',
    after: '****444',
  });
});

test('a leaver keeps their account, and the newcomer does not get it', async () => {
  const { office, held } = await officeWith(ACCOUNT);
  await office.import('customers', list(',,,,,', { date: '2026-12-01', status: '閉栓' }));
  const { notices } = await office.import(
    'customers',
    list(ACCOUNT, { id: '2', date: '2026-12-10' }),
  );
  expect(notices).toMatch(/previous customer's account/);
  expect(await held()).toEqual([',,,,,', 'debit,0128,007,1,9182736,ミホン メイギ']);
  expect(await office.exported('customers')).toMatchObject([
    { customer_id: '2', payment_method: '', account_number: '' },
  ]);
  await office.import('customers', list('口座,5,6,,4444444,ベツ', { id: '2', date: '2026-12-10' }));
  expect((await held())[0]).toBe('debit,0005,006,1,4444444,ベツ');
});

test('the form names the field at fault, and refuses a stale page', async () => {
  const { edit } = await officeWith(ACCOUNT);
  const refusal = async (...given) => (await edit(...given)).error?.message;
  expect(await refusal({ account_name: '見本' })).toMatch(/^account_name: banks do not take/);
  expect(await refusal({ branch_code: '' })).toMatch(/^branch_code: is needed/);
  expect(await refusal({ account_number: '1' }, PAYER)).toBeUndefined();
  expect(await refusal({ account_number: '2' }, PAYER)).toMatch(/has changed since/);
});

test('no tablet, viewer or log gets bank details', async () => {
  const { office, point, edit } = await officeWith(ACCOUNT);
  await edit({ account_number: '5647382' });
  await office.import('customers', list('口座振替,128,7,,6574839,ミホン メイギ'));
  await office.clerk('save-collector', COLLECTOR);
  const secrets = /9182736|5647382|6574839|7654321|メイギ|ﾒｲｷﾞ/;
  expect(String(await office.file({ dataset: 'customers' }))).toMatch(secrets);

  office.token = await office.enrol('tablet');
  for (const protocol of [1, 2]) {
    const download = unpacked(await office.download({ protocol }));
    expect(download).toContain('M1');
    expect(download.includes('"method":"debit"')).toBe(protocol === 2);
    expect(download).not.toMatch(secrets);
  }

  const viewer = await headersOf(office, 'viewer');
  const seen = (call, body = undefined) =>
    office.request(body ? 'POST' : 'GET', `/api/office/${call}`, body, viewer);
  const answers = [
    await seen('export?dataset=customers'),
    await seen('export?dataset=customers&format=jsonl'),
    await seen('payers', { point }),
    await seen('customer', { id: point }),
    await seen('collectors', {}),
    await seen('preview-debit', { date: '2027-01-27' }),
    await seen('audit', { query: '', page: 0 }),
    await seen('session', {}),
  ];
  expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 200));
  expect(answers.map(({ text }) => text).join() + office.log).not.toMatch(secrets);
  expect(answers[0].text).toContain('****839');
  expect((await seen('debit-file?number=1')).status).toBe(403);
  // Nor does a viewer's export wipe the account out.
  expect((await office.import('customers', answers[0].text)).counts.unchanged).toBe(1);
});
