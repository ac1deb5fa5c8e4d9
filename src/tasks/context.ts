/**
 * Every other file in this folder is a group of tasks: exported functions `(input, context)` that a worker runs.
 * A task is cancelled by ending its worker, so it needs no checks of its own.
 */
export interface TaskContext {
  /** `fraction` runs from 0 to 1. */
  progress(fraction: number, label?: string): void;
  /** Moves these arrays of the result to the page instead of copying them. They are unusable afterwards. */
  transfer(arrays: ArrayBufferView[]): void;
}
