import { ANCILLARY_FORMATS } from '../src/formats/readers/ancillary/formats';
import { FORMAT, type Format } from '../src/formats/readers/formats';
import { CATALOGUE, channelSpec } from '../src/science/sensors/catalogue';

/** A table in the docs that is made from the code's own data. It stands between two comments that name it. */
export interface DocTable {
  path: string;
  name: string;
  rows: string[][];
}

const formatRows = (formats: Format[]): string[][] => [
  ['Format', 'Recognised by', 'Tried on a real file'],
  ...formats.map(({ name, recognisedBy, triedOnRealFile }) => [
    name,
    recognisedBy,
    triedOnRealFile ? 'Yes' : '**No**',
  ]),
];

const channelRows = CATALOGUE.flatMap(({ name, platform, channels }) =>
  channels.map((channel, i) => [
    i === 0 ? `**${name}** (${platform})` : '',
    channel.name,
    ...[channel.eiaDeg, channel.noiseK, channelSpec(name, channel).maxTbK].map(String),
  ]),
);

export const DOC_TABLES: DocTable[] = [
  { path: 'docs/formats.md', name: 'formats', rows: formatRows(Object.values(FORMAT)) },
  { path: 'docs/formats.md', name: 'ancillary formats', rows: formatRows(ANCILLARY_FORMATS) },
  {
    path: 'docs/sensors.md',
    name: 'channels',
    rows: [['Sensor', 'Channel', 'Incidence (°)', 'Noise (K)', 'Upper bound (K)'], ...channelRows],
  },
];

export function withTable(text: string, { path, name, rows: [header, ...rows] }: DocTable): string {
  const [start, end] = [`<!-- ${name}: written by npm run docs -->`, `<!-- end of ${name} -->`];
  if (!text.includes(start) || !text.includes(end)) throw new Error(`${path} lacks ${start} or ${end}.`);
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return [text.slice(0, text.indexOf(start)) + start, ...lines, text.slice(text.indexOf(end))].join('\n');
}
