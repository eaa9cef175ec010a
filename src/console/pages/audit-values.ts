import { describeAssumptions } from '../../billing/rates/assumption-wording.ts';
import type { Assumptions } from '../../billing/rates/assumptions.ts';
import type { Tariff } from '../../billing/tariff/format.ts';
import { figure } from '../../core/grouped.ts';
import { text } from '../../core/text.ts';
import { headerOfExtra, isExtraKey } from '../../reading/facts/extras.ts';
import type { Fact } from '../../reading/facts/schema.ts';
import { readingDay, type Schedule } from '../../reading/route/rounds.ts';
import { factDetail, factName } from '../../ui/i18n/fact-wording.ts';
import { longDay, monthLabel, volume, yen } from '../../ui/i18n/format.ts';
import { say, t } from '../../ui/i18n/language.ts';
import { planName } from '../../ui/i18n/plan-name.ts';
import { withBundledPlans } from '../parts/known-plans.ts';
import { rates } from '../session.ts';
import { exportColumnName, keyName } from './audit/key-names.ts';
import { datesInWords, valueName } from './audit/names.ts';
import { isEntryKind } from './entry-wording.ts';
import { changesBetween } from './plans/form/changes.ts';
import { openPlan } from './plans/form/open-plan.ts';

/** What the sentence says already, or only the program needs. */
const UNSAID = ['preview', 'issuedAt', 'issuedBy', 'number', 'firstRound', 'kind', 'dataset'];
/** They say which account an entry is in, and of what kind. Its sentence and its customer do too. */
const OF_ACCOUNT = ['point', 'contract', 'entry'];
const IN_YEN = ['total', 'tax', 'amount', 'balance', 'accountBalance', 'counted', 'cashDifference'];
/** Of an import or a batch. One that is nil is left out. */
const COUNTS = ['added', 'changed', 'review', 'unchanged', 'differences'];
/** They only group other keys. */
const GROUPS = ['place', 'holder', 'plan', 'thresholds', 'extras'];
/** Their values may hold dates. Any other is a user's own text, and is shown as it was typed. */
const DATED = /^(from|to|prices|charges|discounts)$|(date|month|expiry|expires)$/i;

/** A column's name, from its key in either a file's spelling or the code's. */
export function fieldName(key: string): string {
  if (isExtraKey(key)) return headerOfExtra(key);
  return say(exportColumnName(key) ?? keyName(key) ?? text('その他の項目', key));
}

export function isFact(value: unknown): value is Fact {
  return typeof value === 'object' && value !== null && 'point' in value && 'kind' in value;
}

function isTariff(value: unknown): value is Tariff {
  return typeof value === 'object' && value !== null && 'tables' in value;
}

export function valueWords(key: string, written: string): string {
  if (written === '') return '';
  if (key === 'tariff' || key === 'generalTariff') {
    return planName(written, withBundledPlans(rates.value));
  }
  if (key === 'key') return fieldName(written);
  if (IN_YEN.includes(key)) return yen(written);
  if (key === 'usage') return volume(written);
  return DATED.test(key) ? datesInWords(written) : valueName(key, written);
}

function stepName(key: string, parent = ''): string {
  if (key === 'name' && parent !== 'holder' && parent !== '') return t('名前', 'Name');
  if (/^\d{4}-\d\d$/.test(key)) return datesInWords(key);
  if (/^\d+$/.test(key)) return String(Number(key) + 1);
  // A key in Japanese is a name that the office chose, such as a column of its own.
  return say(keyName(key) ?? text(/^[\w-]+$/.test(key) ? 'その他の項目' : key, key));
}

function pathName(path: string[]): string {
  if (path.at(-2) === 'extras') return path.at(-1) ?? '';
  const [first = ''] = path;
  const isImplied = (key: string, depth: number): boolean =>
    GROUPS.includes(key) || (depth > 0 && (key === 'key' || key === 'date'));
  return path
    .flatMap((key, depth) => (isImplied(key, depth) ? [] : stepName(key, depth > 0 ? first : '')))
    .join(' ');
}

