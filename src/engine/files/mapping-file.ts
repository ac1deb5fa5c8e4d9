import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { parse } from '../../science/options/parse';
import { isRecord, optionsOf } from '../../science/options/schema';
import { MAPPING_FORMAT, MAPPING_VERSION, type SavedMapping } from '../../store/saved-mappings';
import { READ_OPTIONS } from './file-options';

const TEXT = v.string('some text');

const MAPPING_FILE = v.object(
  {
    format: v.literal(MAPPING_FORMAT, MAPPING_FORMAT),
    version: v.literal(MAPPING_VERSION, String(MAPPING_VERSION)),
    layout: v.string('the text that Tiepoint exported'),
    series: v.optional(TEXT),
    example: v.optional(TEXT),
    stated: v.optional(TEXT),
    sources: v.optional(v.array(TEXT, 'a list of names')),
    options: optionsOf(READ_OPTIONS),
  },
  'what an exported mapping holds',
);

/** Checks a parsed mapping file. An id in it is ignored, since the file may have been edited. */
export function parseMappingFile(json: unknown): Omit<SavedMapping, 'id' | 'savedMs'> {
  if (isRecord(json) && Number(json.version) > MAPPING_VERSION) {
    throw new TiepointError(
      'newer-version',
      `This mapping has format version ${json.version}, and this Tiepoint reads up to version ${MAPPING_VERSION}. Open it in a newer Tiepoint.`,
    );
  }
  return parse(MAPPING_FILE, json, 'mapping');
}
