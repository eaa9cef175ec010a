/** The money that readers and clerks were told was saved. It uses none of the product's code. */
export class Purse {
  /** Each has the `yen` that it put in its tablet's bag, which is negative for a cancellation. */
  lines = [];
  totals = [];
  /** Payments that a clerk entered. */
  typed = [];

  take(tablet, { id, contract, amount }, receipt) {
    this.lines.push({ kind: 'payment', tablet, id, contract, yen: BigInt(amount), receipt });
  }

  type(contract, { amount, reference }) {
    this.typed.push({ contract, yen: BigInt(amount), reference });
  }

  /** The cash is given back once, however often the reader asks. */
  giveBack({ tablet, id: cancels, contract, yen }, id) {
    if (this.lines.some((line) => line.cancels === cancels)) return;
    this.lines.push({ kind: 'cancellation', tablet, id, contract, yen: -yen, cancels });
  }

  close(tablet, id) {
    const lines = this.openLines(tablet);
    for (const line of lines) line.total = id;
    this.totals.push({ id, yen: yenIn(lines) });
  }

  payments(tablet) {
    return this.lines.filter((line) => line.kind === 'payment' && line.tablet === tablet);
  }

  openLines(tablet) {
    return this.lines.filter((line) => line.tablet === tablet && !line.total);
  }

  receivedFrom(contract) {
    return yenIn([...this.lines, ...this.typed].filter((line) => line.contract === contract));
  }
}

export function yenIn(lines) {
  return lines.reduce((sum, { yen }) => sum + BigInt(yen), 0n);
}
