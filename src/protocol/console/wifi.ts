import * as v from 'valibot';
import { Name } from '../../core/schema.ts';
import { change } from './call.ts';

/** One of the computer's addresses on an office network. */
export interface Adapter {
  name: string;
  address: string;
}

/** Where tablets know the office. Their storage belongs to this address and port. */
export interface WifiPlace {
  address: string;
  port: number;
  /** The address that a clerk gave up for this one, and when. */
  former?: { address: string; until: string };
}

export interface WifiStatus {
  /** `moved`: the computer has only other addresses. `offline`: it has none. `blocked`: the port is taken. */
  state: 'off' | 'serving' | 'moved' | 'offline' | 'blocked';
  adapters: Adapter[];
  place?: WifiPlace;
  /** Only while serving. */
  links?: { tablets: string; trust: string; fingerprint: string };
  /** When another device last got through the firewall, since the server started. */
  reachedAt?: string;
  /** When one last fetched the offline app, which a browser does only with a trusted certificate. */
  trustedAt?: string;
}

export const WIFI_CALLS = {
  'serve-wifi': change()('administer', "Serve tablets at one of this computer's addresses", {
    address: Name,
    seen: v.nullable(Name),
  }),
};
