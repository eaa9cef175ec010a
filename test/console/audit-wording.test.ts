import { expect, test, vi } from 'vitest';
import { restore, withBackup } from '../../src/office/backup/restore.ts';
import { writeBackup } from '../../src/office/db/copy.ts';
import { requestFileOf } from '../../src/office/debit/requests.ts';
import { importResults } from '../../src/office/debit/results.ts';
import { DATASETS } from '../../src/protocol/export-columns.ts';
import { sendCash } from '../support/accounts.ts';
import { bankAnswers, COLLECTOR, PAYER } from '../support/bank.ts';
import { importInPage } from '../support/blank-page.ts';
import { households, morningOf } from '../support/fixtures.ts';
import { internalsIn } from '../support/internals.ts';
import { TestOffice } from '../support/office.ts';
import { pointOf, visitTo } from '../support/visits.ts';

vi.mock('../../src/console/session.ts', async () => {
  const { createRates } = await import('../../src/index.ts');
  const { Rates } = await import('../../src/billing/rates/rates.ts');
  // An office that has adopted no plan.
  return { rates: { value: new Rates({ ...createRates({}).data, tariffs: [] }) } };
});
vi.mock('../../src/ui/browser/navigation.ts', () => ({}));
const { worded } = await importInPage(
  () => import('../../src/console/pages/audit/worded-entry.ts'),
);
const { valueWords } = await import('../../src/console/pages/audit-values.ts');
const { ACTIONS_WORDED } = await import('../../src/console/pages/audit/sentences.ts');

const lineOf = ({ sentence, from, to }) => [sentence, from, to].join('|');

/** Does everything that is audited, and returns the trail. */
async function busyMonth() {
  const office = await TestOffice.withHouseholds('sqlite');
  office.now = morningOf('2026-12-18');
  const act = async (call, body) =>
    expect((await office.clerk(call, body)).error, call).toBeUndefined();

  await office.import('customers', households(3).replace('見本町1,', '見本町9,'));
  await office.import('readings', 'お客様番号,検針日,今回指針\n000001,2026-12-18,130', {
    bill: true,
  });
  const smell = visitTo(2, { kind: 'note', safety: 'smell' });
  await office.upload(smell, visitTo(3, { kind: 'reading', dials: '読めない' }));
  const closing = {
    kind: 'decision',
    accepts: [`safety:${smell.id}`],
    actionTaken: 'ゴム管を交換',
  };
  await act('record', {
    fact: { id: 'new', point: pointOf(2), by: 'clerk', date: '2026-12-18', ...closing },
  });
  const [{ id, hash }] = await office.clerk('strays');
  await act('dismiss-stray', { id, hash });
  await act('save-schedule', {
    route: '01',
    move: { round: '2027-01', date: '2027-01-20', changed: false },
  });
  await act('issue', { month: '2026-12' });

  const { shared, overview } = await office.clerk('session');
  const settings = {
    ...shared.settings,
    company: { ...shared.settings.company, name: '見本ガス' },
  };
  for (const entry of [
    { kind: 'settings', value: settings },
    { kind: 'holidays', value: '2027-01-04' },
    { kind: 'assumptionChanges', value: { from: '2027-03', values: { longFromDays: 37 } } },
  ]) {
    await act('edit-shared', { edits: [{ entry }] });
  }
  await office.download({ protocol: 2 });
  await act('book-work-orders', {
    kind: 'move-out',
    stops: [{ point: pointOf(3) }],
    date: '2026-12-21',
    tablet: overview.devices[0].id,
  });
  await act('set-move-in-checklist', {
    checklist: ['点火'],
    was: await office.clerk('move-in-checklist'),
  });
  await act('add-reader', { name: '見本 検針' });
  await act('start-accounts', { chargesLateFees: true });
  await act('open-accounts', { werePaid: false });
  const account = { point: pointOf(1), contract: pointOf(1) };
  const draft = { kind: 'payment', date: '2026-12-18', amount: '3000', method: 'transfer' };
  await act('post-entry', { ...account, draft, confirmed: true });
  const [{ entries }] = await office.clerk('accounts-at', { point: pointOf(1) });
  const cancels = entries.find(({ kind }) => kind === 'payment').id;
  await act('post-entry', {
    ...account,
    draft: { kind: 'cancellation', date: draft.date, cancels },
  });
  const total = { kind: 'cash-total', id: 'v900', date: draft.date, by: 'reader', at: 1 };
  await sendCash(office, { ...total, entries: ['v899'], amount: '500' });
  await act('count-cash', { id: total.id, counted: '400', note: '不足', seen: 0 });
  await act('assign-routes', { name: 'tablet', routes: ['01'] });
  await act('revoke-device', { name: 'tablet' });
  await act('add-token', { name: '請求' });
  await act('invite-user', { name: '見本 閲覧', role: 'viewer' });

  const { place } = (await office.clerk('customer', { id: pointOf(1) })).point;
  await act('save-place', { id: pointOf(1), place: { ...place, building: '見本荘' } });
  for (const call of ['retry-import', 'set-aside-import']) {
    const report = JSON.stringify({ options: { bill: true } });
    const failed = { id: call, kind: 'readings', state: 'failed', who: 'clerk', at: '', report };
    await office.office.db.insertInto('imports').values(failed).execute();
    await act(call, { id: call });
  }
  const payer = { point: pointOf(1), contract: pointOf(1), cells: PAYER };
  await act('save-payer', payer);
  await act('save-collector', { ...COLLECTOR, day: 27, yucho: 'symbol' });
  await act('request-debit', { date: '2026-12-28' });
  await act('withdraw-debit', { number: 1 });
  await act('request-debit', { date: '2026-12-28' });
  await importResults(office.actor, bankAnswers(await requestFileOf(office.actor, 2)));
  const backup = office.office.backupFile('before-restore') + '.copy';
  await writeBackup(office.office.database, backup);
  await withBackup(backup, (db) => restore(office.actor, db));
  await act('resume', { lastBatch: 1 });
  await act('back-up', {});

  const headers = await office.clerkHeaders();
  for (const dataset of DATASETS) {
    for (const choices of [
      'format=xlsx&ids=excel&values=words',
      'format=csv&ids=plain&values=codes',
    ]) {
      const address = `/api/office/export?dataset=${dataset}&headers=ja&unencodable=refuse&${choices}`;
      expect((await office.request('GET', address, undefined, headers)).status).toBe(200);
    }
  }
  return (await office.office.db.selectFrom('audit').selectAll().execute()).map(worded);
}

