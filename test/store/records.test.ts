import 'fake-indexeddb/auto';
import { expect, it } from 'vitest';
import { write } from '../../src/store/database';
import { listFiles } from '../../src/store/records';

it.each([0, 100, 250])('lists all of %i files, in order of time', async (count) => {
  const records = Array.from({ length: count }, (_, minute) => ({
    id: String((minute * 37) % 251),
    start: new Date(60_000 * minute).toISOString(),
  }));
  await write(async (transaction) => {
    const files = transaction.objectStore('files');
    await files.clear();
    for (const record of records) await files.put(record, record.id);
  });
  expect(await listFiles()).toEqual(records);
});
