import { summariseProfile, type ProfileSummary } from '../science/physics/atmosphere/profile';
import { checkChannels, checkProfile } from '../science/physics/check-input';
import type { Finding } from '../science/physics/findings';
import { absorptionCurves, type AbsorptionCurves } from '../science/physics/lab/absorption';
import { angleCurves, type AngleCurves } from '../science/physics/lab/angles';
import { labValues, type LabSetting } from '../science/physics/lab/inputs';
import type { LabChannel, LabScene } from '../science/physics/lab/scene';
import { sensitivitiesOf, type Sensitivities } from '../science/physics/lab/sensitivity';
import { spectrumOf, type Spectrum } from '../science/physics/lab/spectrum';
import type { Model, ResolvedModel } from '../science/physics/model';
import type { Output } from '../science/physics/outputs';
import type { Part } from '../science/physics/parts';
import type { Profile } from '../science/physics/scenes';
import { simulateOutputs } from '../science/physics/simulate';
import { modelFindings } from '../science/physics/warnings';
import { loadModel } from '../engine/model/load-model';
import type { TaskContext } from './context';

export interface SimulatedPart {
  columns: Record<Output, (Float32Array | Float64Array)[]>;
  findings: Finding[];
  /** All the columns lie in it. */
  buffer: ArrayBuffer;
  /** Handed back for the next part. Collecting them here would also throw away the worker's optimised code. */
  inputs: Part['inputs'];
}

export interface PartInput extends Part {
  model: ResolvedModel;
  outputs: Output[];
  /** An earlier part's, to be written over: fresh memory costs a third as much as the model itself. */
  buffer?: ArrayBuffer;
}

export function resolve(model: Model | undefined): Promise<ResolvedModel> {
  return loadModel(model);
}

/** Of checked input. The tables are good to single precision at best, which halves what is moved and kept. */
export function simulatePart(input: PartInput, context: TaskContext): SimulatedPart {
  const Column = input.model.exact ? Float64Array : Float32Array;
  const columnBytes = input.scenes.sstC.length * Column.BYTES_PER_ELEMENT;
  const bytes = columnBytes * input.outputs.length * input.channels.length;
  const buffer = input.buffer && input.buffer.byteLength >= bytes ? input.buffer : new ArrayBuffer(bytes);
  let made = 0;
  const columns = simulateOutputs(
    input,
    input.outputs,
    (length) => new Column(buffer, columnBytes * made++, length),
  );
  const { channels, scenes, model, inputs } = input;
  context.transfer([...Object.values(columns).flat(), ...inputs]);
  return { columns, buffer, inputs, findings: modelFindings(channels, scenes, model) };
}

/** Line by line, which is quick for one scene and smooth enough to differentiate. */
async function labScene({ inputs, model }: LabSetting): Promise<LabScene> {
  return { values: labValues(inputs), model: { ...(await loadModel(model)), exact: true } };
}

function labChannels(channels: LabChannel[]): LabChannel[] {
  return checkChannels(Array.isArray(channels) && channels.map((channel) => ({ ...channel, eiaDeg: 0 })), 1);
}

function labFrequency(ghz: number): number {
  if (typeof ghz === 'number' && ghz >= 0.1 && ghz <= 1000) return ghz;
  throw new Error('ghz must be a frequency in GHz, from 0.1 to 1000.');
}

export function summarise(profile: Profile): ProfileSummary {
  return summariseProfile(checkProfile(profile, 'The profile'));
}

export async function spectrum(setting: LabSetting & { channels?: LabChannel[] }): Promise<Spectrum> {
  return spectrumOf(await labScene(setting), setting.channels?.length ? labChannels(setting.channels) : []);
}

export async function angles(setting: LabSetting & { ghz: number }): Promise<AngleCurves> {
  return angleCurves(await labScene(setting), labFrequency(setting.ghz));
}

export async function absorption(setting: LabSetting & { ghz: number }): Promise<AbsorptionCurves> {
  return absorptionCurves(await labScene(setting), labFrequency(setting.ghz));
}

export async function sensitivities(
  setting: LabSetting & { channels: LabChannel[] },
): Promise<Sensitivities> {
  return sensitivitiesOf(await labScene(setting), labChannels(setting.channels));
}
