import { deleteFiles } from '../../store/budget';
import { getFile } from '../../store/records';
import { defineCall } from '../call';
import { FILE_IDS } from './file-options';
import { heldFiles } from './held-files';

/** Removes files with their pairs. Runs stay. */
export const removeFiles = defineCall({
  takes: [FILE_IDS],
  async handle({ fileIds }): Promise<void> {
    await Promise.all(fileIds.map(getFile));
    await deleteFiles(fileIds);
    for (const id of fileIds) heldFiles.delete(id);
  },
});
