import type { ImportKind } from '../../protocol/imports.ts';
import { balanceImporter } from './balances.ts';
import { chargeImporter } from './charges.ts';
import { customerImporter } from './customers.ts';
import { exchangeImporter } from './exchanges.ts';
import type { Importer } from './importer.ts';
import { paymentImporter } from './payments.ts';
import { readAdjustments, readHolidays, readPrices, readSubsidies } from './rate-files.ts';
import { rateImporter } from './rates.ts';
import { readingImporter } from './readings.ts';
import { rescueImporter } from './rescue.ts';
import { tariffImporter } from './tariffs.ts';

export const IMPORTERS: Record<ImportKind, Importer<unknown>> = {
  customers: customerImporter,
  readings: readingImporter,
  exchanges: exchangeImporter,
  prices: rateImporter(readPrices),
  subsidies: rateImporter(readSubsidies),
  holidays: rateImporter(readHolidays),
  tariff: tariffImporter,
  visits: rescueImporter,
  adjustments: rateImporter(readAdjustments),
  charges: chargeImporter,
  balances: balanceImporter,
  payments: paymentImporter,
};
