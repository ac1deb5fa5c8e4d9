import type { HeldFile } from '../engine/files/held-files';

/** Dropped files that are not in the store, by file id: past the budget, or waiting for an answer. */
export const heldFiles = new Map<string, HeldFile>();
