// Plays the sample office's last few months through the product itself, on a clock that is set back.
import { debitDayAfter } from '../../accounts/debit-news.ts';
import {
  addDays,
  DAY_MS,
  dayOfMonth,
  daysBetween,
  monthOf,
  sameDayAfterMonths,
  type Day,
} from '../../core/calendar.ts';
import { required } from '../../core/problem.ts';
import { DEMO_USER } from '../access/roles.ts';
import { countCash } from '../accounts/cash-days.ts';
import { findContracts } from '../accounts/find.ts';
import type { Actor } from '../audit/record.ts';
import { issueBatch } from '../batches/issue.ts';
import { Office } from '../db/office.ts';
import { requestDebit, requestFileOf } from '../debit/requests.ts';
import { importResults } from '../debit/results.ts';
import { answerRequest } from './bank.ts';
import { bookWork, enterTransfer, importRoutes, importSample, setUpAccounts } from './clerk.ts';
import { establishedRoute, HOUSEHOLDS, MONTHS_ISSUED, type Home } from './households.ts';
import { SampleReader } from './reader.ts';
import { csv, customerIdOf, NEW_ROUTES, samplePrices, type SampleRoute } from './sample-data.ts';

/** Both are counted from the reading day. */
const DAYS_TO_TRANSFER = 5;
const DAYS_TO_DEBIT = 12;
const PART_PAYMENT = '2000';
/** What the old system says of the first homes that the visitor reads. */
const OLD_BALANCES = [
  { customer_id: '000102', balance: 4180 },
  { customer_id: '000106', balance: -1000 },
];

interface Cast {
  /** The clerk, on some day up to today. */
  on(day: Day): Actor;
  reader: SampleReader;
  homes: Home[];
  debitDay: number;
}

function clerkOn(office: Office, daysAgo: number): Actor {
  const { database, backupFolder, world } = office;
  const earlier = { ...world, now: () => world.now() - daysAgo * DAY_MS };
  return { office: new Office(database, backupFolder, earlier), who: DEMO_USER };
}

async function homesOn({ db }: Office, route: SampleRoute): Promise<Home[]> {
  const ids = HOUSEHOLDS.map((_, index) => customerIdOf(route, index));
  const found = await findContracts(db, ids);
  return HOUSEHOLDS.map((household, index) => {
    const customerId = customerIdOf(route, index);
    const { point, contract } = required(found.get(customerId)?.[0], 'customer');
    return { ...household, index, customerId, point, contract };
  });
}

async function readRound({ on, reader, homes }: Cast, day: Day): Promise<void> {
  const clerk = on(day);
  const { office } = clerk;
  for (const home of homes) {
    const kind = home.lastMonth === 'left-owing' ? 'move-out' : 'reading';
    await reader.record(office, home, { kind, dials: await reader.dialsAt(office, home) });
    if (home.pays !== 'cash') continue;
    await reader.takeCash(office, home, home.lastMonth === 'paid-part' ? PART_PAYMENT : undefined);
  }
  const { id, amount } = await reader.totalCash(office);
  await countCash(clerk, { id, counted: amount, note: '', seen: 0 });
}

async function billAndCollect({ on, homes, debitDay }: Cast, readOn: Day): Promise<void> {
  const issuedOn = addDays(readOn, 1);
  await issueBatch(on(issuedOn), { month: monthOf(readOn) });
  const date = required(debitDayAfter(issuedOn, debitDay), 'date');
  const { number } = await requestDebit(on(issuedOn), { date });
  const request = await requestFileOf(on(issuedOn), number);

  for (const home of homes) {
    if (home.pays !== 'transfer' || home.lastMonth === 'left-owing') continue;
    const isRoundedUp = home.lastMonth === 'paid-extra';
    await enterTransfer(on(addDays(readOn, DAYS_TO_TRANSFER)), home, isRoundedUp);
  }
  const short = homes.flatMap((home) => (home.lastMonth === 'debit-failed' ? home.customerId : []));
  await importResults(on(addDays(date, 1)), answerRequest(request, short));
}

async function readThisMorning({ reader, homes }: Cast, office: Office): Promise<void> {
  for (const home of homes) {
    const { today: found } = home;
    if (found === undefined) continue;
    if (found === 'snowed-in') {
      await reader.record(office, home, { kind: 'skip', reason: 'snow' });
      const forOffice = '屋根の雪でメーターが埋まっています。除雪のお願いの電話をしてください。';
      await reader.record(office, home, { kind: 'note', forOffice });
      continue;
    }
    const dials = await reader.dialsAt(office, home, found);
    await reader.record(office, home, { kind: 'reading', dials });
    if (home.pays === 'cash') await reader.takeCash(office, home);
  }
  await reader.totalCash(office);
}

export async function playSampleMonths(office: Office): Promise<void> {
  const today = office.today();
  const on = (day: Day): Actor => clerkOn(office, daysBetween(day, today));
  const route = establishedRoute(today);
  const debitDay = dayOfMonth(addDays(today, DAYS_TO_DEBIT));

  const atFirst = on(addDays(sameDayAfterMonths(today, -MONTHS_ISSUED), -7));
  await importSample(atFirst, 'prices', samplePrices(today));
  await setUpAccounts(atFirst, debitDay);
  await importRoutes(atFirst, [route], today);
  const reader = await SampleReader.hire(atFirst, route.route);
  const cast = { on, reader, debitDay, homes: await homesOn(office, route) };

  for (let monthsAgo = MONTHS_ISSUED; monthsAgo > 0; monthsAgo -= 1) {
    const day = sameDayAfterMonths(today, -monthsAgo);
    const homes =
      monthsAgo === 1 ? cast.homes : cast.homes.map((home) => ({ ...home, lastMonth: undefined }));
    await readRound({ ...cast, homes }, day);
    await billAndCollect({ ...cast, homes }, day);
  }

  const yesterday = on(addDays(today, -1));
  await importRoutes(yesterday, NEW_ROUTES, today);
  await importSample(yesterday, 'balances', csv(OLD_BALANCES));
  await bookWork(on(today), reader.tablet, cast.homes);
  await readThisMorning(cast, office);
}
