import { beforeEach, expect, test, vi } from 'vitest';
import { addFile, engine } from '../support/engine';
import { addReference, freshWorkspace, orbits, PAIR, reload, series } from './tables';

let tmi;
beforeEach(async () => {
  ({ tmi } = await orbits());
  freshWorkspace();
});

test('dropped copies are not blamed on the budget, skipping all of them says so, and they are restored', async () => {
  await addReference();
  await engine.addFiles(series('tmi', tmi));
  await engine.freeSpace({ pixels: true });
  expect(new Set((await engine.files()).map(({ whyUnstored }) => whyUnstored))).toEqual(new Set(['dropped']));
  await expect(engine.calibrate(PAIR)).rejects.toThrow(/not in the store\. Drop them again/);
  const { message } = await engine.calibrate({ ...PAIR, skipUnstored: true }).catch((error) => error);
  expect(message).toMatch(/^Every file .* was skipped/);
  expect(message).not.toMatch(/tolerance|minutes/);
  for (const report of [...(await addReference()), ...(await engine.addFiles(series('tmi', tmi)))])
    expect(report).toMatchObject({ status: 'duplicate', restored: true, stored: true });
  expect((await engine.match(PAIR)).pairs).toBeGreaterThan(0);
});

test('an export says which pixels it lacks, and carries tables that can be read again', async () => {
  const [first, second] = series('tmi', tmi);
  const { id } = await addFile(first);
  expect((await engine.exportWorkspace({ pixels: true })).warnings).toEqual([]);
  await engine.setStorageBudget(0);
  expect(await addFile(second)).toMatchObject({ stored: false, whyUnstored: 'budget' });
  expect((await engine.exportWorkspace({ pixels: false })).warnings).toEqual([]);
  const zip = await engine.exportWorkspace({ pixels: true });
  expect(zip.warnings.join()).toMatch(/lacks the pixels of 1 file.*tmi_0001.csv/);
  freshWorkspace();
  expect((await addFile(new File([zip], 'workspace.zip'))).warnings).toEqual(zip.warnings);
  reload();
  expect(await engine.changeReading([id], { windUnit: 'knots' })).toMatchObject([{ status: 'ok' }]);
});

test('a browser that cannot store Blobs is told apart from a fault', async () => {
  const { put } = IDBObjectStore.prototype;
  const refusing = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    if (value instanceof Blob || value?.blob) throw new DOMException('In its own words', 'UnknownError');
    return put.call(this, value, key);
  });
  const report = await addFile(series('tmi', tmi)[0]).finally(() => refusing.mockRestore());
  expect(report).toMatchObject({
    code: 'no-storage',
    message: expect.stringMatching(/private windows.*ordinary window/),
  });
});
