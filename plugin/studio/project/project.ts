export type Bytes = Uint8Array<ArrayBuffer>;
export type Files = Record<string, Bytes>;

/** One state of the user's work. It is never changed, so its identity tells whether a result belongs to it. */
export interface Project {
  text: string;
  /** What the text names, by the path from its folder. */
  files: Files;
}

export interface History {
  past: Project[];
  present: Project;
  future: Project[];
}

export const projectFile = "project.toml";

export const bytesOf = (text: string): Bytes => new TextEncoder().encode(text);
export const filesOf = ({ text, files }: Project): Files => ({ ...files, [projectFile]: bytesOf(text) });
export const baseName = (path: string): string => path.split(/[/\\]/).at(-1)!;

export function fileOf({ files }: Project, name: unknown): Bytes | undefined {
  return typeof name === "string" && Object.hasOwn(files, name) ? files[name] : undefined;
}

export function within<T>(folder: string, files: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(files).map(([name, file]) => [`${folder}/${name}`, file]));
}

/** With plain line ends. Undefined unless it is UTF-8, or UTF-16 with a byte order mark. */
export function unicodeText(bytes: Bytes): string | undefined {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    return undefined;
  }
}
