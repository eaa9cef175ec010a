import { readFileSync } from 'node:fs';
import { CUSTOMERS, fixture, households, LIST_HEADER, scratchFile } from '../support/fixtures.ts';
import { test } from './clerk.ts';
import { expect, expectAccessible, fillIn } from './tablet.ts';

test('an import lists its faults, maps a header once, and previews what changes', async ({
  clerk,
  office,
}) => {
  await clerk.preview('お客さま一覧', fixture('office-files/refused/line-5-ambiguous-date.csv'));
  await expect(clerk.row('5行目')).toContainText(/前回検針日.*あいまい/);
  const template = await clerk.download(() =>
    clerk.page.getByRole('link', { name: 'ひな形' }).click(),
  );
  expect(office.attempt('import', 'customers', scratchFile(template, 'a.xlsx')).err).toMatch(
    /^[^\n]*has no rows to import\nNothing/,
  );

  const own = (name) =>
    scratchFile(
      `${LIST_HEADER.replace('name', '御芳名')}\n001001,${name},見本市見本町1-2-3,01,0070001,つつじプラン1,1234,2026-11-18\n`,
    );
  await clerk.preview('お客さま一覧', own('見本 改名'));
  await fillIn(clerk.page, { 御芳名: { option: '氏名' } });
  await expect(clerk.row('001001')).toContainText('氏名: 見本 001 → 見本 改名');
  await clerk.see('ファイルにないお客さまが 6 件');
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');
  await clerk.import('お客さま一覧', own('見本 再度'));
  expect(office.exported('customers')[0].name).toBe('見本 再度');
});

test('a long import shows its progress, and a long list is paged and searched @long', async ({
  clerk,
}) => {
  await clerk.preview(
    'お客さま一覧',
    scratchFile(households(30_000, { route: '09', first: 100_001 })),
  );
  await clerk.see('件を処理しました');
  await clerk.page.getByRole('button', { name: 'この内容で取り込む' }).click({ timeout: 120_000 });
  await expect(clerk.page.getByText('を取り込みました')).toBeVisible({ timeout: 120_000 });
  await clerk.go('お客さま');
  await clerk.click('次へ');
  await clerk.see('30,007 件（2 / 601 ページ）');
  await clerk.customer('129999');
});

test('the parallel run lists every yen of difference', async ({ clerk, office }) => {
  await clerk.go('並行稼働');
  const billed =
    'お客様番号,検針日,今回指針,請求金額\n001001,R8.12.18,1315,"15,917"\n001003,R8.12.18,2054.6,"5,105"\n';
  await clerk.page.getByLabel('ファイルを選ぶ').setInputFiles(scratchFile(billed));
  await clerk.click('この内容で取り込む');
  await clerk.see('を取り込みました');
  await clerk.click('比べる');
  const comparison = clerk.page.locator('.figures').last();
  await expect(comparison.locator('dd')).toHaveText(['2', '1', '1', '-1円']);
  await expect(clerk.row('001003')).toContainText(/5,105円.*5,104円.*-1円/);
  expect(office.exported('bills')).toEqual([]);
});

