import type { WifiPlace } from '../../../protocol/console.ts';
import type { DeviceStatus } from '../../../protocol/devices.ts';

/** Tablets that last called at an address which the office has since given up. */
export function leftBehind(devices: DeviceStatus[], place: WifiPlace | undefined): DeviceStatus[] {
  const until = place?.former?.until;
  if (until === undefined) return [];
  return devices.filter(
    ({ state, lastContact }) => state !== 'revoked' && lastContact !== null && lastContact < until,
  );
}
