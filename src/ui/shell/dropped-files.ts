async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder is listed in batches, until one comes back empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return files;
    const visible = batch.filter(({ name }) => !name.startsWith('.'));
    files.push(...(await Promise.all(visible.map(filesUnder))).flat());
  }
}

/** Every dropped file, with folders opened to any depth. Call it during the event: the items expire after it. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const groups = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  const files = (await Promise.all(groups)).flat();
  if (files.length === 0)
    throw new Error('The drop held no files. Drop orbit files, or a folder that has some.');
  return files;
}
