import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { workspaceName } from '../../workbench/workspace-name';
import { LightElement, Loader, RouteWatcher, viewHref } from '../kit';
import { currentRoute } from '../kit/route';
import { currentTheme, THEME_EVENT, toggleTheme } from '../kit/theme';
import './activity-strip';
import './drop-target';
import './job-bar';
import './messages';
import { followRelabelling } from './relabelled';
import { rememberSettings } from './remembered-address';
import { VIEWS, type View } from './views';

const shownView = (): View => VIEWS.find(({ id }) => id === currentRoute().view) ?? VIEWS[0];

/** The first view behind each door. */
const DOORS = VIEWS.filter(({ door }, at) => door !== VIEWS[at - 1]?.door);

function link(id: string, label: string, isShown: boolean): TemplateResult {
  return html`<a href=${viewHref(id)} aria-current=${isShown ? 'page' : nothing}>${label}</a>`;
}

function viewsBehindDoor(shown: View): TemplateResult | typeof nothing {
  if (shown.door === shown.label) return nothing;
  const views = VIEWS.filter(({ door }) => door === shown.door);
  return html`<nav class="behind-door" aria-label=${shown.door}>
    ${views.map(({ id, label }) => link(id, label, id === shown.id))}
  </nav>`;
}

@customElement('tp-app')
export class App extends LightElement {
  private readonly view = new Loader(this, shownView, async ({ id, load }) => {
    const element = new (await load()).default();
    element.classList.add('view');
    return { id, element };
  });

  constructor() {
    super();
    rememberSettings();
    followRelabelling();
    new RouteWatcher(this);
    addEventListener(THEME_EVENT, () => this.requestUpdate());
  }

  protected override updated(): void {
    const title = `${shownView().label} · Tiepoint`;
    if (document.title !== title) scrollTo({ top: 0 });
    document.title = title;
  }

  override render(): TemplateResult {
    const shown = shownView();
    const { value, error } = this.view;
    return html`
      <header>
        <button class="skip" @click=${() => this.querySelector('main')?.focus()}>Skip to the view</button>
        <div class="masthead">
          <span class="brand"><img src="./icon.svg" alt="" width="22" height="22" />Tiepoint</span>
          <nav aria-label="Views">${DOORS.map(({ id, door }) => link(id, door, door === shown.door))}</nav>
          <span class="workspace-name muted" title="The open workspace">${workspaceName}</span>
          <button class="small quiet" @click=${toggleTheme}>
            ${currentTheme() === 'dark' ? 'Light' : 'Dark'} theme
          </button>
        </div>
        <tp-job-bar></tp-job-bar>
      </header>
      <main class="stack" tabindex="-1">
        <h1 class="visually-hidden">${shown.label}</h1>
        ${viewsBehindDoor(shown)}
        <tp-messages></tp-messages>
        ${error ? this.view.render(() => nothing) : nothing}
        ${value?.id === shown.id ? value.element : nothing}
      </main>
      <tp-activity-strip role="region" aria-label="Work in progress"></tp-activity-strip>
      <tp-drop-target></tp-drop-target>
    `;
  }
}
