import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ColdDifference } from '../../science/analysis/scale-ends/cold-difference';
import { windowText } from '../../science/options/time-window';
import { tiepoint } from '../../workbench/tiepoint';
import { channelLabel } from '../calibration/choices';
import {
  caption,
  emptyState,
  LightElement,
  Loader,
  SIGN_CONVENTION,
  SIMULATED_MARK,
  simulatedBadge,
  UrlState,
  warningList,
  type TableColumn,
} from '../kit';
import { windowFields, windowOf } from '../kit/window-fields';
import { contents } from '../shell/contents';
import { describeModel } from '../shell/run-names';
import { storedSettings } from '../shell/settings';
import { simulatedStateHint } from '../simulator/state-hint';
import { withErrorColumns } from './with-error';

type Row = ColdDifference['channels'][number];

const COLUMNS: TableColumn<Row>[] = [
  { header: 'Channel', value: ({ name }) => name, cell: channelLabel },
  { header: 'Source', value: ({ source, reason }) => reason ?? source },
  { header: 'At scene Tb', unit: 'K', digits: 1, value: ({ sceneTbK }) => sceneTbK },
  ...withErrorColumns<Row>('ΔTb', 'K', ({ deltaK, errorK }) => [deltaK, errorK]),
];

@customElement('tp-cold-difference')
export class ColdDifferenceTab extends LightElement {
  private readonly dates = new UrlState(this, 'difference', { start: '', end: '' });
  private readonly found = new Loader(
    this,
    () => {
      const { reference, target, model } = storedSettings();
      return reference && target ? { reference, target, model, ...windowOf(this.dates.value) } : undefined;
    },
    async (request, call) => ({ ...request, ...(await tiepoint.coldDifference({ ...request, ...call })) }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  override render(): TemplateResult {
    if (contents.value.sensors.length < 2) {
      return emptyState(
        'A difference needs two sensors',
        'Drop orbits of a second one, with ancillary fields for the dates of both. They need not meet.',
      );
    }
    return html`
      <p class="muted">
        Each sensor’s cold reference, less that of its simulated Tb; then the reference’s less the target’s.
        The two, chosen in the bar above, need never meet.
      </p>
      <div class="fields">${windowFields(this.dates.value, (patch) => this.dates.set(patch))}</div>
      ${this.found.render(
        ({ reference, target, model, start, end, channels, simulated, warnings }) => html`
          ${warningList(warnings)}
          <tp-table
            label="Cold-end bias of ${target} against ${reference}"
            data-caption=${caption(simulated && SIMULATED_MARK, `${target} against ${reference}${windowText({ start, end })}`, describeModel(model))}
            .columns=${COLUMNS}
            .rows=${channels}
          ></tp-table>
          <p class="field-note">
            ${simulatedBadge(simulated)} ${SIGN_CONVENTION} The ± is the sampling error alone: errors of the
            model and of the ancillary fields come on top.
          </p>
        `,
        'Reading every ocean pixel…',
      )}
      ${simulatedStateHint(this.found.errorCode)}
    `;
  }
}