test('what the office writes reads as Japanese sentences', async () => {
  const entries = await busyMonth();
  const lines = entries.map(lineOf);
  expect(internalsIn(lines.join('\n'), ['tablet'])).toEqual([]);
  expect(lines.filter((line) => /表示できません|その他の項目/.test(line))).toEqual([]);
  expect(lines.join()).toContain('請求する検針の取込を見送りました');
  expect(lines).toContainEqual(
    expect.stringMatching(
      /^入金と残高の記録を取り消しました.*記録: 入金.*金額: 3,000円.*方法: 振込/s,
    ),
  );
  expect(lines).toContain('請求する検針を取り込みました||追加: 1');
  expect(lines).toContain(
    '検針区 01 の検針日を変更しました|2027年1月の検針日: 2027年1月18日(月)|2027年1月の検針日: 2027年1月20日(水)',
  );
  expect(lines).toContainEqual(
    expect.stringMatching(/^「ガス.*」への対応を記録しました: ゴム管を交換/),
  );
  expect(lines).toContainEqual(expect.stringMatching(/^検針を書き出しました.*区分の書き方: 言葉/s));
  expect(
    ACTIONS_WORDED.filter((action) => !entries.some((entry) => entry.action === action)),
  ).toEqual([]);
});

test('an entry that cannot be worded is a plain line', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(
    lineOf(worded({ action: 'of-a-later-release', subject: '', before: null, after: '{' })),
  ).toBe('操作を行いました（内容を表示できません）||（内容を表示できません）');
});

test('a bundled plan goes by its name before it is adopted', () => {
  expect(valueWords('tariff', 'tatebayashi-tsutsuji-1')).toMatch(/つつじ/);
});

test('an imported balance is written as yen', () => {
  expect(valueWords('balance', '-17573')).toBe('-17,573円');
});
