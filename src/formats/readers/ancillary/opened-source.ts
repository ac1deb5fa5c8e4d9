import type { AncillaryIndex } from '../../../science/state/ancillary';
import type { OpenSource } from '../../../science/state/fields/source';
import type { Format } from '../formats';

export interface OpenedSource extends OpenSource {
  format: Format;
  index: AncillaryIndex;
  warnings: string[];
  /** Decodes enough of the file to refuse it now, if it is damaged or holds only fill. */
  check?(): Promise<void>;
}
