import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { currentRoute, navigate, onRouteChange, type ParamChanges } from './route';
import { decodeParam, encodeParam } from './url-codec';

const paramName = (prefix: string, key: string): string => (prefix ? `${prefix}.${key}` : key);

export function readParams<State extends object>(prefix: string, defaults: State): State {
  const { params } = currentRoute();
  const entries = Object.entries(defaults).map(([key, fallback]) => [
    key,
    decodeParam(params.get(paramName(prefix, key)), fallback),
  ]);
  return Object.fromEntries(entries) as State;
}

/** The changes to the address that `patch` amounts to. */
export function paramChanges<State extends object>(
  prefix: string,
  defaults: State,
  patch: Partial<State>,
): ParamChanges {
  const keys = Object.keys(patch).filter((key) => key in defaults) as (keyof State & string)[];
  return Object.fromEntries(
    keys.map((key) => [paramName(prefix, key), encodeParam(patch[key], defaults[key])]),
  );
}

/** Redraws the host whenever the address changes. */
export class RouteWatcher implements ReactiveController {
  private unsubscribe?: () => void;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostConnected(): void {
    this.unsubscribe = onRouteChange(() => this.host.requestUpdate());
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
  }
}

/** Settings that live in the address as `prefix.key`. Each needs a key in `defaults`, and is plain JSON. */
export class UrlState<State extends object> extends RouteWatcher {
  constructor(
    host: ReactiveControllerHost,
    private readonly prefix: string,
    readonly defaults: State,
  ) {
    super(host);
  }

  get value(): State {
    return readParams(this.prefix, this.defaults);
  }

  set(patch: Partial<State>): void {
    navigate(currentRoute().view, paramChanges(this.prefix, this.defaults, patch));
  }

  /** A listener for a control's `value` event. */
  setter<Key extends keyof State>(key: Key): (event: CustomEvent<State[Key]>) => void {
    return (event) => this.set({ [key]: event.detail ?? undefined } as Partial<State>);
  }

  reset(): void {
    this.set(this.defaults);
  }
}
