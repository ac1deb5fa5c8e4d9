// Steps many scenes towards their best fit. States are [variable][scene], Tb is [channel][scene], and derivatives are
// [scene][channel][variable]. AssemblyScript.
import { Bytes, Changed, Doubles, Integers } from '../../numerics/columns.as';
import { GaussNewton } from './gauss-newton.as';
import { SETTLED, SIZE } from './places';

/** Gives the rows that have not settled. `simulatedK` has a scene for each of `rows`. */
export function stepScenes(
  state: Changed<Doubles>,
  free: Bytes,
  tbK: Doubles,
  weights: Doubles,
  prior: Doubles,
  rows: Integers,
  simulatedK: Doubles,
  jacobians: Doubles,
  damping: f64,
  misfit: Changed<Doubles>,
): Integers {
  const scenes = free.length;
  const fit = new GaussNewton(weights, prior);
  let moving = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    for (let i = 0; i < SIZE; i++) fit.state[i] = state[i * scenes + row];
    for (let channel = 0; channel < weights.length; channel++)
      fit.residualsK[channel] = tbK[channel * scenes + row] - simulatedK[channel * rows.length + at];
    misfit[row] = fit.misfit();
    fit.takeStep(free[row], jacobians, row * weights.length * SIZE);
    let isMoving = false;
    for (let i = 0; i < SIZE; i++) {
      state[i * scenes + row] += damping * fit.step[i];
      if (abs(fit.step[i]) > prior[SETTLED + i]) isMoving = true;
    }
    if (isMoving) rows[moving++] = row;
  }
  return rows.slice<Integers>(0, moving);
}

function mostAlike(observedK: Doubles, weights: Doubles, typicalK: Doubles, typicals: i32): i32 {
  let best = 0;
  let least: f64 = Infinity;
  for (let typical = 0; typical < typicals; typical++) {
    let distance = 0.0;
    for (let channel = 0; channel < weights.length; channel++) {
      const gapK = observedK[channel] - typicalK[channel * typicals + typical];
      if (!isNaN(observedK[channel])) distance += weights[channel] * gapK * gapK;
    }
    if (!(distance < least)) continue;
    least = distance;
    best = typical;
  }
  return best;
}

/** Sets the free values of each scene one linear step from the most alike of the typical scenes. */
export function stepFromTypical(
  state: Changed<Doubles>,
  free: Bytes,
  tbK: Doubles,
  weights: Doubles,
  prior: Doubles,
  typicalState: Doubles,
  typicalK: Doubles,
  jacobians: Doubles,
): void {
  const scenes = free.length;
  const typicals = typicalState.length / SIZE;
  const fit = new GaussNewton(weights, prior);
  const observedK = new StaticArray<f64>(weights.length);
  for (let row = 0; row < scenes; row++) {
    for (let channel = 0; channel < weights.length; channel++)
      observedK[channel] = tbK[channel * scenes + row];
    const typical = mostAlike(observedK, weights, typicalK, typicals);
    const first = typical * weights.length * SIZE;
    for (let i = 0; i < SIZE; i++)
      fit.state[i] =
        (<i32>free[row]) & (1 << i) ? typicalState[i * typicals + typical] : state[i * scenes + row];
    for (let channel = 0; channel < weights.length; channel++) {
      let simulatedK = typicalK[channel * typicals + typical];
      for (let i = 0; i < SIZE; i++)
        simulatedK +=
          jacobians[first + channel * SIZE + i] * (fit.state[i] - typicalState[i * typicals + typical]);
      fit.residualsK[channel] = observedK[channel] - simulatedK;
    }
    fit.takeStep(free[row], jacobians, first);
    for (let i = 0; i < SIZE; i++) state[i * scenes + row] = fit.state[i] + fit.step[i];
  }
}
