import { html, type TemplateResult } from 'lit';
import { hasCode } from '../../science/errors';
import { errorMessage, foldedText, notice } from '../kit';
import { errorRemedies } from '../shell/error-remedies';
import './remedies';

/** Why a calibration failed, with a button for each way round it. */
export function calibrationFailure(error: unknown): TemplateResult {
  return notice(
    'error',
    html`<div class="stack tight">
      <div>${foldedText(errorMessage(error))}</div>
      ${hasCode(error, 'no-match-ups') ? html`<tp-remedies></tp-remedies>` : html`<div class="row">${errorRemedies(error)}</div>`}
    </div>`,
  );
}
