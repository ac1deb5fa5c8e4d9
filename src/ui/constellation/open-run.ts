import { html, type TemplateResult } from 'lit';
import { attempt, navigate } from '../kit';
import { contents, refreshRuns } from '../shell/contents';
import { paramsOf } from '../shell/settings';

async function openRun(runId: string): Promise<void> {
  await refreshRuns();
  const run = contents.value.runs.find(({ id }) => id === runId);
  if (!run) throw new Error('This run has been deleted. Open this view again to make it anew.');
  navigate('calibration', { ...paramsOf(run.settings), run: runId });
}

/** Shows one of the runs behind a result in the Calibration view. */
export function openRunButton(runId: string, about: string): TemplateResult {
  return html`<button
    class="small quiet"
    aria-label="Open the run: ${about}"
    @click=${() => attempt(() => openRun(runId))}
  >
    Open the run
  </button>`;
}
