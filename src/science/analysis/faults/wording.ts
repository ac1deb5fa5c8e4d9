/** Faults in plain words. They speak of what the target reads, which has the other sign than ΔTb. */

import { DAY_MS, HOUR_MS } from '../../numerics/durations';
import type { FittedTerm } from './box-fit';
import type { Geolocation } from './geolocation';
import type { OutlyingGroup } from './outliers';
import { TILTS } from './pointing';
import type { Scale } from './scale';
import type { Attitude, ScanFit } from './scan-fit';
import { peakToPeak } from './tables';
import type { TermId } from './terms';

const kelvins = (valueK: number): string => `${Math.abs(valueK).toFixed(Math.abs(valueK) < 0.5 ? 2 : 1)} K`;
const warmer = (warmK: number): string => `${kelvins(warmK)} ${warmK > 0 ? 'warmer' : 'colder'}`;
const tooWarm = (warmK: number): string => `${kelvins(warmK)} too ${warmK > 0 ? 'warm' : 'cold'}`;
const minute = (timeMs: number): string =>
  `${new Date(timeMs).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
const north = (latDeg: number): string => `${Math.abs(latDeg).toFixed(0)}° ${latDeg < 0 ? 'S' : 'N'}`;
const east = (lonDeg: number): string => `${Math.abs(lonDeg).toFixed(0)}° ${lonDeg < 0 ? 'W' : 'E'}`;
const listed = (items: string[], type: Intl.ListFormatType = 'conjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(items);

function duration(spanMs: number): string {
  return spanMs < 2 * DAY_MS
    ? `${(spanMs / HOUR_MS).toFixed(1)} hours`
    : `${(spanMs / DAY_MS).toFixed(0)} days`;
}

export function termText(channel: string, { id, table: { at, deltaK }, sizeK }: FittedTerm): string {
  const [first, last] = [at[0], at[at.length - 1]];
  const riseK = deltaK[0] - deltaK[at.length - 1];
  const [warmest, coldest] = [Math.min(...deltaK), Math.max(...deltaK)].map(
    (valueK) => at[deltaK.indexOf(valueK)],
  );
  const yearly =
    last - first > 30 * DAY_MS ? `, or ${kelvins((riseK * 365.25 * DAY_MS) / (last - first))} a year` : '';
  switch (id) {
    case 'pass':
      return `At ${channel}, ascending passes are ${warmer(riseK)} than descending ones.`;
    case 'phase':
      return `${channel} swings by ${kelvins(sizeK)} around the orbit, as when the sun heats a warm load or a reflector. Of the phases seen, it is warmest ${warmest}° after midnight and coldest at ${coldest}°.`;
    case 'latitude':
      return `${channel} is ${warmer(riseK)} at ${north(last)} than at ${north(first)}, as when a warm load's temperature follows the orbit.`;
    case 'shadow':
      return `${channel} is ${warmer(riseK)} in sunlight than in the Earth's shadow, as when the reflector emits.`;
    case 'beta':
      return `${channel} is ${warmer(riseK)} with the sun at a beta angle of ${last.toFixed(0)}° than at ${first.toFixed(0)}°, as when it heats a warm load or a reflector.`;
    case 'step':
      return `${channel} turns ${warmer(riseK)} in one step, between ${minute(first)} and ${minute(last)}.`;
    default:
      return `${channel} drifts ${warmer(riseK)} in ${duration(last - first)}${yearly}.`;
  }
}

export function gainText(
  channel: string,
  { slope, land, rangeK: [lowK] }: Scale,
  oceanSpanK: number,
): string {
  const percent = Math.abs((100 * slope) / (1 + slope)).toFixed(1);
  const cause = slope > 0 ? ', as with an emissive reflector' : '';
  const beyond =
    land === 'straight'
      ? 'Land lies on the same line.'
      : land === 'curved'
        ? ''
        : 'No land point bears it out, so it is not carried beyond that range.';
  return `The gain of ${channel} is ${percent} % too ${slope > 0 ? 'low' : 'high'}${cause}: its error is ${warmer(-slope * oceanSpanK)} at ${(lowK + oceanSpanK).toFixed(0)} K than at ${lowK.toFixed(0)} K. ${beyond}`.trim();
}

export function curveText(channel: string, { bend, landPoints }: Scale): string {
  const sceneTbK = landPoints[landPoints.length - 1].sceneTbK.toFixed(0);
  return `${channel} is not linear: over land, at ${sceneTbK} K, its bias lies ${kelvins(bend?.sizeK ?? NaN)} off the line through the ocean's.`;
}

type ScanPart = NonNullable<ScanFit['own']>['parts'][number];

/** Edges and bumps overlap to build one feature, so their sum is described. */
function localPhrase(positions: number[], deltaK: number[]): string {
  const sizesK = deltaK.map(Math.abs);
  const peak = sizesK.indexOf(Math.max(...sizesK));
  const isFlat = (valueK: number): boolean => valueK / deltaK[peak] < 0.15;
  const [first, last] = [deltaK, deltaK.toReversed()].map((fromEnd) => fromEnd.findIndex(isFlat));
  const size = warmer(-deltaK[peak]);
  if (peak >= first && peak < deltaK.length - last) return `it is ${size} near position ${positions[peak]}`;
  const ends = Object.entries({ first, last }).filter(([, count]) => count > 0);
  const where = ends.map(([end, count]) => `the ${end} ${count > 1 ? `${count} positions` : 'position'}`);
  return `it is up to ${size} in ${listed(where)}`;
}

