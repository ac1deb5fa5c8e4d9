import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ChannelCheck, HeldOutCheck } from '../../../science/analysis/faults/held-out';
import type { Run } from '../../../science/calibration/run';
import { tiepoint } from '../../../workbench/tiepoint';
import { formatCountOf, LightElement, Loader, notice, type TableColumn } from '../../kit';
import './faults.css';

const COLUMNS: TableColumn<ChannelCheck>[] = [
  { header: 'Channel', value: ({ channel }) => channel },
  { header: 'Boxes', value: ({ n }) => n },
  { header: 'Mean before', unit: 'K', value: ({ before }) => before.meanK, signed: true },
  { header: 'Mean after', unit: 'K', value: ({ after }) => after.meanK, signed: true },
  { header: 'Rms before', unit: 'K', value: ({ before }) => before.rmsK },
  { header: 'Rms, offset only', unit: 'K', value: ({ afterMean }) => afterMean.rmsK },
  { header: 'Rms after', unit: 'K', value: ({ after }) => after.rmsK },
  { header: 'Scan before', unit: 'K', value: ({ before }) => before.scanRmsK },
  { header: 'Scan after', unit: 'K', value: ({ after }) => after.scanRmsK },
];

function renderCheck({ crossings, folds, channels }: HeldOutCheck): TemplateResult {
  if (channels.length === 0) {
    return notice(
      'warning',
      `The correction is unchecked. A check takes three crossings, two to fit and one to judge, and this run has ${crossings}. Add orbits.`,
    );
  }
  return html`<div class="stack tight">
    <tp-table
      label="Check of the fitted faults: ΔTb on crossings that the fit did not use"
      .columns=${COLUMNS}
      .rows=${channels}
    ></tp-table>
    <p class="field-note">
      The ${formatCountOf(crossings, 'crossing')} were split into ${folds} groups, and each was corrected by a
      fit to the others. Rms is over the boxes, and Scan is the rms of the means by scan position. The check
      says nothing of scenes warmer or colder than the match-ups.
    </p>
  </div>`;
}

/** What the correction of the faults does to data that it has not seen. */
@customElement('tp-held-out-check')
export class HeldOutTable extends LightElement {
  @property({ attribute: false }) run!: Run;
  private readonly check = new Loader(
    this,
    () => this.run.id,
    (runId, options) => tiepoint.checkCorrection(runId, options),
  );

  override render(): unknown {
    return this.check.render(renderCheck, 'Checking the correction on crossings that its fit did not use…');
  }
}
