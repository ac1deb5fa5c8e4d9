import { cloudTopKm, tropopauseK } from '../atmosphere/climatology';
import { scaleHeightKm } from '../atmosphere/humidity';
import { MODEL_COEFFICIENTS, type Coefficients } from '../options';
import { sceneBlock } from '../scene-block';
import { simulate } from '../simulate';
import { ZERO_CELSIUS_K } from '../temperature';
import { modelWarnings } from '../warnings';
import { LAB_INPUTS, type LabInput, type LabInputName, type LabValues } from './inputs';
import { labCall, type LabChannel, type LabScene } from './scene';

export interface Sensitivity {
  /** The input or coefficient. */
  name: string;
  label: string;
  /** The change that `changeK` is for, such as "1 mm". */
  per: string;
  /** For each channel. */
  changeK: number[];
}

export interface Sensitivities {
  rows: Sensitivity[];
  warnings: string[];
}

/** The share of `per` that a value is moved each way. */
const NUDGE = 0.05;

function tbOf(channels: LabChannel[], { values, model }: LabScene): number[] {
  return simulate(...labCall(channels, [values]), model).tb.map(([tbK]) => tbK);
}

/** The values that the model works out for inputs that are not set. */
function impliedValues({ values, model }: LabScene): LabValues {
  const block = sceneBlock(labCall([], [values])[1]);
  return {
    airTempK: values.sstC + ZERO_CELSIUS_K,
    vapourScaleHeightKm: scaleHeightKm(block, 0, model),
    cloudTopKm: cloudTopKm(block, 0),
    tropopauseK: tropopauseK(block, 0),
  };
}

/** The slope of each channel's Tb in each input and model coefficient, by central differences. */
export function sensitivitiesOf({ values, model }: LabScene, channels: LabChannel[]): Sensitivities {
  const slopes = (
    value: number,
    per: number,
    min: number,
    sceneAt: (moved: number) => LabScene,
  ): number[] => {
    const [low, high] = [Math.max(min, value - NUDGE * per), value + NUDGE * per];
    const [lowK, highK] = [tbOf(channels, sceneAt(low)), tbOf(channels, sceneAt(high))];
    return highK.map((tbK, channel) => ((tbK - lowK[channel]) * per) / (high - low));
  };
  const implied = impliedValues({ values, model });
  const inputs = (Object.entries(LAB_INPUTS) as [LabInputName, LabInput][]).flatMap(
    ([
      name,
      {
        label,
        unit,
        per,
        range: [min],
      },
    ]) => {
      const value = Number.isNaN(values[name]) ? implied[name] : values[name];
      if (per === undefined || value === undefined) return [];
      const changeK = slopes(value, per, min, (moved) => ({ values: { ...values, [name]: moved }, model }));
      return [{ name, label, per: unit === '°' ? `${per}°` : `${per} ${unit}`, changeK }];
    },
  );
  const coefficients = Object.entries(MODEL_COEFFICIENTS).map(
    ([
      name,
      {
        label,
        standard,
        range: [min],
      },
    ]) => {
      const value = model[name as keyof Coefficients];
      const changeK = slopes(value, standard / 100, min, (moved) => ({
        values,
        model: { ...model, [name]: moved },
      }));
      return { name, label, per: '1 %', changeK };
    },
  );
  return {
    rows: [...inputs, ...coefficients],
    warnings: modelWarnings(...labCall(channels, [values]), model),
  };
}
