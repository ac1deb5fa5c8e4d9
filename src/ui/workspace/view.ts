import { onWorkspaceDeleted } from '../../workbench/deleted-workspaces';
import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { worksOffline } from '../../workbench/offline';
import { tiepoint } from '../../workbench/tiepoint';
import { workspaceName } from '../../workbench/workspace-name';
import { attempt, download, fileStem, LightElement, Loader, warningList, type ValueEvent } from '../kit';
import { namedWorkspaces } from './named-workspaces';
import { storageCard } from './storage-card';

@customElement('tp-workspace-view')
export default class WorkspaceView extends LightElement {
  @state() private withPixels = true;
  @state() private lacking: string[] = [];
  private readonly facts = new Loader(
    this,
    () => true,
    () => Promise.all([tiepoint.storage(), tiepoint.workspaces(), worksOffline()]),
    { topics: ['files', 'runs'], live: true },
  );

  constructor() {
    super();
    void navigator.serviceWorker?.ready.then(() => this.facts.reload());
  }

  private stopListening?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.stopListening = onWorkspaceDeleted((name) => name !== workspaceName && this.facts.reload());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopListening?.();
  }

  private async save(): Promise<void> {
    const zip = await tiepoint.exportWorkspace({ pixels: this.withPixels });
    download(zip, `tiepoint-${fileStem(workspaceName)}.zip`);
    this.lacking = zip.warnings;
  }

  private renderExport(): TemplateResult {
    return html`<section class="card stack">
      <h2>Back up or move this workspace</h2>
      <p>
        One zip holds its match-ups, runs and tunings. Drop it on Tiepoint in any browser to add them to what
        is there.
      </p>
      <tp-checkbox
        label="Include the swaths' pixels"
        hint="Without them the zip is far smaller, and its match-ups can still be calibrated."
        .value=${this.withPixels}
        @value=${({ detail }: ValueEvent<boolean>) => (this.withPixels = detail)}
      ></tp-checkbox>
      <div><button class="primary" @click=${() => attempt(() => this.save())}>Export workspace</button></div>
      ${warningList(this.lacking)}
    </section>`;
  }

  override render(): unknown {
    return this.facts.render(
      ([storage, names, offline]) =>
        html`<div class="grid">
          <div class="stack">${this.renderExport()} ${namedWorkspaces(names)}</div>
          <div class="stack">
            ${storageCard(storage)}
            <section class="card stack">
              <h2>Offline</h2>
              <p>
                ${
                  offline
                    ? 'The whole of Tiepoint is kept in this browser, and works with no network.'
                    : 'No offline copy is ready yet. It is made soon after the first visit, over HTTPS or on this machine.'
                }
              </p>
            </section>
          </div>
        </div>`,
    );
  }
}
