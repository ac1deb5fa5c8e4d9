import { sensorId } from '../../science/sensors/channel';
import type { FileRecord } from '../../store/file-record';

/** The record under another label. It keeps its sensor's id, unless it joins a sensor that has one. */
export function withLabel(record: FileRecord, label: string, hostId?: string): FileRecord {
  if (!record.swath || record.swath.sensor.label === label) return record;
  const { sensor } = record.swath;
  const formerLabels = [...new Set([...(record.formerLabels ?? []), sensor.label])].filter(
    (old) => old !== label,
  );
  const swath = { ...record.swath, sensor: { ...sensor, label, id: hostId ?? sensorId(sensor) } };
  return { ...record, sensor: label, swath, formerLabels };
}
