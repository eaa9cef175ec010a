import { setTimeout as pause } from 'node:timers/promises';
import { standBackForWriters } from './waiting-writers.ts';

/** Told how many rows are done so far. */
export type Progress = (done: number) => void | Promise<void>;

/** Between the short transactions of long work, so that tablets' writes get their turn. */
export async function letOthersWrite(): Promise<void> {
  await pause(2);
  await standBackForWriters();
}
