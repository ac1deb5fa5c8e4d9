import { randomFillSync } from 'node:crypto';
import { gunzipSync, gzipSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';

const TEXT = 'time,lat,lon\n'.repeat(50);
const MEMBER = gzipSync(TEXT);

/** A platform that knows one member only, and calls `onRest` if there is more. */
const loneMember = (onRest) =>
  class extends TransformStream {
    constructor() {
      const chunks = [];
      super({
        transform: (chunk) => void chunks.push(chunk),
        flush(output) {
          const bytes = Buffer.concat(chunks);
          const end = 10 + inflateRawSync(bytes.subarray(10), { info: true }).engine.bytesWritten + 8;
          onRest(output, gunzipSync(bytes.subarray(0, end)), end < bytes.length);
        },
      });
    }
  };

describe.each(
  Object.entries({
    Node: DecompressionStream,
    'a browser that fails before it gives the first member': loneMember((output, first, hasRest) => {
      if (hasRest) throw new TypeError('?');
      output.enqueue(first);
    }),
    'a browser that fails after it': loneMember((output, first, hasRest) => {
      output.enqueue(first);
      if (hasRest) throw new TypeError('?');
    }),
    'a browser that stops there in silence': loneMember((output, first) => output.enqueue(first)),
  }),
)('in %s', (_, Platform) => {
  let gunzip;
  beforeAll(async () => {
    vi.stubGlobal('DecompressionStream', Platform).resetModules();
    const module = await import('../../src/formats/readers/archive/gzip');
    gunzip = async (...parts) => Buffer.from(await (await module.gunzip(new Blob(parts))).arrayBuffer());
  });
  afterAll(() => vi.unstubAllGlobals());

  test('any members, with any padding, give all their content', async () => {
    const members = fc.array(fc.uint8Array({ maxLength: 50 }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(members, fc.nat(12), async (parts, zeros) => {
      const content = await gunzip(...parts.map((part) => gzipSync(part)), Buffer.alloc(zeros));
      expect(content).toEqual(Buffer.concat(parts));
    });
    await fc.assert(property, {
      seed: 2,
      numRuns: 25,
      examples: [[[Buffer.from(TEXT), Buffer.from(TEXT)], 0]],
    });
  });

  test('members and padding may run over many pieces', async () => {
    const parts = [randomFillSync(Buffer.alloc(1.2e6)), Buffer.alloc(3e6, TEXT)];
    const content = await gunzip(...parts.map((part) => gzipSync(part, { level: 1 })), Buffer.alloc(1.5e6));
    expect(content.equals(Buffer.concat(parts))).toBe(true);
  });

  test('a cut anywhere in a member is called truncated', async () => {
    for (let length = 1; length < MEMBER.length; length++) {
      await expect(gunzip(MEMBER.subarray(0, length))).rejects.toThrow(/truncated/);
      await expect(gunzip(MEMBER, MEMBER.subarray(0, length))).rejects.toThrow(/truncated/);
    }
  });

  test.each([
    ['a wrong CRC in the first member', [MEMBER.with(-6, ~MEMBER.at(-6)), MEMBER]],
    ['a wrong CRC in the last member', [MEMBER, MEMBER.with(-6, ~MEMBER.at(-6)), Buffer.alloc(9)]],
    ['a wrong length', [MEMBER, MEMBER.with(-4, 1)]],
    ['other bytes after the padding', [MEMBER, Buffer.alloc(9), 'rest']],
  ])('%s is called corrupt', async (_, parts) => {
    await expect(gunzip(...parts)).rejects.toThrow(/corrupt/);
  });
});