test('the review queue: safety first, and the tablet learns of each decision @long', async ({
  clerk,
  office,
  tablet,
  newTablet,
}) => {
  const other = await (await newTablet(office)).enrol('other');
  await other.context.setOffline(true);
  await other.read('001001', 1262);
  await tablet.read('001001', 1260);
  await tablet.form('001002', '検針できない', { 犬: true });
  await tablet.save();
  await tablet.open('001003');
  await tablet.field.fill('2045.6');
  await tablet.button('保存').tap();
  await tablet.see('使用量が 0');
  await tablet.read('001003', 2045.6);
  for (const [id, entries] of [
    ['001003', {}],
    ['001004', { ガスの臭い: true, 事務所への連絡: '<i>裏手</i>' }],
  ]) {
    await tablet.form(id, '連絡', entries);
    await tablet.page.getByLabel('写真を撮る').setInputFiles({
      name: 'a.png',
      mimeType: 'image/png',
      buffer: await tablet.page.screenshot(),
    });
    await tablet.see('写真を消す');
    await tablet.save();
  }
  await tablet.read('001006', 129200);
  await tablet.sync();
  await other.sync();
  office.run(
    'import',
    'subsidies',
    scratchFile('tariff,from,to,yen_per_m3\n業務用季節別契約,2026-12,2026-12,1\n'),
  );

  await clerk.go('要確認');
  await expect(clerk.page.locator('.flag h2 .tag')).toHaveText([
    '保安上の異常',
    '同じ回に二つの検針',
    '使用量の異常',
    '検針票と違う金額',
    '検針できなかったメーター',
    '検針員からの連絡',
  ]);
  await expect(clerk.flag('保安')).toContainText('<i>裏手</i>');
  await expect(clerk.flag('使用量の異常').getByRole('img', { name: /写真/ })).toHaveJSProperty(
    'naturalWidth',
    1280,
  );
  await expect(clerk.flag('違う金額')).toContainText('検針票 149,355円 → 事務所の計算 148,555円');
  await expectAccessible(clerk.page, 'review');

  await clerk.inDialog(
    'こちらを採用',
    {},
    { within: clerk.flag('二つの検針').locator('.row', { hasText: '1262' }), submit: '採用する' },
  );
  // Cards cannot be pressed as they move, so each step waits for its card to go.
  const gone = (kind) => expect(clerk.flag(kind)).toBeHidden();
  await gone('二つの検針');
  await clerk.inDialog(
    '再検針',
    { 検針員へのひとこと: '空き家か確認' },
    { within: clerk.flag('使用量の異常'), submit: '依頼する' },
  );
  await gone('使用量の異常');
  await clerk.inDialog(
    '推定',
    { 事務所の指定量: true, '使用量 (m³)': 12 },
    { within: clerk.flag('検針できなかった') },
  );
  await gone('検針できなかった');
  await clerk.inDialog(
    '対応済みにする',
    { 対応の内容: '漏れなし' },
    { submit: '対応は済んでいます' },
  );
  await gone('保安');
  for (const kind of ['違う金額', '検針員からの連絡']) {
    await clerk.click('確認済みにする', clerk.flag(kind));
    await gone(kind);
  }
  await clerk.see('確認待ちはありません');

  await tablet.sync();
  for (const [id, words] of [
    ['001001', '検針済み 1262'],
    ['001002', '検針済み 推定'],
    ['001003', '再検針の依頼 空き家か確認'],
  ]) {
    await tablet.open(id);
    await tablet.see(words);
  }

  await clerk.go('検針区');
  await clerk.inDialog(
    'まとめて推定',
    {},
    { within: clerk.row('2 / 4'), submit: '推定する', stays: true },
  );
  await clerk.see('2 件を推定しました');
  await clerk.click('閉じる');
  await clerk.inDialog('月ごとの日', {
    検針月: { option: '2027-01' },
    その月の検針日: '2027-01-20',
  });
  await tablet.sync();
  await tablet.go('stops/001001/slip');
  await tablet.see('2027年1月20日');
});

test("a customer's page: adding, an exchange, a plan change, moves and a reprint @long", async ({
  clerk,
  office,
}) => {
  await clerk.go('お客さま');
  const meter = { 新しいメーター番号: 'A-1', 取付指針: 100, その指針の日付: '2026-10-18' };
  const details = {
    氏名: '見本 新規',
    住所: '見本町9',
    検針区: '01',
    検針順: 15,
    料金プラン: { option: 'tatebayashi-tsutsuji-1' },
    ...meter,
  };
  await clerk.inDialog('お客さまを追加', { お客さま番号: '001001', ...details }, { stays: true });
  await clerk.see('すでに使われています');
  await clerk.submit('保存', { お客さま番号: '００２００１' }, clerk.dialog);
  await clerk.see('002001 見本 新規');

  await clerk.inDialog('名義を編集', { 検針票に載せるお知らせ: '点検のご案内' });
  await clerk.inDialog('交換・増設・撤去', {
    交換日: '2026-11-02',
    取外指針: 110,
    新しいメーター番号: 'A-2',
    取付指針: 0,
  });
  await expect(clerk.row('A-2')).toBeVisible();
  await clerk.inDialog('指針を入力', { 検針日: '2026-11-18', 指針: 20 });
  await clerk.see('30 m³');
  await clerk.inDialog('契約内容を変更', { 料金プラン: { option: 'takikawa-home-heating' } });
  await clerk.inDialog('転出（閉栓）', { 閉栓時の指針: 29 });
  await clerk.inDialog('転入（開栓）', {
    開栓時の指針: 29,
    お客さま番号: '002002',
    氏名: '見本 次',
  });
  await clerk.see('002002 見本 次');
  expect(office.exported('bills')).toMatchObject([
    { customer_id: '002001', usage: '30', early: { total: '6541' } },
    { customer_id: '002001', tariff: 'takikawa-home-heating', early: { total: '5104' } },
  ]);

  await clerk.click('明細', clerk.row('5,104円'));
  await expect(clerk.page.locator('.paper')).toContainText(/見本 新規 様.*5,104円.*点検のご案内/);
  await clerk.see('§8(2)①③');
  await expectAccessible(clerk.page, 'reprint');
});

