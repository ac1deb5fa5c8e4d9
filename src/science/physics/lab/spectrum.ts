import type { Polarisation } from '../../sensors/channel';
import { ATMOSPHERES } from '../atmosphere/atmospheres';
import { MODEL_COEFFICIENTS, type Coefficients } from '../options';
import { simulate } from '../simulate';
import { ZERO_CELSIUS_K } from '../temperature';
import { surfaceCorrectionCurve } from '../tuning/tuning';
import type { Range } from '../validity';
import { modelWarnings, validRange } from '../warnings';
import { labCall, spectrumGhz, type LabChannel, type LabScene } from './scene';

/** The three terms of Hong 2008, eq 4.4, as they reach space. They add up to `tbK`. */
export interface ChannelTerms extends LabChannel {
  tbK: number;
  upwellingK: number;
  surfaceK: number;
  reflectedK: number;
  tau: number;
  emissivity: number;
}

export interface Spectrum {
  curves: Record<Polarisation, ChannelTerms[]>;
  /** False if the model holds only at the curves' frequencies. */
  continuous: boolean;
  channels: ChannelTerms[];
  validGhz: Range;
  /** For the channels; the curves run beyond `validGhz` on purpose. */
  warnings: string[];
}

function termsOf(channels: LabChannel[], { values, model }: LabScene): ChannelTerms[] {
  const result = simulate(...labCall(channels, [values]), model);
  return channels.map(({ ghz, pol }, at) => {
    const [tbK, upwellingK, tau, emissivity] = [result.tb, result.tUp, result.tau, result.emissivity].map(
      (output) => output[at][0],
    );
    const correctionK = model.tuning ? surfaceCorrectionCurve(model.tuning, ghz, pol)(values.sstC) : 0;
    const surfaceK = tau * (emissivity * (values.sstC + ZERO_CELSIUS_K) + correctionK);
    return { ghz, pol, tbK, upwellingK, surfaceK, reflectedK: tbK - upwellingK - surfaceK, tau, emissivity };
  });
}

export function spectrumOf(scene: LabScene, channels: LabChannel[]): Spectrum {
  const { values, model } = scene;
  const points = spectrumGhz(model).flatMap((ghz) => (['V', 'H'] as const).map((pol) => ({ ghz, pol })));
  // Dragging a coefficient would fit new tables for every frequency at each move, so that goes line by line.
  const exact = Object.entries(MODEL_COEFFICIENTS).some(
    ([name, { standard }]) => model[name as keyof Coefficients] !== standard,
  );
  const terms = termsOf(points, { values, model: { ...model, exact } });
  const curve = (wanted: Polarisation): ChannelTerms[] => terms.filter(({ pol }) => pol === wanted);
  return {
    curves: { V: curve('V'), H: curve('H') },
    continuous: !ATMOSPHERES[model.atmosphere].frequenciesGhz,
    channels: termsOf(channels, scene),
    validGhz: validRange(model, 'ghz'),
    warnings: modelWarnings(...labCall(channels, [values]), model),
  };
}
