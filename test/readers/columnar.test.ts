import fc from 'fast-check';
import { compress } from 'lz4js';
import { expect, test } from 'vitest';
import { swathToArrow } from '../../src/formats/writers/swath-arrow';
import { swathToCsv } from '../../src/formats/writers/swath-csv';
import { decompressLz4Frame } from '../../src/formats/readers/table/lz4-frame';
import { columnarFiles } from './columnar-files';
import { csvText } from './made-files';
import { readSwath, refusalOf } from './reading';

const clean = await readSwath(csvText());
const written = (write, label) => write(label, clean.info.grids[0].channels, clean.blocks);

test.each(Object.entries(await columnarFiles()))(
  '%s gives what the CSV gives, and is refused when cut',
  async (_, bytes) => {
    const { info, blocks } = await readSwath(bytes);
    expect({ info, blocks }).toEqual({ info: clean.info, blocks: clean.blocks });
    expect((await refusalOf(bytes.subarray(0, -30))).message).toMatch(/truncated/);
  },
);

test.each([swathToCsv, swathToArrow])(
  'what the page writes comes back, with its label: %#',
  async (write) => {
    for (const label of ['TMI (simulated)', '=Mine, "B"; simulated']) {
      const { info, blocks } = await readSwath(await written(write, label));
      expect(info.sensor).toMatchObject({ label, simulated: true });
      expect(blocks).toEqual(clean.blocks);
    }
  },
);

test("LZ4 undoes another library's compression", () => {
  const runs = fc.array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 20 }), fc.nat(400)), {
    minLength: 1,
  });
  const property = fc.property(runs, (patterns) => {
    const bytes = Buffer.concat(patterns.flatMap(([pattern, repeats]) => Array(repeats + 1).fill(pattern)));
    expect(bytes.equals(decompressLz4Frame(compress(bytes)))).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 50 });
});
