// The pieces that the sun, the audit and the photograph share.
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { IconButton, Messages } from "../forms/parts";
import type { Bytes, Files } from "../project/project";
import { download } from "../shell/download";
import { fileSize } from "../shell/words";
import type { Study, Success } from "./study";
import "../styles/studies.css";

/** An address for a blob, for as long as the component shows it. */
export function useAddress(blob: Blob): string {
  const address = useMemo(() => URL.createObjectURL(blob), [blob]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  return address;
}

interface ReportProps {
  page: Bytes;
  title: string;
  /** The id of the part that it opens at. */
  at?: string;
}

function ReportDialog({ page, title, at = "", onClose }: ReportProps & { onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const address = useAddress(useMemo(() => new Blob([page], { type: "text/html" }), [page]));
  useEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog ref={dialog} class="report" aria-label={title} onClose={onClose}>
      <header>
        <b>{title}</b>
        <IconButton icon="close" label="Close the report" onClick={() => dialog.current!.close()} />
      </header>
      <iframe title={title} sandbox="allow-scripts" src={`${address}#${at}`} />
    </dialog>
  );
}

/** Opens the program's own report over the studio. */
export function ReportButton({ label, ...report }: ReportProps & { label: string }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>{label}</button>
      {isOpen && <ReportDialog {...report} onClose={() => setOpen(false)} />}
    </>
  );
}

/** A link for each file that `titles` names. */
export function Downloads({ files, titles }: { files: Files; titles: Record<string, string> }) {
  const link = (name: string) => (
    <button aria-label={`Download ${name}`} title={`${name}, ${fileSize(files[name].length)}`} onClick={() => download(name, files[name])}>
      {titles[name]}
    </button>
  );
  return <p class="downloads">Download {Object.keys(titles).filter((name) => name in files).map(link)}</p>;
}

/** A study's refusal or its result, which says so once it is out of date. It scrolls into sight when it arrives. */
export function Result<T>({ study, children }: { study: Study<T>; children(result: Success<T>, isStale: boolean): ComponentChildren }) {
  const { result, errors, isRunning } = study;
  const [box, wasRunning] = [useRef<HTMLDivElement>(null), useRef(false)];
  useEffect(() => {
    if (isRunning) wasRunning.current = true;
    else if (wasRunning.current && (result || errors.length > 0)) box.current?.scrollIntoView({ block: "start" });
  }, [isRunning, result, errors[0]]);
  const isStale = isRunning || !study.isCurrent.value;
  return (
    <div ref={box} class="result" aria-live="polite">
      {!isRunning && <Messages kind="error" texts={errors} />}
      {result && isStale && !isRunning && <Messages kind="warning" texts={["This result is from before your last change. Run it again."]} />}
      {result && <div class={isStale ? "stale" : undefined}>{children(result, isStale)}</div>}
    </div>
  );
}

export function Sentences({ title, texts }: { title: string; texts: string[] }) {
  if (texts.length === 0) return null;
  return (
    <div class="sentences">
      <h3>{title}</h3>
      <ul aria-label={title}>
        {texts.map((text) => (
          <li>{text}</li>
        ))}
      </ul>
    </div>
  );
}

interface EntryProps {
  label: string;
  value: string;
  placeholder?: string;
  unit?: string;
  hint?: string;
  wide?: boolean;
  inputMode?: "numeric" | "decimal";
  onInput(value: string): void;
}

/** A field for an option of a command, which the program checks. */
export function Entry({ label, unit, hint, wide, onInput, ...input }: EntryProps) {
  return (
    <label class={wide ? "field wide" : "field"}>
      <span>{label}</span>
      <span class="input">
        <input type="text" aria-label={label} autocomplete="off" spellcheck={false} {...input} onInput={(event) => onInput(event.currentTarget.value)} />
        {unit && <small>{unit}</small>}
      </span>
      {hint && <small class="note">{hint}</small>}
    </label>
  );
}

/** `blank` is the title of choosing none. */
export function FacadeChoice({ names, blank, value, onChoose }: { names: string[]; blank: string; value: string; onChoose(name: string): void }) {
  return (
    <label class="field">
      <span>Facade</span>
      <select value={value} aria-label="Facade" onChange={(event) => onChoose(event.currentTarget.value)}>
        <option value="">{blank}</option>
        {[...new Set([...names, value])].filter(Boolean).map((name) => (
          <option value={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}