test('an annual contract: its dates, a warning, a curtailment and the three settlements @long', async ({
  clerk,
  office,
}) => {
  await clerk.customer('001006');
  await clerk.inDialog('契約内容を変更', {
    契約の開始日: '2026-04-01',
    '契約年間引取量 (m³)': 10000,
  });
  await clerk.see('2027年3月18日');
  await clerk.see('2027年1月18日');
  const { contract } = JSON.parse(
    readFileSync(fixture('cases/settlements.jsonl'), 'utf8').split('\n')[0],
  ).request;
  const byLabel = Object.entries(contract.monthlyUsage).map(([month, usage]) => [
    `${month.slice(0, 4)}年${Number(month.slice(5))}月`,
    usage,
  ]);
  await clerk.inDialog('契約月別使用量', Object.fromEntries(byLabel));
  await clerk.inDialog('緊急調整', { 調整時間: 36, '1時間当たりの平均調整量 (m³)': 7 });
  await clerk.inDialog('指針を入力', { 指針: 129100 });
  await clerk.see('契約年間引取量 10,000 m³ に届かない見込みです。精算額の見込みは 489,523円');
  expect(office.exported('bills')).toMatchObject([{ basicCharge: '43666.74' }]);

  const cap = { その年度に支払われた料金: 1500000, 一般料金で計算した総額: 2400000 };
  for (const [form, entries, total] of [
    ['引取量未達の精算', { '実績年間使用量 (m³)': 8765, ...cap }, '158,055円'],
    ['最大使用量超過の精算', { '最大需要期の最大使用量 (m³/時)': 22 }, '26,902円'],
    [
      '中途解約の精算',
      { 解約日: '2026-10-20', 同じ導管で他社から供給を受ける: true, ...cap },
      '155,466円',
    ],
  ]) {
    await clerk.inDialog(form, entries, { submit: '計算する', stays: true });
    await expect(clerk.dialog.locator('.figures dd').first()).toHaveText(total);
    await expectAccessible(clerk.page, form);
    await clerk.click('閉じる');
  }
});

test("exports: the billing system's layout, a character that CP932 lacks, and a read-only token @long", async ({
  clerk,
  office,
  tablet,
}) => {
  await tablet.read('001001', 1315);
  await tablet.unsent(0);
  await clerk.go('書き出し');
  await clerk.click('レイアウトを作る');
  await fillIn(clerk.dialog, {
    名前: '請求用',
    区切り: { option: 'fixed' },
    日付: { option: 'GYYMMDD' },
  });
  for (const key of ['early_total', 'customer_id', 'to']) {
    await fillIn(clerk.dialog, { 列を追加: { option: key } });
  }
  await clerk.dialog.getByRole('button', { name: '上へ' }).nth(1).click();
  await fillIn(clerk.dialog, {
    'お客さま番号 のバイト数': 8,
    '早収料金 のバイト数': 7,
    '期間終了 のバイト数': 7,
  });
  await expectAccessible(clerk.page, 'layout');
  await clerk.click('保存', clerk.dialog);
  await expect(clerk.dialog).toBeHidden();
  expect(String(await clerk.export({ 形式: { option: '請求用' } }))).toBe(
    '001001  00159175081218\r\n',
  );
  await expect(clerk.page.locator('.figures')).toContainText('早収料金15,917');

  office.run(
    'import',
    'customers',
    scratchFile(readFileSync(CUSTOMERS, 'utf8').replace('見本食堂', '見本 𠮷')),
  );
  await clerk.submit('書き出す', { 内容: { option: 'customers' }, 形式: { option: 'cp932' } });
  await clerk.see('001004 氏名: 𠮷 (U+20BB7) は CP932');

  await clerk.go('設定');
  await clerk.inDialog('トークンを作る', { 名前: '請求システム' }, { submit: '作る', stays: true });
  const headers = {
    authorization: `Bearer ${await clerk.page.getByTestId('secret').textContent()}`,
  };
  expect(await (await fetch(`${office.url}/api/billing/bills`, { headers })).json()).toMatchObject({
    early: { total: '15917' },
  });
});

test('a changed assumption reaches the tablet @long', async ({ clerk, tablet }) => {
  await clerk.go('設定');
  const assumptions = clerk.page.getByRole('region', { name: '一般約款についての想定' });
  await clerk.submit(
    '保存',
    { 料金の1円未満: { option: 'up' }, この請求月から: '2026-12' },
    assumptions,
  );
  await clerk.see('2026年12月分から適用します');
  await tablet.sync();
  await tablet.open('001001');
  await tablet.press('1315');
  await expect(tablet.total).toHaveText('15,918円');
});

test('axe finds no fault on any page, and tablets never download the console @long', async ({
  clerk,
  tablet,
}) => {
  await tablet.read('001001', 1315);
  await tablet.unsent(0);
  await clerk.issue();
  const titles = (await clerk.page.getByRole('navigation').getByRole('link').allTextContents()).map(
    (title) => title.trim(),
  );
  for (const title of titles) {
    await clerk.go(title);
    await expect(clerk.page.getByText('読み込み中')).toHaveCount(0);
    await expectAccessible(clerk.page, title);
  }
  await clerk.customer('001001');
  await expectAccessible(clerk.page, 'customer');
  await clerk.preview('お客さま一覧', CUSTOMERS);
  await clerk.see('変更なし');
  await expectAccessible(clerk.page, 'preview');
  await clerk.click('English');
  await clerk.click('Sign out');
  await clerk.see('User name');
  await expectAccessible(clerk.page, 'sign-in');

  const cached = await tablet.page.evaluate(async () =>
    (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url),
  );
  expect(cached.length).toBeGreaterThan(10);
  expect(cached.filter((url) => url.includes('/office/'))).toEqual([]);
});
