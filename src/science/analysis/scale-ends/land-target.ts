import type { RunSettings } from '../../calibration/settings';
import { takeBoxes, type Boxes } from '../../collocation/boxes';
import { isNearLand } from '../../collocation/land-mask';
import { rowsWhere, spreadRows, takeRows } from '../../numerics/columns';
import { inRegion } from '../../orbits/region';
import type { ResolvedModel } from '../../physics/model';
import { landBiases, withTerm, withTransferCorrected, type LandChannel } from './land-bias';
import { LAND_CAVEAT, LAND_VERDICTS, type LandVerdict } from './land-options';
import { screenLand } from './land-screen';
import type { ResolvedLand } from './resolve-land';

const MAX_SHOWN_ELSEWHERE = 2000;

export interface LandTarget {
  region: ResolvedLand;
  simulated: boolean;
  /** The last leg's boxes in the region. */
  boxes: { latDeg: Float64Array; lonDeg: Float64Array; verdict: LandVerdict[] };
  /** Some of its land boxes outside the region: where else one could be drawn. */
  elsewhere: { latDeg: Float64Array; lonDeg: Float64Array };
  /** Empty when no box is kept; `warnings` then says why. */
  channels: LandChannel[];
  warnings: string[];
}

function landElsewhere({ length, latDeg, lonDeg }: Boxes, region: ResolvedLand): LandTarget['elsewhere'] {
  const land = rowsWhere(
    length,
    (box) => !inRegion(region, latDeg[box], lonDeg[box]) && isNearLand(latDeg[box], lonDeg[box], 0),
  );
  const rows = takeRows(land, spreadRows(land.length, MAX_SHOWN_ELSEWHERE));
  return { latDeg: takeRows(latDeg, rows), lonDeg: takeRows(lonDeg, rows) };
}

function whyNone({ reference, target }: Boxes, { name }: ResolvedLand, verdicts: LandVerdict[]): string {
  const pair = `${reference.sensor.label} and ${target.sensor.label}`;
  if (verdicts.length === 0)
    return `${pair} have no match-up in the region “${name}”. Add orbits that cross there, or choose another region.`;
  const counts = [...new Set(verdicts)].map(
    (verdict) =>
      `${LAND_VERDICTS[verdict].toLowerCase()}: ${verdicts.filter((one) => one === verdict).length}`,
  );
  return `No box of ${pair} in the region “${name}” passed the screens (${counts.join('; ')}). Loosen them, or choose another region.`;
}

/** The biases over one land region. `legs` holds all boxes of one pair of sensors, or of a chain's two. */
export function landTarget(
  legs: Boxes[],
  region: ResolvedLand,
  settings: RunSettings,
  model: ResolvedModel,
): LandTarget {
  const simulated = legs.some(
    ({ reference, target }) => reference.sensor.simulated || target.sensor.simulated,
  );
  const screened = legs.map((all) => {
    const boxes = takeBoxes(
      all,
      rowsWhere(all.length, (box) => inRegion(region, all.latDeg[box], all.lonDeg[box])),
    );
    return { all, boxes, verdicts: screenLand(boxes, region.screens, settings.screens) };
  });
  const empty = screened.find(({ verdicts }) => !verdicts.includes('kept'));
  const shown = empty ?? screened[screened.length - 1];
  const outline = {
    region,
    simulated,
    elsewhere: landElsewhere(shown.all, region),
    boxes: { latDeg: shown.boxes.latDeg, lonDeg: shown.boxes.lonDeg, verdict: shown.verdicts },
  };
  if (empty) return { ...outline, channels: [], warnings: [whyNone(empty.boxes, region, empty.verdicts)] };

  const [first, second] = screened.map(({ boxes, verdicts }) =>
    takeBoxes(
      boxes,
      rowsWhere(boxes.length, (box) => verdicts[box] === 'kept'),
    ),
  );
  const ofFirst = landBiases(first, model);
  const ofLast = second
    ? landBiases(withTransferCorrected(second, ofFirst), model).map((channel) => {
        const sigmaK = ofFirst.find(({ name }) => name === channel.source)?.uncertaintyK ?? 0;
        return withTerm(channel, { id: 'transfer', label: 'Transfer standard', sigmaK });
      })
    : ofFirst;
  const ofReference = { id: 'reference', label: 'Reference', sigmaK: settings.referenceUncertaintyK };
  return {
    ...outline,
    channels: ofLast.map((channel) => withTerm(channel, ofReference)),
    warnings: [LAND_CAVEAT],
  };
}
