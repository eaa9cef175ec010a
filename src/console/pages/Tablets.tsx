import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { invalid } from '../../core/problem.ts';
import { enrolmentLink, type DeviceStatus } from '../../protocol/devices.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { TextField, Toggle } from '../../ui/forms/fields.tsx';
import { t } from '../../ui/i18n/language.ts';
import { change } from '../api.ts';
import { ConfirmButton, DialogButton, Form } from '../parts/Form.tsx';
import { whyForbidden } from '../parts/permission.tsx';
import { QrCode } from '../parts/QrCode.tsx';
import { Section } from '../parts/Section.tsx';
import { Table } from '../parts/Table.tsx';
import { useFields } from '../parts/use-fields.ts';
import { office } from '../session.ts';
import { appColumn, contactColumns } from './tablet-status.tsx';
import { WifiNotice } from './wifi/WifiNotice.tsx';

type Assigned = DeviceStatus['routes'];

function RoutesField({
  value,
  onChange,
}: {
  value: Assigned;
  onChange(routes: Assigned): void;
}): JSX.Element {
  const toggle = (id: string, isOn: boolean): void =>
    onChange([...(value ?? []).filter((each) => each !== id), ...(isOn ? [id] : [])]);
  return (
    <fieldset class="choices">
      <legend>{t('担当の検針区', 'Its routes')}</legend>
      <Toggle
        label={t('すべて', 'All')}
        value={value === null}
        onChange={(isAll) => onChange(isAll ? null : [])}
      />
      {value &&
        office().overview.routes.map(({ id }) => (
          <Toggle
            key={id}
            label={id}
            value={value.includes(id)}
            onChange={(isOn) => toggle(id, isOn)}
          />
        ))}
    </fieldset>
  );
}

function EnrolmentCode({ code }: { code: string }): JSX.Element {
  const { wifi } = office();
  const link = enrolmentLink(wifi?.links?.tablets ?? location.origin, code);
  return (
    <div class="stack enrolment">
      <QrCode link={link} label={t('登録用の QR コード', 'QR code for enrolling')} />
      <p>
        {t(
          'タブレットで読み取るか、アプリにこのコードを入力してください。24時間以内に1回だけ使えます。',
          'Scan it with the tablet, or type this code into the app. It works once, within 24 hours.',
        )}
      </p>
      <code data-testid="code">{code}</code>
      <small>{link}</small>
      {wifi && !wifi.links && <WifiNotice />}
      {!wifi && /^(localhost|127\.|\[::1\])/.test(location.hostname) && (
        <Notice tone="warn">
          {t(
            'このアドレスはこのパソコンでしか開けません。タブレットから届くアドレスで事務所画面を開いてください。',
            'This address works on this computer only. Open the console at the address that tablets use.',
          )}
        </Notice>
      )}
    </div>
  );
}

function Enrolling({ device }: { device?: DeviceStatus }): JSX.Element {
  const { values, bind } = useFields({ name: device?.name ?? '', routes: device?.routes ?? null });
  const [code, setCode] = useState<string>();
  if (code) return <EnrolmentCode code={code} />;

  const submit = async (): Promise<void> => {
    const name = values.name.trim();
    if (!device && office().overview.devices.some((each) => each.name === name)) {
      throw invalid('同じ名前のタブレットがあります', 'there is already a tablet of that name');
    }
    setCode((await change('add-device', { ...values, name })).code);
  };
  return (
    <Form label={t('登録コードを作る', 'Make a code')} onSubmit={submit} stays>
      {!device && <TextField label={t('名前', 'Name')} required {...bind('name')} />}
      <RoutesField {...bind('routes')} />
    </Form>
  );
}

function Assigning({ name, routes }: DeviceStatus): JSX.Element {
  const [chosen, setChosen] = useState(routes);
  return (
    <Form onSubmit={() => change('assign-routes', { name, routes: chosen })}>
      <RoutesField value={chosen} onChange={setChosen} />
      <p class="soft">
        {t(
          '検針の途中で替えても、どちらのタブレットの記録も失われません。',
          'Moving a route in mid-round loses nothing from either tablet.',
        )}
      </p>
    </Form>
  );
}

function Actions(device: DeviceStatus): JSX.Element {
  const { name } = device;
  return (
    <>
      <DialogButton label={t('担当', 'Routes')} title={name}>
        <Assigning {...device} />
      </DialogButton>
      <DialogButton label={t('再登録', 'New code')} title={name} needs="administer">
        <Enrolling device={device} />
      </DialogButton>
      {device.state !== 'revoked' && (
        <ConfirmButton
          label={t('取消', 'Revoke')}
          needs="administer"
          question={t(
            `${name} は次の通信でお客さま一覧を消します。未送信の記録は端末に残り、ファイルで取り出せます。`,
            `${name} will drop its customers at its next contact. Its unsent visits stay on it, and can be rescued as a file.`,
          )}
          onConfirm={() => change('revoke-device', { name })}
        />
      )}
    </>
  );
}

export function Tablets(): JSX.Element {
  const enrol = (
    <DialogButton
      label={t('タブレットを登録', 'Enrol a tablet')}
      class="primary"
      needs="administer"
    >
      <Enrolling />
    </DialogButton>
  );
  return (
    <Section title={t('登録済みの端末', 'Enrolled tablets')} actions={enrol}>
      {whyForbidden('administer') && (
        <p class="soft">
          {t(
            '登録・再登録・取消は管理者だけができます。',
            'Only an admin may enrol or revoke a tablet.',
          )}
        </p>
      )}
      <Table
        label={t('タブレット', 'Tablets')}
        rows={office().overview.devices}
        keyOf={({ id }) => id}
        columns={[
          ...contactColumns(),
          appColumn(),
          [t('担当の検針区', 'Routes'), ({ routes }) => routes?.join(', ') ?? t('すべて', 'All')],
          [t('操作', 'Actions'), (device) => <Actions {...device} />, 'actions'],
        ]}
      />
    </Section>
  );
}
