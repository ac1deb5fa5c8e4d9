// Keeps a whole copy of one build for use offline. Scripts are named by their content, so builds cannot mix.

/** Written in front of this file by the build. `files` maps each path to its integrity hash. */
declare const BUILD: { id: string; files: Record<string, string> };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

// The library of service worker types cannot be loaded beside the DOM's.
const scope = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const CACHE_PREFIX = `tiepoint ${scope.registration.scope} `;
const CACHE = CACHE_PREFIX + BUILD.id;
const NETWORK_PATIENCE_MS = 3000;

/** All or nothing: a file from another build fails its integrity check, and the older copy stays in use. */
async function storeBuild(): Promise<void> {
  const requests = Object.entries(BUILD.files).map(
    ([path, integrity]) => new Request(path, { integrity, cache: 'no-cache' }),
  );
  await (await caches.open(CACHE)).addAll(requests);
  await scope.skipWaiting();
}

/** A tab that is still open on an older build needs that build's files. */
async function dropOlderBuilds(): Promise<void> {
  if ((await scope.clients.matchAll({ type: 'window', includeUncontrolled: true })).length > 1) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE))).map((name) => caches.delete(name)));
}

/** The network first, so that a corrected build is used as soon as there is one. */
async function page(request: Request): Promise<Response> {
  const stored = await caches.match('./', { cacheName: CACHE, ignoreVary: true });
  if (!stored) return fetch(request);
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS));
  const fresh = await Promise.race([fetch(request).catch(() => undefined), late]);
  return fresh?.ok ? fresh : stored;
}

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

scope.addEventListener('install', (event) => event.waitUntil(storeBuild()));
scope.addEventListener('activate', (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope.registration.scope)) return;
  const [path] = request.url.slice(scope.registration.scope.length).split(/[?#]/);
  if (path !== '' && path !== 'index.html') return event.respondWith(asset(request));
  event.respondWith(page(request));
  event.waitUntil(dropOlderBuilds());
});
