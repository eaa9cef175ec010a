import { invalid } from '../../../core/problem.ts';
import type { WIFI_CALLS } from '../../../protocol/console/wifi.ts';
import { wifiOf } from '../tls/wifi.ts';
import type { Handlers } from './handlers.ts';

export const WIFI_HANDLERS: Handlers<typeof WIFI_CALLS> = {
  async 'serve-wifi'(actor, choice) {
    const wifi = wifiOf(actor.office);
    if (wifi) return wifi.choose(actor, choice);
    throw invalid(
      'このサーバーのアドレスは、起動するときに決められています',
      "this server's address was set when it was started",
    );
  },
};
