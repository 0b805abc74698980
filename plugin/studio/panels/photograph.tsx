// Reads a facade's text from photographs, or audits it by them.
import { DropZone, FileButton, IconButton, Messages, Section } from "../forms/parts";
import { runJob } from "../jobs/jobs";
import { remembered } from "../project/storage";
import { attempt } from "../shell/notices";
import { activePanel, type Panel } from "../shell/panel";
import { counted } from "../shell/words";
import { type Audit, AuditResult } from "../studies/audit_result";
import { CornerBoard } from "../studies/corners";
import { Entry, FacadeChoice, Result, useAddress } from "../studies/parts";
import { addPicture, chosen, mark, type Picture, pictures, removePicture } from "../studies/pictures";
import { Reference, ReferenceChoice } from "../studies/reference";
import { inputsOf, Study, type Success } from "../studies/study";

/** What the studio reads of `decode --json`. */
interface Reading {
  text: string;
  intact: boolean;
}

const accept = "image/jpeg,image/png";
const grid = remembered("photograph grid", { columns: "", rows: "" });
const reference = new Reference("photograph");
const isKeyless = () => reference.kind.value === "none";

const question = () => ({ basis: reference.basis, choices: pictureArguments().join("\n") });
const reading = new Study<Reading>("Reading the facade", question);
const audit = new Study<Audit>("Auditing the photographs", question);

const inputs = () => inputsOf(pictures.value.map(({ file }) => file));

function facadeOf({ facade }: Picture): string {
  const names = reference.facades.value;
  return names.length === 1 ? names[0] : names.includes(facade) ? facade : "";
}

function pictureArguments(): string[] {
  const hasParts = pictures.value.some(({ part }) => part.trim() !== "");
  const argumentsOf = (picture: Picture) => [
    `--corners=${picture.corners.flat().map((pixels) => pixels.toFixed(1))}`,
    ...(facadeOf(picture) ? [`--facade=${facadeOf(picture)}`] : []),
    ...(hasParts ? [`--part=${picture.part.trim() || "all"}`] : []),
  ];
  const size = isKeyless() ? [`--grid=${grid.value.columns.trim()}x${grid.value.rows.trim()}`] : [];
  return [...Object.keys(inputs()), ...pictures.value.flatMap(argumentsOf), ...size];
}

/** What the user has still to do before the pictures can be read. */
function stillToDo(): string | undefined {
  const unmarked = pictures.value.find(({ corners }) => corners.length < 4);
  const unnamed = reference.facades.value.length > 0 && pictures.value.find((picture) => !facadeOf(picture));
  if (unmarked) return `Mark the four corners on ${unmarked.file.name}.`;
  if (unnamed) return `Choose the facade that ${unnamed.file.name} shows.`;
  if (isKeyless() && !(grid.value.columns.trim() && grid.value.rows.trim())) return "Count the columns and the rows of the whole facade.";
}

function read(): Promise<void> {
  const [args, files] = [pictureArguments(), inputs()];
  const decode = (more: string[], key: object) => runJob<Reading>(reading.title, { args: ["decode", ...args, ...more], files: { ...files, ...key } });
  audit.forget();
  return reading.run(() => reference.withKey(reading.title, decode));
}

function check(): Promise<void> {
  const { args, files } = reference.forAudit();
  reading.forget();
  return audit.run({ args: ["audit", ...pictureArguments(), ...args, "--output", "checked"], files: { ...inputs(), ...files }, output: "checked" });
}

async function take(files: File[]): Promise<void> {
  activePanel.value = "photograph";
  for (const file of files) await attempt(() => addPicture(file));
}

function remove(index: number): void {
  for (const study of [reading, audit]) study.forget();
  removePicture(index);
}

function PictureLine({ picture, index }: { picture: Picture; index: number }) {
  const { file, corners } = picture;
  return (
    <li>
      <button class="picture" aria-pressed={index === chosen.value} onClick={() => (chosen.value = index)}>
        <img src={useAddress(file)} alt="" />
        <bdi>{file.name}</bdi>
        <small>{corners.length < 4 ? `${counted(4 - corners.length, "corner")} to go` : facadeOf(picture) || "Marked"}</small>
      </button>
      <IconButton icon="close" label={`Remove ${file.name}`} onClick={() => remove(index)} />
    </li>
  );
}