function line(path: string[], words: string): string[] {
  return words === '' ? [] : [[pathName(path), words].filter(Boolean).join(': ')];
}

function linesOf(value: unknown, path: string[] = []): string[] {
  const key = path.at(-1);
  if (isFact(value)) {
    return [`${factName(value)} ${longDay(value.date)} ${factDetail(value, rates.value)}`.trim()];
  }
  if (key === 'routes') {
    return line(path, Array.isArray(value) ? value.join(', ') : t('すべて', 'All'));
  }
  // An export has a key of the same name, which holds a word.
  if (key === 'values' && typeof value === 'object') {
    return describeAssumptions(value as Partial<Assumptions>).map(say);
  }
  if (typeof value === 'boolean') return line(path, value ? t('あり', 'yes') : t('なし', 'no'));
  if (value === undefined || value === null) return [];
  if (value === 0 && COUNTS.includes(key ?? '')) return [];
  if (typeof value === 'object') {
    return Object.entries(value).flatMap(([inner, each]) =>
      [...UNSAID, ...OF_ACCOUNT].includes(inner) ? [] : linesOf(each, [...path, inner]),
    );
  }
  const isCount =
    typeof value === 'number' && [...COUNTS, 'lines', 'estimated'].includes(key ?? '');
  const written = isCount ? figure(value) : String(value);
  // On its own, it is a holiday or a word that the entry's sentence has put in its own way.
  if (key === undefined) return /^\d{4}-\d\d-\d\d$/.test(written) ? [longDay(written)] : [];
  return line(path, valueWords(key, written));
}

/** An import records a changed rate as JSON text, under the name of its kind. */
export function importedEntry(json: string | null): { kind: string; json: string } | undefined {
  const [kind = '', inner] = Object.entries(JSON.parse(json ?? 'null') ?? {})[0] ?? [];
  const isEntry = isEntryKind(kind) && typeof inner === 'string' && inner.startsWith('{');
  return isEntry ? { kind, json: inner } : undefined;
}

function valueOf(json: string | null): unknown {
  return json === null ? undefined : JSON.parse(importedEntry(json)?.json ?? json);
}

/** In the words of the plan's form. */
function editionLines(edition: Tariff, other: unknown): string[] {
  return changesBetween(isTariff(other) ? openPlan(other) : {}, openPlan(edition)).map(
    ({ title, after }) => `${say(title)}: ${datesInWords(say(after))}`,
  );
}

function isSchedule(value: unknown): value is Schedule {
  return typeof value === 'object' && value !== null && 'day' in value && 'moved' in value;
}

/** A round that only the other side has moved is on its usual day here. */
function scheduleLines(schedule: Schedule, other: Schedule): string[] {
  const rounds = Object.keys({ ...schedule.moved, ...other.moved }).sort();
  const days = rounds.map((round) => {
    const [month, day] = [monthLabel(round), longDay(readingDay(schedule, round))];
    const mark = schedule.moved[round]?.changed
      ? t('（定例検針日の変更として扱う）', ' (a change of day)')
      : '';
    return t(`${month}の検針日: ${day}`, `Reading day of ${month}: ${day}`) + mark;
  });
  return [t(`毎月の検針日: ${schedule.day}日`, `Day of the month: ${schedule.day}`), ...days];
}

function sideLines(value: unknown, other: unknown): string[] {
  return isSchedule(value) && isSchedule(other) ? scheduleLines(value, other) : linesOf(value);
}

/** One side of a change, without what the other side has too. */
export function describeValue(json: string | null, otherJson: string | null): string {
  const [value, other] = [valueOf(json), valueOf(otherJson)];
  if (isTariff(value)) return editionLines(value, other).join('\n');
  const unchanged = new Set(sideLines(other, value));
  return sideLines(value, other)
    .filter((line) => !unchanged.has(line))
    .join('\n');
}
