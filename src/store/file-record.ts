import type { LandOptions } from '../science/analysis/scale-ends/land-options';
import type { Question, ReadOptions } from '../formats/read-options';
import type { HowRead } from '../formats/how-read';
import type { Doubt } from '../science/analysis/plausibility/sample';
import type { GlobeCells } from '../science/collocation/globe-cells';
import type { Waypoint } from '../science/collocation/waypoints';
import type { RunSettings } from '../science/calibration/settings';
import type { ErrorCode } from '../science/errors';
import type { AncillaryIndex } from '../science/state/ancillary';
import type { SwathInfo } from '../science/swath/swath';

export interface ChannelReport {
  name: string;
  valid?: number;
  meanK?: number;
}

export interface FileDoubt extends Doubt {
  /** The options of `changeReading` that would settle it, and what a button for them says. */
  fix?: { label: string; options: ReadOptions };
}

/** Why a file's pixels are not in the store. */
export type Unstored = 'budget' | 'full' | 'dropped' | 'export';

/** Whether an ancillary file is of use for the loaded orbits. */
export interface Coverage {
  /** How many of them it reaches. */
  orbits: number;
  /** If none: the dates, or ranges of dates, for which such a file is lacking. */
  fetch?: string[];
  text: string;
}

export interface FileReport {
  /** A hash of the content. */
  id: string;
  name: string;
  /** `empty` is a known format with no usable value. */
  status: 'ok' | 'empty' | 'duplicate' | 'refused';
  /** The cause and the remedy, whenever the status is not `ok`. */
  message?: string;
  /** Why a file is `refused` or `empty`: `bad-file`, `out-of-memory`, or `bug` for a fault in Tiepoint. */
  code?: ErrorCode;
  warnings: string[];
  sensor?: string;
  channels?: ChannelReport[];
  kind?:
    | 'swath'
    | 'ancillary'
    | 'elements'
    | 'archive'
    | 'workspace'
    | 'tuning'
    | 'settings'
    | 'mapping'
    | 'sensor';
  format?: string;
  level?: string;
  simulated?: boolean;
  /** ISO 8601. */
  start?: string;
  end?: string;
  bytes: number;
  /** The variables of an ancillary file. */
  variables?: string[];
  coverage?: Coverage;
  /** False when its match-ups are kept and its pixels are not. */
  stored?: boolean;
  whyUnstored?: Unstored;
  /** It was dropped again, and its pixels are at hand once more. */
  restored?: boolean;
  /** What is hard to believe in it. Each is among the warnings too. Absent until its Tb have been read. */
  doubts?: FileDoubt[];
  /** The files that hold the other bands of its orbit. */
  joinedWith?: string[];
  /** The id of the saved mapping that it was read with. */
  mappingId?: string;
  /** What to answer, through the options of `addFiles`, so that the file can be read. */
  question?: Question;
  /** One report for each file in an archive. */
  members?: FileReport[];
  /** What a settings file holds. */
  settings?: RunSettings;
  /** The files that its run was made from. */
  inputs?: { name: string; sha256?: string }[];
  /** The land points that it asks for. */
  land?: LandOptions[];
  /** The id of the tuning in a tuning file. */
  tuning?: string;
  /** Of the content, after any unpacking. */
  sha256?: string;
}

export interface FileRecord extends FileReport {
  sha256: string;
  options: ReadOptions;
  /** Names the values read: the content, and the options that decide how it is read. */
  dataKey: string;
  /** Bytes of the original or of the decoded swath in the store. */
  storedBytes: number;
  /** Simulated or corrected on this page, so there is no file to drop again. */
  madeHere?: boolean;
  swath?: SwathInfo;
  howRead?: HowRead;
  waypoints?: Waypoint[];
  cells?: GlobeCells;
  /** The labels that it had before, the first of them first. */
  formerLabels?: string[];
  /** Set on a record that is never stored: that of files joined by band. */
  parts?: SwathRecord[];
  ancillary?: AncillaryIndex;
  /** The text of a file of two-line elements. */
  elements?: string;
}

export type SwathRecord = FileRecord & Required<Pick<FileRecord, 'swath' | 'start' | 'end'>>;
