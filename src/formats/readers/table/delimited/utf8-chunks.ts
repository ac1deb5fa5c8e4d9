import { hasMark, readBytes } from '../../bytes';
import { viewOf, type Content } from '../../../content';
import { narrower } from '../../encodings';

/** Above the limit on a line, so that the first chunk holds the header or shows that there is none. */
export const CHUNK_BYTES = 4 * 1024 ** 2;

/** The file in pieces, without its byte order mark, and with UTF-16 recoded so that ASCII is one byte. */
export async function* utf8Chunks(blob: Content): AsyncGenerator<Uint8Array, void> {
  const head = await readBytes(blob, 0, 4);
  const narrow = narrower(head);
  const start = hasMark(head, '\xef\xbb\xbf') ? 3 : 0;
  for (let at = start; at < blob.size; at += CHUNK_BYTES) {
    yield narrow(await viewOf(blob.slice(at, at + CHUNK_BYTES)));
  }
}
