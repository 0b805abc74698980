// Opens a project with the files that it names, or an issued set.
import { signal } from "@preact/signals";
import type { Folder } from "../files/folder";
import { limits, refuseOver } from "../jobs/limits";
import { complain, dismissAll, tell } from "../shell/notices";
import { changesSince, isUnchanged, pinned, wordsFor } from "./issued";
import { projectOfKey } from "./layout";
import { baseName, type Bytes, type Files, type Project, projectFile, unicodeText, within } from "./project";
import { Settings } from "./settings";
import { filesFor, isMissing, normalised, openedSet, recordFiles, type Reference, referencesOf } from "./side_files";
import { change, edit, project, settings, withValues } from "./store";

/** Counts the projects that were opened, so that views can start afresh. */
export const openings = signal(0);

export function openProject(opened: Project, ...notes: string[]): void {
  dismissAll();
  change(opened);
  openings.value += 1;
  tell([...notes, "Undo brings back the project before."].join(" "));
}

const parentOf = (path: string) => normalised(`${path}/..`);
const depthOf = (path: string) => path.split("/").length;
const isHidden = (path: string) => /(^|\/)(\.|__MACOSX)/.test(path);

function shallowest(paths: string[]): string[] {
  const least = paths.reduce((depth, path) => Math.min(depth, depthOf(path)), Infinity);
  return paths.filter((path) => depthOf(path) === least);
}

function projectIn(folder: Folder): string | undefined {
  const all = shallowest([...folder.keys()].filter((path) => /\.toml$/i.test(path) && !isHidden(path)));
  const usual = all.filter((path) => baseName(path) === projectFile);
  const found = usual.length > 0 ? usual : all;
  if (found.length > 1)
    throw new Error(`There are several projects: ${found.slice(0, 5).join(", ")}. Open one of them.`);
  return found[0];
}

/** The folders that hold the record of a build. */
function setsIn(folder: Folder, used: Set<string>): string[] {
  const keys = [...folder.keys()].filter((path) => baseName(path) === "key.json" && !isHidden(path) && !used.has(path));
  return shallowest(keys.filter((key) => folder.has(normalised(`${key}/../sequence.txt`)))).map(parentOf);
}

/** Files that were chosen together have no folders, so a name alone will do if only one file has it. */
function sourcesOf(folder: Folder, home: string, { files }: Reference): string[] {
  const beside = files.map((file) => normalised(`${home}/${file}`));
  if (folder.has(beside[0]) || [...folder.keys()].some((path) => path.includes("/"))) return beside;
  return files.map(baseName);
}

/** A name within the project's folder for a file that lay outside it. */
function localName({ path, name }: Reference, taken: Files): string {
  if (!/^([/\\]|[a-z]:|\.\.(\/|$))/i.test(name) && !normalised(name).startsWith("..")) return name;
  const own = baseName(normalised(name)).replace(/^\.*$/, "issued");
  let local = `files/${own}`;
  for (let twin = 2; filesFor(path, local).some((file) => Object.hasOwn(taken, file)); twin++)
    local = `files-${twin}/${own}`;
  return local;
}

function parsed(text: string): Settings | undefined {
  try {
    return new Settings(text);
  } catch {
    return undefined;
  }
}

/** Of a text that is not TOML, a name in quotes is taken for a file, so that none is lost while it is mended. */
function quotedNames(text: string): Reference[] {
  const names = new Set([...text.matchAll(/["']([^"'\n]+\.\w+)["']/g)].map((match) => match[1]));
  return [...names]
    .map((name) => ({ path: [], name, files: [normalised(name)] }))
    .filter((one) => localName(one, {}) === one.name);
}

interface Reading {
  project: Project;
  notes: string[];
  /** The paths of the files that it took. */
  used: Set<string>;
}

function textOf(bytes: Bytes, path: string, notes: string[]): string {
  const text = unicodeText(bytes);
  if (text === undefined) notes.push(`${path} is not UTF-8, and was read as Windows-1252. Check its text and names.`);
  return text ?? new TextDecoder("windows-1252").decode(bytes).replace(/\r\n?/g, "\n");
}

