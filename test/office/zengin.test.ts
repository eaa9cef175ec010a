import { expect, test } from 'vitest';
import { debitDayAfter } from '../../src/accounts/debit-news.ts';
import { bankCharacters, unwritableIn } from '../../src/office/accounts/bank-characters.ts';
import { bankAccountOf, requestFile } from '../../src/office/formats/zengin/request-file.ts';
import { readResults } from '../../src/office/formats/zengin/results-file.ts';
import { bankAnswers, recordsIn } from '../support/bank.ts';

const OURS = {
  code: '0000001234',
  kana: 'ﾐﾎﾝｶﾞｽ(ｶ',
  bank: '0001',
  branch: '002',
  type: '2',
  account: '7654321',
};
const DEBIT = { bank: '0128', branch: '007', type: '1', account: '0012345', newCode: '1' };
const FILE = requestFile(OURS, '2027-01-27', [
  { ...DEBIT, name: 'ﾐﾎﾝ ｼﾞﾛｳ', amount: '6981', number: '17' },
  { ...DEBIT, name: 'ｱ'.repeat(31), amount: '10000', number: '18', newCode: '0' },
]);
const spaces = (count) => ' '.repeat(count);

test('a request is laid out byte for byte', () => {
  expect(FILE).toHaveLength(5 * 122);
  const account = `20128${spaces(15)}007${spaces(19)}10012345`;
  expect(recordsIn(FILE)).toEqual([
    `19100000001234ﾐﾎﾝｶﾞｽ(ｶ${spaces(32)}01270001${spaces(15)}002${spaces(15)}27654321${spaces(17)}`,
    `${account}ﾐﾎﾝ ｼﾞﾛｳ${spaces(22)}00000069811000000000000000000170${spaces(8)}`,
    `${account}${'ｱ'.repeat(30)}00000100000000000000000000000180${spaces(8)}`,
    `8000002000000016981${'0'.repeat(36)}${spaces(65)}`,
    `9${spaces(119)}`,
  ]);
});

test.each([
  ['みほん　しょうこ', 'ﾐﾎﾝ ｼﾖｳｺ'],
  ['ｷｬｯｼｭ ｻｰﾋﾞｽ', 'ｷﾔﾂｼﾕ ｻ-ﾋﾞｽ'],
  ['ヴァン・パーク', 'ｳﾞｱﾝ.ﾊﾟ-ｸ'],
  ['カヲル ｶｦﾙ ヰヱヶ', 'ｶｵﾙ ｶｵﾙ ｲｴｹ'],
  ['カ）ａｂc−１２', 'ｶ)ABC-12'],
  ['カ゛ス ハ゜ン', 'ｶﾞｽ ﾊﾟﾝ'],
])('%s is written %s', (name, written) => {
  expect(bankCharacters(name)).toBe(written);
  expect(unwritableIn(name)).toBe('');
});

test('kanji and signs that banks lack are named', () => {
  expect(unwritableIn('見本 タロウ & 見')).toBe('見本&');
});

test.each([
  ['12340', '12345671', 'symbol', '234 1 1234567'],
  ['12340', '00123451', 'transfer', '238 1 0012345'],
  ['00130', '0123456', 'transfer', '019 2 0123456'],
  ['238', '1234567', 'symbol', '238 1 1234567'],
])('ゆうちょ %s-%s in the %s form is %s', (symbol, number, yucho, expected) => {
  const cells = {
    bank_code: '9900',
    branch_code: symbol,
    account_type: '1',
    account_number: number,
  };
  const { branch, type, account } = bankAccountOf(cells, { yucho });
  expect(`${branch} ${type} ${account}`).toBe(expected);
});

const RESULTS = bankAnswers(FILE, '01');
const edited = (edit) => Buffer.from(edit(RESULTS.toString('latin1')), 'latin1');
const asText = new TextDecoder('shift_jis').decode(RESULTS);

test.each(
  Object.entries({
    'as sent': RESULTS,
    'with no line ends': edited((all) => all.replaceAll('\r\n', '')),
    'with no line ends and a final Ctrl-Z': edited((all) => `${all.replaceAll('\r\n', '')}\x1a`),
    'with a final Ctrl-Z': edited((all) => `${all}\x1a`),
    'with bare line feeds and no last spaces': edited((all) => all.replace(/ *\r/g, '')),
    'with spaces added to each line': edited((all) => all.replaceAll('\r', '  \r')),
    'saved again as UTF-8': Buffer.from(`\ufeff${asText}`),
    'saved again as UTF-8 with no line ends': Buffer.from(asText.replaceAll('\r\n', '')),
    'saved again as UTF-16': Buffer.from(`\ufeff${asText}`, 'utf16le'),
  }),
)('results are read %s', (_, bytes) => {
  expect(readResults(bytes)).toEqual([
    {
      code: '0000001234',
      monthAndDay: '0127',
      results: [
        { place: 2, number: '00000000000000000017', amount: '6981', result: '0' },
        { place: 3, number: '00000000000000000018', amount: '10000', result: '1' },
      ],
    },
  ]);
});

test.each([
  [/looks like the request file/, FILE],
  [/not a Zengin debit file/, Buffer.alloc(0)],
  [/not a Zengin debit file/, edited((all) => all.replace('191', '121'))],
  [/cut short/, RESULTS.subarray(0, 3 * 122)],
  [/record 4: does not belong/, Buffer.concat([RESULTS.subarray(0, 366), RESULTS.subarray(488)])],
  [
    /asked is 2 for 16,981 yen, but the records come to 2 for 16,982/,
    edited((all) => all.replace('0000006981', '0000006982')),
  ],
  [/total paid is 1 for 6,981/, edited((all) => all.replace('000181 ', '000180 '))],
  [/record 2: its amount/, edited((all) => all.replace('0000006981', '00000O6981'))],
])('a file is refused: %s', (cause, bytes) => {
  expect(() => readResults(bytes)).toThrow(cause);
});

test('the usual day is put off to a banking day, even into the next month', () => {
  expect(debitDayAfter('2027-01-02', 31, [])).toBe('2027-01-04');
  expect(debitDayAfter('2027-01-10', 27, ['2027-01-27'])).toBe('2027-03-01');
});
