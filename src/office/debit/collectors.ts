import { debitDayAfter } from '../../accounts/debit-news.ts';
import { canonical } from '../../core/canonical.ts';
import { invalid, invalidAt, Problem } from '../../core/problem.ts';
import { quoted, text } from '../../core/text.ts';
import type { ConsoleInput } from '../../protocol/console.ts';
import type { ListedCollector } from '../../protocol/console/debit.ts';
import type { Collector } from '../../protocol/debit.ts';
import { MASK, maskedNumber } from '../../protocol/payers.ts';
import { seesBankDetails } from '../access/permissions.ts';
import { bankCharacters } from '../accounts/bank-characters.ts';
import { collectorFor, debitPayers, listCollectors, saveCollectors } from '../accounts/payers.ts';
import { changeAccountSettings } from '../accounts/settings.ts';
import { changeAccounts } from '../accounts/writer.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { digestOf } from '../db/office.ts';
import { accountTypeCell, digitsCell } from '../formats/bank-cells.ts';
import { checkBankName } from './payer-edits.ts';
import { changeDebits, standingRequests } from './store.ts';
import { typedAs } from './typed.ts';

const KANA_BYTES = 40;

function kanaCell(typed: string): string {
  const kana = bankCharacters(checkBankName(typed));
  if (kana.length > 0 && kana.length <= KANA_BYTES) return kana;
  throw invalid(
    `濁点も 1 文字と数えて、1〜${KANA_BYTES} 文字にしてください`,
    `must be 1 to ${KANA_BYTES} half-width characters`,
  );
}

function collectorOf(typed: ConsoleInput<'save-collector'>): Collector {
  const name = typed.name.trim();
  if (name === '') throw invalidAt('name', '入力してください', 'is required');
  const banks = typed.banks.map((bank) => typedAs('banks', bank, digitsCell(4)));
  return {
    name,
    code: typedAs('code', typed.code, digitsCell(10)),
    kana: typedAs('kana', typed.kana, kanaCell),
    bank: typedAs('bank', typed.bank, digitsCell(4)),
    branch: typedAs('branch', typed.branch, digitsCell(3)),
    type: typedAs('type', typed.type, accountTypeCell),
    account: typedAs('account', typed.account, digitsCell(7)),
    banks: [...new Set(banks)].sort(),
    day: typed.day,
    yucho: typed.yucho,
  };
}

function maskedCollector(collector: Collector): Collector {
  return { ...collector, branch: MASK, account: maskedNumber(collector.account) };
}

function versionOf(collector: Collector | undefined): string {
  return collector ? digestOf(canonical(collector)) : '';
}

export async function collectorsFor({ office, who }: Actor): Promise<ListedCollector[]> {
  const isWhole = await seesBankDetails(office, who);
  const requests = await standingRequests(office.db);
  return (await listCollectors(office.db)).map((collector) => {
    const taken = requests
      .filter((each) => each.collector === collector.name)
      .map(({ date }) => date);
    const shown = isWhole ? collector : maskedCollector(collector);
    const nextDay = collector.day ? debitDayAfter(office.today(), collector.day, taken) : undefined;
    return { ...shown, version: versionOf(shown), nextDay };
  });
}

/** With no name, the only one that there is. */
export function chosenCollector(collectors: Collector[], name: string | undefined): Collector {
  const [only, ...others] = collectors.filter((each) => name === undefined || each.name === name);
  if (only && others.length === 0) return only;
  if (collectors.length === 0) {
    throw invalid('先に収納先を登録してください', 'there is no collector yet; add one first');
  }
  const names = collectors.map((each) => quoted(each.name)).join(', ');
  throw invalidAt('collector', `${names} から選んでください`, `choose one of ${names}`);
}

function checkBanksAreFree({ banks }: Collector, others: Collector[]): void {
  for (const other of others) {
    const name = quoted(other.name);
    const shared = banks.find((bank) => other.banks.includes(bank));
    if (shared) {
      throw invalidAt(
        'banks',
        `${shared} は ${name} が受け持っています`,
        `${name} already takes bank ${shared}`,
      );
    }
    if (banks.length + other.banks.length > 0) continue;
    throw invalidAt(
      'banks',
      `すべての銀行を ${name} が受け持っています。こちらが受け持つ銀行を指定してください`,
      `${name} already takes every bank; name the banks that this one is for`,
    );
  }
}

/** Slips give the collector's debit day, so a stop whose collector changes is downloaded again. */
async function keep(
  { office }: Actor,
  trx: Db,
  before: Collector[],
  after: Collector[],
): Promise<void> {
  await saveCollectors(trx, after);
  const moved = (await debitPayers(trx)).filter(
    ({ cells: { bank_code: bank } }) =>
      collectorFor(before, bank)?.name !== collectorFor(after, bank)?.name,
  );
  await changeAccounts(office, trx, moved, (writer) =>
    moved.forEach((payer) => writer.touch(payer)),
  );
  const debitDays = Object.fromEntries(
    after.flatMap(({ name, day }) => (day ? [[name, day]] : [])),
  );
  await changeAccountSettings(office, trx, (settings) => ({ ...settings, debitDays }));
}

function audited(collector: Collector | undefined): object | undefined {
  if (!collector) return undefined;
  const { code, kana, bank, type, account, banks, day, yucho } = maskedCollector(collector);
  return {
    collectorCode: code,
    collectorKana: kana,
    bank_code: bank,
    account_type: type,
    account_number: account,
    banks: banks.join(' '),
    debitDay: day,
    yucho,
  };
}

export function saveCollector(
  actor: Actor,
  typed: ConsoleInput<'save-collector'>,
): Promise<Collector> {
  const collector = collectorOf(typed);
  return changeDebits(actor.office, async (trx) => {
    const all = await listCollectors(trx);
    const before = all.find(({ name }) => name === collector.name);
    if (typed.seen === '' && before) {
      throw invalidAt('name', '同じ名前の収納先があります', 'a collector already has this name');
    }
    if (typed.seen !== undefined && typed.seen !== versionOf(before)) {
      throw new Problem(
        'conflict',
        text(
          'この画面を開いたあとで、この収納先が変更されました。何も保存していません。開き直してください',
          'This collector has changed since it was opened. Nothing was saved; look again first',
        ),
      );
    }
    const others = all.filter((each) => each !== before);
    checkBanksAreFree(collector, others);
    await keep(actor, trx, all, [...others, collector]);
    const subject = collector.name;
    await record(actor, trx, {
      action: 'collector',
      subject,
      before: audited(before),
      after: audited(collector),
    });
    return collector;
  });
}

/** Its requests stay, and their results can still be imported. */
export function removeCollector(actor: Actor, name: string): Promise<void> {
  return changeDebits(actor.office, async (trx) => {
    const all = await listCollectors(trx);
    const before = all.find((each) => each.name === name);
    if (!before) return;
    await keep(
      actor,
      trx,
      all,
      all.filter((each) => each !== before),
    );
    await record(actor, trx, { action: 'collector', subject: name, before: audited(before) });
  });
}
