// npm run bench [-- part ...] prints the table of docs/speed.md.
import { cpus, totalmem } from 'node:os';
import { chainRows, monthRows } from './campaign';
import { commandRows, seasonRows } from './command';
import { era5Rows } from './era5';
import { labRows } from './lab';
import { networkRows } from './network';
import { pairingRows } from './pairing';
import { hasPeers, PEERS_ABSENT } from './peer';
import { previewRows } from './preview';
import { gigabytes, markdownRow, type Row } from './row';
import { simulateRows } from './simulate';
import { taylorRows } from './taylor';

const PARTS: Record<string, () => AsyncIterable<Row>> = {
  simulate: simulateRows,
  taylor: taylorRows,
  lab: labRows,
  preview: previewRows,
  pairing: pairingRows,
  chain: chainRows,
  command: commandRows,
  era5: era5Rows,
  month: monthRows,
  network: networkRows,
  season: seasonRows,
};
/** The month and the season write many gigabytes of inputs and the network takes minutes, so they run only when named. */
const USUAL = Object.keys(PARTS).filter((name) => !['month', 'season', 'network'].includes(name));

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in PARTS));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${gigabytes(totalmem())}. All inputs are simulated.`,
);
if (!hasPeers) console.log(PEERS_ABSENT);
console.log('\n| Work | Tiepoint | Peer | |\n|---|---|---|---|');
for (const name of named.length > 0 ? named : USUAL) {
  for await (const row of PARTS[name]()) console.log(markdownRow(row));
}
