import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { invalid } from '../../../core/problem.ts';
import { joined } from '../../../core/text.ts';
import {
  describeFileFault,
  MAX_FILE_MB,
  type ImportKind,
  type ImportOptions,
  type ImportReport,
} from '../../../protocol/imports.ts';
import { Toggle } from '../../../ui/forms/fields.tsx';
import { say, t } from '../../../ui/i18n/language.ts';
import { addressOf, change, send } from '../../api.ts';
import { DownloadLink } from '../../parts/DownloadLink.tsx';
import { FileButton } from '../../parts/FileButton.tsx';
import { whyForbidden } from '../../parts/permission.tsx';
import { useAction } from '../../parts/use-action.tsx';
import { ColumnMapping, SheetChooser, type Mapping } from './ColumnMapping.tsx';
import { Imported } from './Imported.tsx';
import { CHOICE_NAMES } from './kind-names.ts';
import { BillChanges, Outcomes, Verdict } from './Preview.tsx';
import { UnknownPlans } from './UnknownPlans.tsx';

interface Chosen {
  file: File;
  mapping: Mapping;
  plans: Mapping;
  force: boolean;
  sheet?: string;
}

interface Upload {
  chosen: Chosen;
  report: ImportReport;
  /** The price sheet's plan and date that it was previewed with. */
  terms: string;
}

/** The file that a clerk left, to go and make a plan that it names. */
let waiting: { kind: ImportKind; chosen: Chosen } | undefined;

export function kindLeftWaiting(): ImportKind | undefined {
  return waiting?.kind;
}

interface Props {
  kind: ImportKind;
  bill?: boolean;
  priceTerms?: Pick<ImportOptions, 'like' | 'keepRules' | 'from'>;
  /** Why no file can be chosen yet. */
  whyNot?: string;
}

export function Importing({ kind, bill, priceTerms, whyNot: whyNotYet }: Props): JSX.Element {
  const whyNot = whyForbidden('edit') ?? whyNotYet;
  const [chosen, setChosen] = useState(waiting?.kind === kind ? waiting.chosen : undefined);
  const [latest, setUpload] = useState<Upload>();
  const [imported, setImported] = useState<ImportReport>();
  const terms = JSON.stringify(priceTerms ?? {});
  const upload =
    latest?.terms === terms && latest.chosen.file === chosen?.file ? latest : undefined;
  const { run, isBusy, status } = useAction();
  const isJson = (kind === 'tariff' && !priceTerms) || kind === 'visits';

  const preview = (asked: Chosen): void =>
    run(async (job) => {
      const { file, mapping, plans, force, sheet } = asked;
      if (file.size > MAX_FILE_MB * 2 ** 20) {
        throw invalid(
          `ファイルが上限の ${MAX_FILE_MB} MB を超えています`,
          `the file is over the limit of ${MAX_FILE_MB} MB`,
        );
      }
      const options = {
        bill: String(bill === true),
        force: String(force),
        mapping: JSON.stringify(mapping),
        plans: JSON.stringify(plans),
        sheet,
        ...priceTerms,
        keepRules: priceTerms?.keepRules ? 'true' : undefined,
      };
      const answer = await send(addressOf('import', { kind, job, ...options }), file);
      setUpload({ chosen: asked, terms, report: (await answer.json()) as ImportReport });
    });
  const apply = ({ report, chosen: { file } }: Upload): void =>
    run(async (job) => {
      const late = await change('apply-import', { id: report.id, job });
      setChosen(undefined);
      // The preview's counts no longer hold once rows have been left out.
      setImported(late.length === 0 ? report : undefined);
      const leftOut =
        late.length > 0
          ? `\n${t('確認の後に変わったため除いた行', 'Left out, having changed since the preview')}:\n`
          : '';
      return (
        t(`${file.name} を取り込みました`, `${file.name} is imported`) +
        leftOut +
        say(joined(late.map(describeFileFault)))
      );
    });
  const choose = (file: File): void => {
    // A mended file keeps what was chosen for it. Another file has other sheets.
    const sheet = file.name === chosen?.file.name ? chosen.sheet : undefined;
    setChosen({ mapping: {}, plans: {}, ...chosen, file, sheet, force: false });
  };
  useEffect(() => {
    if (waiting?.kind === kind) waiting = undefined;
  }, []);
  // Choices made during a preview are previewed after it.
  const tried = useRef<{ chosen?: Chosen; terms?: string }>({});
  useEffect(() => {
    const isTried = tried.current.chosen === chosen && tried.current.terms === terms;
    if (!chosen || isTried || isBusy || whyNot) return;
    tried.current = { chosen, terms };
    preview(chosen);
  }, [chosen, terms, isBusy, whyNot]);
  const isReady = upload?.chosen === chosen && upload?.report.faults.count === 0;

  return (
    <>
      <div class="row">
        <FileButton
          label={t('ファイルを選ぶ', 'Choose a file')}
          isPrimary={!upload}
          disabled={isBusy || Boolean(whyNot)}
          onChoose={choose}
        />
        <span class="grow soft">
          {whyNot ??
            chosen?.file.name ??
            (isJson
              ? t('保存されたままのファイルを選んでください', 'JSON')
              : t(
                  'Excel（.xlsx）か CSV。保存したままで読めます',
                  'Excel (.xlsx) or CSV, as you saved it',
                ))}
        </span>
        {!isJson && (
          <DownloadLink
            address={addressOf('template', { kind })}
            name={t(
              `${say(CHOICE_NAMES[bill ? 'readings-to-bill' : kind])}のひな形.xlsx`,
              `${kind}.xlsx`,
            )}
          >
            {t('ひな形をダウンロード', 'Download a template')}
          </DownloadLink>
        )}
      </div>
      {upload && chosen && (
        <>
          <SheetChooser
            sheets={upload.report.sheets}
            sheet={chosen.sheet}
            onChange={(sheet) => setChosen({ ...chosen, sheet, force: false })}
          />
          <Verdict {...upload.report} />
          <UnknownPlans
            faults={upload.report.faults.first}
            plans={chosen.plans}
            onChange={(plans) => setChosen({ ...chosen, plans })}
            onLeave={() => (waiting = { kind, chosen })}
          />
          {(chosen.force || upload.report.faults.first.some(({ canForce }) => canForce)) && (
            <Toggle
              label={t(
                '値が正しいことを確かめたので、そのまま取り込む',
                'I have checked the figures; take them anyway',
              )}
              value={chosen.force}
              onChange={(force) => setChosen({ ...chosen, force })}
            />
          )}
        </>
      )}
      {isReady && (
        <>
          <BillChanges bills={upload.report.billChanges} />
          <div>
            <button class="primary" disabled={isBusy} onClick={() => apply(upload)}>
              {t('この内容で取り込む', 'Import this')}
            </button>
          </div>
        </>
      )}
      {status}
      {imported && !chosen && <Imported report={imported} bill={bill === true} />}
      {upload && chosen && (
        <>
          <ColumnMapping
            headers={upload.report}
            mapping={chosen.mapping}
            onChange={(mapping) => setChosen({ ...chosen, mapping, force: false })}
          />
          <Outcomes {...upload.report} />
        </>
      )}
    </>
  );
}
