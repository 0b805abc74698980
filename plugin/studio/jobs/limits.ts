// What a tab can hold. The program has limits of its own, which it can apply only to what has been read.
import type { Bytes } from "../project/project";

export interface Limit {
  megabytes: number;
  what: string;
}

export const limits = {
  /** It is parsed at each keystroke. */
  project: { megabytes: 2, what: "a project file" },
  sideFile: { megabytes: 64, what: "a file that a project names" },
  sideFiles: { megabytes: 128, what: "all the files of a project" },
  input: { megabytes: 256, what: "a model or a scan" },
  inputs: { megabytes: 512, what: "the files of one job" },
  /** Of a zip or a folder. */
  entries: 20_000,
};

export function refuseOver({ megabytes, what }: Limit, name: string, bytes: number): void {
  if (bytes <= megabytes * 2 ** 20) return;
  throw new Error(
    `${name} has ${Math.ceil(bytes / 2 ** 20).toLocaleString("en")} MB, and the studio's limit for ${what} is ` +
      `${megabytes} MB. Make it smaller, or use the command-line program.`,
  );
}

export async function bytesWithin(file: Blob, name: string, limit: Limit): Promise<Bytes> {
  refuseOver(limit, name, file.size);
  return new Uint8Array(await file.arrayBuffer());
}
