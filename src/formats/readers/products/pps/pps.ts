import { mean } from '../../../../science/numerics/moments';
import { findInstrument } from '../../../../science/sensors/catalogue';
import type { NamedChannel } from '../../../../science/sensors/channel';
import { SOUNDERS } from '../../../../science/sensors/sounders';
import type { ArrayFile } from '../../array-file';
import { FORMAT, type Format } from '../../formats';
import { emptySwath, FileError } from '../../reader';
import type { GridReader, Positions } from '../gridded-swath';
import { productSensor, type RecognisedProduct } from '../product';
import { floats, layersOf, readScans, swathShape, withShape } from '../scan-arrays';
import { angleReader } from './angles';
import { layerChannels } from './channels';
import { fileHeader, headerItems } from './header';
import { level1bQuality, level1cQuality } from './quality';
import { scanTimesMs, swathGroups, type SwathGroup } from './swath-group';

const RADAR = /^(DPR|PR|KU|KA|KUPR|KAPR)$/i;
const UNTRIED_SOUNDERS = ['ATMS', 'AMSU-B'];
const WANTED =
  'Download a Level 1C or 1B granule of an imager or humidity sounder, such as GMI, AMSR2, SSMIS or MHS.';
const INTERCALIBRATED =
  'Level 1C is already intercalibrated to GMI, so two 1C files should show almost no bias. Use Level 1B to see the calibration of the instrument itself.';

/** TRMM's products of version 7 name no instrument. */
const TRMM_RADAR = /^(1[BC]|2A)2\d/;

const LEVELS = {
  '1C': { tb: 'Tc', track: ['SCstatus/SClatitude', 'SCstatus/SClongitude'], quality: level1cQuality },
  '1B': { tb: 'Tb', track: ['navigation/scLat', 'navigation/scLon'], quality: level1bQuality },
};
type Level = keyof typeof LEVELS;

/** The mean altitude of a cross-track scanner, from which its scan angles follow. Without one, the catalogue's serves. */
function scanOf(group: SwathGroup): Pick<NamedChannel, 'scanAltitudeKm'> {
  const altitudesKm = floats(group.find('SCstatus/SCaltitude')?.read() ?? new Float32Array());
  const meanKm = mean(altitudesKm.filter((km) => km > 200 && km < 2000));
  return meanKm ? { scanAltitudeKm: Math.round(meanKm) } : {};
}

function readGrid(group: SwathGroup, level: Level, instrument: string, warnings: string[]): GridReader {
  const lat = group.require('Latitude');
  const shape = swathShape(lat);
  const lon = withShape(group.require('Longitude'), shape);
  const tb = withShape(group.require(LEVELS[level].tb), shape, 1);
  const layers = layerChannels(tb, instrument, group.name);
  const angles = angleReader(group, shape, layers.length);
  const quality = LEVELS[level].quality(group, shape);
  const [trackLat, trackLon] = LEVELS[level].track.map(group.find);
  const used = (_: unknown, index: number): boolean => layers[index] !== undefined;
  if (!quality) warnings.push(`${group.name} has no quality flags, so glint and interference go unmarked.`);
  if (!layers.every(used)) warnings.push(`Channels of ${group.name} that are neither V nor H are left out.`);
  const isCrossTrack = findInstrument(instrument)?.crossTrack;
  const scan = isCrossTrack && scanOf(group);
  const track = (): Positions => {
    const [latDeg, lonDeg] = LEVELS[level].track.map((path) =>
      floats(withShape(group.require(path), [shape[0]]).read()),
    );
    return { latDeg, lonDeg };
  };
  return {
    name: group.name,
    channels: layers.flatMap((channel) => (channel ? { ...channel, ...scan } : [])),
    shape,
    hasAngles: angles !== undefined,
    timesMs: () => scanTimesMs(group, shape[0]),
    spacecraft: trackLat && trackLon && track,
    positions: (scans) => ({ latDeg: floats(readScans(lat, scans)), lonDeg: floats(readScans(lon, scans)) }),
    values: (scans) => {
      const tbK = layersOf(readScans(tb, scans), layers.length);
      const flags = quality?.(scans, tbK) ?? new Uint8Array((scans.end - scans.start) * shape[1]);
      const eiaDeg = angles?.(scans).filter(used);
      // MHS signs its angles by the side of the track.
      return {
        tbK: tbK.filter(used),
        eiaDeg: isCrossTrack ? eiaDeg?.map((column) => column.map(Math.abs)) : eiaDeg,
        flags,
      };
    },
  };
}

