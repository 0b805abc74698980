// The project, its history, and every way to change it.
import { computed, signal } from "@preact/signals";
import { bytesWithin, limits } from "../jobs/limits";
import { attempt, complain, reasonOf } from "../shell/notices";
import { withValue } from "./edits";
import { type Files, type History, type Project, projectFile } from "./project";
import { firstSample } from "./samples";
import { type Path, Settings, type Value } from "./settings";

export { filesOf } from "./project";

const mostSteps = 100;
const pauseBetweenSteps = 1000; // ms

export const history = signal<History>({ past: [], present: firstSample, future: [] });
export const project = computed(() => history.value.present);

const text = computed(() => project.value.text);
let lastRead = new Settings("");

/** While the text is not TOML, those of the last text that was. */
export const settings = computed(() => {
  try {
    if (lastRead.text !== text.value) lastRead = new Settings(text.value);
  } catch {
    // The program says what is wrong with it.
  }
  return lastRead;
});
export const isReadable = computed(() => settings.value.text === text.value);

let lastChange = { gesture: "", time: 0 };
let isHeld = false;

/** Until `end`, no pause parts a gesture: a drag is one step to undo, however slow. */
export function holdGesture(end: AbortSignal): void {
  isHeld = true;
  end.addEventListener("abort", () => ((isHeld = false), (lastChange.gesture = "")));
}

/** Changes in quick succession with the same `gesture`, such as typing into one field, are one step to undo. */
export function change(next: Partial<Project>, gesture = ""): void {
  const { past, present } = history.value;
  const { text = present.text, files = present.files } = next;
  if (text === present.text && files === present.files) return;
  const isRecent = isHeld || Date.now() - lastChange.time < pauseBetweenSteps;
  const goesOn = gesture !== "" && gesture === lastChange.gesture && isRecent;
  lastChange = { gesture, time: Date.now() };
  history.value = { past: goesOn ? past : [...past, present].slice(-mostSteps), present: { text, files }, future: [] };
}

export function undo(): void {
  const { past, present, future } = history.value;
  lastChange.gesture = "";
  if (past.length > 0) history.value = { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] };
}

export function redo(): void {
  const { past, present, future } = history.value;
  lastChange.gesture = "";
  if (future.length > 0) history.value = { past: [...past, present], present: future[0], future: future.slice(1) };
}

export type Change = readonly [Path, Value | undefined];

export const withValues = (start: Settings, changes: readonly Change[]): Settings =>
  changes.reduce((now, [path, value]) => withValue(now, path, value), start);

interface EditOptions {
  gesture?: string;
  /** Side files to add or replace in the same step. */
  files?: Files;
}

/** Changes the text in one step, or says why it cannot. */
export function edit(
  how: readonly Change[] | ((now: Settings) => Settings),
  { gesture, files }: EditOptions = {},
): void {
  try {
    if (!isReadable.value) throw new Error("its text is not valid TOML");
    lastRead = typeof how === "function" ? how(settings.value) : withValues(settings.value, how);
    change({ text: lastRead.text, files: files && { ...project.value.files, ...files } }, gesture);
  } catch (error) {
    complain(`The form cannot change the project: ${reasonOf(error)}. Make the change under File.`);
  }
}

export const setValue = (path: Path, value: Value | undefined): void => edit([[path, value]]);

/** Keeps a file with the project, and names it at `path`. */
export function attach(path: Path, file: File, others: readonly Change[] = []): Promise<void> {
  return attempt(async () => {
    const name = file.name === projectFile ? `files/${file.name}` : file.name;
    edit([...others, [path, name]], { files: { [name]: await bytesWithin(file, file.name, limits.sideFile) } });
  });
}
