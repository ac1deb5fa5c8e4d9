import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ChapterSix } from '../../science/analysis/chapter-six/chapter';
import { tiepoint } from '../../workbench/tiepoint';
import {
  attempt,
  caption,
  download,
  emptyState,
  formatCountOf,
  LightElement,
  Loader,
  SIGN_CONVENTION,
  SIMULATED_MARK,
  simulatedBadge,
  tabs,
  UrlState,
} from '../kit';
import { untilCurrent } from '../kit/caption';
import { contents } from '../shell/contents';
import { intake } from '../shell/drops';
import { errorRemedies } from '../shell/error-remedies';
import { storedSettings } from '../shell/settings';
import { chapterSection } from './section';

/** Each role, and how the instrument that had it in the dissertation is named. */
const ROLES = {
  reference: { label: 'First sensor, to tune on', usual: /^WindSat/i },
  via: { label: 'Second, which meets both', usual: /^TMI/i },
  target: { label: 'Third', usual: /^AMSR/i },
};
type Role = keyof typeof ROLES;
const ROLE_IDS = Object.keys(ROLES) as Role[];
const SECTION_LABELS = ['6.1 First leg', '6.2 Second leg', '6.3 The chain'];

@customElement('tp-chapter-six-view')
export default class ChapterSixView extends LightElement {
  private readonly choice = new UrlState(this, 'study', {
    on: false,
    reference: '',
    via: '',
    target: '',
    tab: '',
    channel: '',
  });
  private readonly found = new Loader(
    this,
    () => {
      const { maxMinutes, maxKm, eiaDeg, skipUnstored } = storedSettings();
      const isReady = this.choice.value.on && contents.value.sensors.length > 2 && intake.value.pending === 0;
      return isReady ? { ...this.roles, maxMinutes, maxKm, eiaDeg, skipUnstored } : undefined;
    },
    (request, call) => tiepoint.chapterSix({ ...request, ...call }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
    intake.watch(this);
  }

  /** The user's choices, then the dissertation's instruments, then the ranking. */
  private get roles(): Record<Role, string> {
    const roles = { reference: '', via: '', target: '' };
    const rules = [
      (label: string, role: Role): boolean => label === this.choice.value[role],
      (label: string, role: Role): boolean => ROLES[role].usual.test(label),
      (): boolean => true,
    ];
    for (const suits of rules) {
      for (const role of ROLE_IDS) {
        const isFree = (label: string): boolean => !Object.values(roles).includes(label);
        roles[role] ||=
          contents.value.sensors.find(({ label }) => isFree(label) && suits(label, role))?.label ?? '';
      }
    }
    return roles;
  }

  /** Choosing another role's sensor swaps the two. */
  private chooseRole(role: Role, label: string): void {
    const { roles } = this;
    const other = ROLE_IDS.find((id) => roles[id] === label) ?? role;
    this.choice.set({ ...roles, [other]: roles[role], [role]: label, on: false });
  }

  private renderChapter({ id, title, simulated, tuning, sections, warnings }: ChapterSix): TemplateResult {
    const { choice } = this;
    const items = sections.map((section, at) => ({
      id: String(at),
      label: SECTION_LABELS[at],
      render: () => chapterSection(section, choice.value.channel, (channel) => choice.set({ channel })),
    }));
    const save = async ({ target }: Event): Promise<void> => {
      await untilCurrent(target as HTMLElement);
      const shown = this.found.value?.id ?? id;
      download(await tiepoint.exportChapterSix(shown), `chapter-6-${shown.slice(0, 6)}.html`);
    };
    return html`<div class="stack" data-caption=${caption(simulated && SIMULATED_MARK, title)}>
      <div class="row spread">
        <p>
          The 2008 model is ${tuning ? 'tuned on the first sensor' : html`<b>untuned</b>`}.
          ${simulatedBadge(simulated)} <span class="muted">${SIGN_CONVENTION}</span>
        </p>
        <button @click=${(event: Event) => attempt(() => save(event))}>
          Printable report <span class="muted">.html</span>
        </button>
      </div>
      <details class="rest" ?hidden=${warnings.length === 0}>
        <summary>${formatCountOf(warnings.length, 'warning')} about the tuning and the runs</summary>
        <ul>
          ${warnings.map((text) => html`<li>${text}</li>`)}
        </ul>
      </details>
      ${tabs('Sections', items, choice.value.tab, (tab) => choice.set({ tab }))}
    </div>`;
  }

  override render(): unknown {
    const { loaded, sensors } = contents.value;
    if (!loaded) return nothing;
    if (sensors.length < 3) {
      return emptyState(
        'The study needs three sensors',
        'Drop orbits of three imagers, of which one meets both others, or press Load example. This view then repeats chapter 6 of the dissertation on them.',
      );
    }
    const { roles, choice, found } = this;
    return html`
      <p class="muted">
        Chapter 6 of Hong (2008) on your files: its model tuned on the first sensor, its Taylor series and
        regression, and its limited subset, each beside today’s defaults. Tables and figures bear its numbers.
      </p>
      <div class="fields">
        ${ROLE_IDS.map(
          (role) =>
            html`<tp-select
              label=${ROLES[role].label}
              .options=${sensors.map(({ label }) => label)}
              .value=${roles[role]}
              @value=${({ detail }: CustomEvent<string>) => this.chooseRole(role, detail)}
            ></tp-select>`,
        )}
        <button
          class="primary"
          ?disabled=${choice.value.on}
          @click=${() => choice.set({ ...roles, on: true })}
        >
          Repeat chapter 6
        </button>
      </div>
      ${found.render((chapter) => this.renderChapter(chapter), 'Tuning the 2008 model, and making nine runs…')}
      <div class="row">${errorRemedies(found.failure)}</div>
    `;
  }
}
