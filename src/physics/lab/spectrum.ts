import type { Polarisation } from '../../sensors/channel';
import { ATMOSPHERES } from '../atmosphere/atmospheres';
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
  const terms = termsOf([...points, ...channels], scene);
  const curve = (wanted: Polarisation): ChannelTerms[] =>
    terms.slice(0, points.length).filter(({ pol }) => pol === wanted);
  return {
    curves: { V: curve('V'), H: curve('H') },
    continuous: !ATMOSPHERES[model.atmosphere].frequenciesGhz,
    channels: terms.slice(points.length),
    validGhz: validRange(model, 'ghz'),
    warnings: modelWarnings(...labCall(channels, [values]), model),
  };
}
