import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveControllerHost,
  type TemplateResult,
} from 'lit';
import { TiepointError, type ErrorCode } from '../../science/errors';
import { onChange } from '../../workbench/changes';
import { errorMessage, isCancellation, notice } from './notices';

/** An abort ends a worker and its caches, so a superseded request gets a moment to finish unseen. */
const GRACE_MS = 700;

export interface LoadOptions {
  signal: AbortSignal;
}

export interface LoaderSettings {
  /** Loads again when any of these changes. */
  topics?: Parameters<typeof onChange>[0][];
  /** For sliders: the request in flight finishes and is drawn, then the latest is sent. Otherwise it is aborted. */
  live?: boolean;
}

/**
 * Loads a value whenever the host's request changes, and keeps only the latest answer.
 * A request is plain JSON; `undefined` means that there is nothing to load.
 */
export class Loader<Request, Value> implements ReactiveController {
  /** The last result. It stays while the next one loads. */
  value?: Value;
  error?: string;
  errorCode?: ErrorCode;
  /** What was thrown, for a view that offers a remedy. */
  failure?: unknown;
  private key?: string;
  private inFlight?: AbortController;
  private unsubscribe: (() => void)[] = [];

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly request: () => Request | undefined,
    private readonly load: (request: Request, options: LoadOptions) => Promise<Value>,
    private readonly settings: LoaderSettings = {},
  ) {
    host.addController(this);
  }

  get loading(): boolean {
    return this.inFlight !== undefined;
  }

  reload(): void {
    this.key = undefined;
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.unsubscribe = (this.settings.topics ?? []).map((topic) => onChange(topic, () => this.reload()));
    this.reload();
  }

  hostDisconnected(): void {
    for (const stop of this.unsubscribe) stop();
    this.abort();
  }

  hostUpdate(): void {
    const request = this.request();
    if (request === undefined) {
      this.abort();
      this.key = this.value = this.error = this.errorCode = this.failure = undefined;
      return;
    }
    const key = JSON.stringify(request);
    if (key === this.key || (this.settings.live && this.loading)) return;
    this.key = key;
    void this.start(request);
  }

  /** The value, dimmed while it is out of date; or the error; or a note that it is coming. */
  render(show: (value: Value) => unknown, waiting = 'Working…'): TemplateResult | typeof nothing {
    if (this.error !== undefined) {
      const retry = html`<button class="small" @click=${() => this.reload()}>Try again</button>`;
      return notice('error', html`${this.error} ${retry}`);
    }
    if (this.value === undefined)
      return this.loading ? html`<p class="waiting" role="status">${waiting}</p>` : nothing;
    return html`<div class="stack loaded" aria-busy=${this.loading}>${show(this.value)}</div>`;
  }

  private abort(): void {
    const superseded = this.inFlight;
    if (superseded) setTimeout(() => superseded.abort(), GRACE_MS);
    this.inFlight = undefined;
  }

  private async start(request: Request): Promise<void> {
    this.abort();
    const controller = (this.inFlight = new AbortController());
    this.error = this.errorCode = this.failure = undefined;
    try {
      const value = await this.load(request, { signal: controller.signal });
      if (this.inFlight !== controller) return;
      this.value = value;
    } catch (error) {
      if (this.inFlight !== controller) return;
      this.value = undefined;
      this.error = isCancellation(error) ? 'Cancelled.' : errorMessage(error);
      this.failure = error;
      this.errorCode = error instanceof TiepointError ? error.code : undefined;
    }
    this.inFlight = undefined;
    this.host.requestUpdate();
  }
}
