// The pieces that every panel is made of.
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { attempt } from "../shell/notices";
import { Icon, type IconName } from "./icons";

export { Icon };

interface SectionProps {
  title: string;
  hint?: string;
  /** A control beside the title. */
  action?: ComponentChildren;
  children?: ComponentChildren;
}

export function Section({ title, hint, action, children }: SectionProps) {
  return (
    <section aria-label={title}>
      <header>
        <h2>{title}</h2>
        {action}
      </header>
      {hint && <p class="note">{hint}</p>}
      {children}
    </section>
  );
}

export function IconButton({
  icon,
  label,
  ...rest
}: {
  icon: IconName;
  label: string;
  disabled?: boolean;
  onClick(): void;
}) {
  return (
    <button class="quiet square" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

export function AddButton({ label, title, onClick }: { label: string; title?: string; onClick(): void }) {
  return (
    <button class="quiet add" title={title} aria-label={title} onClick={onClick}>
      <Icon name="add" />
      {label}
    </button>
  );
}

export function Switch({ label, isOn, onChange }: { label: string; isOn: boolean; onChange(isOn: boolean): void }) {
  return (
    <input
      type="checkbox"
      role="switch"
      aria-label={label}
      checked={isOn}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

interface SegmentsProps<T> {
  label: string;
  options: [T, string][];
  chosen: T;
  onChoose(option: T): void;
}

export function Segments<T>({ label, options, chosen, onChoose }: SegmentsProps<T>) {
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {options.map(([option, title]) => (
        <label>
          <input type="radio" name={label} checked={option === chosen} onChange={() => onChoose(option)} />
          <span>{title}</span>
        </label>
      ))}
    </div>
  );
}

interface FileProps {
  label: string;
  accept?: string;
  multiple?: boolean;
  folder?: boolean;
  capture?: "environment" | "user";
  class?: string;
  children?: ComponentChildren;
  onFiles(files: File[]): void | Promise<void>;
}

export function FileButton({ label, onFiles, folder, class: look, children, ...options }: FileProps) {
  const input = useRef<HTMLInputElement>(null);
  const take = () => {
    const files = [...input.current!.files!];
    input.current!.value = "";
    if (files.length > 0) void attempt(() => onFiles(files));
  };
  const choose = () => {
    input.current!.webkitdirectory = Boolean(folder);
    input.current!.click();
  };
  return (
    <>
      <button class={look} onClick={choose}>
        {children ?? label}
      </button>
      <input ref={input} type="file" hidden {...options} onChange={take} />
    </>
  );
}

/** The whole window takes drops: this shows that it does, and lets one choose instead. */
export function DropZone({ hint, ...button }: FileProps & { hint: string }) {
  return (
    <FileButton class="drop-zone" {...button}>
      <b>{button.label}</b>
      <small>{hint}</small>
    </FileButton>
  );
}

export function Messages({ kind, texts }: { kind: "error" | "warning"; texts: string[] }) {
  if (texts.length === 0) return null;
  return (
    <ul class={`messages ${kind}`} role={kind === "error" ? "alert" : undefined}>
      {texts.map((text) => (
        <li>{text}</li>
      ))}
    </ul>
  );
}

export function Figure({ label, value, note }: { label: string; value: ComponentChildren; note?: ComponentChildren }) {
  return (
    <dl class="figure">
      <dt>{label}</dt>
      <dd>{value}</dd>
      {note && <dd class="note">{note}</dd>}
    </dl>
  );
}

/** `share` and `mark` run from 0 to 1. */
export function Bar({ share, mark, isOver }: { share: number; mark?: number; isOver?: boolean }) {
  return (
    <span class={isOver ? "bar over" : "bar"} aria-hidden="true">
      <i style={{ width: `${100 * Math.min(1, share)}%` }} />
      {mark !== undefined && <b style={{ left: `${100 * mark}%` }} />}
    </span>
  );
}
