import { html, nothing, type TemplateResult } from 'lit';
import { findings } from '../../science/analysis/findings';
import { rankWarnings, type RankedWarning } from '../../science/analysis/rank-warnings';
import type { Run } from '../../science/calibration/run';
import { foldedList, foldedText, formatCountOf, navigate, notice } from '../kit';
import { pickFiles } from '../shell/pick-files';
import { changeSettings } from '../shell/settings';

const REMEDIES: Record<Required<RankedWarning>['remedy'], [label: string, act: () => void]> = {
  'add-files': ['Add more files…', pickFiles],
  'see-files': ['See the files', () => navigate('files')],
  screens: ['Set the screens', () => navigate('match-ups')],
  'fit-state': ['Fit the state to the reference', () => changeSettings({ state: 'retrieval' })],
};

function withRemedy({ text, remedy }: RankedWarning): TemplateResult {
  const [label, act] = remedy ? REMEDIES[remedy] : [];
  return html`${foldedText(text)} ${label && html`<button class="link" @click=${act}>${label}</button>`}`;
}

/** What was found, then what deserves attention, with the routine notes folded. */
export function runAnswer(run: Run): TemplateResult {
  const ranked = rankWarnings(run.warnings);
  const [serious, attention, routine] = (['serious', 'attention', 'routine'] as const).map((wanted) =>
    ranked.filter(({ level }) => level === wanted).map(withRemedy),
  );
  return html`<section class="stack tight" aria-label="What was found">
    <p class="answer">${findings(run).join(' ')}</p>
    ${serious.map((content) => html`<div class="notice error">${content}</div>`)}
    ${attention.length > 0 ? notice('warning', attention.length > 1 ? foldedList(attention) : attention) : nothing}
    ${
      routine.length > 0
        ? html`<details class="rest">
            <summary>${formatCountOf(routine.length, 'routine note')}</summary>
            <ul>
              ${routine.map((content) => html`<li>${content}</li>`)}
            </ul>
          </details>`
        : nothing
    }
  </section>`;
}
