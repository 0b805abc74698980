// Holds a model, a survey or a scan against the design.
import { batch, computed, signal } from "@preact/signals";
import { DropZone, FileButton, IconButton, Section } from "../forms/parts";
import { kept, remembered } from "../project/storage";
import { attempt } from "../shell/notices";
import { activePanel, type Panel } from "../shell/panel";
import { fileSize } from "../shell/words";
import { type Audit, AuditResult } from "../studies/audit_result";
import { Entry, FacadeChoice, Result } from "../studies/parts";
import { Reference, ReferenceChoice } from "../studies/reference";
import { inputsOf, Study } from "../studies/study";

const endings = "step stp ifc ifczip csv xlsx txt las laz e57 ply xyz pts".split(" ").map((ending) => `.${ending}`);

/** Of a larger delivery, a reload keeps only the result: its copy would fill the tab's memory. */
const mostKeptBytes = 64e6;
const dropped = signal<File[]>();
const copies = remembered<File[]>("delivery", []);
const delivery = computed(() => dropped.value ?? copies.value);
const options = remembered("audit options", { facade: "", tolerance: "", angle: "", profile: "", sheet: "" });
const reference = new Reference("audit");
const study = new Study<Audit>("Auditing", () => ({ basis: reference.basis, choices: optionArguments().join("\n") }));

function optionArguments(): string[] {
  const { facade, tolerance, angle, profile, sheet } = options.value;
  const number = (text: string, unit = "") => text.trim().replace(",", ".").replace(/\d$/, `$&${unit}`);
  const values = {
    facade: reference.kind.value === "none" ? "" : facade,
    sheet,
    tolerance: number(tolerance, "mm"),
    "angle-tolerance": number(angle),
    "profile-tolerance": number(profile, "mm"),
  };
  return Object.entries(values).flatMap(([name, value]) => (value === "" ? [] : `--${name}=${value}`));
}

function audit(): Promise<void> {
  const packed = delivery.value.find(({ name }) => /\.(laz|e57)$/i.test(name));
  const error = `The studio cannot unpack ${packed?.name}. Export the scan as LAS or PLY, or use the command-line program.`;
  if (packed) return study.run(async () => ({ ok: false, error }));
  return attempt(() => {
    const [inputs, against] = [inputsOf(delivery.value), reference.forAudit()];
    const args = ["audit", ...Object.keys(inputs), ...against.args, ...optionArguments(), "--output", "checked"];
    return study.run({ args, files: { ...inputs, ...against.files }, output: "checked" });
  });
}

async function keepCopies(files: File[]): Promise<void> {
  const copied = await Promise.all(files.map(kept));
  if (dropped.value === files) copies.value = copied;
}

/** No verdict outlasts the files that it was for. */
function deliver(files: File[]): void {
  study.forget();
  batch(() => ([dropped.value, copies.value] = [files, []]));
  if (files.reduce((sum, { size }) => sum + size, 0) <= mostKeptBytes) void attempt(() => keepCopies(files));
  activePanel.value = "audit";
  if (files.length > 0) void audit();
}

function Delivery() {
  const files = delivery.value;
  if (files.length === 0) {
    return <DropZone label="Drop a model, a survey or a scan" hint="Several files are one delivery." accept={endings.join()} multiple onFiles={deliver} />;
  }
  return (
    <ul class="inputs" aria-label="Files of the delivery">
      {files.map((file) => (
        <li>
          <bdi>{file.name}</bdi>
          <small>{fileSize(file.size)}</small>
          <IconButton icon="close" label={`Remove ${file.name}`} onClick={() => deliver(files.filter((other) => other !== file))} />
        </li>
      ))}
    </ul>
  );
}

function Options() {
  const bound = (name: keyof typeof options.value) => ({
    value: options.value[name],
    onInput: (value: string) => void (options.value = { ...options.value, [name]: value }),
  });
  return (
    <details>
      <summary>Facade and tolerances</summary>
      <div class="fields">
        <FacadeChoice names={reference.facades.value} blank="All" value={options.value.facade} onChoose={bound("facade").onInput} />
        <Entry label="Place" unit="mm" placeholder="10" inputMode="decimal" {...bound("tolerance")} />
        <Entry label="Turn" unit="°" placeholder="2" inputMode="decimal" {...bound("angle")} />
        <Entry label="Profile" unit="mm" placeholder="2" inputMode="decimal" {...bound("profile")} />
        <Entry label="Sheet of a workbook" placeholder="All that list slats" wide {...bound("sheet")} />
      </div>
    </details>
  );
}

function Body() {
  const add = (files: File[]) => deliver([...delivery.value, ...files]);
  return (
    <>
      <Section title="Audit" hint="Measures each slat of a delivery, and holds it against the design.">
        <Delivery />
        <ReferenceChoice reference={reference} label="Against" none="Nothing: only measure" />
        <Options />
        {delivery.value.length > 0 && (
          <div class="row">
            <button class="primary" onClick={audit}>
              Run the audit
            </button>
            <FileButton label="Add a file…" accept={endings.join()} multiple onFiles={add} />
          </div>
        )}
      </Section>
      <Result study={study}>{(result, isStale) => <AuditResult {...result} isStale={isStale} />}</Result>
    </>
  );
}

export const auditPanel: Panel = {
  id: "audit",
  title: "Audit",
  icon: "audit",
  Body,
  accepts: (name) => endings.some((ending) => name.toLowerCase().endsWith(ending)),
  take: deliver,
};
