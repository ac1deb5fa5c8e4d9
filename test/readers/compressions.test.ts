import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openArrayFile } from '../../src/formats/readers/open-array-file';
import { FileError } from '../../src/formats/readers/reader';
import { readSwath } from './reading';

const TB_K = Float32Array.from({ length: 1200 }, (_, i) => 180 + Math.floor(i / 30) + (i % 30) / 4);

describe.each(['blosc', 'bzip2', 'lz4', 'lzf', 'zstd'])('HDF5 compressed with %s', (name) => {
  const bytes = readFileSync(new URL(`made/${name}.h5`, import.meta.url));

  test('gives the values that h5py wrote', async () => {
    expect((await readSwath(bytes)).channel('19.35V').tb).toEqual(TB_K);
  });

  test('is refused where the end of a chunk is zeros, as in an unfinished download', async () => {
    const file = await openArrayFile(new Blob([bytes]));
    const [start, end] = file.numbers('tb_bytes');
    file.close();
    for (const share of [0, 0.1, 0.5, 0.9]) {
      const damaged = await openArrayFile(
        new Blob([Buffer.from(bytes).fill(0, Math.floor(start + share * (end - start)), end)]),
      );
      expect.soft(() => damaged.variable('tb_19.35V').read(), `from ${share}`).toThrow(FileError);
      damaged.close();
    }
    expect((await readSwath(bytes)).channel('19.35V').tb).toEqual(TB_K);
  });
});
