// One Gauss–Newton step of optimal estimation for one scene, within the variables' bounds. AssemblyScript.
import { Doubles } from '../../numerics/columns.as';
import { HIGH, LOW, MEAN, SIZE, SPREAD, SST, VAPOUR } from './places';
import { SST_SPREAD_K, usualSstC } from './sst-rule';

const WIDTH = SIZE + 1;

export class GaussNewton {
  /** To be set before each step: the scene's state, and each channel's observed minus simulated Tb or NaN. */
  readonly state: Doubles = new StaticArray<f64>(SIZE);
  readonly residualsK: Doubles;
  /** The change in each variable. */
  readonly step: Doubles = new StaticArray<f64>(SIZE);
  private readonly equations: Doubles = new StaticArray<f64>(SIZE * WIDTH);
  private readonly reduced: Doubles = new StaticArray<f64>(SIZE * WIDTH);

  constructor(
    private readonly weights: Doubles,
    private readonly prior: Doubles,
  ) {
    this.residualsK = new StaticArray<f64>(weights.length);
  }

  /** `free` has a bit for each variable. The derivatives lie from `at` on, as [channel][variable]. */
  takeStep(free: i32, jacobians: Doubles, at: i32): void {
    const prior = this.prior;
    this.equations.fill(0);
    this.step.fill(0);
    this.addPrior(free);
    for (let channel = 0; channel < this.weights.length; channel++)
      if (!isNaN(this.residualsK[channel])) this.addChannel(channel, jacobians, at + channel * SIZE);
    // The variable that overshoots its bound furthest is held there, and the rest are solved again.
    for (;;) {
      this.solve(free);
      let worst = -1;
      let worstExcess = 0.0;
      for (let i = 0; i < SIZE; i++) {
        const next = this.state[i] + this.step[i];
        const excess = max(prior[LOW + i] - next, next - prior[HIGH + i]) / prior[SPREAD + i];
        if (free & (1 << i) && excess > worstExcess) {
          worst = i;
          worstExcess = excess;
        }
      }
      if (worst < 0) return;
      const value = this.state[worst];
      this.step[worst] = prior[(value + this.step[worst] < prior[LOW + worst] ? LOW : HIGH) + worst] - value;
      free &= ~(1 << worst);
    }
  }

  /** The rms of the residuals, each in units of its channel's error. */
  misfit(): f64 {
    let sum = 0.0;
    let count = 0.0;
    for (let channel = 0; channel < this.weights.length; channel++) {
      const residualK = this.residualsK[channel];
      if (isNaN(residualK)) continue;
      sum += this.weights[channel] * residualK * residualK;
      count++;
    }
    return sqrt(sum / count);
  }

  private addChannel(channel: i32, slopes: Doubles, at: i32): void {
    const equations = this.equations;
    for (let i = 0; i < SIZE; i++) {
      const factor = this.weights[channel] * slopes[at + i];
      for (let j = 0; j < SIZE; j++) equations[i * WIDTH + j] += factor * slopes[at + j];
      equations[i * WIDTH + SIZE] += factor * this.residualsK[channel];
    }
  }

  private addBelief(variable: i32, value: f64, spread: f64): void {
    const weight = 1 / (spread * spread);
    this.equations[variable * WIDTH + variable] += weight;
    this.equations[variable * WIDTH + SIZE] += weight * (value - this.state[variable]);
  }

  private addPrior(free: i32): void {
    for (let i = 0; i < SIZE; i++)
      if (free & (1 << i)) this.addBelief(i, this.prior[MEAN + i], this.prior[SPREAD + i]);
    // The rule informs SST only: vapour is far better measured than the rule could tell it.
    if (free & (1 << SST)) this.addBelief(SST, usualSstC(this.state[VAPOUR]), SST_SPREAD_K);
  }

  /** Gauss–Jordan elimination for the free variables. The others keep the `step` that they have. */
  private solve(free: i32): void {
    const reduced = this.reduced;
    for (let i = 0; i < SIZE; i++) {
      const isFree = (free & (1 << i)) !== 0;
      for (let j = 0; j < WIDTH; j++)
        reduced[i * WIDTH + j] = isFree
          ? this.equations[i * WIDTH + j]
          : j === i
            ? 1
            : j === SIZE
              ? this.step[i]
              : 0;
    }
    for (let pivot = 0; pivot < SIZE; pivot++) {
      for (let i = 0; i < SIZE; i++) {
        if (i === pivot) continue;
        const factor = reduced[i * WIDTH + pivot] / reduced[pivot * WIDTH + pivot];
        for (let j = pivot; j < WIDTH; j++) reduced[i * WIDTH + j] -= factor * reduced[pivot * WIDTH + j];
      }
    }
    for (let i = 0; i < SIZE; i++) this.step[i] = reduced[i * WIDTH + SIZE] / reduced[i * WIDTH + i];
  }
}
