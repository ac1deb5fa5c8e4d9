/** Each channel's table by scan position, and the roll and pitch that the channels share. */

import { filled } from '../../numerics/columns';
import { mean } from '../../numerics/moments';
import { isCommon } from './across-channels';
import { STANDS_OUT, type BoxFit } from './box-fit';
import type { Evidence } from './evidence';
import { heldOutMisfit, quadraticForm, solveColumns } from './normal-equations';
import { angleErrorDeg, sharedTilt, TILTS, type Tilt, type TiltEstimate, type TiltReading } from './pointing';
import { boxMeans } from './scan-cells';
import { ScanProfile, type ScanSamples } from './scan-profile';
import { pursuitOf, type Pursuit } from './scan-pursuit';
import { scanShapes, type ScanShape } from './scan-shapes';
import { peakToPeak, type CorrectionTable } from './tables';

const MIN_POSITIONS = 5;
const LEAST_SIZE_K = 0.35;
/** In standard errors, for a pattern that few channels have: it was picked from hundreds of shapes in each. */
const STANDS_OUT_IF_RARE = 5;
/** The smooth errors across the scan, as parts of a box's scatter and of the model's uncertainty. */
const SMOOTH = { ofScatter: 0.5, ofModel: 0.2, ofModelAcrossTrack: 1 };
/** The outer share of the scan, where a blurred intrusion makes boxes look like outliers. */
const EDGE_SHARE = 0.12;

export interface ScanTerm {
  table: CorrectionTable;
  sizeK: number;
  errorK: number;
}

export interface ScanFit {
  profile: ScanProfile;
  /** With the part that each shape plays, over the profile's positions. */
  own?: ScanTerm & { parts: { shape: ScanShape; deltaK: number[] }[] };
  pointing?: ScanTerm;
}

export type Attitude = Partial<Record<Tilt, TiltEstimate>>;

interface Posed {
  profile: ScanProfile;
  pursue: Pursuit;
  /** ΔTb at each position for a degree of each tilt, and the angle's error that makes it. */
  patterns?: Record<Tilt, { deltaK: Float64Array; shape: Float64Array }>;
}

/** With `sparesEdges`, an outlier at an end of the scan stays in. */
export function scanSamples(
  { leg, cells, departuresK, width }: Evidence,
  channel: number,
  fit: Pick<BoxFit, 'rows' | 'crossings' | 'isOutlier' | 'scanPartK'>,
  sparesEdges = false,
): ScanSamples {
  const { target, length } = leg.boxes;
  const [fitted, pairs] = [new Int32Array(length).fill(-1), new Float64Array(length)];
  fit.rows.forEach((box, row) => {
    const isAtEdge = Math.abs(target.scanPosition[box] / (width - 1) - 0.5) > 0.5 - EDGE_SHARE;
    if (!fit.isOutlier[row] || (sparesEdges && isAtEdge)) fitted[box] = row;
  });
  cells.box.forEach((box, cell) => (pairs[box] += cells.pairs[cell]));
  const samples: ScanSamples = { position: [], crossing: [], pixels: [], deltaK: [] };
  cells.box.forEach((box, cell) => {
    const row = fitted[box];
    if (row < 0 || Number.isNaN(departuresK[channel][cell])) return;
    samples.position.push(cells.position[cell]);
    samples.crossing.push(fit.crossings.of[row]);
    samples.pixels.push((cells.pairs[cell] * target.pixels[box]) / pairs[box]);
    samples.deltaK.push(fit.scanPartK[row] + departuresK[channel][cell]);
  });
  return samples;
}

