import { CATALOGUE, findChannel, findInstrument, type Instrument } from '../../../science/sensors/catalogue';
import { channelName, type NamedChannel, type SensorIdentity } from '../../../science/sensors/channel';
import { findDefinition } from '../../../science/sensors/definition';
import { ask, FileError } from '../reader';
import { listed } from '../message-text';
import { nameStem } from '../series-name';
import type { WrittenChannel } from './column-roles';
import type { Reading } from './unit-conversion';

const PLATFORM = /(?<![a-z\d])f-?([01]\d)(?!\d)/i;
const MAX_GHZ = 1000;

/** `19` is short for 19.35, `10` or `11` for 10.65, and `187` for 18.7. A frequency with decimals is as written. */
export function fullFrequency(
  { ghz, pol }: Pick<WrittenChannel, 'ghz' | 'pol'>,
  instrument?: { channels: NamedChannel[] },
): number {
  const written = Number(ghz);
  if (ghz.includes('.')) return written;
  const bands = (instrument?.channels ?? [])
    .filter((channel) => !pol || channel.pol === pol)
    .map((channel) => channel.ghz);
  const shortenings = [
    Math.floor,
    Math.round,
    (band: number): number => Number(String(band).replace('.', '')),
  ];
  return (
    shortenings.map((shorten) => bands.find((band) => shorten(band) === written)).find(Boolean) ?? written
  );
}

export function namedChannel(
  written: WrittenChannel,
  instrument?: { channels: NamedChannel[] },
): NamedChannel {
  const [ghz, pol = 'V'] = [fullFrequency(written, instrument), written.pol];
  if (ghz > 0 && ghz < MAX_GHZ)
    return { name: channelName(ghz, pol, written.sidebandGhz) + written.suffix, ghz, pol };
  throw new FileError(
    `A channel is named ${written.ghz}${pol}, which is no frequency in GHz. Name it like tb_10.65V.`,
  );
}

/** The instruments that have every one of these channels; those that match to the digit, if any do. */
function instrumentsWith(written: WrittenChannel[]): Instrument[] {
  const having = (test: (instrument: Instrument, channel: NamedChannel) => boolean): Instrument[] =>
    CATALOGUE.filter((instrument) =>
      written.every((one) =>
        test(instrument, {
          name: '',
          ghz: fullFrequency(one, instrument),
          pol: one.pol ?? 'V',
          sidebandGhz: one.sidebandGhz,
        }),
      ),
    );
  const exact = having(({ channels }, { ghz, pol }) =>
    channels.some((channel) => channel.ghz === ghz && channel.pol === pol),
  );
  return exact.length > 0
    ? exact
    : having((instrument, channel) => findChannel(instrument, channel) !== undefined);
}

function guessLabel(
  name: string,
  written: WrittenChannel[],
  { preview, options, found = {} }: Reading,
): string {
  if (options.instrument === 'none') return nameStem(name);
  const own = options.instrument ?? findDefinition(name, options.definitions)?.name;
  if (own) return own;
  const fitting = instrumentsWith(written);
  const named =
    name.split('/').map(findInstrument).findLast(Boolean) ??
    CATALOGUE.find(
      (instrument) =>
        fitting.includes(instrument) &&
        nameStem(name).toUpperCase().split(' ').includes(instrument.platform.toUpperCase()),
    );
  const instrument = named ?? (fitting.length === 1 ? fitting[0] : undefined);
  found.isGuessed = !named;
  const platform = PLATFORM.exec(name.split('/').at(-1) ?? '');
  if (instrument)
    return platform && /^SSM/.test(instrument.name) ? `${instrument.name} F${platform[1]}` : instrument.name;
  const readings = new Set(
    fitting.map((one) => written.map((channel) => fullFrequency(channel, one)).join()),
  );
  const literal = written.map(({ ghz }) => Number(ghz)).join();
  if (readings.size === 0 || readings.has(literal)) return nameStem(name);
  throw ask(
    `The channels are named by whole numbers, which could be short for those of ${listed(fitting.map((one) => one.name))}.`,
    {
      option: 'sensor',
      prompt: 'Which sensor is this?',
      choices: [...fitting, ...(options.definitions ?? [])].map((one) => ({
        value: one.name,
        label: one.name,
      })),
      freeText: 'Another sensor, with the frequencies as written',
      preview,
    },
  );
}

/** From the option, else the table's own `sensor` column, else a guess from the name and the channels. */
export function tableSensor(
  name: string,
  stated: string | undefined,
  written: WrittenChannel[],
  reading: Reading,
): SensorIdentity {
  const simulated = /simulated|synthetic/i.test([reading.options.sensor, stated, name].join(' '));
  const found = Object.assign((reading.found ??= {}), { stated });
  let label = reading.options.sensor || stated;
  if (!label) {
    label = guessLabel(name, written, reading);
    if (simulated && !/simulated/i.test(label)) label += ' (simulated)';
    reading.warnings.push(
      `The file names no sensor. "${label}" is a guess from its name and channels: change it if it is wrong.`,
    );
  }
  const level = /\b1(B|C-R|C)\b/.exec(label)?.[0];
  const naming = reading.options.instrument ?? label;
  found.definition = findDefinition(naming, reading.options.definitions);
  return { label, instrument: found.definition ? undefined : findInstrument(naming)?.name, level, simulated };
}