function Choices({ picture }: { picture: Picture }) {
  const size = (name: "columns" | "rows") => ({
    value: grid.value[name],
    onInput: (value: string) => void (grid.value = { ...grid.value, [name]: value }),
  });
  return (
    <div class="fields">
      <ReferenceChoice reference={reference} label="Read with" none="No key: a robust code" />
      {isKeyless() && <Entry label="Columns" inputMode="numeric" {...size("columns")} />}
      {isKeyless() && <Entry label="Rows" inputMode="numeric" {...size("rows")} />}
      {!isKeyless() && <FacadeChoice names={reference.facades.value} blank="Choose…" value={facadeOf(picture)} onChoose={(facade) => mark({ facade })} />}
      <Entry label="Part" placeholder="All of it" hint="Or its corner slats, as A1.04.01:A1.01.15" value={picture.part} onInput={(part) => mark({ part })} />
    </div>
  );
}

function Actions() {
  const toDo = stillToDo();
  return (
    <>
      <div class="row">
        <button class="primary" disabled={Boolean(toDo)} onClick={() => attempt(read)}>
          Read the text
        </button>
        <button disabled={Boolean(toDo) || isKeyless()} onClick={() => attempt(check)}>
          Audit the slats
        </button>
      </div>
      {toDo && <p class="note">{toDo}</p>}
    </>
  );
}

function ReadingResult({ json: { text, intact }, warnings }: Success<Reading>) {
  return (
    <Section title="The facade says">
      <blockquote class="reading" dir="auto">
        {text}
      </blockquote>
      <p class={intact ? "good" : "fault"}>{intact ? "Its checksum holds." : "Its checksum fails: some of this is wrong or missing."}</p>
      <Messages kind="warning" texts={warnings} />
    </Section>
  );
}

function Body() {
  const picture = pictures.value.at(chosen.value);
  const hint = "Fill the frame with one facade, with its four corner slats in view. One picture from each side reads more.";
  return (
    <>
      <Section title="Photograph" hint={picture ? undefined : hint}>
        {!picture && <DropZone label="Drop or choose a photograph" hint="JPEG or PNG. It stays on this device." accept={accept} multiple onFiles={take} />}
        <ul class="inputs" aria-label="Photographs" hidden={!picture}>
          {pictures.value.map((one, index) => (
            <PictureLine key={one.file} picture={one} index={index} />
          ))}
        </ul>
        <div class="row">
          <FileButton class={picture ? "camera" : "camera primary"} label="Take a photograph" accept={accept} capture="environment" onFiles={take} />
          {picture && <FileButton label="Add another…" accept={accept} multiple onFiles={take} />}
        </div>
        {picture && <Choices picture={picture} />}
        {picture && <Actions />}
      </Section>
      <Result study={reading}>{(result) => <ReadingResult {...result} />}</Result>
      <Result study={audit}>{(result, isStale) => <AuditResult {...result} isStale={isStale} />}</Result>
    </>
  );
}

/** A line along each slat that the audit found at fault, or could not see. */
function AuditMarks({ picture }: { picture: Picture }) {
  const found = audit.isCurrent.value ? audit.result?.json : undefined;
  const marked = found?.photographs[chosen.value];
  if (!found || !marked) return null;
  const lines = (tags: Set<string>) => marked.marks.flatMap(({ tag, foot, head }) => (tags.has(tag) ? `M${foot}L${head}` : [])).join("");
  return (
    <g transform={`scale(${picture.width / marked.width})`}>
      <path class="unseen" d={lines(new Set(found.unseen))} />
      <path class="finding" d={lines(new Set(found.findings.map(({ tag }) => tag)))} />
    </g>
  );
}

function Stage() {
  const picture = pictures.value.at(chosen.value);
  if (!picture) return null;
  return (
    <CornerBoard key={picture.file} picture={picture}>
      <AuditMarks picture={picture} />
    </CornerBoard>
  );
}

export const photographPanel: Panel = {
  id: "photograph",
  title: "Photograph",
  icon: "photograph",
  Body,
  Stage,
  accepts: (name) => /\.(jpe?g|png|hei[cf])$/i.test(name),
  take,
};