function tiltPatterns({ leg, cells, width, scanner, kPerDeg }: Evidence, channel: number): Posed['patterns'] {
  const slopes = kPerDeg?.[channel];
  if (!scanner || !slopes || !Number.isFinite(mean(slopes))) return undefined;
  const { eiaDeg } = leg.boxes.target.channels[channel];
  // A cone keeps its angle; across the track each position has its own.
  const byPosition = (values: Float64Array): Float64Array => {
    const overall = mean(values);
    if (scanner.arcDeg !== undefined) return filled(width, overall);
    const means = boxMeans(
      { box: cells.position, pairs: cells.pairs },
      (cell) => values[cells.box[cell]],
      width,
    );
    return means.map((value) => (Number.isNaN(value) ? overall : value));
  };
  const [anglesDeg, slopesK] = [byPosition(eiaDeg), byPosition(slopes)];
  const [roll, pitch] = TILTS.map((tilt) => {
    const shape = anglesDeg.map((deg, position) =>
      angleErrorDeg(scanner, tilt, deg, position / (width - 1) - 0.5),
    );
    return { shape, deltaK: shape.map((errorDeg, position) => -errorDeg * slopesK[position]) };
  });
  return { roll, pitch };
}

function pose(
  evidence: Evidence,
  channel: number,
  fit: BoxFit,
  shapes: ScanShape[],
  sparesEdges: boolean,
): Posed | undefined {
  const ofModel = evidence.leg.boxes.target.channels[channel].scanAltitudeKm
    ? SMOOTH.ofModelAcrossTrack
    : SMOOTH.ofModel;
  const smoothK = Math.hypot(
    (SMOOTH.ofScatter * fit.scatterK) / Math.sqrt(fit.crossings.count),
    ofModel * fit.modelK,
  );
  const profile = new ScanProfile(
    scanSamples(evidence, channel, fit, sparesEdges),
    fit.crossings,
    evidence.width,
    smoothK,
  );
  if (profile.positions.length < MIN_POSITIONS) return undefined;
  return { profile, pursue: pursuitOf(profile, shapes), patterns: tiltPatterns(evidence, channel) };
}

function readTilts({ profile, pursue, patterns }: Posed, tilts: Tilt[]): TiltReading[] {
  if (!patterns) return [];
  const [ones, none] = [filled(profile.meansK.length, 1), filled(profile.meansK.length, 0)];
  const fixed = [...tilts.map((tilt) => patterns[tilt].deltaK), ones];
  const columns = [...fixed, ...pursue(fixed, none).flatMap((shape) => shape.columns)];
  const solve = (knownK: Float64Array): ReturnType<typeof solveColumns> =>
    solveColumns(profile.gram(columns, knownK), [...columns.keys()]);
  const { values, covariance } = solve(none);
  return tilts.map((tilt, at) => ({
    deg: values[at],
    errorDeg: Math.sqrt(covariance[at][at]),
    degPerCommonK: values[at] - solve(patterns[tilt].shape).values[at],
  }));
}

/** Whether a tilt fitted to the other crossings, in all channels at once, predicts each fold better than none. */
function predictsHeldOut(posed: Posed[], tilt: Tilt): boolean {
  const sums: { products: number; squares: number }[] = [];
  for (const { profile, patterns } of posed) {
    if (!patterns) continue;
    const { length } = profile.meansK;
    profile
      .foldGrams([filled(length, 1), patterns[tilt].deltaK], filled(length, 0))
      .forEach(([[weight, pattern, data], line], fold) => {
        sums[fold] ??= { products: 0, squares: 0 };
        sums[fold].products += line[2] - (pattern * data) / weight || 0;
        sums[fold].squares += line[1] - pattern ** 2 / weight || 0;
      });
  }
  const total = (name: 'products' | 'squares'): number => sums.reduce((sum, fold) => sum + fold[name], 0);
  const gains = sums.map(({ products, squares }) => {
    const deg = (total('products') - products) / (total('squares') - squares) || 0;
    return 2 * deg * products - deg ** 2 * squares;
  });
  return mean(gains) > 0;
}

function fitAttitude(posed: Posed[], isConical: boolean): Attitude {
  const tilts: Tilt[] = isConical ? [...TILTS] : ['roll'];
  const readings = posed.map((one) => readTilts(one, tilts)).filter(({ length }) => length > 0);
  const attitude: Attitude = {};
  tilts.forEach((tilt, at) => {
    const found = sharedTilt(readings.map((ofChannel) => ofChannel[at]));
    const sizesK = posed.map(({ patterns }) => peakToPeak([...(patterns?.[tilt].deltaK ?? [0])]));
    if (found && Math.abs(found.deg) * Math.max(...sizesK) > LEAST_SIZE_K && predictsHeldOut(posed, tilt))
      attitude[tilt] = found;
  });
  return attitude;
}

