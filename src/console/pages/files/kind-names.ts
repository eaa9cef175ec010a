import { text, type Text } from '../../../core/text.ts';
import type { ImportKind } from '../../../protocol/imports.ts';

export const KIND_NAMES: Record<ImportKind, Text> = {
  customers: text('お客さま一覧', 'Customers'),
  prices: text('原料価格', 'Fuel prices'),
  subsidies: text('支援による値引き', 'Subsidies'),
  adjustments: text('毎月の調整額', 'Announced adjustments'),
  charges: text('リース料などの請求', 'Other charges'),
  balances: text('残高', 'Balances'),
  payments: text('入金', 'Payments'),
  holidays: text('休日', 'Holidays'),
  readings: text('過去の検針', 'Past readings'),
  exchanges: text('メーター交換', 'Meter exchanges'),
  tariff: text('料金プラン', 'A tariff file'),
  visits: text('タブレットの未送信ファイル', "A tablet's unsent visits"),
};

/** Readings to bill are a choice of their own, so that neither is taken for the other. */
const { customers, ...otherKinds } = KIND_NAMES;
export const CHOICE_NAMES = {
  customers,
  'readings-to-bill': text('請求する検針', 'Readings to bill'),
  'price-sheet': text('料金表（Excel・CSV）', 'A price sheet'),
  ...otherKinds,
};
