import { Zip, ZipPassThrough } from 'fflate';

/** Members by name, stored without compression. The whole must stay under 4 GB. */
export async function zipped(
  contents: Map<string, Blob>,
  progress: (fraction: number) => void,
): Promise<Blob> {
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  for (const [done, [name, blob]] of [...contents].entries()) {
    const member = new ZipPassThrough(name);
    zip.add(member);
    member.push(new Uint8Array(await blob.arrayBuffer()), true);
    progress(done / contents.size);
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
