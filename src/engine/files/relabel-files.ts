import * as v from 'valibot';
import { fullFrequency } from '../../formats/readers/table/table-sensor';
import { FLAG } from '../../science/options/schema';
import { findChannel, findInstrument } from '../../science/sensors/catalogue';
import { channelName, sensorId, type NamedChannel } from '../../science/sensors/channel';
import {
  asDefined,
  definedChannels,
  findDefinition,
  type SensorDefinition,
} from '../../science/sensors/definition';
import { getPayload, replaceFile } from '../../store/budget';
import { write } from '../../store/database';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { keyOf } from '../../store/hash';
import { trackKey } from '../../store/keys';
import { getFile, listFiles, updateFiles } from '../../store/records';
import { listDefinitions } from '../../store/sensor-definitions';
import { argument, defineCall, type Context } from '../call';
import { pinTunings } from '../tuning/tuned-sensor';
import { canReadAgain } from './file-content';
import { FILE_IDS, NEW_LABEL } from './file-options';
import { withLabel } from './labels';
import { checkMerge } from './merging';
import { readAnew } from './read-anew';

interface Named {
  name: string;
  channels: NamedChannel[];
  definition?: SensorDefinition;
}

function namedBy(text: string, definitions: SensorDefinition[]): Named | undefined {
  const definition = findDefinition(text, definitions);
  return definition
    ? { name: definition.name, channels: definedChannels(definition), definition }
    : findInstrument(text);
}

/** A table's channels, with each short name such as 19H read as this instrument's. */
function channelsAs({ swath, howRead }: SwathRecord, named: Named | undefined): NamedChannel[] {
  return swath.grids[0].channels.map((channel) => {
    const key = howRead?.columns?.find((column) => column.channel === channel.name)?.key;
    const written = /^tb_([\d.]+)/.exec(key ?? '')?.[1] ?? String(channel.ghz);
    const ghz = fullFrequency({ ghz: written, pol: channel.pol }, named);
    const suffix = channel.name.replace(/^[^VH]*[VH]/, '');
    return { ...channel, ghz, name: channelName(ghz, channel.pol, channel.sidebandGhz) + suffix };
  });
}

/** The instrument that a label gives a table: one that it names, if that has its channels. A product's header stands. */
function newInstrument(
  record: FileRecord,
  label: string,
  definitions: SensorDefinition[],
): Named | undefined {
  const { swath, madeHere, howRead } = record;
  if (!swath || madeHere || record.status !== 'ok') return undefined;
  if (howRead ? !howRead.columns : swath.grids[0].name !== 'Table') return undefined;
  const [before, after] = [swath.sensor.definition ?? swath.sensor.instrument ?? '', label].map((text) =>
    namedBy(text, definitions),
  );
  const fitting = (named?: Named): number =>
    channelsAs(record as SwathRecord, named).filter((channel) => named && findChannel(named, channel)).length;
  const wasGuessed = howRead?.isGuessed && !record.options.instrument;
  return after && after.name !== before?.name && (wasGuessed || fitting(after) >= fitting(before))
    ? after
    : undefined;
}

function withInstrument(record: SwathRecord, named: Named): SwathRecord {
  const { definition, name } = named;
  const sensor = {
    ...record.swath.sensor,
    instrument: definition ? undefined : name,
    definition: definition?.name,
  };
  const channels = channelsAs(record, named).map((channel) => asDefined(channel, definition));
  return {
    ...record,
    options: { ...record.options, instrument: name },
    swath: { ...record.swath, sensor, grids: [{ ...record.swath.grids[0], channels }] },
  };
}

/** For a table that is no longer at hand. Its decoded scans stay, and only its channels' names change. */
async function renameChannels(record: SwathRecord, named: Named): Promise<void> {
  const renamed = withInstrument(record, named);
  const [before, after] = [record, renamed].map(({ swath }) =>
    swath.grids[0].channels.map(({ name }) => name),
  );
  if (before.join() === after.join()) return updateFiles([record.id], () => renamed);
  const newName = (name: string): string => after[before.indexOf(name)] ?? name;
  const track = await write((transaction) => transaction.objectStore('tables').get(trackKey(record.dataKey)));
  const { howRead } = record;
  const changed = {
    ...renamed,
    dataKey: await keyOf([record.dataKey, after]),
    channels: record.channels?.map((channel) => ({ ...channel, name: newName(channel.name) })),
    warnings: record.warnings.filter(
      (warning) => !/^(The catalogue has no channel|Short names)/.test(warning),
    ),
    howRead: howRead && {
      ...howRead,
      definition: named.definition,
      channels: howRead.channels.map(newName),
      columns: howRead.columns?.map((column) => ({
        ...column,
        channel: column.channel && newName(column.channel),
      })),
    },
  };
  await replaceFile(changed, await getPayload(record.id), track);
}

/** Files with the same label are calibrated together. A table whose new label names its instrument is read again. */
export const relabelFiles = defineCall({
  takes: [FILE_IDS, argument('label', NEW_LABEL)],
  options: {
    /** Lets two instruments share the label. */
    merge: v.optional(FLAG, false),
  },
  async handle({ fileIds, label, merge }, { progress }: Context): Promise<void> {
    const chosen = await Promise.all(fileIds.map(getFile));
    const [records, definitions] = [await listFiles(), await listDefinitions()];
    const instruments = new Map(
      chosen.map((record) => [record.id, newInstrument(record, label, definitions)]),
    );
    const asMeant = (record: FileRecord): FileRecord => {
      const named = instruments.get(record.id);
      // An instrument that the file or the user stated is not overruled without asking.
      const isOpen = record.howRead?.isGuessed || !record.swath?.sensor.instrument;
      return named && isOpen ? withInstrument(record as SwathRecord, named) : record;
    };
    if (!merge) checkMerge(records.map(asMeant), fileIds, label);
    await pinTunings(records);
    for (const [done, record] of chosen.entries()) {
      progress(done / chosen.length);
      const named = instruments.get(record.id);
      if (!named) continue;
      const report =
        (await canReadAgain(record)) &&
        (await readAnew(record, { instrument: named.name }, { isRemembered: false }));
      if (!report || report.status !== 'ok') await renameChannels(record as SwathRecord, named);
    }
    const host = records.find(
      ({ id, sensor, swath }) => swath && sensor === label && !fileIds.includes(id),
    )?.swath;
    await updateFiles(fileIds, (record) => withLabel(record, label, host && sensorId(host.sensor)));
  },
});
