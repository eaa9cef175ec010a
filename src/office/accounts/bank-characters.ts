// Names in the characters that banks take, each of which is one byte in Shift_JIS.

const SMALL_AND_OLD = 'ァィゥェォッャュョヮヵヶヰヱヲ';
const LARGE_AND_NEW = 'アイウエオツヤユヨワカケイエオ';
const HIRAGANA_TO_KATAKANA = 0x60;

/** ｱ to ﾝ and the two voicing marks, by their full-width forms. */
const HALF_WIDTH = new Map(
  Array.from({ length: 0xff9f - 0xff71 + 1 }, (_, index) => {
    const half = String.fromCharCode(0xff71 + index);
    return [half.normalize('NFKC'), half];
  }),
);

const ALLOWED = /[0-9A-Zｱ-ﾟ ()./-]/;

/** What cannot be converted, such as kanji, is left for `unwritableIn` to find. */
export function bankCharacters(name: string): string {
  const plain = name
    // Normalising would put a space before a voicing mark that stands alone.
    .replaceAll('゛', '\u3099')
    .replaceAll('゜', '\u309a')
    .normalize('NFKD')
    .toUpperCase()
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + HIRAGANA_TO_KATAKANA))
    .replace(/[ー‐‑–—―−]/g, '-')
    .replace(/[・·]/g, '.')
    .replace(/\s+/g, ' ')
    .trim();
  return [...plain]
    .map((character) => LARGE_AND_NEW[SMALL_AND_OLD.indexOf(character)] ?? character)
    .map((character) => HALF_WIDTH.get(character) ?? character)
    .join('');
}

/** Empty if the whole name can be written. */
export function unwritableIn(name: string): string {
  return [...new Set(bankCharacters(name))].filter((each) => !ALLOWED.test(each)).join('');
}
