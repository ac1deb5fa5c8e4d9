/** Where a call leaves the ground on which the model's parts were fitted. */
import { rowsWhere, valueAt, type Column } from '../numerics/columns';
import { ATMOSPHERES, frequencyGap } from './atmosphere/atmospheres';
import { describeFindings, type Finding } from './findings';
import { GASES } from './gases/gases';
import { differingOptions, resolveModel, type ResolvedModel } from './model';
import { isInUse, MODEL_COEFFICIENTS, type Coefficients } from './options';
import { PERMITTIVITIES } from './permittivity/permittivities';
import { NEVER_NEGATIVE } from './scene-block';
import type { Channel, SceneColumn, Scenes } from './scenes';
import { SEAS } from './sea/seas';
import type { Range, Validity } from './validity';

const QUANTITIES: Record<keyof Validity, [label: string, unit: string]> = {
  ghz: ['frequency', ' GHz'],
  eiaDeg: ['incidence angle', '°'],
  sstC: ['SST', ' °C'],
  windMs: ['wind', ' m/s'],
  salinity: ['salinity', ' ‰'],
  vapourMm: ['vapour', ' mm'],
  cloudMm: ['cloud', ' mm'],
};

/** A value outside these is most likely in another unit. */
const PLAUSIBLE: Partial<Record<SceneColumn, Range>> = {
  latDeg: [-90, 90],
  month: [1, 12],
  airTempK: [220, 325],
  pressureHpa: [850, 1100],
  lapseRateKPerKm: [0, 12],
  vapourScaleHeightKm: [0.3, 8],
  surfaceHumidityGm3: [0, 45],
  mixingRatio: [0, 1e-4],
  cloudBaseKm: [0, 10],
  cloudTopKm: [0, 12],
  tropopauseK: [170, 250],
};

/** Air above this holds over 1 % of the oxygen's opacity. */
const HIGHEST_PROFILE_TOP_HPA = 110;

const isOutside = (value: number, [low, high]: Range): boolean => value < low || value > high;

/** Given nothing but long columns, which keeps its loop quick. */
function countOutside(values: Column | undefined, range: Range): number {
  if (!values) return 0;
  const [low, high] = range;
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] < low || values[row] > high) count++;
  return count;
}

function modelParts(model: ResolvedModel): [name: string, validity: Validity][] {
  return [
    [`${model.sea} sea`, SEAS[model.sea].validity],
    [`${model.permittivity} permittivity`, PERMITTIVITIES[model.permittivity].validity],
    [`${model.atmosphere} atmosphere`, ATMOSPHERES[model.atmosphere].validity],
    [`${model.gases} gas model`, model.atmosphere === 'layered' ? GASES[model.gases].validity : {}],
  ];
}

/** Where every part of the model holds. */
export function validRange(model: ResolvedModel, name: keyof Validity): Range {
  const ranges = modelParts(model).map(([, validity]) => validity[name] ?? [-Infinity, Infinity]);
  return [Math.max(...ranges.map(([low]) => low)), Math.min(...ranges.map(([, high]) => high))];
}

function countAnglesOutside(channels: Channel[], sceneCount: number, range: Range): number {
  const angles = [...new Set(channels.map(({ eiaDeg }) => eiaDeg))];
  const straying = angles.filter((eiaDeg) =>
    typeof eiaDeg === 'number' ? isOutside(eiaDeg, range) : countOutside(eiaDeg, range) > 0,
  );
  if (straying.length === 0) return 0;
  return rowsWhere(sceneCount, (row) => straying.some((eiaDeg) => isOutside(valueAt(eiaDeg, row), range)))
    .length;
}

function rangeFindings(channels: Channel[], scenes: Scenes, model: ResolvedModel): Finding[] {
  return modelParts(model).flatMap(([part, validity]) =>
    (Object.entries(validity) as [keyof Validity, Range][]).flatMap(([name, range]): Finding[] => {
      const [label, unit] = QUANTITIES[name];
      const outside = `outside the valid range of the ${part} (${range[0]} to ${range[1]}${unit}).`;
      if (name === 'ghz') {
        const strays = [...new Set(channels.map(({ ghz }) => ghz))].filter((ghz) => isOutside(ghz, range));
        const subject =
          strays.length > 4 ? `${strays.length} frequencies are` : `${strays.join(', ')} GHz is`;
        return strays.length ? [{ message: `${subject} ${outside} It is extrapolated there.` }] : [];
      }
      const count =
        name === 'eiaDeg'
          ? countAnglesOutside(channels, scenes.sstC.length, range)
          : countOutside(scenes[name], [NEVER_NEGATIVE.includes(name) ? -Infinity : range[0], range[1]]);
      return [{ message: `${label} is ${outside}`, scenes: count }];
    }),
  );
}

function inputFindings(scenes: Scenes): Finding[] {
  const profiles = (scenes.profiles ?? []).filter((profile) => profile !== undefined);
  return [
    {
      message: 'there is rain, which is not modelled.',
      scenes: countOutside(scenes.rainMmh, [-Infinity, 0]),
    },
    ...NEVER_NEGATIVE.map((name) => ({
      message: `${name} is negative, and is taken as 0.`,
      scenes: countOutside(scenes[name], [0, Infinity]),
    })),
    ...Object.entries(PLAUSIBLE).map(([name, range]) => ({
      message: `${name} is outside ${range[0]} to ${range[1]}. Check its unit.`,
      scenes: countOutside(scenes[name as SceneColumn], range),
    })),
    {
      message: `the profile ends below the ${HIGHEST_PROFILE_TOP_HPA} hPa level, and the air above it is left out.`,
      scenes: profiles.filter(({ pHpa }) => pHpa[pHpa.length - 1] > HIGHEST_PROFILE_TOP_HPA).length,
    },
  ];
}

function optionWarnings(channels: Channel[], scenes: Scenes, model: ResolvedModel): string[] {
  const warnings: string[] = [];
  const gap = frequencyGap(
    channels.map(({ ghz }) => ghz),
    model,
  );
  if (gap) warnings.push(`${gap} The layered atmosphere is used there, and the two differ by up to 3 K.`);
  const hasDirection = [scenes, ...channels].some(({ windDirectionDeg }) => windDirectionDeg);
  if (hasDirection && !SEAS[model.sea].hasWindDirection) {
    warnings.push(`The ${model.sea} sea has no wind direction term, so the direction is ignored.`);
  }
  for (const name of Object.keys(MODEL_COEFFICIENTS) as (keyof Coefficients)[]) {
    if (model[name] === MODEL_COEFFICIENTS[name].standard || isInUse(name, model)) continue;
    warnings.push(`${name} has no effect on this model.`);
  }
  const changed = model.tuning ? differingOptions(model, resolveModel(model.tuning.model)) : [];
  if (changed.length) {
    warnings.push(
      `The tuning "${model.tuning?.name}" was fitted for a model with other settings of ${changed.join(', ')}.`,
    );
  }
  return warnings;
}

export function modelFindings(channels: Channel[], scenes: Scenes, model: ResolvedModel): Finding[] {
  return [
    ...optionWarnings(channels, scenes, model).map((message): Finding => ({ message })),
    ...rangeFindings(channels, scenes, model),
    ...inputFindings(scenes),
  ].filter((finding) => finding.scenes !== 0);
}

/** What `simulate` would warn of, without running the model. */
export function modelWarnings(channels: Channel[], scenes: Scenes, model: ResolvedModel): string[] {
  return describeFindings(modelFindings(channels, scenes, model), scenes.sstC.length);
}
