// The project as text, and the files that it names.
import { standardKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { effect, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { FileButton, Section } from "../forms/parts";
import { limits, refuseOver } from "../jobs/limits";
import { isCurrent, problem, warnings } from "../project/preview";
import type { Problem } from "../project/problems";
import { fileOf, projectFile } from "../project/project";
import { isMissing, type Reference, referencesOf } from "../project/side_files";
import { attach, change, project, settings } from "../project/store";
import { complain, reasonOf } from "../shell/notices";
import type { Panel } from "../shell/panel";
import { fileSize } from "../shell/words";

/** The line for the editor to go to. */
export const wantedLine = signal<number>();

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)" },
  { tag: tags.string, color: "#8a4a0b" },
  { tag: [tags.number, tags.bool], color: "var(--good)" },
  { tag: tags.atom, fontWeight: "600" },
]);

/** Replaces only what differs, so that the cursor stays where it was. */
function follow(editor: EditorView, text: string): void {
  const old = editor.state.doc.toString();
  if (old === text) return;
  let [from, tail] = [0, 0];
  while (from < old.length && old[from] === text[from]) from++;
  while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  editor.dispatch({ changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) } });
}

function mark(editor: EditorView): void {
  const { doc } = editor.state;
  const marks = (severity: Diagnostic["severity"], problems: (Problem | undefined)[]) =>
    problems.flatMap((one) =>
      one?.line ? [{ ...doc.line(Math.min(one.line, doc.lines)), severity, message: one.message }] : [],
    );
  editor.dispatch(
    setDiagnostics(editor.state, [
      ...marks("error", [problem.value]),
      ...marks("warning", isCurrent.value ? warnings.value : []),
    ]),
  );
}

function goToWantedLine(editor: EditorView): void {
  if (wantedLine.value === undefined) return;
  const anchor = editor.state.doc.line(Math.min(wantedLine.value, editor.state.doc.lines)).from;
  editor.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  editor.focus();
  wantedLine.value = undefined;
}

function take(editor: EditorView): void {
  try {
    refuseOver(limits.project, "That text", editor.state.doc.length);
    change({ text: editor.state.doc.toString() }, projectFile);
  } catch (error) {
    complain(reasonOf(error));
    follow(editor, project.value.text);
  }
}

function mount(parent: HTMLElement): () => void {
  const extensions = [
    lineNumbers(),
    highlightActiveLine(),
    keymap.of(standardKeymap),
    StreamLanguage.define(toml),
    syntaxHighlighting(colours),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Project file", "data-project": "" }),
    EditorView.updateListener.of(({ docChanged, view }) => docChanged && take(view)),
  ];
  const editor = new EditorView({ parent, doc: project.value.text, extensions });
  const stops = [
    effect(() => follow(editor, project.value.text)),
    effect(() => mark(editor)),
    effect(() => goToWantedLine(editor)),
  ];
  return () => [...stops, () => editor.destroy()].forEach((stop) => stop());
}

function Editor() {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => mount(parent.current!), []);
  return <div class="editor" ref={parent} />;
}

function SideFile({ reference }: { reference: Reference }) {
  const { path, name, files } = reference;
  const isAbsent = isMissing(project.value, reference);
  return (
    <li class="row">
      <b>{name}</b>
      {isAbsent ? (
        <span class="fault">missing</span>
      ) : (
        <span class="note">{fileSize(fileOf(project.value, files[0])!.length)}</span>
      )}
      {files.length === 1 && (
        <FileButton
          label={`${isAbsent ? "Choose" : "Replace"} ${name}`}
          class="quiet"
          onFiles={([file]) => attach(path, file)}
        >
          {isAbsent ? "Choose" : "Replace"}
        </FileButton>
      )}
    </li>
  );
}

function SideFiles() {
  const references = referencesOf(settings.value);
  if (references.length === 0) return null;
  return (
    <Section title="Files that it names">
      <ul class="side-files">
        {references.map((reference) => (
          <SideFile reference={reference} />
        ))}
      </ul>
    </Section>
  );
}

export const filePanel: Panel = {
  id: "file",
  title: "File",
  icon: "file",
  Body: () => (
    <>
      <Editor />
      <SideFiles />
    </>
  ),
};
