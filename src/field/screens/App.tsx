import type { JSX } from 'preact';
import { t } from '../../ui/i18n/language.ts';
import { path } from '../../ui/browser/navigation.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { routes, status } from '../state/data.ts';
import { isPartial } from '../store/routes.ts';
import { CashScreen } from './cash/later.ts';
import { Frame } from './Frame.tsx';
import { ChooseReader, Enrol, Home, Scanner, Settings, Unprinted, WorkList } from './later.ts';
import { RouteScreen } from './route/RouteScreen.tsx';
import './field.css';

function NoStorage(): JSX.Element {
  return (
    <Frame title={t('検針', 'Kenshin')}>
      <Notice tone="bad" live>
        {t(
          'この端末の記録領域を開けません。プライベートモードをやめ、空き容量を確かめてから開き直してください。',
          "This device's storage cannot be opened. Leave private browsing, check the free space, and reopen the app.",
        )}
      </Notice>
    </Frame>
  );
}

export function App(): JSX.Element {
  const [screen, id, ...rest] = path.value;
  if (!status.value) return <NoStorage />;
  if (screen === 'enrol' || !status.value.enrolment) {
    const code = screen === 'enrol' ? id : undefined;
    return <Enrol key={code} code={code} />;
  }
  if (screen === 'settings') return <Settings />;
  if (screen === 'unprinted') return <Unprinted />;
  if (screen === 'cash') return <CashScreen id={id} />;
  if (screen === 'reader') return <ChooseReader />;
  if (screen === 'scan') return <Scanner />;
  if (screen === 'stops' && id) return <RouteScreen stop={id} page={rest} />;
  const route = screen === 'routes' && routes.value.find((each) => each.id === id);
  if (screen === 'work' || (route && isPartial(route))) return <WorkList />;
  return route ? <RouteScreen route={route} page={[]} /> : <Home />;
}
