// Bank debit (口座振替), as the console and the commands see it.

/** The bank or agency that takes the request file, and the office's own account there. */
export interface Collector {
  name: string;
  /** 委託者コード. */
  code: string;
  /** 委託者名, in the banks' characters. */
  kana: string;
  bank: string;
  branch: string;
  type: string;
  account: string;
  /** The banks whose customers it debits. With none, it takes all that no other collector names. */
  banks: string[];
  /** The day of the month on which it usually debits. */
  day?: number;
}
