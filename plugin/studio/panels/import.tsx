// Finds the facades of a dropped model or plan.
import { effect, signal } from "@preact/signals";
import { DropZone, Figure, IconButton, Messages, Section } from "../forms/parts";
import { isRunning, runJob } from "../jobs/jobs";
import { limits, refuseOver } from "../jobs/limits";
import { openings, openProject } from "../project/opening";
import { projectFile, unicodeText } from "../project/project";
import { kept, remembered } from "../project/storage";
import { counted, percent } from "../shell/words";

interface Imported {
  slats: number;
  facades: unknown[];
  wall: { share: number };
  windows: { outer: number; share: number };
  skipped: { reason: string; items: string[] }[];
  warnings: string[];
}

interface Option {
  flag: string;
  label: string;
  placeholder: string;
  onlyFor?: "plan" | "model";
}

const title = "Importing";
const options: Option[] = [
  { flag: "height", label: "Height of its buildings", placeholder: "in metres", onlyFor: "plan" },
  { flag: "layer", label: "Layers, with ; between", placeholder: "all that are shown", onlyFor: "plan" },
  { flag: "pitch", label: "Pitch to import for", placeholder: "0.625" },
  { flag: "slat-height", label: "Slat height, or fit", placeholder: "1.7" },
  { flag: "offset", label: "Offset to import for", placeholder: "0.4" },
  { flag: "ground", label: "Ground level", placeholder: "from the model", onlyFor: "model" },
];

const model = remembered<File | undefined>("import model", undefined);
const typed = remembered<Record<string, string>>("import options", {});
const result = remembered<Imported | undefined>("import result", undefined);
const error = signal<string>();

export const isModel = (name: string): boolean => /\.(ifc|ifczip|step|stp|obj|dxf)$/i.test(name);
const kindOf = ({ name }: File) => (/\.dxf$/i.test(name) ? "plan" : "model");
const optionsFor = (file: File) => options.filter(({ onlyFor = kindOf(file) }) => onlyFor === kindOf(file));

/** The opening that the model belongs to. Another project puts it away. */
let ownOpening = 0;
effect(() => {
  if (openings.value > ownOpening) model.value = undefined;
});

async function run(file: File): Promise<void> {
  const flags = optionsFor(file).flatMap(({ flag }) =>
    (typed.value[flag] ?? "").split(";").flatMap((value) => (value.trim() ? [`--${flag}=${value.trim()}`] : [])),
  );
  const args = ["import", `./${file.name}`, "--output", `new/${projectFile}`, ...flags];
  error.value = undefined;
  const outcome = await runJob<Imported>(title, { args, files: { [file.name]: file }, output: "new" });
  if (model.value !== file) return;
  if (!outcome.ok) return void (error.value = outcome.error.replace(/^\.\//, ""));
  const { [projectFile]: text, ...files } = outcome.files;
  ownOpening = openings.value + 1;
  result.value = outcome.json;
  openProject({ text: unicodeText(text)!, files }, `Imported ${file.name}.`);
}

/** A plan has no height, so it waits for one. */
export async function importModel([file, ...others]: File[]): Promise<void> {
  if (others.length > 0)
    throw new Error(
      `A project is made from one model, and these are ${others.length + 1}. To check a delivery, drop them on Audit.`,
    );
  refuseOver(limits.input, file.name, file.size);
  [model.value, result.value, error.value] = [await kept(file), undefined, undefined];
  if (kindOf(file) === "model") await run(model.value);
}

function Account({ imported }: { imported: Imported }) {
  const { facades, wall, windows, skipped, warnings } = imported;
  return (
    <>
      <div class="figures">
        <Figure label="Facades found" value={facades.length} />
        <Figure label="Wall screened" value={percent(wall.share, 0)} />
        {windows.outer > 0 && <Figure label="Windows screened" value={percent(windows.share, 0)} />}
      </div>
      <Messages kind="warning" texts={warnings} />
      {skipped.length > 0 && (
        <details>
          <summary>Left out, for {counted(skipped.length, "reason")}</summary>
          {skipped.map(({ reason, items }) => (
            <p class="note">
              {reason} ({items.length})
            </p>
          ))}
          <p class="note">The end of the project file lists each.</p>
        </details>
      )}
    </>
  );
}

function Options({ file }: { file: File }) {
  return (
    <form onSubmit={(event) => (event.preventDefault(), run(file))}>
      <div class="fields">
        {optionsFor(file).map(({ flag, label, placeholder }) => (
          <label class="field">
            <span>{label}</span>
            <input
              type="text"
              value={typed.value[flag] ?? ""}
              placeholder={placeholder}
              required={flag === "height"}
              onInput={(event) => (typed.value = { ...typed.value, [flag]: event.currentTarget.value })}
            />
          </label>
        ))}
      </div>
      <button class="primary" disabled={isRunning(title)}>
        {result.value ? "Import again, in place of the project" : "Import"}
      </button>
    </form>
  );
}

export function ModelImport() {
  const file = model.value;
  if (!file) {
    return (
      <Section title="Start from a model">
        <DropZone
          label="Drop or choose a building"
          hint="IFC, STEP, OBJ, or a plan in DXF"
          accept=".ifc,.ifczip,.step,.stp,.obj,.dxf"
          onFiles={importModel}
        />
      </Section>
    );
  }
  return (
    <Section
      title={file.name}
      hint={result.value && "What its import found, before any change of yours."}
      action={<IconButton icon="close" label="Put the model away" onClick={() => (model.value = undefined)} />}
    >
      <Messages kind="error" texts={error.value ? [error.value] : []} />
      {result.value && <Account imported={result.value} />}
      <details open={!result.value}>
        <summary>Options of the import</summary>
        <Options file={file} />
      </details>
    </Section>
  );
}
