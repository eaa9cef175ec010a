import { scratchFolder } from '../support/fixtures.ts';
import { startRelay } from './relay.ts';
import { expect, processTest, Tablet, test } from './tablet.ts';

const ONE_ON_EACH_TARIFF = [
  { customer: '001001', readings: ['1315'], total: '15917' },
  { customer: '001003', readings: ['2054.6'], total: '5104' },
  { customer: '001004', readings: ['10368.4'], total: '23566' },
  { customer: '001005', readings: ['45910', '3197'], total: '160922' },
  { customer: '001006', readings: ['129200'], total: '149355' },
];

processTest(
  'five tariffs read offline survive a killed browser and reach the office',
  async ({ office }) => {
    const profile = scratchFolder();
    let tablet = await (await Tablet.onProfile(profile, office)).enrol('tablet');
    const session = await tablet.context.newCDPSession(tablet.page);
    expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
    await office.stop();
    await tablet.context.setOffline(true);
    await tablet.page.reload();

    for (const { customer, readings, total } of ONE_ON_EACH_TARIFF) {
      await tablet.open(customer);
      for (const [index, reading] of readings.entries()) {
        if (index > 0) await tablet.button('次へ').tap();
        await tablet.press(reading);
      }
      await expect(tablet.total).toHaveText(`${Number(total).toLocaleString('en')}円`);
      await tablet.save();
    }
    await tablet.kill();

    tablet = await Tablet.onProfile(profile, office, { offline: true });
    for (const { customer, readings } of ONE_ON_EACH_TARIFF) {
      await tablet.open(customer);
      await tablet.see(`検針済み ${readings.join(', ')}`);
    }
    await tablet.unsent(5);
    expect(office.exported('readings')).toEqual([]);

    await office.start();
    await tablet.context.setOffline(false);
    await tablet.unsent(0);
    await tablet.context.close();
    expect(
      office
        .exported('readings')
        .map(({ customer_id, date, reading }) => [customer_id, date, reading]),
    ).toEqual(
      ONE_ON_EACH_TARIFF.flatMap(({ customer, readings }) =>
        readings.map((reading) => [customer, '2026-12-18', reading]),
      ),
    );
    expect(office.exported('bills')).toMatchObject(
      ONE_ON_EACH_TARIFF.map(({ customer, total }) => ({
        customer_id: customer,
        early: { total },
      })),
    );
  },
);

test('a reading saved offline reaches the office after its page was closed', async ({ office }) => {
  const tablet = await (await Tablet.onProfile(scratchFolder(), office)).enrol('tablet');
  await tablet.context.setOffline(true);
  await tablet.read('001001', 1260);
  const tags = () =>
    tablet.page.evaluate(async () => (await navigator.serviceWorker.ready).sync.getTags());
  await expect.poll(tags).toEqual(['kenshin-outbox']);
  expect(office.exported('readings')).toEqual([]);
  await tablet.page.close();

  await tablet.context.setOffline(false);
  await expect.poll(() => office.exported('readings')).toMatchObject([{ reading: '1260' }]);

  // The worker's contact is the one on record, and it leaves no warning behind.
  const [worker] = tablet.context.serviceWorkers();
  await worker.evaluate(() => navigator.locks.request('kenshin-visits', () => {}));
  await office.stop();
  await tablet.newPage();
  await tablet.go('');
  await tablet.unsent(0);
  await expect(tablet.page.locator('.alerts')).toBeEmpty();
  await tablet.context.close();
});

test('a batch whose answer is lost is sent again and stored once', async ({
  office,
  newTablet,
}) => {
  const relay = await startRelay(office);
  const tablet = await (await newTablet(office, { url: relay.url })).enrol('tablet');
  relay.interfere = (call, response, forward) =>
    call === 'visits' && forward(() => response.destroy());
  await tablet.read('001001', 1260);
  await expect.poll(() => office.exported('readings')).toHaveLength(1);
  await tablet.unsent(1);

  const sentBefore = relay.calls.filter((call) => call === 'visits').length;
  relay.interfere = undefined;
  await tablet.unsent(0);
  expect(relay.calls.filter((call) => call === 'visits').length).toBeGreaterThan(sentBefore);
  expect(office.exported('readings')).toMatchObject([{ reading: '1260', status: 'ok' }]);
  relay.close();
});

test('English follows the browser, and a switch overrides it', async ({ office, newTablet }) => {
  const tablet = await newTablet(office, { locale: 'en-GB' });
  await tablet.page.goto(office.link('tablet'));
  await tablet.see('Ready to go');
  await tablet.open('001001');
  await tablet.page.getByLabel('Current reading').fill('1315');
  await expect(tablet.total).toHaveText('¥15,917');
  await tablet.button('Details').tap();
  await tablet.see('§8(2)①③');

  await tablet.go('');
  await tablet.button('日本語').tap();
  await tablet.page.reload();
  await tablet.see('出発できます');
});

processTest(
  'the demo works in any month, on every tariff, and says that it is a sample @long',
  async ({ emptyOffice: office, newTablet }) => {
    office.setTime(Date.parse('2031-03-31T10:00:00+09:00'));
    await office.start(['--demo']);
    await expect.poll(() => office.printed).toContain('#/enrol/');
    const tablet = await newTablet(office);
    await tablet.page.goto(/\S+#\/enrol\/\S+/.exec(office.printed)[0]);
    await tablet.see('すべて見本です');
    await tablet.page.getByRole('link', { name: /検針区 01/ }).tap();
    await tablet.page.getByRole('link', { name: '検針を始める' }).tap();

    for (const { previous_reading, last_usage } of office.exported('customers').slice(0, 5)) {
      await expect(tablet.page.getByTestId('previous')).toContainText(previous_reading);
      await tablet.field.fill(String(Math.floor(previous_reading) + Math.ceil(last_usage)));
      await tablet.save();
    }
    await tablet.unsent(0);
    const bills = office.exported('bills').filter(({ route }) => route === '01');
    expect(bills).toHaveLength(5);
    expect(new Set(bills.map(({ tariff }) => tariff)).size).toBe(5);

    await tablet.go('');
    await tablet.see('今日 1 件・明日以降 1 件');
    const onSlips = {
      '000310': /前回までの残高\s*[1-9]/,
      '000311': '口座振替済領収証',
      '000312': '前回までのお預かり',
    };
    const customers = office.exported('customers');
    for (const [id, line] of Object.entries(onSlips)) {
      const { previous_reading, last_usage } = customers.find((each) => each.customer_id === id);
      await tablet.open(id);
      await tablet.field.fill(String(Math.floor(previous_reading) + Math.ceil(last_usage)));
      await tablet.save();
      await tablet.page.getByRole('link', { name: '検針票' }).tap();
      await expect(tablet.page.locator('main .slip')).toContainText(line);
    }

    await tablet.go('stops/000310/cash');
    await expect(tablet.page.getByTestId('asked')).toBeVisible();
    await tablet.page.keyboard.type('123450');
    await expect(tablet.page.getByTestId('handed')).toHaveText('123,450円');
  },
);