function ownTable({ profile, pursue }: Posed, knownK: Float64Array): ScanFit['own'] {
  const ones = filled(knownK.length, 1);
  const columnsOf = (shapes: ScanShape[]): Float64Array[] => [
    ones,
    ...shapes.flatMap((shape) => shape.columns),
  ];
  const heldOut = (shapes: ScanShape[]): number =>
    heldOutMisfit(profile.foldGrams(columnsOf(shapes), knownK), [...columnsOf(shapes).keys()]);
  let shapes = pursue([ones], knownK);
  for (const shape of shapes.toReversed()) {
    const others = shapes.filter((other) => other !== shape);
    if (heldOut(others) <= heldOut(shapes)) shapes = others;
  }
  if (shapes.length === 0) return undefined;
  const columns = columnsOf(shapes);
  const { values, covariance } = solveColumns(profile.gram(columns, knownK), [...columns.keys()]);
  const over = (some: Float64Array[]): number[] =>
    profile.positions.map((position) =>
      some.reduce((sum, column) => sum + values[columns.indexOf(column)] * column[position], 0),
    );
  const deltaK = over(columns.slice(1));
  const [low, high] = [Math.min(...deltaK), Math.max(...deltaK)].map(
    (valueK) => profile.positions[deltaK.indexOf(valueK)],
  );
  const errorK = Math.sqrt(
    quadraticForm(
      covariance,
      columns.map((column) => column[high] - column[low]),
    ),
  );
  const sizeK = peakToPeak(deltaK);
  if (!(sizeK > Math.max(LEAST_SIZE_K, STANDS_OUT * errorK))) return undefined;
  return {
    table: { by: 'scanPosition', at: profile.positions, deltaK },
    sizeK,
    errorK,
    parts: shapes.map((shape) => ({ shape, deltaK: over(shape.columns) })),
  };
}

function withoutChance(scans: (ScanFit | undefined)[]): (ScanFit | undefined)[] {
  const fitted = scans.filter((scan) => scan !== undefined);
  if (isCommon(fitted.filter(({ own }) => own).length, fitted.length)) return scans;
  return scans.map((scan) =>
    scan?.own && scan.own.sizeK < STANDS_OUT_IF_RARE * scan.own.errorK ? { ...scan, own: undefined } : scan,
  );
}

export function fitScans(
  evidence: Evidence,
  fits: (BoxFit | undefined)[],
  sparesEdges: boolean,
): { scans: (ScanFit | undefined)[]; attitude: Attitude } {
  const { leg, width, scanner } = evidence;
  // By state, a cloud that the analysis lacks lies across neighbouring positions, like a fault of the scan.
  if (width < MIN_POSITIONS || leg.isByState) return { scans: [], attitude: {} };
  const shapes = scanShapes(width);
  const posed = fits.map((fit, channel) => fit && pose(evidence, channel, fit, shapes, sparesEdges));
  const attitude = fitAttitude(
    posed.filter((one) => one !== undefined),
    scanner?.arcDeg !== undefined,
  );
  const scans = posed.map((one): ScanFit | undefined => {
    if (!one) return undefined;
    const { profile, patterns } = one;
    const tiltedK = (part: keyof TiltEstimate, tilts: readonly Tilt[]): Float64Array =>
      new Float64Array(width).map((_, position) =>
        tilts.reduce(
          (sum, tilt) => sum + (attitude[tilt]?.[part] ?? 0) * (patterns?.[tilt].deltaK[position] ?? 0),
          0,
        ),
      );
    const deltaK = [...tiltedK('deg', TILTS)];
    const errorK = Math.hypot(...TILTS.map((tilt) => peakToPeak([...tiltedK('errorDeg', [tilt])])));
    const sizeK = peakToPeak(deltaK);
    return {
      profile,
      own: ownTable(one, Float64Array.from(deltaK)),
      pointing:
        sizeK > 0
          ? { table: { by: 'scanPosition', at: [...deltaK.keys()], deltaK }, sizeK, errorK }
          : undefined,
    };
  });
  return { scans: withoutChance(scans), attitude };
}
