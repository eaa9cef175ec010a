import type { JSX } from 'preact';
import { slipOf, type SlipSource } from './content.ts';
import type { Paper } from './paper.ts';
import { PaperSheet } from './PaperSheet.tsx';

export function PaperSlip({ source, paper }: { source: SlipSource; paper: Paper }): JSX.Element {
  return <PaperSheet slip={slipOf(source, 'paper')} paper={paper} />;
}
