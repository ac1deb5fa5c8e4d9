import { findInstrument } from '../../../../science/sensors/catalogue';
import {
  channelName,
  passbandOf,
  type NamedChannel,
  type Polarisation,
} from '../../../../science/sensors/channel';
import type { Variable } from '../../array-file';
import { FileError } from '../../reader';

/** Level 1B lists no channels. These are Level 1C's lists for the same swaths. */
const UNLISTED: Record<string, Record<string, string>> = {
  TMI: { S1: '10.65V 10.65H', S2: '19.35V 19.35H 21.3V 37V 37H', S3: '85.5V 85.5H' },
  GMI: {
    S1: '10.65V 10.65H 18.7V 18.7H 23.8V 36.64V 36.64H 89V 89H',
    S2: '166V 166H 183.31+-3V 183.31+-7V',
  },
};

const DESCRIPTION =
  /^(\d+(?:\.\d+)?) ?(?:GHz)? ?(?:(?:\+\/?-|±) ?(\d+(?:\.\d+)?))? ?(?:GHz)? ?(?:[AB](?:-Scan)? )?(.*)/i;
/** ATMS writes QV and QH for the polarisation at nadir. */
const POLARISED = /^Q?([VH])(?![A-Z]{1,2}\b)/i;

/** SAPHIR's and AMSU-B's files may name no polarisation, and then the catalogue does. */
function listedPolarisation(instrument: string, rest: string): Polarisation | undefined {
  const known = findInstrument(instrument);
  const pols = new Set(known?.channels.map(({ pol }) => pol));
  return known?.crossTrack && pols.size === 1 && /^(and)?\W*$/.test(rest) ? [...pols][0] : undefined;
}

function parseChannel(description: string, instrument: string): NamedChannel | undefined {
  const [, centre, sideband, rest = ''] = DESCRIPTION.exec(description) ?? [];
  const stated = POLARISED.exec(rest)?.[1].toUpperCase() as Polarisation | undefined;
  const pol = stated ?? listedPolarisation(instrument, rest);
  if (!centre || !pol) return undefined;
  const passband = passbandOf({ ghz: Number(centre), sidebandGhz: Number(sideband) || undefined });
  const suffix = /\bB[- ]?Scan/i.test(description) ? '-B' : '';
  return { name: channelName(passband.ghz, pol, passband.sidebandGhz) + suffix, ...passband, pol };
}

/** One entry for each layer of the variable; undefined for one that is neither V nor H, such as a Stokes term. */
export function layerChannels(tb: Variable, instrument: string, swath: string): (NamedChannel | undefined)[] {
  const longName = (tb.text('LongName') ?? tb.text('long_name') ?? '').replace(/\s+/g, ' ');
  const numbered = longName.split(/(?<![\d.(])\d{1,2}\) ?/).slice(1);
  const descriptions = numbered.length ? numbered : (UNLISTED[instrument]?.[swath]?.split(' ') ?? []);
  const layers = tb.shape[2] ?? 1;
  if (descriptions.length === layers) return descriptions.map((text) => parseChannel(text, instrument));
  throw new FileError(
    `${tb.path} has ${layers} channels but the file names ${descriptions.length}, so they cannot be told apart. ` +
      'Download the granule with all its channels.',
  );
}