function smoothPhrase({ shape: { kind, period = 0 }, deltaK }: ScanPart): string {
  const [firstK, middleK, lastK] = [0, deltaK.length >> 1, deltaK.length - 1].map((at) => -deltaK[at]);
  if (kind === 'ramp') return `it ends ${warmer(lastK - firstK)} than it starts`;
  if (kind === 'arch') return `its middle is ${warmer(middleK - (firstK + lastK) / 2)} than its ends`;
  return `it ripples by ${kelvins(peakToPeak(deltaK))} every ${period.toFixed(0)} positions`;
}

export function scanText(channel: string, { parts, sizeK, table }: NonNullable<ScanFit['own']>): string {
  const local = parts.filter(({ shape }) => shape.kind === 'local');
  const localK = table.at.map((_, at) => local.reduce((sum, { deltaK }) => sum + deltaK[at], 0));
  const phrases = [
    ...(local.length > 0 ? [{ spanK: peakToPeak(localK), text: localPhrase(table.at, localK) }] : []),
    ...parts
      .filter((part) => !local.includes(part))
      .map((part) => ({ spanK: peakToPeak(part.deltaK), text: smoothPhrase(part) })),
  ]
    .filter(({ spanK }) => spanK > sizeK / 5)
    .sort((a, b) => b.spanK - a.spanK)
    .slice(0, 2)
    .map(({ text }) => text);
  return `${channel} varies by ${kelvins(sizeK)} across the scan${phrases.length > 0 ? `: ${phrases.join(', and ')}` : ''}.`;
}

export function pointingText(channel: string, attitude: Attitude, sizeK: number): string {
  const tilts = TILTS.flatMap((tilt) => {
    const found = attitude[tilt];
    return found
      ? `a ${tilt} of ${found.deg.toFixed(2).replace('-', '−')}° ± ${found.errorDeg.toFixed(2)}°`
      : [];
  });
  return `The instrument points wrongly, by ${listed(tilts)}. That moves ${channel} by ${kelvins(sizeK)} across the scan.`;
}

export function geolocationText({
  channel,
  alongKm,
  acrossKm,
  alongErrorKm,
  acrossErrorKm,
  onMap,
}: Geolocation): string {
  const km = (value: number, error: number, ways: [string, string]): string =>
    `${Math.abs(value).toFixed(0)} ± ${error.toFixed(0)} km ${ways[Number(value < 0)]}`;
  const onTrack = `${km(alongKm, alongErrorKm, ['ahead', 'behind'])} along the track and ${km(acrossKm, acrossErrorKm, ['to the right', 'to the left'])}`;
  const where = onMap
    ? `${km(onMap.northKm, alongErrorKm, ['north', 'south'])} and ${km(onMap.eastKm, acrossErrorKm, ['east', 'west'])} of where they are, on both passes. Going north, that is ${onTrack}`
    : `${onTrack} of where they are`;
  return `Coasts at ${channel} show that the files put pixels ${where}. No correction moves them, and the run’s mean biases use those positions. The error in Tb is largest at coasts.`;
}

export function outlierText(channel: string, groups: OutlyingGroup[], robustDeltaK: number): string {
  const [{ rows, crossings, isWholeCrossing, warmK, latDeg, lonDeg, timeMs }, ...others] = groups;
  const place = `near ${north(latDeg)}, ${east(lonDeg)} ${crossings > 1 ? `on ${crossings} crossings` : `at ${minute(timeMs)}`}`;
  const where = isWholeCrossing ? `the whole crossing ${place}` : `${rows.length} boxes ${place}`;
  const more =
    others.length > 0
      ? `, and is off in ${others.length} more ${others.length > 1 ? 'places' : 'place'}`
      : '';
  const shiftK = groups.reduce((sum, group) => sum + group.shiftK, 0);
  return `${channel} reads ${tooWarm(warmK)} in ${where}${warmK > 0 ? ', as with interference' : ''}${more}. That moves its bias by ${kelvins(shiftK)}; without those boxes it is ${robustDeltaK.toFixed(2).replace('-', '−')} K.`;
}

/** Each term's name, and the data that would part it from another. */
const RIVALS: Record<TermId, [name: string, remedy: string]> = {
  gain: ['a gain error', 'a wider range of Tb, or land points'],
  pass: ['an offset between the passes', 'both passes at the same latitudes'],
  phase: ['a wave around the orbit', 'crossings at other phases of the orbit, which come over weeks'],
  latitude: ['a slope from south to north', 'both passes at the same latitudes'],
  shadow: [
    'a difference between sunlight and shadow',
    'crossings at other phases of the orbit, which come over weeks',
  ],
  beta: ['a change with the sun’s beta angle', 'a record in which that angle rises and falls'],
  drift: ['a steady drift', 'more crossings, before, between and after these'],
  step: ['a step in time', 'more crossings, before, between and after these'],
  crossing: ['one outlying crossing', 'more crossings like that one'],
};

export function doubtText(rivals: TermId[]): string | undefined {
  if (rivals.length === 0) return undefined;
  const [names, remedies] = [0, 1].map((part) => [...new Set(rivals.map((id) => RIVALS[id][part]))]);
  return `These crossings cannot tell that from ${listed(names, 'disjunction')}. To part them, add ${remedies.join('; or ')}.`;
}

export const GEOLOCATION_DOUBT =
  'The error in the positions can draw this too. To part them, correct the positions and calibrate again.';
