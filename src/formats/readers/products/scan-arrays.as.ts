// The loop behind scan-arrays.ts. AssemblyScript.
import { Floats } from '../../../science/numerics/columns.as';

/** Values whose last axis has `depth` entries, with that axis first. */
export function layerByLayer(values: Floats, depth: i32): Floats {
  const layers = new StaticArray<f32>(values.length);
  for (let layer = 0, to = 0; layer < depth; layer++)
    for (let at = layer; at < values.length; at += depth) layers[to++] = values[at];
  return layers;
}
