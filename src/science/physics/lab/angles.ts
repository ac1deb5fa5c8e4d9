import { simulate } from '../simulate';
import type { Range } from '../validity';
import { modelWarnings, validRange } from '../warnings';
import { LAB_INPUTS } from './inputs';
import { labCall, type LabScene } from './scene';

export interface AngleCurves {
  eiaDeg: number[];
  tbK: Record<'V' | 'H', number[]>;
  validDeg: Range;
  warnings: string[];
}

/** Tb against incidence angle, at one frequency. */
export function angleCurves({ values, model }: LabScene, ghz: number): AngleCurves {
  const eiaDeg = Array.from({ length: LAB_INPUTS.eiaDeg.range[1] + 1 }, (_, deg) => deg);
  const [pair, scenes] = labCall(
    [
      { ghz, pol: 'V' },
      { ghz, pol: 'H' },
    ],
    [values],
  );
  const { tb } = simulate(
    pair.flatMap((channel) => eiaDeg.map((deg) => ({ ...channel, eiaDeg: deg }))),
    scenes,
    model,
  );
  const tbK = tb.map(([value]) => value);
  return {
    eiaDeg,
    tbK: { V: tbK.slice(0, eiaDeg.length), H: tbK.slice(eiaDeg.length) },
    validDeg: validRange(model, 'eiaDeg'),
    warnings: modelWarnings(pair, scenes, model),
  };
}
