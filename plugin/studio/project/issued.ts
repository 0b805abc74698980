// Slats that were issued: comparing with them, keeping them, and revising them.
import { type Outcome, runJob } from "../jobs/jobs";
import { counted } from "../shell/words";
import { fileOf, type Files, filesOf, type Project, projectFile, within } from "./project";
import { Settings } from "./settings";
import { filesFor, openedSet, recordFiles } from "./side_files";
import { change, project, settings, withValues } from "./store";

export interface Changes {
  changed: number;
  added: number;
  removed: number;
  unchanged: number;
}

const title = "Comparing with the issued set";

export const isUnchanged = ({ changed, added, removed }: Changes): boolean => changed + added + removed === 0;

export function wordsFor(changes: Changes): string {
  if (isUnchanged(changes)) return `All ${counted(changes.unchanged, "slat")} are as issued.`;
  return `Against the issued set: ${counted(changes.changed, "slat")} changed, ${changes.added} added, ${changes.removed} removed.`;
}

export function compare(issued: Files, built: Files): Promise<Outcome<Changes>> {
  const record = Object.fromEntries(recordFiles.map((name) => [name, built[name]]));
  return runJob(title, {
    args: ["diff", "issued", "new"],
    files: { ...within("issued", issued), ...within("new", record) },
  });
}

export async function changesSince(issued: Files, candidate: Project): Promise<Outcome<Changes>> {
  const args = ["build", projectFile, "--output", ".set", "--formats", "none"];
  const built = await runJob(title, { args, files: filesOf(candidate), output: ".set" });
  return built.ok ? compare(issued, built.files) : built;
}

function freeFolder({ files }: Project): string {
  let folder = "issued";
  for (let twin = 2; Object.keys(files).some((name) => name.startsWith(`${folder}/`)); twin++)
    folder = `issued-${twin}`;
  return folder;
}

/** The project with the record's sequence in place of its text. Undefined if it is not TOML. */
export function pinned(own: Project, record: Files): Project | undefined {
  const folder = freeFolder(own);
  try {
    const { text } = withValues(new Settings(own.text), [
      [["revision"], undefined],
      [["message"], undefined],
      [["message"], { sequence: `${folder}/sequence.txt`, key: `${folder}/key.json` }],
    ]);
    return { text, files: { ...own.files, ...within(folder, record) } };
  } catch {
    return undefined;
  }
}

/** The record of the set that the project was opened from, or of the sequence that it names. */
export function issuedRecord(): Files | undefined {
  const [sequence, key] = ["sequence", "key"].map((name) => settings.value.get(["message", name]));
  const names =
    typeof sequence === "string"
      ? filesFor(["message", "sequence"], sequence)
      : filesFor(["revision", "of"], openedSet);
  if (typeof key === "string") [names[1]] = filesFor([], key);
  const contents = names.map((name) => fileOf(project.value, name));
  return contents.every(Boolean)
    ? Object.fromEntries(recordFiles.map((name, index) => [name, contents[index]!]))
    : undefined;
}

/** From now on, the program keeps each issued slat that it can. `text` is what they spell. */
export function startRevision(record: Files, text: string): void {
  const folder = freeFolder(project.value);
  const wasPinned = settings.value.get(["message", "sequence"]) !== undefined;
  const revised = withValues(settings.value, [
    [["message", "sequence"], undefined],
    [["message", "key"], undefined],
    ...(wasPinned && text !== "" ? [[["message", "text"], text] as const] : []),
    [["drawings", "revision"], undefined],
    [["revision", "note"], undefined],
    [["revision", "of"], folder],
  ]);
  const files = { ...project.value.files, ...within(openedSet, record), ...within(folder, record) };
  change({ text: revised.text, files });
}

/** Whether the project is a revision of this record, rather than the project that gave it. */
export function revises(record: Files): boolean {
  const folder = settings.value.get(["revision", "of"]);
  if (typeof folder !== "string") return false;
  return filesFor(["revision", "of"], folder).every((name, index) => {
    const [own, issued] = [fileOf(project.value, name), record[recordFiles[index]]];
    return own?.length === issued.length && own.every((byte, at) => byte === issued[at]);
  });
}
