import type { ReactiveControllerHost } from 'lit';

/** State that several elements show. */
export class Observable<State extends object> {
  private readonly hosts = new Set<ReactiveControllerHost>();

  private readonly listeners: (() => void)[] = [];

  constructor(public value: Readonly<State>) {}

  update(patch: Partial<State>): void {
    this.value = { ...this.value, ...patch };
    for (const listener of this.listeners) listener();
    for (const host of this.hosts) host.requestUpdate();
  }

  /** Calls `listener` on every change, for as long as the page lives. */
  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Redraws `host` on every change while it is on the page. */
  watch(host: ReactiveControllerHost): this {
    host.addController({
      hostConnected: () => void this.hosts.add(host),
      hostDisconnected: () => void this.hosts.delete(host),
    });
    return this;
  }
}
