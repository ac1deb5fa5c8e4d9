/** What the faults of a run's target are found from. */

import type { Estimation, Leg, LegInput } from '../../calibration/leg';
import { viewsOf } from '../../calibration/views';
import { arcForSwathDeg, scanAnglesDeg } from '../../orbits/scan';
import { simulateOutputs } from '../../physics/simulate';
import { findInstrument } from '../../sensors/catalogue';
import type { WarmPoint } from '../tiepoints';
import type { Term } from '../uncertainty/term';
import type { Scanner } from './pointing';
import { cellDeparturesK, cellsOfBoxes, scanWidth, type ScanCells } from './scan-cells';
import { onNewPairs } from './undo-shift';

/** What only the pairs can tell. */
export interface FromPairs {
  cells: ScanCells;
  /** Positions in a scan. */
  width: number;
  /** Over whatever uniform land the two sensors met on. */
  landPoints: LandPoint[];
}

export interface LandPoint extends WarmPoint {
  /** The Tb that the boxes behind it span. */
  rangeK?: [number, number];
}

export interface Evidence extends FromPairs {
  leg: Leg;
  budget: Term[];
  /** The run's own cells, where a shift was undone to give `cells` and the leg's ΔTb. */
  shiftedCells?: ScanCells;
  /** [channel][cell] */
  departuresK: Float64Array[];
  /** [channel][box]: the change of Tb with the incidence angle. Absent where no scene was fitted. */
  kPerDeg?: Float64Array[];
  scanner?: Scanner;
}

/** Stands in for a conical scanner that the catalogue lacks. */
const USUAL_CONE: Scanner = { altitudeKm: 750, arcDeg: 130 };
const NUDGE_DEG = 0.2;

function scannerOf({ boxes: { target } }: Leg): Scanner {
  const altitudeKm = target.channels.find((channel) => channel.scanAltitudeKm)?.scanAltitudeKm;
  if (altitudeKm) return { altitudeKm };
  const known = findInstrument(target.sensor.instrument ?? '');
  if (!known) return USUAL_CONE;
  const eiaDeg = known.channels.findLast(({ ghz }) => ghz < 50)?.eiaDeg ?? known.channels[0].eiaDeg;
  return {
    altitudeKm: known.orbit.altitudeKm,
    arcDeg: arcForSwathDeg(known.orbit.altitudeKm, eiaDeg, known.swathKm),
  };
}

function angleSlopes(input: LegInput, leg: Leg, { model }: Estimation): Float64Array[] {
  const views = viewsOf({ ...input, boxes: leg.boxes }, 'target');
  const usable = [...views.keys()].filter((channel) => !leg.channels[channel].reason);
  const [usualK, nudgedK] = [0, NUDGE_DEG].map((stepDeg) => {
    const channels = usable.map((channel) => {
      const measured = leg.boxes.target.channels[channel];
      const eiaDeg = measured.eiaDeg.map((deg) => deg + stepDeg);
      return { ...views[channel], eiaDeg, scanDeg: scanAnglesDeg(measured, eiaDeg) };
    });
    return simulateOutputs(
      { channels, scenes: leg.scenes, model: { ...model, exact: false } },
      ['tb'],
      (length) => new Float64Array(length),
    ).tb;
  });
  return views.map((_, channel) => {
    const at = usable.indexOf(channel);
    return leg.boxes.latDeg.map((_, box) =>
      at < 0 ? NaN : (nudgedK[at][box] - usualK[at][box]) / NUDGE_DEG,
    );
  });
}

export function gatherEvidence(
  input: LegInput,
  asPaired: Leg,
  estimation: Estimation,
  budget: Term[],
  fromPairs: Partial<FromPairs> & Pick<Evidence, 'shiftedCells'>,
): Evidence {
  const cells = fromPairs.cells ?? cellsOfBoxes(asPaired.boxes);
  const hasScenes =
    estimation.settings.matching !== 'any-surface' && asPaired.channels.some(({ reason }) => !reason);
  const kPerDeg = hasScenes ? angleSlopes(input, asPaired, estimation) : undefined;
  const { shiftedCells } = fromPairs;
  const leg = shiftedCells ? onNewPairs(asPaired, shiftedCells, cells, kPerDeg) : asPaired;
  return {
    ...{ leg, budget, cells, shiftedCells, kPerDeg },
    width: fromPairs.width ?? scanWidth(cells.position),
    landPoints: fromPairs.landPoints ?? [],
    departuresK: leg.channels.map((_, channel) => cellDeparturesK(cells, leg, channel, kPerDeg?.[channel])),
    scanner: scannerOf(leg),
  };
}
