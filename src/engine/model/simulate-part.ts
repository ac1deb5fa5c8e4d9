import type { Finding } from '../../science/physics/findings';
import type { ResolvedModel } from '../../science/physics/model';
import type { Output } from '../../science/physics/outputs';
import type { Part } from '../../science/physics/parts';
import { simulateOutputs } from '../../science/physics/simulate';
import { modelFindings } from '../../science/physics/warnings';
import type { Context } from '../call';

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

/** Of checked input. The tables are good to single precision at best, which halves what is moved and kept. */
export function simulatePart(input: PartInput, context: Context): SimulatedPart {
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
