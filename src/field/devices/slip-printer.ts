import { Queue } from '../../core/queue.ts';
import type { BillOutcome } from '../../reading/ledger/bill-outcome.ts';
import { remembered } from '../../ui/browser/remembered.ts';
import { moment } from '../../ui/i18n/format.ts';
import { slipOf, type Slip } from '../../ui/slip/content.ts';
import { masterData, store } from '../state/data.ts';
import { paper } from '../state/preferences.ts';
import { rates } from '../state/rates.ts';
import { loadSlipAccount } from '../state/slip-account.ts';
import type { Stop } from '../visits.ts';
import { connect, pause, reconnect, sendToPrinter } from './bluetooth.ts';
import { DOTS, endOfBrokenBand, sheet } from './escpos.ts';
import { owedSlips } from '../state/printer.ts';
import { slipPicture } from './slip-picture.ts';

/** The next stop is drawn before the slip is. */
const HEAD_START_MS = 50;

/** Few portable printers have a cutter, and the scrap above bears another customer's name. */
const TEAR_OFF: Slip = {
  title: '印刷が途切れました',
  sections: [[{ label: 'ここまでを切り取り、お客さまには渡さないでください。' }]],
};

/** Stored, since the printer goes on waiting for its picture while the app restarts. */
const isMidSheet = remembered('printer-mid-sheet', false);

type Write = () => Slip | Promise<Slip>;

const queue = new Queue();

function sheetOf(slip: Slip): Iterable<Uint8Array> {
  return sheet(slipPicture(slip, paper.value === '80' ? DOTS.wide : DOTS.narrow));
}

/** A sheet is written only once the printer answers, so a receipt that never left is no copy. */
async function printNow(write: Write): Promise<void> {
  if (!(await connect())) throw new Error('the printer cannot be reached');
  const slip = await write();
  if (isMidSheet.value) await sendToPrinter([endOfBrokenBand(), ...sheetOf(TEAR_OFF)]);
  const commands = sheetOf(slip);
  isMidSheet.value = true;
  await sendToPrinter(commands);
  isMidSheet.value = false;
}

function inTurn(write: Write): Promise<void> {
  return queue.run(async () => {
    await pause(HEAD_START_MS);
    await printNow(write);
  });
}

export async function printSheet(write: Write, mayAsk: boolean): Promise<void> {
  // Not in the queue: a browser opens its list of devices only just after a tap.
  if (mayAsk && !(await reconnect())) throw new Error('the printer cannot be reached');
  await inTurn(write);
}

export function printSlip(stop: Stop, outcome: BillOutcome, mayAsk: boolean): Promise<void> {
  return printSheet(async () => {
    const isOwed = owedSlips.value.some(({ visit }) => visit === outcome.period.closedBy.id);
    if (!isOwed) throw new Error('the reading was corrected while its slip waited');
    if (!masterData.value || !rates.value) throw new Error('the tablet has no rates');
    const { settings } = masterData.value;
    const source = {
      outcome,
      place: stop.point.place,
      schedule: stop.schedule,
      rates: rates.value,
    };
    const account = await loadSlipAccount(stop, outcome, source.rates);
    return slipOf({ ...source, settings, account }, 'paper');
  }, mayAsk);
}

export function printTestSheet(): Promise<void> {
  return inTurn(() => ({
    title: 'テスト印刷',
    sections: [
      [{ label: moment(store.world.now()) }, { label: '左端', value: '右端', strong: true }],
      [{ label: '両端の文字が欠けていなければ、このまま使えます。' }],
    ],
  }));
}
