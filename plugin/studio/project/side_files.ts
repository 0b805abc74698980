// The files that a project names.
import { baseName, fileOf, type Project } from "./project";
import { dotted, type Path, type Settings } from "./settings";

const fileKey =
  /^(message\.(file|sequence|key)|site\.(weather|host)|slat\.profile|(building\.)?facade\.(pins|picture)|drawings\.words|revision\.of)$/;

/** What a build leaves for the next one to read. */
export const recordFiles = ["sequence.txt", "key.json"];

/** Holds the record of the issued set that the project was opened from. The project's text does not name it. */
export const openedSet = ".opened";

export interface Reference {
  path: Path;
  name: string;
  /** The files that the program reads for it, with those that it looks for by itself. */
  files: string[];
}

/** Without `.`, and with `..` only at the start. */
export function normalised(path: string): string {
  const steps: string[] = [];
  for (const step of path.normalize().split(/[/\\]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

export function filesFor(path: Path, name: string): string[] {
  if (dotted(path) === "revision.of") return recordFiles.map((file) => normalised(`${name}/${file}`));
  return (dotted(path) === "message.sequence" ? [name, `${name}/../key.json`] : [name]).map(normalised);
}

export function referencesOf(settings: Settings): Reference[] {
  return settings.entries.flatMap(({ path }) => {
    const name = typeof path.at(-1) === "string" && fileKey.test(dotted(path)) && settings.get(path);
    return typeof name === "string" ? [{ path, name, files: filesFor(path, name) }] : [];
  });
}

export const isMissing = (project: Project, { files }: Reference): boolean => !fileOf(project, files[0]);

/** The key that a dropped file belongs to, going by its name. */
export function referenceTo(settings: Settings, file: string): Reference | undefined {
  return referencesOf(settings).find(({ name }) => baseName(name).normalize() === file.normalize());
}

/** Without the files that its text no longer names. */
export function tidied(project: Project, settings: Settings): Project {
  const named = new Set(referencesOf(settings).flatMap(({ files }) => files));
  return { ...project, files: Object.fromEntries(Object.entries(project.files).filter(([name]) => named.has(name))) };
}
