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

/** A dropped file or folder. */
type Item = { name: string } & ({ file(): Promise<File> } | { children(): AsyncIterable<Item> });

/** Chromium's way, and its only one for a page on disk. */
function fromHandle(handle: FileSystemHandle): Item {
  if (handle instanceof FileSystemFileHandle) return { name: handle.name, file: () => handle.getFile() };
  async function* children() {
    for await (const inner of (handle as FileSystemDirectoryHandle).values()) yield fromHandle(inner);
  }
  return { name: handle.name, children };
}

function fromEntry(entry: FileSystemEntry): Item {
  const file = () => new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
  async function* children() {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = () => new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    for (let some = await next(); some.length > 0; some = await next()) yield* some.map(fromEntry);
  }
  return entry.isFile ? { name: entry.name, file } : { name: entry.name, children };
}

async function collect(item: Item, path: string, files: Handed): Promise<void> {
  if (files.size >= limits.entries)
    throw new Error(`That is more than ${limits.entries} files. Drop only the project's folder.`);
  if ("file" in item) return void files.set(path, await item.file());
  for await (const inner of item.children())
    if (!inner.name.startsWith(".")) await collect(inner, `${path}/${inner.name}`, files);
}

type Transferred = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle> };

/** Call it within the event: the browser empties the transfer afterwards. */
export async function dropped(transfer: DataTransfer): Promise<Handed> {
  const parts: Transferred[] = [...transfer.items].filter(({ kind }) => kind === "file");
  if (!parts.some((part) => part.webkitGetAsEntry()?.isDirectory)) return handed([...transfer.files]);
  const items = parts.map(
    (part) => part.getAsFileSystemHandle?.().then(fromHandle) ?? fromEntry(part.webkitGetAsEntry()!),
  );
  const files: Handed = new Map();
  try {
    for (const item of await Promise.all(items)) await collect(item, item.name, files);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    throw new Error("The browser does not let this page read a dropped folder. Choose it under Open, Folder.");
  }
  return files;
}
