import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { addMonths, isDay, monthOf } from '../../core/calendar.ts';
import type { ListedMeter, RouteExpiries } from '../../protocol/console/meters.ts';
import { DUE_WITHIN_MONTHS } from '../../reading/facts/meter-details.ts';
import { pathOf } from '../../ui/browser/navigation.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { TextField, Toggle } from '../../ui/forms/fields.tsx';
import { monthLabel, shortDay } from '../../ui/i18n/format.ts';
import { t } from '../../ui/i18n/language.ts';
import { addressOf } from '../api.ts';
import { DownloadLink } from '../parts/DownloadLink.tsx';
import { Loaded } from '../parts/Loaded.tsx';
import { RouteField } from '../parts/RouteField.tsx';
import { Figures, Section } from '../parts/Section.tsx';
import { Pager, Table } from '../parts/Table.tsx';
import { useFields } from '../parts/use-fields.ts';
import { office } from '../session.ts';
import { Expiry } from './customer/MeterDetails.tsx';
import { BookExchanges } from './work-orders/BookExchanges.tsx';

function ByRoute({
  routes,
  onRoute,
}: {
  routes: RouteExpiries[];
  onRoute(route: string): void;
}): JSX.Element {
  const total = (key: 'expired' | 'due' | 'unknown'): number =>
    routes.reduce((count, route) => count + route[key], 0);
  const title = t('検針区ごとの数', 'By route');
  const labels = {
    expired: t('期限切れ', 'Expired'),
    due: t('これから検満', 'Coming due'),
    unknown: t('検満が未登録', 'No expiry recorded'),
  };
  return (
    <Section title={title}>
      {total('expired') > 0 && (
        <Notice tone="bad">
          {t(
            '期限の切れたメーターは料金の計量に使えません。先に交換してください。',
            'An expired meter may not be used for billing. Exchange those first.',
          )}
        </Notice>
      )}
      <Figures
        figures={[
          [labels.expired, total('expired')],
          [labels.due, total('due')],
          [labels.unknown, total('unknown')],
        ]}
      />
      {total('unknown') > 0 && (
        <p class="soft">
          {t(
            '未登録のメーターは下の一覧に出ません。お客さま一覧に「検満年月」の列を足して取り込むか、お客さまの画面で入力してください。',
            "Meters with no expiry are not listed. Import a customer list that has it, or enter it on the customer's page.",
          )}
        </p>
      )}
      <Table
        label={title}
        rows={routes.filter(({ expired, due, unknown }) => expired + due + unknown > 0)}
        columns={[
          [
            t('検針区', 'Route'),
            ({ route }) => <button onClick={() => onRoute(route)}>{route}</button>,
          ],
          [labels.expired, ({ expired }) => expired, 'figure'],
          [labels.due, ({ due }) => due, 'figure'],
          [labels.unknown, ({ unknown }) => unknown, 'figure'],
          [
            t('最も早い検満', 'Earliest'),
            ({ earliest }) => (earliest ? monthLabel(earliest) : '—'),
          ],
        ]}
      />
    </Section>
  );
}

function keyOf({ point, id }: ListedMeter): string {
  return `${point} ${id}`;
}

function MeterTable({ label, meters }: { label: string; meters: ListedMeter[] }): JSX.Element {
  const [ticked, setTicked] = useState<string[]>([]);
  const [result, setResult] = useState('');
  const unbooked = meters.filter(({ bookedFor }) => !bookedFor);
  const chosen = unbooked.filter((meter) => ticked.includes(keyOf(meter)));
  const booking = (meter: ListedMeter): JSX.Element => {
    if (meter.bookedFor) return <a href={pathOf('work')}>{shortDay(meter.bookedFor)}</a>;
    const others = ticked.filter((key) => key !== keyOf(meter));
    return (
      <input
        type="checkbox"
        aria-label={t(`${meter.id} を選ぶ`, `Choose ${meter.id}`)}
        checked={chosen.includes(meter)}
        onChange={(event) =>
          setTicked(event.currentTarget.checked ? [...others, keyOf(meter)] : others)
        }
      />
    );
  };
  return (
    <>
      {result && (
        <Notice tone="good" live>
          {result}
        </Notice>
      )}
      {unbooked.length > 0 && (
        <div class="row">
          <Toggle
            label={t('このページをすべて選ぶ', 'Choose all on this page')}
            value={chosen.length === unbooked.length}
            onChange={(isOn) => setTicked(isOn ? unbooked.map(keyOf) : [])}
          />
          <BookExchanges
            meters={chosen}
            onBooked={(words) => {
              setResult(words);
              setTicked([]);
            }}
          />
        </div>
      )}
      <Table
        label={label}
        rows={meters}
        columns={[
          [t('交換予定', 'Booked'), booking],
          [t('検針区', 'Route'), ({ route }) => route],
          [
            t('お客さま', 'Customer'),
            ({ point, customerId, name, isOpen }) => (
              <a href={pathOf('customers', point)}>
                {customerId} {isOpen ? name : t('（閉栓中）', '(closed)')}
              </a>
            ),
          ],
          [t('住所', 'Address'), ({ address, building = '' }) => `${address} ${building}`],
          [t('電話番号', 'Telephone'), ({ phone }) => phone],
          [t('メーター番号', 'Meter'), ({ id }) => id, 'unbroken'],
          [t('号数', 'Size'), ({ size }) => size ?? '—', 'figure'],
          [t('検満', 'Expiry'), ({ expiry }) => <Expiry expiry={expiry} />, 'unbroken'],
        ]}
      />
    </>
  );
}

export function MetersDue(): JSX.Element {
  const { values, set } = useFields({
    month: addMonths(monthOf(office().overview.today), DUE_WITHIN_MONTHS),
    route: '',
    page: 0,
  });
  const { month, page } = values;
  const route = values.route || undefined;
  const isMonth = isDay(`${month}-01`);
  const onRoute = (chosen: string): void => set({ route: chosen, page: 0 });
  const title = t('交換するメーター', 'Meters to exchange');
  const file = addressOf('export', {
    dataset: 'meters',
    month,
    route,
    format: 'xlsx',
    headers: 'ja',
    values: 'words',
  });
  return (
    <>
      <div class="columns narrow">
        <TextField
          label={t('この月までに検満', 'Due by')}
          kind="month"
          error={isMonth ? undefined : t('年月を入力してください', 'Give a month')}
          value={month}
          onChange={(typed) => set({ month: typed, page: 0 })}
        />
        <RouteField value={values.route} onChange={onRoute} />
      </div>
      {isMonth && (
        <Loaded call="meters-due" request={{ month, route, page }}>
          {({ routes, meters }) => (
            <>
              <div class="row">
                <DownloadLink isPrimary address={file} name={`${title} ${month}.xlsx`}>
                  {t('一覧を Excel で書き出す', 'Export the list for Excel')}
                </DownloadLink>
              </div>
              <ByRoute routes={routes} onRoute={onRoute} />
              <Section title={title}>
                <MeterTable label={title} meters={meters.items} />
                <Pager of={meters} page={page} onPage={(next) => set({ page: next })} />
              </Section>
            </>
          )}
        </Loaded>
      )}
    </>
  );
}
