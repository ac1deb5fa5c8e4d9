import { sliceSize } from '../array-file';

/** Bytes in C order that hold the part of an array from `origin` on. */
export interface Box {
  bytes: Uint8Array;
  origin: number[];
  shape: number[];
}

/** Copies what the two have in common. Each value is `width` bytes. */
export function copyOverlap(from: Box, to: Box, width: number): void {
  const last = to.shape.length - 1;
  const [fromSteps, toSteps] = [from, to].map(({ shape }) =>
    shape.map((_, axis) => width * sliceSize(shape.slice(axis + 1))),
  );
  const starts = to.origin.map((start, axis) => Math.max(start, from.origin[axis]));
  const ends = to.origin.map((start, axis) =>
    Math.min(start + to.shape[axis], from.origin[axis] + from.shape[axis]),
  );
  if (starts.some((start, axis) => start >= ends[axis])) return;
  // Past this axis both boxes are whole, so the values lie in one run.
  let runAxis = last;
  const isShared = (axis: number): boolean =>
    from.shape[axis] === to.shape[axis] && from.origin[axis] === to.origin[axis];
  while (runAxis > 0 && isShared(runAxis)) runAxis--;
  const copy = (axis: number, fromAt: number, toAt: number): void => {
    const count = ends[axis] - starts[axis];
    const source = fromAt + (starts[axis] - from.origin[axis]) * fromSteps[axis];
    const target = toAt + (starts[axis] - to.origin[axis]) * toSteps[axis];
    if (axis === runAxis) to.bytes.set(from.bytes.subarray(source, source + count * toSteps[axis]), target);
    else
      for (let i = 0; i < count; i++)
        copy(axis + 1, source + i * fromSteps[axis], target + i * toSteps[axis]);
  };
  copy(0, 0, 0);
}
