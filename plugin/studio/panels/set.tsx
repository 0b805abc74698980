// Builds the whole set and hands it over as a zip, with the project in it.
import { signal } from "@preact/signals";
import { zipOf } from "../files/zip";
import { Choice, Field } from "../forms/fields";
import { Messages, Section } from "../forms/parts";
import { isRunning, runJob } from "../jobs/jobs";
import { compare, issuedRecord, wordsFor } from "../project/issued";
import { design, problem } from "../project/preview";
import { filesOf, type Project, projectFile, within } from "../project/project";
import { tidied } from "../project/side_files";
import { remembered } from "../project/storage";
import { isReadable, project, settings } from "../project/store";
import { download } from "../shell/download";
import { attempt, complain } from "../shell/notices";
import { activePanel, type Panel } from "../shell/panel";
import { counted, fileSize } from "../shell/words";

const title = "Building the set";
const formats = {
  ifc: "IFC model",
  step: "STEP model",
  glb: "glTF model",
  pdf: "Drawings, PDF",
  dxf: "Drawings, DXF",
  svg: "Elevations, SVG",
  xlsx: "Workbook",
  csv: "Lists, CSV",
  html: "Report",
};

const aboutId = "The models' GUIDs come from it. Give a changed sample or a copy its own, and then keep it.";

const leftOut = remembered<string[]>("formats left out", []);
const last = signal<{ project: Project; lines: string[]; passed: boolean; warnings: string[] }>();

const ownFiles = () => filesOf(isReadable.value ? tidied(project.value, settings.value) : project.value);
const stem = () => String(settings.value.get(["name"]) ?? "Slat screen");

export const canBuild = (): boolean => !problem.value && !isRunning(title);

export function downloadSet(): Promise<void> {
  return attempt(async () => {
    const [asked, own, name, issued] = [project.value, ownFiles(), `${stem()}.zip`, issuedRecord()];
    const chosen = Object.keys(formats).filter((format) => !leftOut.value.includes(format));
    const args = ["build", projectFile, "--output", ".set", "--formats", chosen.join() || "none"];
    const built = await runJob(title, { args, files: own, output: ".set" });
    if (!built.ok) return built.cancelled ? undefined : complain(built.error);
    const zip = await zipOf({ ...built.files, ...within("project", own) });
    const lines = [
      `${name}: ${counted(Object.keys(built.files).length, "file")} and the project, ${fileSize(zip.size)}.`,
    ];
    const changes = issued && (await compare(issued, built.files));
    if (changes)
      lines.push(changes.ok ? wordsFor(changes.json) : `It was not compared with the issued set: ${changes.error}`);
    last.value = { project: asked, lines, passed: built.passed, warnings: built.warnings };
    activePanel.value = setPanel.id;
    download(name, zip);
  });
}

export const downloadProject = (): Promise<void> =>
  attempt(async () => download(`${stem()} project.zip`, await zipOf(ownFiles())));

function LastSet() {
  if (!last.value) return null;
  const { lines, passed, warnings } = last.value;
  const isOld = last.value.project !== project.value;
  return (
    <Section title="Last download" hint={isOld ? "The project has changed since." : undefined}>
      <div class={isOld ? "stale stack" : "stack"}>
        {lines.map((line) => (
          <p>{line}</p>
        ))}
        <Messages kind="error" texts={passed ? [] : ["This design breaks a limit or fails the wind check."]} />
        <Messages kind="warning" texts={warnings} />
      </div>
    </Section>
  );
}

function Formats() {
  const toggle = (format: string, isOn: boolean) =>
    (leftOut.value = isOn ? leftOut.value.filter((other) => other !== format) : [...leftOut.value, format]);
  return (
    <Section
      title="The set"
      hint="One zip, with the sequence, its key and the project. Open it here again to go on with the same slats."
    >
      <div class="fields ticks">
        {Object.entries(formats).map(([format, label]) => (
          <label>
            <input
              type="checkbox"
              checked={!leftOut.value.includes(format)}
              onChange={(event) => toggle(format, event.currentTarget.checked)}
            />
            {label}
          </label>
        ))}
      </div>
      <div class="row">
        <button class="primary" disabled={!canBuild()} onClick={downloadSet}>
          Build and download
        </button>
        <button onClick={downloadProject}>Only the project</button>
      </div>
    </Section>
  );
}

function TitleBlock() {
  const at = (key: string) => ["drawings", key];
  return (
    <Section title="Drawings and models">
      <div class="fields">
        <Field path={["name"]} label="Project" kind="text" placeholder="Slat screen" wide />
        <Field path={["id"]} label="Id" kind="text" placeholder="the name" hint={aboutId} wide />
        <Field path={at("client")} label="Client" kind="text" />
        <Field path={at("number")} label="Project number" kind="text" />
        <Field path={at("author")} label="Drawn by" kind="text" />
        <Field path={at("checker")} label="Checked by" kind="text" />
        <Field path={at("status")} label="Status" kind="text" />
        <Field path={at("revision")} label="Revision" kind="text" placeholder={design.value?.revision?.name ?? "A"} />
        <Field path={at("date")} label="Date" kind="text" placeholder="the day of the build" />
        <Choice path={at("language")} label="Language" options={{ en: "English", de: "Deutsch" }} fallback="en" />
        <Choice path={at("paper")} label="Paper" options={["A0", "A1", "A2", "A3"]} fallback="A1" />
        <Choice
          path={["models", "ifc_schema"]}
          label="IFC schema"
          options={["IFC4", "IFC2X3", "IFC4X3"]}
          fallback="IFC4"
        />
      </div>
    </Section>
  );
}

export const setPanel: Panel = {
  id: "set",
  title: "Set",
  icon: "set",
  keys: /^(name|id|drawings\.(?!words).*|models\.ifc_schema)$/,
  Body: () => (
    <>
      <LastSet />
      <Formats />
      <TitleBlock />
    </>
  ),
};
