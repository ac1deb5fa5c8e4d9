/** The model's share of the budget, from the uncertainties of its parameters. docs/uncertainty.md gives their sources. */

import { SIDES } from '../../collocation/boxes';
import { resolveModel, type ResolvedModel } from '../../physics/model';
import type { Coefficients } from '../../physics/options';
import { takeChannel, takeScenes, type Channel } from '../../physics/scenes';
import { simulateOutputs } from '../../physics/simulate';
import { ZERO_CELSIUS_K } from '../../physics/temperature';
import { isHumidityChannel, lineDistanceGhz, seesIce } from '../../sensors/bands';
import { CONTINUUM_ERROR, DRY_AIR_ERROR, PERMITTIVITY_ERROR } from '../../state/retrieval/first-guess';
import { onlyIn, type ErrorSource } from './error-source';
import { departureOf, mapBoth, shiftOf, simulateBoth, type BothTb, type Sensitivity } from './sensitivity';
import { chooseRows } from './subsample';

/** Relative errors, 1σ, after Cimini et al. (2018), Atmos. Chem. Phys. 18, 15231. */
const GAS_ERRORS = { strength: 0.01, width22: 0.0145, width183: 0.005 };
/** These are assumed. */
const WIND_EMISSION_ERROR = 0.1;
/** Of emissivity, for each GHz beyond the sea model's last frequency: 0.01 at 166 GHz. */
const EXTRAPOLATION_ERROR_PER_GHZ = 0.01 / 77;
const LAST_SEA_GHZ = 89;
/** The mean cooling at 166 GHz by ice too thin for the screens. */
const THIN_ICE_K = 0.5;

/** New gas parameters would need new tables, so a few boxes go line by line instead. */
const LINE_BY_LINE_BOXES = 16;

const scaled = (model: ResolvedModel, name: keyof Coefficients, error: number): ResolvedModel => ({
  ...model,
  [name]: model[name] * (1 + error),
});

function departureUnder({ views, scenes, simulatedK }: Sensitivity, model: ResolvedModel): BothTb {
  return departureOf(simulateBoth(views, scenes, model), simulatedK);
}

/** NaN in the boxes that are passed over. */
function exactDepartures(sample: Sensitivity): (name: keyof Coefficients, error: number) => BothTb {
  const rows = chooseRows(sample.leg, LINE_BY_LINE_BOXES);
  const [reference, target] = SIDES.map((side) =>
    sample.views[side].map((channel) => takeChannel(channel, rows)),
  );
  const [scenes, model] = [takeScenes(sample.scenes, rows), { ...sample.model, exact: true }];
  const usualK = simulateBoth({ reference, target }, scenes, model);
  const placeOf = Array.from(sample.scenes.sstC, (_, box) => rows.indexOf(box));
  return (name, error) => {
    const some = departureOf(simulateBoth({ reference, target }, scenes, scaled(model, name, error)), usualK);
    return mapBoth(sample.simulatedK, (_, side, channel, box) => some[side][channel][placeOf[box]] ?? NaN);
  };
}

/** An older model's distance from today's counts in full, since it is known to be the one that errs. */
function obsolescence(sample: Sensitivity, own: ResolvedModel, parts: (keyof ResolvedModel)[]): BothTb[] {
  const today = resolveModel();
  if (parts.every((part) => own[part] === today[part])) return [];
  const renewed = { ...own, exact: false, ...Object.fromEntries(parts.map((part) => [part, today[part]])) };
  return [departureOf(departureUnder(sample, renewed), departureUnder(sample, { ...own, exact: false }))];
}

