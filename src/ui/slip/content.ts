// What a slip (検針票) says. The screen, the browser's printing and the receipt printer all show this.
import type { Bill } from '../../billing/bill.ts';
import { addDays, daysIn, monthOf } from '../../core/calendar.ts';
import type { Language } from '../../core/text.ts';
import { ofKind } from '../../reading/facts/rules.ts';
import { outcomeOf } from '../../reading/ledger/bill-outcome.ts';
import { estimatesCutBy, isCutEstimate } from '../../reading/ledger/estimate-credits.ts';
import { lastPeriodUsage, lastYearUsage } from '../../reading/ledger/history.ts';
import { holderOf, ledgerOn } from '../../reading/ledger/ledger.ts';
import { isUsageUnknown, type Span } from '../../reading/ledger/period.ts';
import { dial, monthLabel, shortDay, volume } from '../i18n/format.ts';
import { accountBalance, lastDebit, nextDebit } from './account.ts';
import { amountDue, settlement } from './amount-due.ts';
import { breakdownOf, editionOf, estimatedShare } from './breakdown.ts';
import { company } from './company.ts';
import { INDENT, present, wordingIn, type Lines, type SlipLine } from './lines.ts';
import { nextTime } from './next-time.ts';
import { replacement } from './replacement.ts';
import type { SlipSource, Writing } from './writing.ts';

export type { SlipLine, SlipSource };

export interface Slip {
  title: string;
  sections: SlipLine[][];
}

/** Paper, or a screen in the given language. */
export type Medium = 'paper' | { screen: Language };

function customer({ outcome: { ledger, period }, place, t, lang }: Writing): Lines {
  const { name, customerId } = holderOf(ledger, period.contract);
  const month = monthLabel(monthOf(period.to), lang);
  const span = [period.from, period.to].map((day) => shortDay(day, lang)).join(t('〜', ' – '));
  return [
    place.address && { label: place.address },
    place.building && { label: place.building, strong: true },
    { label: t(`${name} 様`, name) },
    { label: t('お客さま番号', 'Customer no.'), value: customerId },
    place.supplyPoint && { label: t('供給地点特定番号', 'Supply point'), value: place.supplyPoint },
    { label: t(`${month}分`, month), value: `${t('検針日', 'read')} ${shortDay(period.to, lang)}` },
    { label: t('ご使用期間', 'Period'), value: `${span} (${daysIn(period)}${t('日', ' days')})` },
  ];
}

/** Whether a meter's part of the period begins or ends with an exchange, not with a reading. */
function exchangesOf(
  { outcome: { ledger, period } }: Writing,
  span: Pick<Span, 'meter' | 'previous'> & { current?: string },
): Record<'wasPutIn' | 'wasTakenOut', boolean> {
  const exchanges = ofKind(ledger.events, 'exchange').filter(
    ({ date, removed, installed }) => date <= period.to && removed?.meter !== installed?.id,
  );
  const wasRead = ledger.periods.some(
    ({ to, spans }) => to < period.from && spans.some(({ meter }) => meter === span.meter),
  );
  const { closedBy } = period;
  const isStillIn =
    !('dials' in closedBy) || closedBy.dials.some(({ meter }) => meter === span.meter);
  return {
    wasPutIn:
      !wasRead &&
      exchanges.some(
        ({ installed }) => installed?.id === span.meter && installed.reading === span.previous,
      ),
    wasTakenOut: !isStillIn,
  };
}

function usage(writing: Writing): Lines {
  const { outcome, t } = writing;
  const { ledger, period } = outcome;
  const { meters } = ledgerOn(ledger, period.to);
  const decimals = Math.max(...meters.map((meter) => meter.decimals));
  const past = (found: { usage: string } | undefined): string =>
    found ? volume(found.usage, decimals) : '—';
  const isEstimate = period.estimated !== undefined;
  const followsCut = ledger.periods.some(
    (last) => isCutEstimate(last) && addDays(last.to, 1) === period.from,
  );
  const spans = isEstimate
    ? meters.map(({ id, reading, decimals }) => ({
        meter: id,
        previous: reading,
        current: undefined,
        decimals,
      }))
    : period.spans;
  return [
    ...spans.flatMap((span) => {
      const { wasPutIn, wasTakenOut } = exchangesOf(writing, span);
      return [
        { label: t('メーター番号', 'Meter'), value: span.meter },
        {
          label: wasTakenOut ? t('取外指針', 'When taken out') : t('今回指針', 'Current reading'),
          value: span.current ? dial(span.current, span.decimals) : t('未検針', 'not read'),
        },
        {
          label: wasPutIn ? t('取付指針', 'When put in') : t('前回指針', 'Previous reading'),
          value: dial(span.previous, span.decimals),
        },
      ];
    }),
    ...(isUsageUnknown(period) ? [] : estimatedShare(period, decimals, writing)),
    {
      label: isEstimate ? t('ご使用量(推定)', 'Usage (estimated)') : t('ご使用量', 'Usage'),
      value: isUsageUnknown(period) ? t('確認中', 'being checked') : volume(period.usage, decimals),
      strong: true,
    },
    isCutEstimate(period) && {
      label: INDENT + t('検針後に訂正。当初の推定は', 'Corrected since; first estimated as'),
      value: volume(period.estimated, decimals),
    },
    {
      label: followsCut
        ? t('前回ご使用量(訂正後)', 'Last period, corrected')
        : t('前回ご使用量', 'Last period'),
      value: past(lastPeriodUsage(ledger, period)),
    },
    {
      label: t('前年同月ご使用量', 'Same month last year'),
      value: past(lastYearUsage(ledger, period)),
    },
  ];
}

function charges(writing: Writing): Lines {
  return writing.bill ? breakdownOf(writing.bill, writing.tariff, writing) : [];
}

function messages({ outcome: { ledger, period }, settings }: Writing): Lines {
  return [holderOf(ledger, period.contract).message, settings.message].map(
    (label) => label && { label },
  );
}

function leaks({ settings: { company }, t }: Writing): Lines {
  return [
    company.leakPhone && {
      label: t('ガスもれのときは', 'If you smell gas'),
      value: company.leakPhone,
      strong: true,
    },
  ];
}

/** A slip shows a bill's working, which the keypad leaves out for speed. */
function explained({ outcome: { ledger, period, bill }, rates }: SlipSource): Bill | undefined {
  if (!bill || bill.steps.length > 0) return bill;
  const again = outcomeOf(ledger, period, rates, true).bill;
  return again?.early.total === bill.early.total ? again : bill;
}

/** Paper is always in Japanese, and never carries a provisional amount. */
export function slipOf(source: SlipSource, medium: Medium): Slip {
  const { outcome, rates } = source;
  const bill = outcome.provisional && medium === 'paper' ? undefined : explained(source);
  const writing: Writing = {
    ...source,
    ...wordingIn(medium === 'paper' ? 'ja' : medium.screen),
    isOnPaper: medium === 'paper',
    bill,
    tariff: bill && editionOf(bill, rates),
    cutEstimates: bill ? estimatesCutBy(outcome.ledger, outcome.period, rates) : [],
  };
  const sections = [
    customer,
    usage,
    replacement,
    amountDue,
    accountBalance,
    nextDebit,
    charges,
    settlement,
    nextTime,
    messages,
    leaks,
    lastDebit,
    company,
  ]
    .map((section) => present(section(writing)))
    .filter((lines) => lines.length > 0);
  return { title: writing.t('ガスご使用量のお知らせ', 'Your gas usage'), sections };
}
