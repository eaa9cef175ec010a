import type { JSX } from 'preact';
import { t } from '../../../ui/i18n/language.ts';
import { Loaded } from '../../parts/Loaded.tsx';
import { Section } from '../../parts/Section.tsx';
import { Collectors } from './Collectors.tsx';
import { NewRequest } from './NewRequest.tsx';
import { Lines, Requests } from './Requests.tsx';
import { Results } from './Results.tsx';

export function Debit(): JSX.Element {
  const failures = t('振替できなかったお客さま', 'Failed debits');
  return (
    <Loaded call="collectors" request={{}}>
      {(collectors) => (
        <>
          {collectors.length > 0 ? (
            <NewRequest collectors={collectors} />
          ) : (
            <Collectors collectors={collectors} />
          )}
          <Results />
          <Requests />
          <Section title={failures}>
            <Lines label={failures} />
          </Section>
          {collectors.length > 0 && <Collectors collectors={collectors} />}
        </>
      )}
    </Loaded>
  );
}
