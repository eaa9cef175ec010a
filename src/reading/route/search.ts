// The office and the tablet both search with these, so one query finds the same customers.
import type { StopSummary } from './stop-summary.ts';

/** Forms of a kanji that names and registers differ on, each followed by the usual one. */
const VARIANT_PAIRS =
  '髙高﨑崎嵜崎碕崎𠮷吉邊辺邉辺齋斉齊斉斎斉澤沢濱浜濵浜廣広國国櫻桜德徳惠恵眞真嶋島嶌島冨富' +
  '栁柳桒桑龍竜瀧滝舘館藏蔵條条黑黒萬万榮栄壽寿實実關関淺浅瀨瀬槇槙峯峰渕淵籔薮藪薮曾曽ヶケ';
const USUAL_FORMS = new Map(
  VARIANT_PAIRS.match(/../gu)?.map((pair) => [...pair] as [string, string]),
);
const VARIANTS = new RegExp(`[${[...USUAL_FORMS.keys()].join('')}]`, 'gu');

const KANJI_DIGITS = '〇一二三四五六七八九';
const KANJI_UNITS: Record<string, number> = { 十: 10, 百: 100, 千: 1000 };

/** A kanji numeral counts only beside a mark of an address, so 一郎 stays a name. */
const KANJI_NUMBER = /[〇一二三四五六七八九十百千]+/g;
const MARK_AFTER = /^(丁|番|号|条|-|ノ[\d一二三四五六七八九十])/;
const MARK_BEFORE = /(丁目|番地?ノ?|-|[\d一二三四五六七八九十]ノ)$/;

/** Most values are such as a customer's or a meter's number, in which only case can differ. */
const CODE = /^\w*$/;

/** Folds width, case, kana script, variant kanji and dashes, and drops spaces and brackets. */
function foldLetters(words: string): string {
  return words
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60))
    .replace(VARIANTS, (variant) => USUAL_FORMS.get(variant) as string)
    .replace(/[\s()\p{Variation_Selector}]/gu, '')
    .replace(/[‐−―–—ー]/g, '-');
}

/** 二十三 and 二三 are both 23. */
function numberOfKanji(numeral: string): number {
  let [total, digits] = [0, 0];
  for (const kanji of numeral) {
    const unit = KANJI_UNITS[kanji];
    total += unit ? (digits || 1) * unit : 0;
    digits = unit ? 0 : digits * 10 + KANJI_DIGITS.indexOf(kanji);
  }
  return total + digits;
}

/** 本町一丁目2番3号 becomes 本町1-2-3. Only a dash between two numbers is kept. */
function asAddress(folded: string): string {
  return folded
    .replace(KANJI_NUMBER, (numeral, at: number) => {
      const isMarked =
        MARK_AFTER.test(folded.slice(at + numeral.length)) || MARK_BEFORE.test(folded.slice(0, at));
      return isMarked ? String(numberOfKanji(numeral)) : numeral;
    })
    .replace(/(\d)(丁目?|番地?ノ?(?!町)|号室?|ノ(?=\d))/g, '$1-')
    .replace(/(\d-)-*(?=\d)|-/g, '$1');
}

function withoutDashes(words: string): string {
  return words.replaceAll('-', '');
}

export function foldForSearch(words: string): string {
  return withoutDashes(foldLetters(words));
}

/** `more` is what only the office holds. Each value is there in every form that a term may take. */
export function searchTextOf(summary: StopSummary, more: string[] = []): string {
  const people = [summary, ...(summary.former ?? [])].flatMap(
    ({ customerId, name, kana, phone }) => [customerId, name, kana, phone],
  );
  const place = summary.address + (summary.building ? `|${summary.building}` : '');
  const forms = [...people, place, ...summary.meters, ...more].flatMap((value = '') => {
    if (CODE.test(value)) return value.toLowerCase();
    const folded = foldLetters(value);
    const address = asAddress(folded);
    return [withoutDashes(folded), address, withoutDashes(address)];
  });
  return [...new Set(forms)].join('|');
}

/** Every one of them must be found. */
export function searchTerms(query: string): string[] {
  const terms = query.split(/\s+/).map((word) => asAddress(foldLetters(word)));
  // A number may be written with dashes or without, but 本町1-2-3 is not 本町12-3.
  return terms.map((term) => (/^[!-~]+$/.test(term) ? withoutDashes(term) : term)).filter(Boolean);
}
