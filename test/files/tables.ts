import { unzipSync } from 'fflate';
import { heldFiles } from '../../src/engine/files/held-files';
import { selectWorkspace } from '../../src/store/database';
import { engine } from '../support/engine';

let workspaces = 0;

export function freshWorkspace() {
  selectWorkspace(`files-${++workspaces}`);
  heldFiles.clear();
}

/** What a reload does to the files that the page holds. */
export const reload = () => heldFiles.clear();

export const CAMPAIGN = {
  sensors: [{ name: 'WindSat' }, { name: 'TMI' }],
  days: 0.25,
  scanStep: 5,
  pixelStep: 5,
  withState: true,
};

function rowsOf(bytes) {
  const [names, ...lines] = new TextDecoder()
    .decode(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

let simulated;

/** A few simulated orbits of two unbiased sensors, each as rows keyed by the CSV's columns. */
export function orbits() {
  return (simulated ??= engine.exportCampaign(CAMPAIGN).then(async (zip) => {
    const tables = Object.entries(unzipSync(new Uint8Array(await zip.arrayBuffer())));
    const of = (sensor) =>
      tables
        .filter(([name]) => name.includes(sensor))
        .map(([, bytes]) => rowsOf(bytes).map((row) => ({ ...row, sensor })))
        .filter(({ length }) => length > 200);
    return { windsat: of('WindSat'), tmi: of('TMI') };
  }));
}

export function csvFile(name, rows) {
  const names = Object.keys(rows[0]).filter((key) => rows[0][key] !== undefined);
  return new File([[names, ...rows.map((row) => names.map((key) => row[key]))].join('\n') + '\n'], name);
}

/** The files of one series. `change` gives the cells to replace in a row, with undefined for a column to drop. */
export const series = (stem, tables, change = () => ({})) =>
  tables.map((rows, orbit) =>
    csvFile(
      `${stem}_${String(orbit).padStart(4, '0')}.csv`,
      rows.map((row, at) => ({ ...row, ...change(row, at) })),
    ),
  );

/** A change that renames columns. */
export const renaming = (names) => (row) =>
  Object.fromEntries(
    Object.entries(names).flatMap(([from, to]) => [[from, undefined], ...(to ? [[to, row[from]]] : [])]),
  );

export const eachAngle = (row, change) =>
  Object.fromEntries(
    Object.keys(row)
      .filter((key) => key.startsWith('eia'))
      .map((key) => [key, change(Number(row[key]))]),
  );

export const idsOf = (reports) => reports.map(({ id }) => id);
export const namesIn = ({ channels }) => channels.map(({ name }) => name);
export const biasOf = (run, name) => run.channels.find((channel) => channel.name === name).deltaK;
export const PAIR = { reference: 'WindSat', target: 'TMI' };

export async function addReference() {
  return engine.addFiles(series('windsat', (await orbits()).windsat));
}

let clean;

/** The run that the files give when nothing is wrong with them. It leaves an empty workspace. */
export async function cleanRun() {
  clean ??= (async () => {
    freshWorkspace();
    await addReference();
    await engine.addFiles(series('tmi', (await orbits()).tmi));
    return engine.calibrate(PAIR);
  })();
  await clean;
  freshWorkspace();
  return clean;
}

export const worstGapK = (run, other) =>
  Math.max(
    ...other.channels
      .filter(({ n }) => n > 0)
      .map(({ name, deltaK }) => Math.abs(biasOf(run, name) - deltaK)),
  );
