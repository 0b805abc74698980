import {
  BlobReader,
  BlobWriter,
  configure,
  type FileEntry,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { type Limit, limits, refuseOver } from "../jobs/limits";
import type { Files } from "../project/project";
import { reasonOf } from "../shell/notices";
import type { Folder } from "./folder";

configure({ useWebWorkers: false });

export async function zipOf(files: Files): Promise<Blob> {
  const zip = new ZipWriter(new BlobWriter("application/zip"));
  for (const [name, bytes] of Object.entries(files)) await zip.add(name, new BlobReader(new Blob([bytes])));
  return zip.close();
}

/** A zip may lie about a size, so the bytes are counted too. */
async function unpacked(entry: FileEntry, place: string, limit: Limit) {
  refuseOver(limit, place, entry.uncompressedSize);
  const bytes = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array) => {
    if (filled + chunk.length > bytes.length) throw new Error("it holds more than its size says");
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  await entry.getData(new WritableStream({ write }), { checkCrc32: true }).catch((error) => {
    throw new Error(`${place} cannot be unpacked (${reasonOf(error)}). Unpack the zip yourself, and open its folder.`);
  });
  return bytes;
}

/** Nothing is unpacked until it is read. */
export async function folderInZip(zip: File): Promise<Folder> {
  const folder: Folder = new Map();
  let count = 0;
  try {
    for await (const entry of new ZipReader(new BlobReader(zip)).getEntriesGenerator()) {
      if (++count > limits.entries) throw new Error(`it has more than ${limits.entries} files`);
      const name = entry.filename.replaceAll("\\", "/").normalize();
      if (!entry.directory) folder.set(name, (limit) => unpacked(entry, `${name} in ${zip.name}`, limit));
    }
  } catch (error) {
    throw new Error(`${zip.name} cannot be read as a zip: ${reasonOf(error)}. Open the project's folder instead.`);
  }
  return folder;
}
