import type { Method } from '../../methods/predictor';
import { METHODS } from '../../methods/methods';
import { resolveModel, type Model } from '../../physics/model';
import type { Trial } from './term';

export function withMethod({ inputs, estimation }: Trial, method: Method): Trial {
  return { inputs, estimation: { ...estimation, settings: { ...estimation.settings, method } } };
}

export function withModel({ inputs, estimation }: Trial, change: Model): Trial {
  const model = { ...estimation.settings.model, ...change };
  return {
    inputs,
    estimation: {
      ...estimation,
      settings: { ...estimation.settings, model },
      model: resolveModel(model, estimation.model.tuning),
    },
  };
}

/** The Gross line is never the alternative. The closed-form atmosphere has no gas model, so it gives way to layers. */
export function gasVariant(base: Trial): Trial {
  const { gases, atmosphere } = base.estimation.model;
  const other = gases === 'R20' && atmosphere === 'layered' ? 'R98' : 'R20';
  return withModel(base, { gases: other, atmosphere: 'layered' });
}

export function seaVariant(base: Trial): Trial {
  return withModel(base, { sea: base.estimation.model.sea === 'MW2012' ? 'WM2000' : 'MW2012' });
}

/** The current methods other than the run's own. */
export function otherMethods(own: Method): Method[] {
  return METHODS.filter(({ id, current }) => current && id !== own).map(({ id }) => id);
}
