import { LAB_BAND_GHZ } from '../../science/physics/lab/inputs';
import { CATALOGUE } from '../../science/sensors/catalogue';
import { channelName, identityOfChannel, type NamedChannel } from '../../science/sensors/channel';
import type { Choice } from '../kit';
import { contents } from '../shell/contents';

export interface MarkedChannel extends NamedChannel {
  sensors: string[];
}

/** The dissertation's reference, for a lab with no files. */
const FALLBACK = 'WindSat';

export function instrumentChoices(): Choice[] {
  const label =
    contents.value.sensors.length > 0 ? 'The loaded sensors' : `The loaded sensors (none: ${FALLBACK})`;
  return [{ value: '', label }, ...CATALOGUE.map(({ name }) => ({ value: name, label: name }))];
}

/** Each frequency and polarisation once, with the sensors that have it. */
export function markedChannels(instrument: string): MarkedChannel[] {
  const listed = (wanted: string): { label: string; channels: NamedChannel[] }[] =>
    CATALOGUE.filter(({ name }) => name === wanted).map(({ name, channels }) => ({ label: name, channels }));
  const sensors =
    [listed(instrument), contents.value.sensors, listed(FALLBACK)].find((list) => list.length > 0) ?? [];
  const marked = new Map<string, MarkedChannel>();
  for (const { label, channels } of sensors) {
    for (const channel of channels.filter(({ ghz }) => ghz <= LAB_BAND_GHZ[1])) {
      const name = channelName(channel.ghz, channel.pol, channel.sidebandGhz);
      marked.set(name, {
        ...identityOfChannel({ ...channel, name }),
        sensors: [...new Set([...(marked.get(name)?.sensors ?? []), label])],
      });
    }
  }
  return [...marked.values()].sort((a, b) => a.ghz - b.ghz || b.pol.localeCompare(a.pol));
}
