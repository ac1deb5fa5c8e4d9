import type { Profile } from '../../physics/scenes';
import type { AncillaryIndex, AncillaryVariable, SamplePoints } from '../ancillary';
import type { Field, FileLabel } from './field';
import type { Place } from './profile-places';

export interface Observed {
  values: Partial<Record<AncillaryVariable, Float64Array>>;
  /** For each point, the time between it and the observation. Of several files, the closest is used. */
  apartMs: Float64Array;
}

/** The content of one ancillary file. */
export type AncillarySource =
  | { kind: 'grids'; fields: Field[] }
  /** Retrievals from an instrument, each with its own time. */
  | { kind: 'observations'; observe(points: SamplePoints): Promise<Observed> }
  /** `belongs` says whether a point is the one that an id's profile was written for. */
  | { kind: 'profiles'; byId: Map<number, Profile>; belongs?: (id: number, place: Place) => boolean };

export interface OpenSource {
  source: AncillarySource;
  close?(): void;
}

/** A file that is opened only if its index says that it can apply. */
export interface AncillaryFile extends FileLabel {
  index: AncillaryIndex;
  open(): Promise<OpenSource>;
}
