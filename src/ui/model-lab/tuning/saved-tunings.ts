import { html, nothing, type TemplateResult } from 'lit';
import { withoutRedundantOptions, type Model } from '../../../science/physics/model';
import type { Tuning } from '../../../science/physics/tuning/tuning';
import { tiepoint } from '../../../workbench/tiepoint';
import {
  askForText,
  attempt,
  confirmAction,
  download,
  fileStem,
  navigate,
  simulatedBadge,
  type TableColumn,
} from '../../kit';
import { describeModel } from '../../shell/run-names';
import { changeSettings, storedSettings } from '../../shell/settings';

async function rename({ id, name }: Tuning): Promise<void> {
  const request = {
    title: 'Rename the tuning',
    message: 'Its id and coefficients stay the same.',
    action: 'Rename',
  };
  const chosen = await askForText(request, 'Name', name);
  if (chosen) await tiepoint.renameTuning(id, chosen);
}

async function save({ id, name }: Tuning): Promise<void> {
  download(await tiepoint.exportTuning(id), `${fileStem(name)}.tuning.json`);
}

/** What the user has chosen stays. The tuning brings its own model for the rest. */
export const withTuning = (model: Model, tuning: Tuning): Model =>
  withoutRedundantOptions({ ...model, tuning: tuning.id }, tuning);

function calibrateWith(tuning: Tuning): void {
  changeSettings({ model: withTuning(storedSettings().model, tuning) });
  navigate('calibration');
}

export function savedTunings(
  tunings: Tuning[],
  show: (tuning: Tuning) => void,
): TemplateResult | typeof nothing {
  if (tunings.length === 0) return nothing;
  const remove = async (tuning: Tuning): Promise<void> => {
    const request = {
      title: `Delete "${tuning.name}"?`,
      message: 'Runs that used it keep their results. Where it is in use, the model goes on without it.',
      action: 'Delete',
    };
    if (!(await confirmAction(request))) return;
    await tiepoint.removeTuning(tuning.id);
  };
  const actions = {
    Show: show,
    'Use in calibration': calibrateWith,
    Rename: rename,
    Export: save,
    Delete: remove,
  };
  const columns: TableColumn<Tuning>[] = [
    { header: 'Name', cell: ({ name, simulated }) => html`<b>${name}</b> ${simulatedBadge(simulated)}` },
    { header: 'Fitted on', value: ({ sensor }) => sensor },
    { header: 'Model', value: ({ model }) => describeModel(model) },
    {
      header: 'Actions',
      numeric: true,
      cell: (tuning) =>
        Object.entries(actions).map(
          ([label, act]) =>
            html`<button
              class="small quiet"
              aria-label="${label}: ${tuning.name}"
              @click=${() => attempt(() => act(tuning))}
            >
              ${label}
            </button>`,
        ),
    },
  ];
  return html`<tp-table label="Saved tunings" no-csv .columns=${columns} .rows=${tunings}></tp-table>`;
}
