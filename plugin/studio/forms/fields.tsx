// Controls that show a value of the project's text and change it there.
import { type ComponentChildren, createContext } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { problem } from "../project/preview";
import { isSame, type Path, startsWith, type Value } from "../project/settings";
import { type Change, edit, isReadable, setValue, settings } from "../project/store";
import { AddButton, IconButton } from "./parts";
import { type Kind, shown, unitOf, valueOf } from "./values";

/** A table or list that the controls within belong to, as it is to be made when the first of them changes. */
export const Seed = createContext<Change | undefined>(undefined);

function useWriter(): (changes: Change[], gesture?: string) => void {
  const seed = useContext(Seed);
  return (changes, gesture) => {
    const isNew = seed && settings.value.get(seed[0]) === undefined && changes.some(([, value]) => value !== undefined);
    edit(isNew ? [seed, ...changes] : changes, { gesture });
  };
}

/** The program's refusal, if it is about `path` or, unless `exactly`, something within it. */
export function errorAt(path: Path, exactly = false): string | undefined {
  const at = problem.value?.path;
  return at && (exactly ? isSame(at, path) : startsWith(at, path)) ? problem.value!.message : undefined;
}

export function Refusal({ path, exactly, id }: { path: Path; exactly?: boolean; id?: string }) {
  const error = errorAt(path, exactly);
  if (!error) return null;
  return (
    <p class="refusal" id={id} tabIndex={-1}>
      {error}
    </p>
  );
}

interface InputProps {
  path: Path;
  label: string;
  kind: Kind;
  unit?: string;
  placeholder?: string;
  /** Shown while the project has no value. */
  fallback?: Value;
  /** An emptied field gets its value back, where otherwise its key would be removed. */
  required?: boolean;
  describedBy?: string;
  /** What must change first. */
  along?(): Change[];
}

/** It writes at each keystroke, and keeps what was typed while that means what the project holds. */
export function Input(props: InputProps) {
  const { path, label, kind, unit = unitOf(kind), placeholder, fallback, required, describedBy, along } = props;
  const writer = useWriter();
  const write = (value?: Value) => writer([...(along?.() ?? []), [path, value]], path.join());
  const stored = () => shown(settings.value.get(path) ?? fallback, kind);
  const [draft, setDraft] = useState<{ typed: string; stored: string }>();
  const text = draft?.stored === stored() ? draft.typed : stored();
  const type = (typed: string) => {
    if (typed.trim() !== "") write(valueOf(typed, kind));
    setDraft({ typed, stored: stored() });
  };
  const finish = () => {
    if (draft && text.trim() === "" && !required) write();
    setDraft(undefined);
  };
  return (
    <span class="input">
      <input
        type="text"
        data-project
        disabled={!isReadable.value}
        value={text}
        placeholder={placeholder}
        aria-label={label}
        aria-invalid={errorAt(path) !== undefined}
        aria-describedby={describedBy}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => type(event.currentTarget.value)}
        onBlur={finish}
        onKeyDown={(event) => event.key === "Enter" && finish()}
      />
      {unit && !/[a-z%"']/i.test(text || placeholder || "") && <small>{unit}</small>}
    </span>
  );
}

interface FrameProps {
  path: Path;
  label: string;
  hint?: string;
  wide?: boolean;
}

/** The refusal takes the grid's whole width, below the field's row. */
function Frame({ path, label, hint, wide, id, children }: FrameProps & { id: string; children: ComponentChildren }) {
  return (
    <>
      <label class={wide ? "field wide" : "field"}>
        <span>{label}</span>
        {children}
        {hint && <small class="note">{hint}</small>}
      </label>
      <Refusal path={path} id={id} />
    </>
  );
}

export function Field(props: InputProps & FrameProps) {
  const id = useId();
  return (
    <Frame {...props} id={id}>
      <Input {...props} describedBy={id} />
    </Frame>
  );
}

interface ChoiceProps extends FrameProps {
  /** Titles by value, or just the values. */
  options: Record<string, string> | string[];
  /** What the program takes without the key. */
  fallback: string;
  /** What else must change with it. */
  along?(choice: string): Change[];
}

export function Choice(props: ChoiceProps) {
  const { path, label, options, fallback, along } = props;
  const [write, id] = [useWriter(), useId()];
  const titles = Array.isArray(options) ? options.map((option) => [option, option]) : Object.entries(options);
  const stored = shown(settings.value.get(path) ?? fallback, "text");
  const known = titles.find(([option]) => option.toLowerCase() === stored.toLowerCase());
  const choose = (choice: string) => write([[path, choice], ...(along?.(choice) ?? [])]);
  return (
    <Frame {...props} id={id}>
      <select
        disabled={!isReadable.value}
        value={known?.[0] ?? stored}
        aria-label={label}
        aria-invalid={errorAt(path) !== undefined}
        aria-describedby={id}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {(known ? titles : [...titles, [stored, stored]]).map(([option, title]) => (
          <option value={option}>{title}</option>
        ))}
      </select>
    </Frame>
  );
}

/** A field for each number of a short list. */
export function Tuple({
  path,
  labels,
  kind,
  fallback,
}: {
  path: Path;
  labels: string[];
  kind: Kind;
  fallback: number[];
}) {
  const id = useId();
  return (
    <Seed.Provider value={[path, fallback]}>
      <div class="tuple wide">
        {labels.map((label, index) => (
          <label class="field">
            <span>{label}</span>
            <Input
              path={[...path, index]}
              label={label}
              kind={kind}
              fallback={fallback[index]}
              describedBy={id}
              required
            />
          </label>
        ))}
      </div>
      <Refusal path={path} id={id} />
    </Seed.Provider>
  );
}

interface RowsProps {
  path: Path;
  /** What a row is, such as "door". */
  noun: string;
  columns: { title: string; kind: Kind; at(item: Path): Path | undefined }[];
  /** The next row. Without it, rows can be neither added nor removed, and the caller shows a refusal. */
  fresh?(count: number): Value;
}

/** A list as a table, with a field for each cell. */
export function Rows({ path, noun, columns, fresh }: RowsProps) {
  const write = useWriter();
  const items = settings.value.items(path);
  const cell = (item: Path, row: number, { title, kind, at }: RowsProps["columns"][number]) => {
    const place = at(item);
    return (
      <td>{place && <Input path={place} label={`${title} of ${noun} ${row + 1}`} kind={kind} unit="" required />}</td>
    );
  };
  return (
    <div>
      <table class="rows" hidden={items.length === 0}>
        <tr>
          {columns.map(({ title, kind }) => (
            <th class={kind}>{title}</th>
          ))}
          <td />
        </tr>
        {items.map((item, row) => (
          <tr>
            {columns.map((column) => cell(item, row, column))}
            <td>
              {fresh && (
                <IconButton
                  icon="close"
                  label={`Remove ${noun} ${row + 1}`}
                  onClick={() => setValue(items.length > 1 ? item : path, undefined)}
                />
              )}
            </td>
          </tr>
        ))}
      </table>
      {fresh && <Refusal path={path} />}
      {fresh && (
        <AddButton label={`Add a ${noun}`} onClick={() => write([[[...path, items.length], fresh(items.length)]])} />
      )}
    </div>
  );
}
