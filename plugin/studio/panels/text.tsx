import { Choice, errorAt, Field, Refusal } from "../forms/fields";
import { Bar, Section } from "../forms/parts";
import { issuedRecord, revises, startRevision } from "../project/issued";
import { design, isCurrent } from "../project/preview";
import { bytesOf, fileOf, unicodeText } from "../project/project";
import { normalised } from "../project/side_files";
import { type Change, edit, isReadable, project, settings } from "../project/store";
import { attempt } from "../shell/notices";
import type { Panel } from "../shell/panel";
import { Result } from "../shell/result";
import { view } from "../shell/stage";
import { counted, grouped, percent } from "../shell/words";
import { Zones } from "./limits";

const setting = (key: string) => settings.value.get(["message", key]);

/** Undefined where only the program can read it: in a code page, or in issued slats. */
function writtenText(): string | undefined {
  const file = setting("file");
  if (setting("sequence") !== undefined || setting("encoding") !== undefined) return undefined;
  if (typeof file !== "string") return String(setting("text") ?? "");
  const bytes = fileOf(project.value, normalised(file));
  return bytes ? unicodeText(bytes)?.replace(/\n$/, "") : "";
}

function write(text: string): void {
  const file = setting("file");
  const gesture = "message";
  if (typeof file === "string" && text !== "" && fileOf(project.value, normalised(file))) {
    edit([[["message", "encoding"], undefined]], { gesture, files: { [normalised(file)]: bytesOf(`${text}\n`) } });
  } else {
    const keys = { text: text || undefined, file: undefined, encoding: undefined };
    edit(
      Object.entries(keys).map(([key, value]) => [["message", key], value]),
      { gesture },
    );
  }
}

function lightSelection({ value, selectionStart, selectionEnd }: HTMLTextAreaElement): void {
  const [first, end] = [selectionStart, selectionEnd].map((at) => [...value.slice(0, at)].length);
  const screen = view.value?.screen;
  if (screen)
    view.value!.light(end > first && value === design.value?.text ? screen.cellsSpelling([first, end - 1]) : []);
}

function Message() {
  const written = writtenText();
  const isFixed = setting("sequence") !== undefined;
  return (
    <textarea
      class="message"
      data-project
      aria-label="Text"
      aria-invalid={errorAt(["message"]) !== undefined}
      aria-describedby="message-refusal"
      placeholder="Write something on the facade. Without a text, the pattern is random."
      dir="auto"
      spellcheck={false}
      disabled={!isReadable.value}
      readOnly={isFixed || (written === undefined && !isCurrent.value)}
      value={written ?? (isFixed || isCurrent.value ? (design.value?.text ?? "") : "")}
      onInput={(event) => write(event.currentTarget.value)}
      onSelect={(event) => lightSelection(event.currentTarget)}
      onKeyUp={(event) => lightSelection(event.currentTarget)}
      onPointerUp={(event) => lightSelection(event.currentTarget)}
      onBlur={() => view.value?.light([])}
    />
  );
}

function Fill() {
  if (!design.value) return null;
  const { characters, bits, capacity_bits, share } = design.value.fill;
  return (
    <Result class="fill">
      <Bar share={share} />
      <p class="note">
        {characters === 0
          ? "No text: the pattern is random."
          : `${counted(characters, "character")} fill ${percent(share, 0)} of the facades: ${grouped(bits)} of about ${grouped(Math.round(capacity_bits))} bits.`}
      </p>
    </Result>
  );
}

function Issued() {
  const issued = issuedRecord();
  const record = issued && !revises(issued) ? issued : undefined;
  const revision = design.value?.revision;
  if (!record && revision && settings.value.get(["revision"])) {
    return (
      <Section title={`Revision ${revision.name}`}>
        <Result>
          <p>{`${counted(revision.changed, "issued slat")} changed, ${revision.added} added, ${revision.removed} removed.`}</p>
        </Result>
        <div class="fields">
          <Field path={["revision", "note"]} label="What changed" kind="text" wide />
        </div>
        <Refusal path={["revision", "of"]} />
      </Section>
    );
  }
  if (!record) return null;
  const risk =
    setting("sequence") === undefined
      ? "Any change may now move most of them."
      : "They are fixed, and so is their text.";
  return (
    <Section title="These slats were issued" hint={`${risk} A revision changes as few as it can.`}>
      <button disabled={!isCurrent.value} onClick={() => attempt(() => startRevision(record, design.value!.text))}>
        Start a revision
      </button>
    </Section>
  );
}

const matchers = {
  ccghc: "ccGhc: can be read by hand",
  enumerative: "Enumerative: holds the most",
  robust: "Robust: reads without a key",
  paper: "The paper's tables",
};

/** The program refuses a key that the matcher has no use for. */
function unusedBy(matcher: string): Change[] {
  const keys = { robust: ["compression"], paper: ["level", "compression"] }[matcher] ?? ["level"];
  return keys.map((key) => [["code", key], undefined]);
}

function Code() {
  const matcher = String(settings.value.get(["code", "matcher"]) ?? "ccghc").toLowerCase();
  const has = (key: string) => settings.value.get(["code", key]) !== undefined;
  return (
    <Section title="Code">
      <div class="fields">
        <Choice path={["code", "matcher"]} label="Matcher" options={matchers} fallback="ccghc" along={unusedBy} wide />
        {(!["paper", "robust"].includes(matcher) || has("compression")) && (
          <Choice
            path={["code", "compression"]}
            label="Compression"
            options={{ huffman: "By letter", model: "Text model" }}
            fallback="huffman"
          />
        )}
        {(matcher === "robust" || has("level")) && (
          <Choice
            path={["code", "level"]}
            label="Error correction"
            options={{ L: "L, least", M: "M", Q: "Q", H: "H, most" }}
            fallback="M"
          />
        )}
        {matcher === "ccghc" && (
          <Field path={["code", "block_length"]} label="Slats in a block" kind="number" placeholder="3" />
        )}
        <Field path={["code", "seed"]} label="Seed" kind="number" placeholder="1" />
      </div>
    </Section>
  );
}

export const textPanel: Panel = {
  id: "text",
  title: "Text",
  icon: "text",
  keys: /^(message|code|revision)\b/,
  Body: () => (
    <>
      <Issued />
      <Section title="What the facade says">
        <Message />
        <Refusal path={["message"]} id="message-refusal" />
        <Fill />
      </Section>
      <Zones />
      <Code />
    </>
  ),
};
