import type { ProfileSummary } from '../../science/physics/atmosphere/profile';
import type { Profile } from '../../science/physics/scenes';
import type * as Tasks from '../../tasks/model';
import { track } from '../activity';
import { taskGroup, type CallOptions, type TaskGroup } from '../pool';
import { simulateInParts, type Simulated, type SimulateOptions } from '../simulation';

const tasks = taskGroup<typeof Tasks>('model');

/** Results are indexed [channel][scene]. Outside a model's valid range it still computes, and warns. */
export async function simulate(options: SimulateOptions & CallOptions): Promise<Simulated> {
  if (typeof options !== 'object' || options === null)
    throw new Error('Pass simulate an object with channels and scenes.');
  const stray = Object.keys(options).find(
    (name) => !['channels', 'scenes', 'model', 'outputs', 'signal', 'onProgress'].includes(name),
  );
  if (stray)
    throw new Error(`simulate has no option "${stray}". It takes channels, scenes, model and outputs.`);
  return track('Simulating', options, (call) => simulateInParts(options, call));
}

/** The inputs of `simulate` that stand in for a profile, such as its lapse rate and humidity scale height. */
export function summariseProfile(profile: Profile): Promise<ProfileSummary> {
  return tasks.summarise(profile);
}

type LabCalls = Pick<TaskGroup<typeof Tasks>, 'spectrum' | 'angles' | 'absorption' | 'sensitivities'>;

/** These take milliseconds and follow a slider, so they go to the front of the queue and show no progress. */
function labCall<Name extends keyof LabCalls>(name: Name): LabCalls[Name] {
  const call = (setting: object = {}, options?: CallOptions): unknown =>
    tasks[name](setting as never, { ...options, urgent: true });
  return call as LabCalls[Name];
}

/** The Model lab's curves for one scene. */
export const modelSpectrum = labCall('spectrum');
export const modelAngles = labCall('angles');
export const modelAbsorption = labCall('absorption');
export const modelSensitivities = labCall('sensitivities');
