import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { LightElement } from '../kit';
import { droppedFiles } from './dropped-files';
import { takeFiles } from './drops';

/** Takes files dropped anywhere on the page. */
@customElement('tp-drop-target')
export class DropTarget extends LightElement {
  /** Entering a child fires before leaving its parent, so the two are counted. */
  @state() private depth = 0;

  constructor() {
    super();
    this.onFileDrag('dragenter', () => this.depth++);
    this.onFileDrag('dragleave', () => (this.depth = Math.max(0, this.depth - 1)));
    this.onFileDrag('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    this.onFileDrag('drop', (transfer) => {
      this.depth = 0;
      void takeFiles(droppedFiles(transfer));
    });
  }

  private onFileDrag(
    type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
    act: (transfer: DataTransfer) => void,
  ): void {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      act(event.dataTransfer);
    });
  }

  override render(): TemplateResult | typeof nothing {
    if (this.depth === 0) return nothing;
    return html`<div class="drop-veil"><p>Drop files or folders. They stay on this machine.</p></div>`;
  }
}
