import type { ChannelStep } from '../../science/methods/lab/sensor-steps';
import { channelLabel } from '../calibration/choices';
import type { TableColumn } from '../kit';

type PairedChannel = Pick<ChannelStep, 'target' | 'pol' | 'source' | 'reason'>;

export const CHANNEL_COLUMNS: TableColumn<PairedChannel>[] = [
  {
    header: 'Target',
    value: ({ target }) => target,
    cell: ({ target, pol }) => channelLabel({ name: target, pol, ghz: NaN }),
  },
  { header: 'Source', value: ({ source }) => source },
];

export function reasonsOf(channels: PairedChannel[]): string[] {
  return channels.flatMap(({ target, reason }) => (reason ? [`${target}: ${reason}`] : []));
}
