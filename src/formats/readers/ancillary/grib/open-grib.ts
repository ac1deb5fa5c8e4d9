import { DAY_MS, HOUR_MS } from '../../../../science/numerics/durations';
import { rescale, type Field } from '../../../../science/state/fields/field';
import type { Content } from '../../../content';
import { listed } from '../../message-text';
import { FileError } from '../../reader';
import { describeGrids, FIRST_MEMBER_ONLY } from '../describe-grids';
import { FORMAT } from '../formats';
import { withIgnored } from '../ignored-fields';
import type { OpenedSource } from '../opened-source';
import { indexGrib } from './messages';
import { parameterOf } from './parameters';
import { PRESSURE_LEVEL, type GribRecord } from './record';

const kindOf = ({ code, levelType }: GribRecord): string => `${code.join('.')} on level type ${levelType}`;

/** The same code and level type may stand for a field that is used, too. */
function ignoredName(record: GribRecord): string {
  if (!record.validity) return `${kindOf(record)} over a time range`;
  return record.level > 0 && record.levelType !== PRESSURE_LEVEL
    ? `${kindOf(record)} at ${record.level}`
    : kindOf(record);
}

function nothingUsable(records: GribRecord[]): FileError {
  const kinds = [...new Set(records.map(kindOf))];
  return new FileError(
    `This GRIB file holds no field that describes the sea or the air above it (it has ${listed(kinds)}). ` +
      'Download surface temperature, 10 m wind, precipitable water, ' +
      'or temperature and humidity on pressure levels.',
    'empty',
  );
}

export async function openGrib(blob: Content): Promise<OpenedSource> {
  const { records, strayBytes } = await indexGrib(blob);
  const [fields, ignored]: [Field[], string[]] = [[], []];
  let [hasMembers, shortestLeadMs] = [false, Infinity];
  for (const record of records) {
    const parameter = parameterOf(record);
    if (!parameter || !record.validity) {
      ignored.push(ignoredName(record));
      continue;
    }
    hasMembers ||= record.member > 0;
    shortestLeadMs = Math.min(shortestLeadMs, record.leadMs);
    fields.push({
      quantity: parameter.quantity,
      levelHpa: parameter.place === 'levels' ? record.level : undefined,
      validity: record.validity,
      grid: record.grid(),
      producer: `centre ${record.centre}`,
      precedence: record.leadMs + record.member,
      read: async () => rescale(await record.decode(), parameter.scale, parameter.offset),
    });
  }
  if (fields.length === 0) throw nothingUsable(records);
  const format = records[0].edition === 1 ? FORMAT.grib1 : FORMAT.grib2;
  const warnings = hasMembers ? [FIRST_MEMBER_ONLY] : [];
  if (shortestLeadMs > DAY_MS) {
    warnings.push(
      `This is a forecast made ${shortestLeadMs / HOUR_MS} h ahead. An analysis is closer to the weather.`,
    );
  }
  if (strayBytes > 0) {
    warnings.push(
      `${strayBytes} bytes belong to no whole message and are skipped. If a field is missing, download it again.`,
    );
  }
  return withIgnored(describeGrids(format, fields, warnings), ignored);
}
