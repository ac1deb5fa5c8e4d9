/**
 * What a browser holds for the page, as a file that any later browser can be given: IndexedDB and localStorage, value for
 * value. Each function runs in the page, so it refers to nothing outside itself.
 */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** The title of a column in the recorded table, which is read through a remembered mapping. */
export const UNNAMED_LATITUDE = 'northing';

/** JSON, in which `{ $: type, value }` stands for what JSON lacks. */
export async function dumpProfile() {
  const plain = async (value) => {
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'Number', value: String(value) };
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Blob || ArrayBuffer.isView(value)) {
      const bytes = new Uint8Array(await new Blob([value]).arrayBuffer());
      return { $: value.constructor.name, value: bytes.toBase64(), name: value.name, type: value.type };
    }
    if (Array.isArray(value)) return Promise.all(value.map(plain));
    if (value.constructor !== Object) throw new Error(`A stored ${value.constructor.name} cannot be dumped.`);
    const values = await plain(Object.values(value));
    return Object.fromEntries(Object.keys(value).map((key, at) => [key, values[at]]));
  };
  const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const databases = [];
  for (const { name, version } of await indexedDB.databases()) {
    const [database, stores] = [await answer(indexedDB.open(name)), {}];
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
      stores[storeName] = { keys, values: await plain(values) };
    }
    database.close();
    databases.push({ name, version, stores });
  }
  return JSON.stringify({ databases, local: { ...localStorage } });
}

export async function restoreProfile(json) {
  const revive = (item) => {
    if (typeof item !== 'object' || item === null) return item;
    if (Array.isArray(item)) return item.map(revive);
    const { $: kind, value, name, type } = item;
    if (!kind) return Object.fromEntries(Object.entries(item).map(([key, part]) => [key, revive(part)]));
    if (kind === 'undefined') return undefined;
    if (kind === 'Number') return Number(value);
    const bytes = Uint8Array.from(atob(value), (letter) => letter.charCodeAt(0));
    if (kind === 'File') return new File([bytes], name, { type });
    return kind === 'Blob' ? new Blob([bytes], { type }) : new globalThis[kind](bytes.buffer);
  };
  const { databases, local } = JSON.parse(json);
  Object.assign(localStorage, local);
  for (const { name, version, stores } of databases) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const [storeName, { keys, values }] of Object.entries(stores)) {
        const store = request.result.createObjectStore(storeName);
        keys.forEach((key, at) => store.put(revive(values[at]), key));
      }
    };
    await new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }));
    request.result.close();
  }
}

/** What the calls say of the stored things, as JSON. None of it may change when Tiepoint does. */
export async function readBack(tiepoint = window.tiepoint) {
  const [files, runs, tunings] = [await tiepoint.files(), await tiepoint.runs(), await tiepoint.tunings()];
  const answers = {
    files,
    runs,
    tunings,
    workspaces: await tiepoint.workspaces(),
    tables: {},
    landPoints: [],
  };
  for (const { id } of runs) {
    answers.landPoints.push(await tiepoint.landPoints(id));
    for (const table of ['biases', 'boxes', 'budget', 'tiepoints'])
      answers.tables[`${table} of ${id}`] = await (await tiepoint.exportCsv(id, table)).text();
  }
  const swaths = files.filter(({ kind }) => kind === 'swath');
  answers.inspected = await Promise.all(swaths.map(async ({ id }) => (await tiepoint.inspect(id)).channels));
  const { sstC, windMs } = await tiepoint.stateAt({
    time: '2020-01-02T03:00:00Z',
    latDeg: [1.25],
    lonDeg: [-150.5],
  });
  answers.state = [sstC[0], windMs[0]];
  answers.budgetBytes = (await tiepoint.storage()).budgetBytes;
  return JSON.stringify(answers);
}

export function recordedProfile(release) {
  return JSON.parse(String(gunzipSync(readFileSync(`test/fixtures/profile-${release}.json.gz`))));
}
