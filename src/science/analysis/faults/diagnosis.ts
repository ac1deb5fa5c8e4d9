/** Names what the joint fit and the detections found. */

import type { Leg } from '../../calibration/leg';
import { channelNoises, noiseText } from '../../collocation/channel-noise';
import { mean, quantile } from '../../numerics/moments';
import { hidesGain } from './box-fit';
import { MIN_BOXES } from './box-problem';
import type { Evidence } from './evidence';
import { FAULT_LABELS, type Diagnosis, type Fault } from './fault';
import * as charts from './fault-charts';
import type { Feed, Geolocation } from './geolocation';
import type { ChannelFit, JointFit } from './joint-fit';
import { outlyingGroups } from './outliers';
import type { Attitude } from './scan-fit';
import type { TermId } from './terms';
import * as words from './wording';

/** A tilt is named only in the channels that it moves by this much. */
const LEAST_POINTING_K = 0.2;
const SHIFT_CAN_DRAW_K = 1;

function worded(text: string, rivals: TermId[] = []): Pick<Fault, 'text' | 'doubt'> {
  const doubt = words.doubtText(rivals);
  return doubt ? { text: `${text} ${doubt}`, doubt } : { text };
}

function scaleFaults({
  boxes,
  scale,
  meanDeltaK,
  oceanRangeK,
  correction: { channel },
}: ChannelFit): Fault[] {
  const spanK = oceanRangeK[1] - oceanRangeK[0];
  const common = { kind: 'gain', channel, chart: charts.scaleChart(boxes, scale, meanDeltaK) } as const;
  const rivals = scale.land === 'straight' ? [] : boxes?.terms.find(({ id }) => id === 'gain')?.rivals;
  const faults: Fault[] = [];
  if (scale.slope !== 0)
    faults.push({
      ...common,
      term: 'gain',
      sizeK: Math.abs(scale.slope) * spanK,
      errorK: scale.slopeError * spanK,
      ...worded(words.gainText(channel, scale, spanK), rivals),
    });
  if (scale.bend)
    faults.push({ ...common, term: 'curve', ...scale.bend, text: words.curveText(channel, scale) });
  return faults;
}

function scanFaults({ scan, correction: { channel } }: ChannelFit, attitude: Attitude): Fault[] {
  const faults: Fault[] = [];
  if (scan?.own) {
    const { sizeK, errorK } = scan.own;
    faults.push({
      kind: 'scan',
      term: 'scan',
      channel,
      sizeK,
      errorK,
      text: words.scanText(channel, scan.own),
      chart: charts.scanChart(scan),
    });
  }
  if (scan?.pointing && scan.pointing.sizeK > LEAST_POINTING_K) {
    const { sizeK, errorK } = scan.pointing;
    const angles = { rollDeg: attitude.roll?.deg ?? 0, pitchDeg: attitude.pitch?.deg ?? 0 };
    faults.push({
      kind: 'pointing',
      term: 'pointing',
      channel,
      sizeK,
      errorK,
      ...angles,
      text: words.pointingText(channel, attitude, sizeK),
      chart: charts.scanChart(scan),
    });
  }
  return faults;
}

function boxFaults(leg: Leg, { boxes, meanDeltaK, correction: { channel } }: ChannelFit): Fault[] {
  if (!boxes) return [];
  const faults = boxes.terms
    .filter(({ id }) => id !== 'gain')
    .map((term): Fault => ({
      kind: term.table.by === 'time' ? 'drift' : 'orbit',
      ...{ term: term.id, channel, sizeK: term.sizeK, errorK: term.errorK },
      ...worded(words.termText(channel, term), term.rivals),
      chart: charts.termChart(boxes, term.table),
    }));
  const groups = outlyingGroups(leg, boxes);
  if (groups.length === 0) return faults;
  const [{ warmK, errorK, isWholeCrossing }] = groups;
  const text = worded(
    words.outlierText(channel, groups, meanDeltaK),
    isWholeCrossing ? boxes.outlierRivals : [],
  );
  return [
    ...faults,
    {
      kind: 'outliers',
      term: 'outliers',
      channel,
      sizeK: Math.abs(warmK),
      errorK,
      robustDeltaK: meanDeltaK,
      ...text,
      chart: charts.outlierChart(boxes, groups),
    },
  ];
}

