import { networkInterfaces } from 'node:os';
import type { Adapter } from '../../../protocol/console.ts';

const PRIVATE_ADDRESS = /^(10|192\.168|172\.(1[6-9]|2\d|3[01]))\./;

export interface Network {
  /** Every IPv4 address that the computer has now. */
  held: string[];
  /** Those that an office's Wi-Fi could reach. */
  adapters: Adapter[];
}

export function currentNetwork(): Network {
  const all = Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses.filter(({ family }) => family === 'IPv4').map(({ address }) => ({ name, address })),
  );
  return {
    held: all.map(({ address }) => address),
    adapters: all.filter(({ address }) => PRIVATE_ADDRESS.test(address)),
  };
}