export const GAS_MODEL: ErrorSource = {
  id: 'gases',
  label: 'Gas model',
  shiftsK(sample, { estimation }) {
    const departure = exactDepartures(sample);
    const [strength, width] = [
      departure('vapourLineScale', GAS_ERRORS.strength),
      departure('vapourWidthScale', GAS_ERRORS.width22),
    ];
    // The two vapour lines were measured apart, so they err apart.
    const at22 = (both: BothTb): BothTb => onlyIn(sample, both, (channel) => !isHumidityChannel(channel));
    const at183 = (both: BothTb): BothTb => onlyIn(sample, both, isHumidityChannel);
    return [
      at22(strength),
      at183(strength),
      at22(width),
      at183(mapBoth(width, (tbK) => (tbK * GAS_ERRORS.width183) / GAS_ERRORS.width22)),
      departure('vapourContinuumScale', CONTINUUM_ERROR),
      departure('oxygenScale', DRY_AIR_ERROR),
      ...obsolescence(sample, estimation.model, [
        'gases',
        'cloud',
        'atmosphere',
        'humidity',
        'cloudFraction',
      ]),
    ].map((both) => shiftOf(sample, both));
  },
};

const byPolarisation = (sample: Sensitivity, both: BothTb): BothTb[] =>
  ['V', 'H'].map((wanted) => onlyIn(sample, both, ({ pol }) => pol === wanted));

export const SEA_MODEL: ErrorSource = {
  id: 'sea',
  label: 'Sea model',
  shiftsK: (sample, { estimation }) =>
    [
      departureUnder(sample, scaled(sample.model, 'permittivityScale', PERMITTIVITY_ERROR)),
      ...byPolarisation(
        sample,
        departureUnder(sample, scaled(sample.model, 'windScale', WIND_EMISSION_ERROR)),
      ),
      ...obsolescence(sample, estimation.model, ['sea', 'permittivity', 'scatteredSky']),
    ].map((both) => shiftOf(sample, both)),
};

export const EXTRAPOLATED_SEA: ErrorSource = {
  id: 'extrapolatedSea',
  label: 'Sea above 89 GHz (extrapolated)',
  shiftsK(sample) {
    const { views, scenes, model } = sample;
    const [reference, target] = SIDES.map((side) =>
      simulateOutputs(
        { channels: views[side], scenes, model },
        ['tau', 'tDown'],
        (length) => new Float64Array(length),
      ),
    );
    const departure = mapBoth(sample.simulatedK, (_, side, channel, box) => {
      const { tau, tDown } = { reference, target }[side];
      const error = EXTRAPOLATION_ERROR_PER_GHZ * Math.max(0, views[side][channel].ghz - LAST_SEA_GHZ);
      return error * tau[channel][box] * (scenes.sstC[box] + ZERO_CELSIUS_K - tDown[channel][box]);
    });
    return byPolarisation(sample, departure).map((both) => shiftOf(sample, both));
  },
};

export const THIN_ICE: ErrorSource = {
  id: 'thinIce',
  label: 'Thin ice cloud',
  shiftsK(sample) {
    // Scattering grows with frequency, and near the line the vapour above hides it.
    const coolingK = (channel: Channel): number =>
      seesIce(channel)
        ? THIN_ICE_K * (channel.ghz / 166) ** 3 * Math.min(1, lineDistanceGhz(channel) / 7)
        : 0;
    return [
      shiftOf(
        sample,
        mapBoth(sample.simulatedK, (_, side, channel) => -coolingK(sample.views[side][channel])),
      ),
    ];
  },
};

/** The run's own predictions against two runs of its model, so this meets every approximation that the run made. */
export const METHOD_ERROR: ErrorSource = {
  id: 'method',
  label: 'Method',
  shiftsK({ leg, views, scenes, sources }, { estimation }) {
    const { reference, target } = simulateBoth(views, scenes, estimation.model);
    const shiftsK = leg.channels.map(({ predictedK, deltaK }, channel) => {
      const [source, observedK] = [
        reference[sources[channel]],
        leg.boxes.reference.channels[sources[channel]]?.tbK,
      ];
      return predictedK.map(
        (tbK, box) => tbK - observedK?.[box] - (target[channel][box] - source?.[box]) + 0 * deltaK[box],
      );
    });
    return [shiftsK];
  },
};
