// What was dropped or chosen, as files by their paths.
import { bytesWithin, type Limit, limits } from "../jobs/limits";
import type { Bytes } from "../project/project";

/** Each file is read only when it is needed, and refused by name if it is past the limit. */
export type Folder = Map<string, (limit: Limit) => Promise<Bytes>>;
export type Handed = Map<string, File>;

export const handed = (files: File[]): Handed =>
  new Map(files.map((file) => [file.webkitRelativePath || file.name, file]));

export function folderOf(files: Handed): Folder {
  return new Map([...files].map(([path, file]) => [path.normalize(), (limit) => bytesWithin(file, path, limit)]));
}

async function collect(entry: FileSystemEntry, files: Handed): Promise<void> {
  if (files.size >= limits.entries)
    throw new Error(`That is more than ${limits.entries} files. Drop only the project's folder.`);
  if (entry.isFile) {
    files.set(entry.fullPath.slice(1), await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (some.length === 0) return;
    for (const inner of some) if (!inner.name.startsWith(".")) await collect(inner, files);
  }
}

/** Call it within the event: the browser empties the transfer afterwards. */
export async function dropped(transfer: DataTransfer): Promise<Handed> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return handed([...transfer.files]);
  const files: Handed = new Map();
  try {
    for (const entry of entries) await collect(entry, files);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    throw new Error("The browser does not let this page read a dropped folder. Choose it under Open, Folder.");
  }
  return files;
}
