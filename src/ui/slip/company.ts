import type { Settings } from '../../protocol/settings.ts';
import type { Lines, Wording } from './lines.ts';

export function company({ settings, t }: { settings: Settings } & Pick<Wording, 't'>): Lines {
  const { name, address, phone, invoiceNumber } = settings.company;
  return [
    name && { label: name },
    address && { label: address },
    phone && { label: t('お問い合わせ', 'Contact'), value: phone },
    invoiceNumber && { label: t('登録番号', 'Invoice registration'), value: invoiceNumber },
  ];
}
