// Sends what is dropped or chosen to whoever takes it.
import { signal } from "@preact/signals";
import { dropped, folderOf, type Handed } from "../files/folder";
import { folderInZip } from "../files/zip";
import { panels } from "../panels/panels";
import { canOpen, open } from "../project/opening";
import { baseName } from "../project/project";
import { isMissing, referenceTo } from "../project/side_files";
import { attach, project, settings } from "../project/store";
import { attempt, tell } from "./notices";
import { activePanel } from "./panel";

export const isDragging = signal(false);

const isZip = (name: string) => /\.zip$/i.test(name);
const takes = (names: string[]) => (panel: (typeof panels)[number]) => names.every((name) => panel.accepts?.(name));

async function attachAll(files: File[]): Promise<void> {
  for (const file of files) await attach(referenceTo(settings.value, file.name)!.path, file);
  tell(`The project now uses ${files.map(({ name }) => name).join(", ")}.`);
}

/** A set may lie in a zip, and so may a weather file. */
async function unzipped(file: File) {
  const folder = await folderInZip(file);
  return canOpen([...folder.keys()]) ? folder : undefined;
}

export async function receive(handed: Handed): Promise<void> {
  const [files, names] = [[...handed.values()], [...handed.keys()].map(baseName)];
  if (files.length === 0) throw new Error("There is no file in that.");
  if (canOpen(names)) return open(folderOf(handed));
  const folder = files.length === 1 && isZip(names[0]) && (await unzipped(files[0]));
  if (folder) return open(folder);
  const named = names.map((name) => referenceTo(settings.value, name));
  if (named.every((one) => one && isMissing(project.value, one))) return attachAll(files);
  const taker = panels.filter(({ id }) => id === activePanel.value).find(takes(names));
  if (!taker && named.every(Boolean)) return attachAll(files);
  const panel = taker ?? panels.find(takes(names));
  if (!panel) {
    throw new Error(
      `The studio has no use for ${names.slice(0, 5).join(", ")}${names.length > 1 ? " together" : ""}. It takes a project (.toml) ` +
        "with its files, a set as a zip or a folder, a model, a weather file, a survey, a scan or a photograph.",
    );
  }
  activePanel.value = panel.id;
  await panel.take!(files);
}

/** Before the editor sees them: it would paste a file's text. */
export function listenForDrops(): void {
  const on = (type: "dragover" | "dragleave" | "drop", react: (event: DragEvent) => void) => {
    const listener = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      react(event);
    };
    addEventListener(type, listener, { capture: true });
  };
  on("dragover", () => (isDragging.value = true));
  on("dragleave", (event) => (isDragging.value &&= event.relatedTarget !== null));
  on("drop", (event) => {
    isDragging.value = false;
    void attempt(async () => receive(await dropped(event.dataTransfer!)));
  });
}
