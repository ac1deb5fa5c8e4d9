import { findInstrument } from '../../../science/sensors/catalogue';
import type { NamedChannel, SensorIdentity } from '../../../science/sensors/channel';
import { asDefined, definedChannels } from '../../../science/sensors/definition';
import { FileError } from '../reader';
import { listed } from '../message-text';
import type { PlannedColumn } from './column-plan';
import type { WrittenChannel } from './column-roles';
import { fullFrequency, namedChannel } from './table-sensor';
import type { Reading } from './unit-conversion';

export interface ChannelColumns {
  channel: NamedChannel;
  tb: PlannedColumn;
  eia?: PlannedColumn;
}

/** Gives each Tb column its true frequency, and the most specific column of angles that holds for it. */
export function tableChannels(
  columns: PlannedColumn[],
  sensor: SensorIdentity,
  { warnings, found: { definition } = {} }: Reading,
): ChannelColumns[] {
  const instrument = definition
    ? { channels: definedChannels(definition) }
    : findInstrument(sensor.instrument ?? '');
  const angles = columns.filter(({ meaning }) => meaning === 'eia');
  const found = columns
    .filter(({ meaning }) => meaning === 'tb')
    .map((tb) => {
      const written = tb.channel as WrittenChannel;
      const channel = asDefined(namedChannel(written, instrument), definition);
      const closeness = ({ channel: own }: PlannedColumn): number => {
        if (!own) return 1;
        const sameBand =
          fullFrequency(own, instrument) === channel.ghz || Number(own.ghz) === Math.floor(channel.ghz);
        const isFor = (key: 'pol' | 'sidebandGhz' | 'suffix'): number =>
          !own[key] ? 1 : own[key] === written[key] ? 2 : 0;
        return sameBand
          ? (Number(own.ghz) === channel.ghz ? 3 : 2) * isFor('pol') * isFor('sidebandGhz') * isFor('suffix')
          : 0;
      };
      const eia = angles
        .filter(closeness)
        .sort((a, b) => closeness(b) - closeness(a))
        .at(0);
      return { channel, tb, eia };
    });

  for (const { channel, tb } of found) {
    const twin = found.find((other) => other.channel.name === channel.name && other.tb !== tb);
    if (twin)
      throw new FileError(
        `${tb.name} and ${twin.tb.name} are both the channel ${channel.name}. Remove one, or name the second like tb_${channel.name}-B.`,
      );
  }
  const lengthened = found.filter(({ channel, tb }) => channel.ghz !== Number(tb.channel?.ghz));
  if (lengthened.length > 0) {
    warnings.push(
      `Short names are read as channels of ${sensor.instrument ?? definition?.name}: ${listed(lengthened.map(({ channel, tb }) => `${tb.name} as ${channel.name}`))}.`,
    );
  }
  const isListed = ({ ghz }: NamedChannel): boolean =>
    instrument?.channels.some((own) => own.ghz === ghz) ?? false;
  const rounded = found.filter(({ channel, tb }) => !isListed(channel) && !tb.channel?.ghz.includes('.'));
  if (rounded.length > 0) {
    warnings.push(
      `The catalogue has no channel of ${sensor.label} for ${listed(rounded.map(({ tb }) => tb.name))}, so these frequencies are taken as exact. If they are rounded, write them in full.`,
    );
  }
  const unused = angles.filter((column) => !found.some(({ eia }) => eia === column));
  if (unused.length > 0)
    warnings.push(`Angles that belong to no channel are ignored: ${listed(unused.map(({ name }) => name))}.`);
  return found.sort(
    ({ channel: a }, { channel: b }) =>
      a.ghz - b.ghz || b.pol.localeCompare(a.pol) || a.name.localeCompare(b.name),
  );
}