async function readProject(folder: Folder, path: string): Promise<Reading> {
  const [notes, used, files] = [[] as string[], new Set<string>(), Object.create(null) as Files];
  const text = textOf(await folder.get(path)!(limits.project), path, notes);
  let read = parsed(text);
  let size = 0;
  for (const reference of read ? referencesOf(read) : quotedNames(text)) {
    const sources = sourcesOf(folder, parentOf(path), reference);
    if (!folder.has(sources[0])) continue;
    const name = localName(reference, files);
    if (read && name !== reference.name) {
      read = withValues(read, [[reference.path, name]]);
      notes.push(`${reference.name} lay outside the project's folder, and is now ${name}.`);
    }
    for (const [index, file] of filesFor(reference.path, name).entries()) {
      if (file in files || !folder.has(sources[index])) continue;
      files[file] = await folder.get(sources[index])!(limits.sideFile);
      used.add(sources[index]);
      refuseOver(limits.sideFiles, `With ${file}, the project`, (size += files[file].length));
    }
  }
  return { project: { text: read?.text ?? text, files }, notes, used };
}

async function recordIn(folder: Folder, set: string): Promise<Files> {
  const read = async (name: string) => [name, await folder.get(normalised(`${set}/${name}`))!(limits.sideFile)];
  return Object.fromEntries(await Promise.all(recordFiles.map(read)));
}

/** Opens the first of these projects that the program finds to give the set's slats. */
async function openSet(record: Files, own: Project | undefined): Promise<void> {
  const lacks = "Its site, wind and title block are not among them: enter those again.";
  const ways: [() => Project | undefined, string][] = [
    [() => own, ""],
    [
      () => own && pinned(own, record),
      "Its project gives other slats, so it now names the set's sequence in place of a text.",
    ],
    [
      () => projectOfKey(record),
      `No project in the set gives its slats, so one was made from key.json and sequence.txt. ${lacks}`,
    ],
  ];
  let reason = "";
  for (const [make, note] of ways) {
    const candidate = make();
    if (!candidate) continue;
    const outcome = await changesSince(record, candidate);
    if (!outcome.ok && outcome.cancelled) return;
    reason = outcome.ok ? wordsFor(outcome.json) : outcome.error;
    if (!outcome.ok || !isUnchanged(outcome.json)) continue;
    openProject({ ...candidate, files: { ...candidate.files, ...within(openedSet, record) } }, reason);
    if (note) complain(note);
    return;
  }
  throw new Error(`The set was not opened, as its slats could not be built again. ${reason}`);
}

/** Takes a lone build as the issued one that the project names but lacks. Returns whether it did. */
async function supplied(folder: Folder, set: string): Promise<boolean> {
  const lacking = referencesOf(settings.value).find((one) => one.files.length > 1 && isMissing(project.value, one));
  if (!lacking) return false;
  const name = localName(lacking, project.value.files);
  const record = await recordIn(folder, set);
  const files = filesFor(lacking.path, name).map((file, index) => [file, record[recordFiles[index]]]);
  edit([[lacking.path, name]], { files: Object.fromEntries(files) });
  tell(`The project now uses that build as ${name}.`);
  return true;
}

/** Whether there is something for `open` among these names. */
export const canOpen = (names: string[]): boolean =>
  names.some((name) => /\.toml$/i.test(name)) ||
  recordFiles.every((file) => names.some((name) => baseName(name) === file));

/** A build counts as the issued set unless it lies below the project's folder, as a working copy's `out` does. */
export async function open(folder: Folder): Promise<void> {
  const path = projectIn(folder);
  const reading = path === undefined ? undefined : await readProject(folder, path);
  const sets = setsIn(folder, reading?.used ?? new Set()).filter(
    (set) => path === undefined || set === "" || path.startsWith(`${set}/`),
  );
  if (sets.length > 1) throw new Error(`There are several sets: ${sets.slice(0, 5).join(", ")}. Open one of them.`);
  if (sets.length === 1 && !reading && (await supplied(folder, sets[0]))) return;
  if (sets.length === 1) await openSet(await recordIn(folder, sets[0]), reading?.project);
  else if (reading) openProject(reading.project, `Opened ${path}.`);
  else
    throw new Error("There is neither a project file (.toml) nor a set's key.json and sequence.txt among these files.");
  reading?.notes.forEach(complain);
}
