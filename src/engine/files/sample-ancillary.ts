import { isNearLand } from '../../science/collocation/land-mask';
import { openAncillary } from '../../formats/readers/ancillary/open-ancillary';
import { FileError } from '../../formats/readers/reader';
import type { AncillarySample, SamplePoints } from '../../science/state/ancillary';
import { sampleFilesTogether } from '../../science/state/fields/sample-files';
import type { AncillarySource, OpenSource } from '../../science/state/fields/source';
import type { FileRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { fieldWarnings } from './field-doubts';
import { fileContent } from './file-content';
import { findOwnership } from './profile-owners';
import { blaming } from './sensor-files';

async function openRecord(record: FileRecord): Promise<OpenSource> {
  const opened = await openAncillary((await fileContent(record)).blob, record.name, record.options);
  if (!opened) throw new FileError('It no longer reads as an ancillary file. Drop it again.');
  return opened;
}

/** Fields are decoded only when needed, so damage may show long after the file was added. */
function guarded(record: FileRecord, source: AncillarySource): AncillarySource {
  if (source.kind === 'profiles') return source;
  if (source.kind === 'observations')
    return { ...source, observe: (points) => blaming(record, source.observe(points)) };
  return {
    ...source,
    fields: source.fields.map((field) => ({
      ...field,
      read: (...wanted) => blaming(record, field.read(...wanted)),
    })),
  };
}

/** The state at each set of points, from the ancillary files of the workspace. `isAsked`: the user gave the points, and any ids. */
export async function sampleLoadedTogether(
  pointSets: SamplePoints[],
  isAsked = false,
): Promise<AncillarySample[]> {
  const records = await listFiles();
  const joinings: string[] = [];
  const checksIds = !isAsked && pointSets.some(({ rowId }) => Array.from(rowId ?? []).some(Number.isFinite));
  const files = records.flatMap((record) => {
    const { id, name, status, ancillary: index } = record;
    const open = async (): Promise<OpenSource> => {
      const { source, close } = await blaming(record, openRecord(record));
      if (source.kind !== 'profiles' || source.belongs || !checksIds)
        return { source: guarded(record, source), close };
      const { belongs, warnings } = await findOwnership(record, source.byId, records);
      joinings.push(...warnings);
      return { source: { ...source, belongs }, close };
    };
    return status === 'ok' && index ? [{ id, name, index, open }] : [];
  });
  const samples = await sampleFilesTogether(files, pointSets, (latDeg, lonDeg) =>
    isNearLand(latDeg, lonDeg, 0),
  );
  return samples.map((sample, at) => {
    const doubts = isAsked ? [] : fieldWarnings(sample, pointSets[at], records);
    return { ...sample, warnings: [...doubts, ...joinings, ...sample.warnings] };
  });
}

export async function sampleLoadedAncillary(points: SamplePoints, isAsked = false): Promise<AncillarySample> {
  return (await sampleLoadedTogether([points], isAsked))[0];
}