function noiseFaults({ boxes }: Leg): Fault[] {
  const noises = channelNoises(boxes.target, boxes.reference);
  return noises
    .filter(({ isNoisy }) => isNoisy)
    .map((noise) => ({
      kind: 'noise',
      term: 'noise',
      channel: noise.channel,
      sizeK: noise.excessK,
      errorK: noise.errorK,
      text: noiseText(noise),
      chart: charts.noiseChart(noises),
    }));
}

function geolocationFault(found: Geolocation): Fault {
  const { channel, sizeK, errorK, alongKm, acrossKm } = found;
  return {
    kind: 'geolocation',
    term: 'geolocation',
    channel,
    sizeK,
    errorK,
    alongKm,
    acrossKm,
    text: words.geolocationText(found),
    chart: charts.geolocationChart(found),
  };
}

/** For a channel whose own shift is unknown, or could not be undone. */
function besideShift(fault: Fault): Fault {
  if (!['scan', 'gain', 'orbit'].includes(fault.kind) || fault.sizeK > SHIFT_CAN_DRAW_K) return fault;
  const doubt = [fault.doubt, words.GEOLOCATION_DOUBT].filter(Boolean).join(' ');
  return { ...fault, doubt, text: `${fault.text} ${words.GEOLOCATION_DOUBT}` };
}

function untestedByFit(leg: Leg, { channels }: JointFit, crossings: number): string[] {
  if (channels.length === 0) return [];
  if (crossings < 2)
    return ['A term is kept only if it predicts other crossings, and this run has one. Add orbits.'];
  const unfitted = channels.filter((fit) => !fit.boxes).map(({ correction }) => correction.channel);
  const { ascending, scanPosition, orbitPhaseDeg } = leg.boxes.target;
  const gainless = leg.channels.filter((_, channel) => hidesGain(leg, channel)).map(({ name }) => name);
  const tests: [lacks: boolean, why: string][] = [
    [unfitted.length > 0, `${unfitted.join(', ')}: a fit takes ${MIN_BOXES} boxes in two crossings.`],
    [crossings < 3, 'Orbit and time: they take three crossings.'],
    [
      crossings >= 3 && !(quantile(ascending, 1) > quantile(ascending, 0)),
      'An offset between the passes: the match-ups hold only one of them.',
    ],
    [Number.isNaN(mean(scanPosition)), 'Scan and pointing: the files give no scan position.'],
    [
      Boolean(leg.isByState),
      'Scan and pointing: by state, weather that the analysis lacks would pass for them. They take match-ups.',
    ],
    [
      gainless.length > 0,
      `The gain of ${gainless.join(', ')}: by state, the analysis’s errors in humidity would pass for it.`,
    ],
    [Number.isNaN(mean(orbitPhaseDeg)), 'The sun’s angles: the files do not say where the spacecraft was.'],
    [
      channels.every(({ scale }) => scale.landPoints.length === 0),
      'Non-linearity, and the gain beyond the range of the match-ups: there is no land point.',
    ],
  ];
  return tests.filter(([lacks]) => lacks).map(([, why]) => why);
}

export function diagnosisOf(
  { leg, shiftedCells }: Evidence,
  fit: JointFit,
  geolocations: Feed[],
  untested: string[],
): Diagnosis {
  const shifted = geolocations.filter(({ standsOut }) => standsOut);
  const mayBeShifted = ({ channel }: Fault): boolean =>
    shifted.length > 0 && !(shiftedCells && geolocations.some(({ channels }) => channels.includes(channel)));
  const faults = [
    ...fit.channels
      .flatMap((channel) => [
        ...scanFaults(channel, fit.attitude),
        ...scaleFaults(channel),
        ...boxFaults(leg, channel),
      ])
      .map((fault) => (mayBeShifted(fault) ? besideShift(fault) : fault)),
    ...noiseFaults(leg),
    ...shifted.map(geolocationFault),
  ];
  const kinds = Object.keys(FAULT_LABELS);
  const crossings = new Set(leg.boxes.crossing).size;
  return {
    faults: faults.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind)),
    untested: [...untestedByFit(leg, fit, crossings), ...untested],
    crossings,
  };
}
