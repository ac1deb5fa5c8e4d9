import { formatRoute, parseRoute, type Route } from './url-codec';

export type ParamChanges = Record<string, string | undefined>;

/** Changes to the same parameters that come faster than this, as from a slider, make one step of history. */
const BURST_MS = 400;
/** Browsers ration writes to the history, so a burst writes only this many of its first values, and its last. */
const PROMPT_WRITES = 3;

const listeners = new Set<() => void>();
let route = parseRoute(location.hash);
let burst: { keys: string; changes: number; timer: ReturnType<typeof setTimeout> } | undefined;
let written = { address: '', href: '' };

function notify(): void {
  for (const listener of [...listeners]) listener();
}

function write(how: 'pushState' | 'replaceState', next: Route): void {
  const address = formatRoute(next);
  history[how](null, '', address);
  written = { address, href: location.href };
}

function endBurst(): void {
  if (!burst) return;
  clearTimeout(burst.timer);
  burst = undefined;
  // Back may be under way, or have arrived with its event still queued. A write would then undo it.
  if (location.href === written.href && formatRoute(route) !== written.address) write('replaceState', route);
}

function changed(view: string, changes: ParamChanges): Route {
  const params = new URLSearchParams(route.params);
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) params.delete(key);
    else params.set(key, value);
  }
  return { view, params };
}

addEventListener('hashchange', () => {
  clearTimeout(burst?.timer);
  burst = undefined;
  route = parseRoute(location.hash);
  notify();
});

export function currentRoute(): Route {
  return route;
}

export function onRouteChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A link to a view. Every view's settings stay in the address, so they are still there on the way back. */
export function viewHref(view: string, changes: ParamChanges = {}): string {
  return formatRoute(changed(view, changes));
}

/** With `replace`, the change makes no step of history. */
export function navigate(view: string, changes: ParamChanges = {}, { replace = false } = {}): void {
  const next = changed(view, changes);
  if (formatRoute(next) === formatRoute(route)) return;
  const differing = Object.keys(changes).filter((key) => next.params.get(key) !== route.params.get(key));
  const keys = [view, ...differing].join();
  if (replace) write('replaceState', next);
  else {
    const earlier = burst?.keys === keys ? burst.changes : 0;
    if (earlier > 0) clearTimeout(burst?.timer);
    else endBurst();
    if (earlier < PROMPT_WRITES) write(earlier > 0 ? 'replaceState' : 'pushState', next);
    burst = { keys, changes: earlier + 1, timer: setTimeout(endBurst, BURST_MS) };
  }
  route = next;
  notify();
}