function levelOf(algorithm: string, instrument: string, groups: SwathGroup[]): Level {
  const product = `${algorithm} of ${instrument}`;
  if (RADAR.test(instrument)) {
    throw new FileError(`This is a radar product (${product}), not a radiometer's Tb. ${WANTED}`);
  }
  const scanType = headerItems(groups.at(0)?.text('SwathHeader')).get('ScanType') ?? '';
  if (/CROSS/i.test(scanType) && !findInstrument(instrument)) {
    throw new FileError(
      `${instrument} is a cross-track sounder whose channels and scan are not in the catalogue. Those that can be read are ${SOUNDERS.map(({ name }) => name).join(', ')}.`,
    );
  }
  const level = algorithm.slice(0, 2).toUpperCase();
  if (level === '1C' || (level === '1B' && /^[TG]MI$/.test(instrument))) return level;
  throw new FileError(`This PPS product (${product}) holds no calibrated microwave Tb. ${WANTED}`);
}

function formatOf(level: string, version = ''): Format {
  if (Number(/\d+/.exec(version)) >= 8) return FORMAT.ppsV08;
  return { '1C': FORMAT.pps1c, '1B': FORMAT.pps1b }[level] ?? FORMAT.pps1cr;
}

/** NASA's Precipitation Processing System, Levels 1C and 1B. Its other products are refused by name. */
export function readPps(file: ArrayFile, name: string): RecognisedProduct | undefined {
  const header = fileHeader(file);
  const algorithm = header('AlgorithmID');
  // GPROF is read as an ancillary file.
  if (!algorithm || /GPROF/i.test(algorithm)) return undefined;
  const instrument = header('InstrumentName') || (TRMM_RADAR.test(algorithm) ? 'PR' : algorithm.slice(2));
  const groups = swathGroups(file);
  const level = levelOf(algorithm, instrument, groups);
  const isRemapped =
    /(^|\/)1C-R\b/.test(header('FileName') ?? name) || /_R$/.test(header('DOIshortName') ?? '');
  const sensor = productSensor({
    instrument,
    platform: header('SatelliteName'),
    level: isRemapped ? '1C-R' : level,
    version: header('ProductVersion'),
    simulated: /SIMULAT/i.test(header('ProcessingSystem') ?? ''),
  });
  const withTb = groups.filter((group) => group.find(LEVELS[level].tb));
  if (header('EmptyGranule') === 'EMPTY' && !withTb.some((group) => group.find('Latitude')?.shape[0])) {
    const message = 'The granule has no data: its header marks it as empty. Choose another orbit.';
    throw emptySwath(message, { sensor, grids: [], hasAngles: false });
  }
  if (withTb.length === 0) {
    throw new FileError(
      `No swath holds the variable ${LEVELS[level].tb}. Download the whole granule, or a subset that has it.`,
    );
  }
  const warnings = level === '1C' ? [INTERCALIBRATED] : [];
  if (UNTRIED_SOUNDERS.includes(sensor.instrument ?? ''))
    warnings.push(
      `No real ${sensor.instrument} file has been tried with this reader. Check its channels and angles.`,
    );
  const grids = withTb.map((group) => readGrid(group, level, instrument, warnings));
  return {
    format: formatOf(sensor.level ?? level, sensor.version),
    sensor,
    orbit: Number(header('GranuleNumber')) || undefined,
    grids: grids.filter(({ channels }) => channels.length > 0),
    warnings,
  };
}
