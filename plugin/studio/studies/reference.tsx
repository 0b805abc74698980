// What a delivery or a photograph is held against.
import { computed, type ReadonlySignal, type Signal } from "@preact/signals";
import { FileButton } from "../forms/parts";
import { type Outcome, runJob } from "../jobs/jobs";
import { bytesWithin, limits } from "../jobs/limits";
import { issuedRecord } from "../project/issued";
import { projectOfKey } from "../project/layout";
import { design } from "../project/preview";
import { type Bytes, type Files, filesOf, type Project, projectFile, unicodeText, within } from "../project/project";
import { remembered } from "../project/storage";
import { project } from "../project/store";

type Kind = "issued" | "project" | "key" | "none";

const keyFile = "key.json";
const givenKey = remembered<Bytes | undefined>("given key", undefined);
const issued = computed(issuedRecord);

/** Empty if it is no key: the program then says what is wrong with it. */
function facadesInKey(key: Bytes): string[] {
  try {
    return JSON.parse(unicodeText(key)!).layout.facades.map(({ name }: { name: unknown }) => String(name));
  } catch {
    return [];
  }
}

export class Reference {
  private readonly chosen: Signal<Kind | undefined>;
  readonly kind: ReadonlySignal<Kind>;
  /** The files that are at hand without a build: a set's record, or a key. */
  private readonly record: ReadonlySignal<Files | undefined>;
  readonly facades: ReadonlySignal<string[]>;

  constructor(name: string) {
    this.chosen = remembered<Kind | undefined>(`reference: ${name}`, undefined);
    this.kind = computed(() => {
      const kind = this.chosen.value ?? "issued";
      return (kind === "issued" && !issued.value) || (kind === "key" && !givenKey.value) ? "project" : kind;
    });
    this.record = computed(() => (this.kind.value === "issued" ? issued.value : this.kind.value === "key" ? { [keyFile]: givenKey.value! } : undefined));
    this.facades = computed(() => {
      if (this.record.value) return facadesInKey(this.record.value[keyFile]);
      return this.kind.value === "project" ? (design.value?.facades.map(({ name }) => name) ?? []) : [];
    });
  }

  /** What a result depends on. An issued set stays the same whatever is done to the project. */
  get basis(): Project | undefined {
    if (this.record.value) return { text: this.kind.value, files: this.record.value };
    return this.kind.value === "project" ? project.value : undefined;
  }

  choose(kind: Kind): void {
    this.chosen.value = kind;
  }

  /** The arguments of `audit`, and the files that they name. */
  forAudit(): { args: string[]; files: Files } {
    const [kind, record] = [this.kind.value, this.record.value];
    if (kind === "none") return { args: [], files: {} };
    if (kind === "key") return { args: ["--key", keyFile], files: record! };
    const held = record ? projectOfKey(record) : project.value;
    return { args: ["--project", `design/${projectFile}`], files: within("design", filesOf(held)) };
  }

  /** Runs `next` with the arguments of `decode`, and their files. The open project is built first, for its key. */
  async withKey<T>(title: string, next: (args: string[], files: Files) => Promise<Outcome<T>>): Promise<Outcome<T>> {
    const withKeyOf = (files: Files) => next(["--key", keyFile], { [keyFile]: files[keyFile] });
    if (this.kind.value === "none") return next([], {});
    if (this.record.value) return withKeyOf(this.record.value);
    const args = ["build", projectFile, "--output", ".set", "--formats", "none"];
    const built = await runJob(title, { args, files: filesOf(project.value), output: ".set" });
    return built.ok ? withKeyOf(built.files) : built;
  }
}

/** `none` is the title of having no reference. */
export function ReferenceChoice({ reference, label, none }: { reference: Reference; label: string; none: string }) {
  const takeKey = async ([file]: File[]) => {
    givenKey.value = await bytesWithin(file, file.name, limits.sideFile);
    reference.choose("key");
  };
  return (
    <div class="reference wide">
      <label class="field">
        <span>{label}</span>
        <select value={reference.kind.value} aria-label={label} onChange={(event) => reference.choose(event.currentTarget.value as Kind)}>
          {issued.value && <option value="issued">The issued set</option>}
          <option value="project">The open project</option>
          {givenKey.value && <option value="key">The chosen key</option>}
          <option value="none">{none}</option>
        </select>
      </label>
      <FileButton label="Choose a key…" accept=".json" onFiles={takeKey} />
    </div>
  );
}
