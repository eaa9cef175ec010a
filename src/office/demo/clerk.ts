// What the sample office's clerk does, through the functions behind the console's buttons.
import { addDays, type Day } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import type { ImportKind } from '../../protocol/imports.ts';
import { postEntry } from '../accounts/by-hand.ts';
import { startAccounts } from '../accounts/choices.ts';
import { accountRows } from '../accounts/read.ts';
import type { Actor } from '../audit/record.ts';
import { saveCollector } from '../debit/collectors.ts';
import { applyImport } from '../imports/apply.ts';
import { previewImport } from '../imports/preview.ts';
import { bookWorkOrders } from '../work-orders/booking.ts';
import { SAMPLE_BANK, type Home } from './households.ts';
import { sampleLists, type SampleRoute } from './sample-data.ts';

const NEWCOMERS_PLAN = 'tatebayashi-tsutsuji-1';

export async function importSample(actor: Actor, kind: ImportKind, file: Buffer): Promise<void> {
  await applyImport(actor, (await previewImport(actor, kind, file)).id);
}

export async function importRoutes(actor: Actor, routes: SampleRoute[], today: Day): Promise<void> {
  const { customers, readings } = sampleLists(routes, today);
  await importSample(actor, 'customers', customers);
  await importSample(actor, 'readings', readings);
}

export async function setUpAccounts(actor: Actor, debitDay: number): Promise<void> {
  await startAccounts(actor, true);
  await saveCollector(actor, {
    name: '見本銀行',
    code: '1',
    kana: 'ミホンガス（カ',
    bank: SAMPLE_BANK,
    branch: '001',
    type: '1',
    account: '1000000',
    banks: [],
    day: debitDay,
  });
}

export async function enterTransfer(actor: Actor, home: Home, isRoundedUp: boolean): Promise<void> {
  const { office } = actor;
  const { point, contract } = home;
  const [account] = await accountRows(office.db, 'point', [point]);
  const owed = new Decimal(account?.balance ?? 0);
  const amount = (isRoundedUp ? owed.dividedBy(1000).floor().plus(2).times(1000) : owed).toFixed();
  const draft = { kind: 'payment', date: office.today(), amount, method: 'transfer' } as const;
  await postEntry(actor, { point, contract, draft, confirmed: true });
}

/** An exchange for today, and a newcomer for the empty home. */
export async function bookWork(actor: Actor, tablet: string, homes: Home[]): Promise<void> {
  const today = actor.office.today();
  for (const { point, meterLasts, lastMonth } of homes) {
    const booking = { tablet, stops: [{ point }] };
    if (meterLasts !== undefined && meterLasts < 3) {
      const details = { date: today, time: '15:00', note: '検満の交換です。' };
      await bookWorkOrders(actor, { kind: 'exchange', ...booking, ...details });
    }
    if (lastMonth === 'left-owing') {
      const newcomer = {
        name: '見本 新規',
        kana: 'ミホン シンキ',
        plan: { tariff: NEWCOMERS_PLAN },
      };
      const details = { date: addDays(today, 2), time: '10:00', newcomer };
      await bookWorkOrders(actor, { kind: 'move-in', ...booking, ...details });
    }
  }
}
