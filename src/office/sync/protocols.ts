import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { MasterData, UnsupportedProtocol } from '../../protocol/sync.ts';
import type { Fact } from '../../reading/facts/schema.ts';
import { withHolders, withoutExtras } from './holders.ts';
import { factsForProtocol1, masterDataForProtocol1 } from './protocol-1.ts';

/** How the office speaks to the tablets of one protocol. */
export interface Protocol {
  number: number;
  /**
   * Starts each route version sent. A tablet that holds a route under another mark gets it whole,
   * so change the mark when `facts` would give something else for a stop that has not changed.
   */
  routeMark: string;
  hasWorkOrders?: true;
  hasAccounts?: true;
  facts(facts: Fact[]): Fact[];
  masterData(whole: MasterData): MasterData;
}

const PROTOCOLS: Protocol[] = [
  { number: 1, routeMark: '1.', facts: factsForProtocol1, masterData: masterDataForProtocol1 },
  {
    number: 2,
    routeMark: '2.',
    hasWorkOrders: true,
    hasAccounts: true,
    facts: (facts) => withHolders(facts, withoutExtras),
    masterData: (whole) => whole,
  },
];

const NEWER_THAN_OFFICE = text(
  '端末のアプリが事務所より新しい版です',
  "the tablet's app is newer than the office's",
);

/** Release 1 answered a caller that said 0, as if it had said 1. */
function find(number: number): Protocol | undefined {
  return PROTOCOLS.find((protocol) => protocol.number === Math.max(1, number));
}

export function protocolNumbered(number: number): Protocol {
  const protocol = find(number);
  if (!protocol) throw new Problem('newer-release', NEWER_THAN_OFFICE);
  return protocol;
}

/** Undefined if the office speaks that protocol. */
export function refusalOf(number: number): UnsupportedProtocol | undefined {
  if (find(number)) return undefined;
  return {
    error: { code: 'newer-release', message: NEWER_THAN_OFFICE.en, text: NEWER_THAN_OFFICE },
    protocols: PROTOCOLS.map((protocol) => protocol.number),
  };
}

/** The office's own name for the version that a tablet holds; empty if of another protocol. */
export function unmarked({ routeMark }: Protocol, held = ''): string {
  return held.startsWith(routeMark) ? held.slice(routeMark.length) : '';
}
