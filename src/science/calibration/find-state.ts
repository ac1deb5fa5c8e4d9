import type { BoxScreens } from '../collocation/screen-settings';
import { filled, rowsWhere, takeRows, type Column } from '../numerics/columns';
import { mapColumns } from '../numerics/nested-columns';
import { takeScenes, type Scenes } from '../physics/scenes';
import { seesIce } from '../sensors/bands';
import { MAX_MISFIT, retrieveState, type RetrievalInput } from '../state/retrieval';
import { STATE_VARIABLES, type StateVariable } from '../state/retrieval/variables';
import { showsIce } from './high-frequency-screen';
import type { Estimation, Leg, LegInput, StateOrigin } from './leg';
import { viewsOf } from './views';
import { windsOf } from './winds';

export const ORIGINS: StateOrigin[] = ['file', 'ancillary', 'retrieval'];
const [FILE, ANCILLARY, RETRIEVAL] = ORIGINS.keys();

/** If the fit fails in more of the boxes than this, the fault lies with the reference or the model. */
const MAX_MISFIT_SHARE = 0.5;

/** A reference that is off by more would spoil an analysis sooner than mend it. */
const MAX_TRUSTED_ERROR_K = 1;

export const trustsReference = ({ findings }: LegInput): boolean =>
  !((findings?.referenceErrorK ?? 0) > MAX_TRUSTED_ERROR_K);

export interface FoundState extends Pick<Leg, 'state' | 'scenes' | 'warnings'> {
  /** For each box, an index into `ORIGINS`. */
  origin: Record<StateVariable, Float64Array>;
  misfit: Float64Array;
  /** Observed less simulated for the reference, [channel][box]. */
  residualsK: Float64Array[];
}

type GivenVariable = StateVariable | 'airTempK' | 'pressureHpa';

function givenValues(
  { boxes, ancillary }: LegInput,
  variable: GivenVariable,
): { values: Float64Array; origin: Float64Array } {
  const [values, origin] = [filled(boxes.length, NaN), filled(boxes.length, RETRIEVAL)];
  // A weather model's cloud is often misplaced, so it is fitted instead.
  const field = variable === 'cloudMm' ? undefined : ancillary.values[variable];
  const sources = [boxes.reference.fields[variable], boxes.target.fields[variable], field];
  for (let box = 0; box < boxes.length; box++) {
    const source = sources.findIndex((column) => Number.isFinite(column?.[box]));
    // A profile's own column is the first guess, so no other may rescale it.
    if (variable === 'vapourMm' && ancillary.profiles?.[box]) origin[box] = ANCILLARY;
    else if (source >= 0)
      [values[box], origin[box]] = [sources[source]?.[box] ?? NaN, source < 2 ? FILE : ANCILLARY];
  }
  return { values, origin };
}

function withoutGivenState({ boxes, ancillary }: LegInput): LegInput {
  const [reference, target] = [boxes.reference, boxes.target].map((side) => ({ ...side, fields: {} }));
  return {
    boxes: { ...boxes, reference, target },
    ancillary: { values: { salinity: ancillary.values.salinity } },
  };
}

function targetColumnWarnings({ boxes: { reference, target } }: LegInput): string[] {
  const borrowed = STATE_VARIABLES.filter((variable) =>
    target.fields[variable]?.some(
      (value, box) => Number.isFinite(value) && !Number.isFinite(reference.fields[variable]?.[box]),
    ),
  );
  if (borrowed.length === 0) return [];
  return [
    `The state (${borrowed.join(', ')}) comes from the columns of ${target.sensor.label}. If they were retrieved from its own Tb, its bias leaks in: choose to fit the state instead.`,
  ];
}

/** The reference's Tb, less those above 80 GHz in a box with ice cloud. */
function fittedTbK({ boxes: { reference: side } }: LegInput, screens: BoxScreens): Float64Array[] {
  return side.channels.map((channel) => {
    const isIcy = seesIce(channel) ? showsIce({ side, channel }, screens) : undefined;
    return isIcy ? channel.tbK.map((tbK, box) => (isIcy(box) ? NaN : tbK)) : channel.tbK;
  });
}

/** Each variable's first guess is from the files' columns, else from ancillary fields, else from climatology. */
export function poseFit(
  input: LegInput,
  { settings, model }: Estimation,
): RetrievalInput & Pick<FoundState, 'origin' | 'warnings'> {
  const usable = settings.state === 'retrieval' ? withoutGivenState(input) : input;
  const { boxes, ancillary } = usable;
  const known: Partial<Scenes> = {
    latDeg: boxes.latDeg,
    month: boxes.reference.timeMs.map((timeMs) => new Date(timeMs).getUTCMonth() + 1),
    salinity: ancillary.values.salinity,
    airTempK: givenValues(usable, 'airTempK').values,
    pressureHpa: givenValues(usable, 'pressureHpa').values,
    windSteadiness: windsOf(input).steadiness,
    profiles: ancillary.profiles,
  };
  const origin = {} as FoundState['origin'];
  for (const variable of STATE_VARIABLES) {
    ({ values: known[variable], origin: origin[variable] } = givenValues(usable, variable));
  }
  return {
    channels: viewsOf(input, 'reference'),
    tbK: fittedTbK(input, settings.screens),
    known,
    model,
    adjustsKnown: settings.state === 'auto' && trustsReference(input),
    calibrationErrorK: input.findings?.referenceErrorK,
    origin,
    warnings: targetColumnWarnings(usable),
  };
}

export function findState(input: LegInput, estimation: Estimation): FoundState {
  const { origin, warnings, ...posed } = poseFit(input, estimation);
  const fitted = retrieveState(posed);
  return { ...fitted, origin, warnings: [...warnings, ...fitted.warnings] };
}

/**
 * The boxes that an ocean state explains. Only a free fit is judged: where values are given, a misfit
 * says as much about them as about the scene.
 */
export function explainedRows({ misfit, origin, state }: FoundState): {
  rows: Uint32Array;
  warnings: string[];
} {
  const hasState = (box: number): boolean =>
    STATE_VARIABLES.every((variable) => Number.isFinite(state[variable][box]));
  const isFree = (box: number): boolean =>
    STATE_VARIABLES.every((variable) => origin[variable][box] === RETRIEVAL);
  const fits = (box: number): boolean => !(isFree(box) && misfit[box] > MAX_MISFIT);
  if (rowsWhere(misfit.length, fits).length >= (1 - MAX_MISFIT_SHARE) * misfit.length) {
    return { rows: rowsWhere(misfit.length, (box) => hasState(box) && fits(box)), warnings: [] };
  }
  const warning =
    "In most boxes no ocean state reproduces the reference's Tb, so the steps between channels may be wrong. Check its channels, units and incidence angles, or load a weather analysis.";
  return { rows: rowsWhere(misfit.length, hasState), warnings: [warning] };
}

export function takeState({ scenes, ...columns }: FoundState, rows: Column): FoundState {
  return { ...mapColumns(columns, (column) => takeRows(column, rows)), scenes: takeScenes(scenes, rows) };
}
