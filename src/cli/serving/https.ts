import { createSecureContext } from 'node:tls';
import { invalid } from '../../core/problem.ts';
import { currentNetwork } from '../../office/api/tls/adapters.ts';
import type { LanCertificates } from '../../office/api/tls/lan-certificate.ts';
import { readUserFile } from '../terminal.ts';

export interface HttpsOptions {
  tlsCert?: string;
  tlsKey?: string;
  /** The office's address on its Wi-Fi, or true to find it. */
  lan?: string | true;
}

export type Certificates = Pick<LanCertificates, 'cert' | 'key'> & Partial<LanCertificates>;

export function lanAddress(lan: string | true): string {
  if (lan !== true && /^[a-z0-9][a-z0-9.-]*$/i.test(lan)) return lan;
  const found = currentNetwork().adapters.map(({ address }) => address);
  if (lan === true && found.length === 1) return found[0] as string;
  const choices = found.join(', ') || '—';
  throw invalid(
    `--lan にこのパソコンの IPv4 アドレスかホスト名を指定してください（候補: ${choices}）`,
    `give --lan this computer's IPv4 address or host name (found: ${choices})`,
  );
}

/** Called again every day, which renews our own certificate and picks up a renewed one of the office's. */
export async function loadCertificates(
  { tlsCert, tlsKey, lan }: HttpsOptions,
  dataFolder: string,
): Promise<Certificates | undefined> {
  if (lan !== undefined) {
    const { lanCertificates } = await import('../../office/api/tls/lan-certificate.ts');
    return lanCertificates(dataFolder, lanAddress(lan), Date.now());
  }
  if (tlsCert === undefined || tlsKey === undefined) return undefined;
  const pair = {
    cert: String(await readUserFile(tlsCert)),
    key: String(await readUserFile(tlsKey)),
  };
  try {
    createSecureContext(pair);
    return pair;
  } catch (error) {
    const { message } = error as Error;
    throw invalid(
      `証明書と鍵を使えません（${message}）`,
      `the certificate and key cannot be used (${message})`,
    );
  }
}
