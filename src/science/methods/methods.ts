import { TiepointError } from '../errors';
import type { Method } from './predictor';

export interface MethodInfo {
  id: Method;
  label: string;
  description: string;
  /** False for the dissertation's own variants, which are kept for comparison only. */
  current: boolean;
}

export const METHODS: MethodInfo[] = [
  {
    id: 'taylor',
    label: 'Taylor series',
    description: 'Cubic fits on segments of the spectrum, second order in angle, at each scene’s own state.',
    current: true,
  },
  {
    id: 'double-difference',
    label: 'Double difference',
    description: 'Observed minus simulated for the reference, less the same for the target.',
    current: true,
  },
  {
    id: 'regression',
    label: 'Regression',
    description:
      'Each target channel from all reference channels, trained on a simulated ensemble with noise.',
    current: true,
  },
  {
    id: 'spectral-ratio',
    label: 'Spectral ratio',
    description: 'A straight line through two reference channels, with its ratio from the simulated means.',
    current: true,
  },
  {
    id: 'taylor-2008',
    label: 'Taylor, 2008 local fits',
    description: 'Sections 5.3–5.4 of the dissertation: local fits, the nearest category, linear in angle.',
    current: false,
  },
  {
    id: 'taylor-global',
    label: 'Taylor, 2008 global fit',
    description: 'Section 5.1 of the dissertation: one fit of order 21 on 33 frequencies.',
    current: false,
  },
];

export function methodInfo(id: unknown): MethodInfo {
  const found = METHODS.find((method) => method.id === id);
  if (found) return found;
  const known = METHODS.map((method) => method.id).join(', ');
  throw new TiepointError('bad-option', `There is no method ${JSON.stringify(id)}. Choose one of: ${known}.`);
}
