import { LitElement } from 'lit';

/** The event that a control fires, named `value`, when the user changes it. */
export type ValueEvent<T> = CustomEvent<T>;

let lastId = 0;

/** For `id` attributes, which share one document. */
export function uniqueId(): string {
  return `tp-${++lastId}`;
}

/** The base of every element. It renders into the light DOM, where Plotly and the global styles work. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** The event does not bubble: listen on the element itself. */
  protected emit<T>(name: string, detail: T): void {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
