// A stand-in for a bank. It counts bytes for itself, and uses nothing of the product's.
export const COLLECTOR = {
  name: '見本銀行',
  code: '1234',
  kana: 'ミホンガス（カ',
  bank: '1',
  branch: '2',
  type: '1',
  account: '7654321',
  banks: [],
};

export const PAYER = {
  payment_method: 'debit',
  bank_code: '0128',
  branch_code: '007',
  account_type: '1',
  account_number: '9182736',
  account_name: 'ミホン メイギ',
};

export function recordsIn(file) {
  return new TextDecoder('shift_jis').decode(file).split('\r\n').slice(0, -1);
}

export function debitsIn(file) {
  return recordsIn(file)
    .filter((record) => record[0] === '2')
    .map((record) => ({
      account: `${record.slice(1, 5)} ${record.slice(20, 23)} ${record[42]} ${record.slice(43, 50)}`,
      amount: Number(record.slice(80, 90)),
      newCode: record[90],
      number: record.slice(91, 111),
    }));
}

function totals(records) {
  const yen = records.reduce((total, record) => total + Number(record.slice(80, 90)), 0);
  return String(records.length).padStart(6, '0') + String(yen).padStart(12, '0');
}

/** `codes` has a result for each debit in turn; the rest are paid. `alter` changes the debits first. */
export function bankAnswers(file, codes = '', alter = (debits) => debits) {
  const [header, ...others] = file.toString('latin1').split('\r\n');
  const debits = alter(others.filter((record) => record[0] === '2')).map(
    (record, index) => record.slice(0, 111) + (codes[index] ?? '0') + record.slice(112),
  );
  const paid = debits.filter((record) => record[111] === '0');
  const failed = debits.filter((record) => record[111] !== '0');
  const trailer = `8${totals(debits)}${totals(paid)}${totals(failed)}`;
  const records = [header, ...debits, trailer.padEnd(120), '9'.padEnd(120)];
  return Buffer.from(records.map((record) => `${record}\r\n`).join(''), 'latin1');
}
