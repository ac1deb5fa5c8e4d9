import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { MatchUps } from '../../engine/runs/judge-boxes';
import type { CalibrateOptions, RunSettings } from '../../science/calibration/settings';
import { VERDICT_LABELS, VERDICTS, type Verdict } from '../../science/collocation/screen-settings';
import { tiepoint } from '../../workbench/tiepoint';
import {
  caption,
  emptyState,
  formatCount,
  LightElement,
  Loader,
  notice,
  simulatedBadge,
  tabs,
  UrlState,
  warningList,
  type TableColumn,
} from '../kit';
import { errorRemedies } from '../shell/error-remedies';
import { describeSettings, simulatedMark } from '../shell/run-names';
import { contents } from '../shell/contents';
import { intake } from '../shell/drops';
import { storedSettings } from '../shell/settings';
import { remedyButtons } from './remedies';
import { screenControls } from './screen-controls';
import { verdictColour, verdictMap } from './verdict-map';

function verdictTable({ verdicts, verdict }: MatchUps): TemplateResult {
  const columns: TableColumn<Verdict>[] = [
    {
      header: 'Verdict',
      value: (name) => VERDICT_LABELS[name],
      cell: (name) =>
        html`<span class="swatch" style="background: ${verdictColour(name)}"></span>${VERDICT_LABELS[name]}`,
    },
    { header: 'Boxes', value: (name) => verdicts[name] },
    { header: 'Share', unit: '%', digits: 1, value: (name) => (100 * verdicts[name]) / verdict.length },
  ];
  return html`<tp-table
    label="Boxes by the first reason that applies"
    .columns=${columns}
    .rows=${VERDICTS}
  ></tp-table>`;
}

function renderMatchUps(found: MatchUps): TemplateResult {
  const { pairs, verdict, verdicts, crossings, plain, warnings } = found;
  const buttons = remedyButtons(found);
  const remedies = buttons.length > 0 ? html`<div class="row">${buttons}</div>` : nothing;
  if (pairs === 0) return html`${warningList(warnings)} ${notice('warning', plain)} ${remedies}`;
  const figures = { Pairs: pairs, Boxes: verdict.length, Kept: verdicts.kept, 'Crossings kept': crossings };
  return html`
    <dl class="stats card">
      ${Object.entries(figures).map(
        ([name, count]) =>
          html`<div>
            <dt>${name}</dt>
            <dd>${formatCount(count)}</dd>
          </div>`,
      )}
    </dl>
    ${warningList(warnings)} ${remedies} ${guard([found], () => verdictMap(found))} ${verdictTable(found)}
  `;
}

/** The direct pair, or the two legs of a chain. */
function legsOf(settings: RunSettings): CalibrateOptions[] {
  const { via, screens } = settings;
  if (!via) return [settings];
  return [
    { ...settings, target: via, screens: { ...screens, targetBoundsK: {} } },
    { ...settings, reference: via, screens: { ...screens, referenceBoundsK: {} } },
  ];
}

@customElement('tp-match-ups-view')
export default class MatchUpsView extends LightElement {
  private readonly shown = new UrlState(this, 'matchUps', { leg: 0 });
  private readonly found = new Loader(
    this,
    () => (storedSettings().target && intake.value.pending === 0 ? this.leg : undefined),
    (options, { signal }) => tiepoint.matchUps({ ...options, signal }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
    intake.watch(this);
  }

  private get leg(): CalibrateOptions {
    const legs = legsOf(storedSettings());
    return legs[this.shown.value.leg] ?? legs[0];
  }

  override render(): unknown {
    const settings = storedSettings();
    if (!contents.value.loaded) return nothing;
    if (!settings.target) {
      return emptyState(
        'No match-ups yet',
        'Drop orbits of two sensors anywhere on the page, or press Load example. This view then shows where they met.',
      );
    }
    const titleOf = ({ reference, target }: CalibrateOptions): string => `${reference} and ${target}`;
    const result = (): unknown =>
      html`${this.found.render(renderMatchUps, 'Finding match-ups…')}
        <div class="row">${errorRemedies(this.found.failure)}</div>`;
    const legs = legsOf(settings).map((leg, index) => ({
      id: String(index),
      label: `Leg ${index + 1}: ${titleOf(leg)}`,
      render: result,
    }));
    const mark = simulatedMark(this.leg.reference, this.leg.target);
    return html`<div class="with-sidebar">
      <aside class="sidebar" aria-label="Tolerances and screens">${screenControls(settings)}</aside>
      <div
        class="stack"
        data-caption=${caption(mark, titleOf(this.leg), describeSettings(settings) || 'Default settings')}
      >
        <h2>${titleOf(this.leg)} ${simulatedBadge(mark !== undefined)}</h2>
        ${legs.length > 1 ? tabs('Legs', legs, String(this.shown.value.leg), (id) => this.shown.set({ leg: Number(id) })) : result()}
      </div>
    </div>`;
  }
}
