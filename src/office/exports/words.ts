// An export for people has words where one for programs has codes.
import type { Rates } from '../../billing/rates/rates.ts';
import { attempt } from '../../core/problem.ts';
import { text, type Text } from '../../core/text.ts';
import type { ExportSpec } from '../../protocol/exports.ts';
import { ACCOUNT_TYPE_NAMES, PAYER_METHOD_NAMES } from '../../protocol/payers.ts';
import type { Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { tariffCell } from '../formats/cells.ts';
import type { ExportRow } from '../formats/export-row.ts';
import { withOwnNamesFirst } from '../imports/plan-names.ts';
import { loadMasterData } from '../master-data/store.ts';

/** By column, then by code. A customer list's words are ones that an import reads. */
const WORDS: Record<string, Record<string, Text>> = {
  payment_method: PAYER_METHOD_NAMES,
  method: PAYER_METHOD_NAMES,
  account_type: ACCOUNT_TYPE_NAMES,
  basis: { read: text('実測', 'Read'), estimated: text('推定', 'Estimated') },
  line_kind: {
    new: text('新規', 'New'),
    difference: text('差額', 'Difference'),
    reversal: text('取消', 'Reversal'),
  },
  status: {
    open: text('開栓', 'Open'),
    closed: text('閉栓', 'Closed'),
    unknown: text('契約なし', 'No such contract'),
    ok: text('有効', 'In use'),
    held: text('保留', 'Held'),
    unused: text('未反映', 'Not used'),
  },
  expiry_state: {
    expired: text('期限切れ', 'Expired'),
    valid: text('期限内', 'Valid'),
    unknown: text('未登録', 'Not recorded'),
  },
  kind: {
    reading: text('検針', 'Reading'),
    phone: text('電話での申告', 'By telephone'),
    card: text('自己検針カード', 'By card'),
    estimate: text('推定', 'Estimate'),
    'move-in': text('開栓', 'Move-in'),
    'move-out': text('閉栓', 'Move-out'),
    'meter-removed': text('メーター取外し', 'Meter removed'),
    'meter-installed': text('メーター取付け', 'Meter installed'),
  },
  problem: {
    'no-period': text('対応する検針がありません', 'No matching reading'),
    'no-amount': text('現行システムの金額がありません', 'No amount from your system'),
    held: text('確認待ちです', 'Held for review'),
    'missing-prices': text('価格が未登録です', 'Prices are missing'),
    'unknown-tariff': text('料金プランがありません', 'The plan is unknown'),
    'no-edition': text('その日の料金がありません', 'The plan has no prices for that day'),
    'reading-decreased': text('指針が前回より小さくなっています', 'The reading went down'),
    'invalid-request': text('契約の内容が足りないか、誤っています', 'The contract is incomplete'),
    'invalid-tariff': text('料金プランに誤りがあります', 'The plan is faulty'),
  },
};

/** Where two plans share a name, the id stays, so that the list can be imported again. */
function planNames(rates: Rates, asImported: Rates): Map<string, string> {
  const read = tariffCell(asImported.data.tariffs);
  return new Map(
    rates.plans().map(({ id, name, company }) => {
      const clear = [name, `${company} ${name}`].find((each) => attempt(() => read(each)) === id);
      return [id, clear ?? id];
    }),
  );
}

export async function rowsInWords(
  office: Office,
  db: Db,
  { values, headers = 'en' }: ExportSpec,
): Promise<(rows: ExportRow[]) => ExportRow[]> {
  if (values !== 'words') return (rows) => rows;
  const masterData = await loadMasterData(office, db);
  const plans = planNames(masterData.rates, withOwnNamesFirst(masterData));
  const inWords = (row: ExportRow): ExportRow => {
    const cells = { ...row.cells };
    for (const [key, words] of Object.entries(WORDS)) {
      const code = cells[key];
      if (code) cells[key] = words[code]?.[headers] ?? code;
    }
    if (cells.tariff) cells.tariff = plans.get(cells.tariff) ?? cells.tariff;
    return { ...row, cells };
  };
  return (rows) => rows.map(inWords);
}
