import { html, nothing, type TemplateResult } from 'lit';
import type { ListedMapping } from '../../engine/files/mappings';
import type { FileReading } from '../../engine/files/readings';
import type { ReadOptions } from '../../formats/read-options';
import { variableName } from '../../science/analysis/state-names';
import type { FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import { showForm } from '../file-questions/form-dialog';
import { formatCountOf, formatSpan, notice, type ValueEvent } from '../kit';
import { confirmMerge } from './actions';
import { changesIn, readingDraft } from './reading-draft';
import './reading-form';

/** What went wrong with the first file that could not be read the new way. */
export function failureIn(reports: FileReport[]): string | undefined {
  const failed = reports.find(({ status }) => status !== 'ok');
  return failed && `${failed.name} stays as it was. ${failed.message}`;
}

const subtitleOf = ({ name, format, start, end }: FileReport): string =>
  [name, format, start && `${formatSpan(start, end)} UTC`].filter(Boolean).join(' · ');

function whyFixed({ madeHere, canChange }: FileReading): TemplateResult | typeof nothing {
  if (madeHere)
    return notice('info', 'It was made here, so there is no file to read again. Relabel changes its label.');
  return canChange
    ? nothing
    : notice('info', 'The file itself is not kept here. Drop it again to change its reading.');
}

async function changeSwath(
  reading: FileReading,
  ids: string[],
  change: ReadOptions,
  remember: boolean,
): Promise<string | undefined> {
  const { sensor: label, ...rest } = change;
  if (label === '') return 'Give the sensor a label.';
  if (label && !(await confirmMerge(ids, label))) return 'Choose another label.';
  const instrument = rest.instrument ?? reading.sensor?.definition ?? reading.sensor?.instrument ?? 'none';
  // Where the file states a sensor, the option `sensor` would choose among its rows.
  const isAnswer = label && reading.columns && !reading.columns.some(({ key }) => key === 'sensor');
  const options = isAnswer ? { ...change, instrument } : rest;
  const failure = failureIn(await tiepoint.changeReading(ids, { ...options, remember, merge: true }));
  if (label && !isAnswer && !failure) await tiepoint.relabelFiles(ids, label, { merge: true });
  return failure;
}

async function showSwathReading(file: FileReport, reading: FileReading): Promise<void> {
  const [draft, definitions] = [readingDraft(reading), await tiepoint.definedSensors()];
  const isBorrowed = file.doubts?.some(({ kind }) => kind === 'borrowed');
  let isForSeries = true;
  const others = reading.series.length - 1;
  await showForm({
    title: 'How this file is read',
    subtitle: subtitleOf(file),
    action: reading.canChange ? 'Read it again' : undefined,
    body: () =>
      html`${whyFixed(reading)}
        <tp-reading-form
          class="stack"
          .draft=${draft}
          .definitions=${definitions}
          ?inert=${!reading.canChange}
        ></tp-reading-form>
        ${reading.canChange ? html`<tp-checkbox label="Also for ${others > 0 ? `the ${formatCountOf(others, 'other file')} of this series, and for later ones` : 'later files of this series'}" .value=${isForSeries} @value=${({ detail }: ValueEvent<boolean>) => (isForSeries = detail)}></tp-checkbox>` : nothing}`,
    async submit() {
      const change = changesIn(draft);
      if (Object.keys(change).length === 0 && !isBorrowed) return undefined;
      const ids = [file.id, ...(isForSeries ? reading.series.filter((id) => id !== file.id) : [])];
      return changeSwath(reading, ids, change, isForSeries);
    },
  });
}

async function showAncillaryReading(file: FileReport, { options, canChange }: FileReading): Promise<void> {
  const isProfileTable = file.variables?.includes('profiles') && !file.start;
  const swaths = (await tiepoint.files()).filter(({ kind, status }) => kind === 'swath' && status === 'ok');
  const units = Object.entries(options).filter(([option]) => option.endsWith('Unit'));
  const change: Record<string, string> = {};
  const choices = [
    { value: '', label: 'Found by its name, times or ids' },
    ...swaths.map(({ name }) => name),
  ];
  await showForm({
    title: 'How this file is read',
    subtitle: subtitleOf(file),
    action: canChange && (isProfileTable || units.length > 0) ? 'Read it again' : undefined,
    body: () =>
      html`<p>
          It gives ${file.variables?.map(variableName).join(', ')},
          ${units.length > 0 ? 'in these units.' : 'in the units that it states.'} ${file.coverage?.text}
        </p>
        <div class="reading-fields">
          ${units.map(([option, unit]) => html`<label class="stack tight">Unit of ${option.replace(/Unit$/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}<input .value=${unit} @input=${(event: Event) => (change[option] = (event.target as HTMLInputElement).value.trim())} /></label>`)}
          ${isProfileTable ? html`<tp-select label="Its ids are those of" .options=${choices} .value=${options.swath ?? ''} @value=${({ detail }: ValueEvent<string>) => (change.swath = detail)}></tp-select>` : nothing}
        </div>`,
    submit: async () =>
      failureIn(await tiepoint.changeReading([file.id], { ...change, remember: !('swath' in change) })),
  });
}

/** The one place that shows how a file was read, and changes it. */
export async function showReading(file: FileReport): Promise<void> {
  const reading = await tiepoint.reading(file.id);
  await (file.kind === 'swath' ? showSwathReading : showAncillaryReading)(file, reading);
}

export async function showMapping({
  id,
  options,
  sources,
  example,
  series,
  fileIds,
  byName,
}: ListedMapping): Promise<void> {
  const mapped = Object.entries({ ...byName, ...options.mapping }).filter(([, source]) => source);
  const withUnit = Object.keys(options)
    .filter((option) => option.endsWith('Unit') && option !== 'timeUnit')
    .map((option) => option.replace(/Unit$/, ''));
  const unmapped = withUnit.filter((meaning) => !mapped.some(([key]) => key.split('_')[0] === meaning));
  const draft = readingDraft({
    options,
    sources,
    columns: [
      ...mapped.map(([key, source]) => ({ key, source })),
      ...unmapped.map((key) => ({ key, source: '' })),
    ],
    channels: Object.entries(options.channels ?? {}).map(([readAs, name]) => ({ readAs, name })),
  });
  const definitions = await tiepoint.definedSensors();
  let anyName = series === undefined;
  await showForm({
    title: 'Edit a saved mapping',
    subtitle: `Given for ${example ?? 'an earlier file'}. ${fileIds.length > 0 ? `Saving reads ${formatCountOf(fileIds.length, 'file')} again.` : 'No loaded file was read with it.'}`,
    action: 'Save',
    body: () =>
      html`<tp-reading-form class="stack" .draft=${draft} .definitions=${definitions}></tp-reading-form>
        <tp-checkbox
          label="Every file with these columns is of this series, whatever its name"
          .value=${anyName}
          @value=${({ detail }: ValueEvent<boolean>) => (anyName = detail)}
        ></tp-checkbox>`,
    submit: async () => failureIn(await tiepoint.editMapping(id, { ...changesIn(draft), anyName })),
  });
}
