// Changes to the project's text that leave the rest of it, with its comments, as it was typed.
import type { AST } from "toml-eslint-parser";
import { dotted, isTable, type Node, type Path, Settings, startsWith, type Table, type Value } from "./settings";

type Holder = AST.TOMLTable | AST.TOMLTopLevelTable;
type Brackets = AST.TOMLArray | AST.TOMLInlineTable;

const listsOfTables = ["building", "building.facade", "facade", "slat", "level", "neighbour"];
const longestLine = 110;

const isHolder = (node?: Node): node is Holder => node?.type === "TOMLTable" || node?.type === "TOMLTopLevelTable";
const spliced = (text: string, from: number, to: number, insert = "") => text.slice(0, from) + insert + text.slice(to);
const lineStart = (text: string, at: number) => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
const lineEnd = (text: string, at: number) => (text + "\n").indexOf("\n", at);
const pairs = (table: Table) => Object.entries(table).map(([key, value]) => `${key} = ${formatted(value)}`);

function formatted(value: Value): string {
  if (typeof value === "string")
    return JSON.stringify(value.replace(/\p{Cs}/gu, "\ufffd")).replaceAll("\x7f", "\\u007f");
  if (isTable(value)) return `{ ${pairs(value).join(", ")} }`;
  if (!Array.isArray(value)) return String(value);
  const items = value.map(formatted);
  const line = `[${items.join(", ")}]`;
  return line.length <= longestLine ? line : `[\n    ${items.join(",\n    ")},\n]`;
}

/** The end of the line of a table's last key. Of a file without keys at its top, -1. */
function endOf(text: string, holder: Holder): number {
  const last = holder.body.findLast((item) => item.type === "TOMLKeyValue") ?? (holder.type === "TOMLTable" && holder);
  return last ? lineEnd(text, last.range[1]) : -1;
}

function withLinesAfter(text: string, holder: Holder, lines: string[]): string {
  const end = endOf(text, holder);
  return end < 0 ? `${lines.join("\n")}\n${text}` : spliced(text, end, end, `\n${lines.join("\n")}`);
}

function withTable({ text, entries }: Settings, path: Path, table: Table): string {
  const holders = entries.filter(({ node }) => isHolder(node));
  const lastWithin = (start: Path) => holders.findLast((entry) => startsWith(entry.path, start));
  const isItem = path.length > 1;
  const before = isItem
    ? (lastWithin(path.slice(0, -1)) ?? lastWithin(path.slice(0, -2)))
    : holders.findLast((entry) => entry.path.length <= 1);
  const header = isItem ? `[[${dotted(path)}]]` : `[${dotted(path)}]`;
  return withLinesAfter(text, before!.node as Holder, ["", header, ...pairs(table)]);
}

function withItem(text: string, brackets: Brackets, item: string): string {
  const last = (brackets.type === "TOMLArray" ? brackets.elements : brackets.body).at(-1);
  if (!last) return spliced(text, brackets.range[0] + 1, brackets.range[0] + 1, item);
  const indent = text.slice(lineStart(text, last.range[0]), last.range[0]);
  if (indent.trim() !== "") return spliced(text, last.range[1], last.range[1], `, ${item}`);
  const end = lineEnd(text, last.range[1]);
  const endsInComma = /^\s*,\s*(#.*)?$/.test(text.slice(last.range[1], end));
  if (endsInComma) return spliced(text, end, end, `\n${indent}${item},`);
  return spliced(text, last.range[1], last.range[1], `,\n${indent}${item}`);
}

/** Comments within the old value move to the lines above it. */
function replaced({ text, syntax }: Settings, node: Node, value: Value): string {
  const [from, to] = node.range;
  const comments = syntax.comments.filter(({ range }) => range[0] > from && range[0] < to);
  const start = lineStart(text, from);
  const above = comments.map((comment) => `#${comment.value}\n`).join("");
  return spliced(spliced(text, from, to, formatted(value)), start, start, above);
}

function added(settings: Settings, path: Path, value: Value): string {
  const [owner, last] = [path.slice(0, -1), path.at(-1)!];
  const parent = settings.node(owner);
  if (parent?.type === "TOMLArray") return withItem(settings.text, parent, formatted(value));
  const hasHeader =
    typeof last === "number"
      ? listsOfTables.includes(dotted(path)) && isHolder(settings.node(path.slice(0, -2)))
      : path.length === 1;
  if (hasHeader && isTable(value)) return withTable(settings, path, value);
  if (settings.get(owner) === undefined)
    return added(settings, owner, typeof last === "number" ? [value] : { [last]: value });
  const holder = settings.entries.findLast((entry) => startsWith(owner, entry.path))!;
  const pair = `${dotted(path.slice(holder.path.length))} = ${formatted(value)}`;
  if (isHolder(holder.node)) return withLinesAfter(settings.text, holder.node, [pair]);
  if (holder.node.type === "TOMLInlineTable") return withItem(settings.text, holder.node, pair);
  throw new Error(`${dotted(owner)} is not a table`);
}

/** Takes the line along if nothing else is on it. */
function cut(text: string, from: number, to: number): string {
  const [start, end] = [lineStart(text, from), lineEnd(text, to)];
  const isAlone = (text.slice(start, from) + text.slice(to, end)).trim() === "";
  return isAlone ? spliced(text, start, end + 1) : spliced(text, from, to + text.slice(to, end).search(/\S|$/));
}

function withoutNode({ text, syntax }: Settings, node: Node): string {
  if (isHolder(node)) {
    const start = lineStart(text, node.range[0]);
    return spliced(text, text.endsWith("\n\n", start) ? start - 1 : start, endOf(text, node) + 1);
  }
  const item = node.parent.type === "TOMLKeyValue" ? node.parent : node;
  const [from, to] = item.range;
  const after = syntax.tokens.find(({ range }) => range[0] >= to);
  if (after?.value === ",") return cut(spliced(text, after.range[0], after.range[1]), from, to);
  const before = syntax.tokens.findLast(({ range }) => range[1] <= from);
  if (before?.value !== ",") return cut(text, from, to);
  const isAdjacent = text.slice(before.range[1], from).trim() === "";
  return isAdjacent ? spliced(text, before.range[0], to) : cut(text, from, to);
}

/** From the end, so that no index moves. */
function removed(settings: Settings, path: Path): Settings {
  const own = settings.node(path);
  if (own && !isHolder(own)) return new Settings(withoutNode(settings, own));
  const within = settings.entries.filter((entry) => startsWith(entry.path, path));
  const outermost = within.filter(
    (entry) => isHolder(entry.node) || !within.some((other) => other !== entry && startsWith(entry.path, other.path)),
  );
  return outermost.reduceRight((now, entry) => new Settings(withoutNode(now, now.node(entry.path)!)), settings);
}

/**
 * Sets, adds or with `undefined` removes a value. An index past a list's end adds an item, and a table may be added but
 * not replaced. Throws where the file's form does not allow the change.
 */
export function withValue(settings: Settings, path: Path, value: Value | undefined): Settings {
  if (value === undefined) return removed(settings, path);
  const node = settings.node(path);
  return new Settings(node && !isHolder(node) ? replaced(settings, node, value) : added(settings, path, value));
}

// A [[facade]] has no key that leaves it bare, so its lines become comments with this mark.
const mark = "#- ";
const shelvedTable = /^#- \[\[facade\]\].*(\n#- (?!\[\[facade\]\]).*)*/gm;

export interface Shelved {
  name: string;
  /** Where it begins in the text. */
  at: number;
  restored(): Settings;
}

export function withFacadeShelved(settings: Settings, path: Path): Settings {
  const { text } = settings;
  const node = settings.node(path);
  if (!isHolder(node)) throw new Error("this facade has no [[facade]] line");
  const [from, to] = [node.range[0], endOf(text, node)];
  return new Settings(
    spliced(text, lineStart(text, from), to, mark + text.slice(from, to).replaceAll("\n", `\n${mark}`)),
  );
}

export function shelvedFacades({ text }: Settings): Shelved[] {
  return [...text.matchAll(shelvedTable)].map(({ 0: lines, index: at }) => ({
    name: /^#- name\s*=\s*["'](.*?)["']\s*(#.*)?$/m.exec(lines)?.[1] ?? "Unnamed",
    at,
    restored: () => new Settings(spliced(text, at, at + lines.length, lines.replace(/^#- /gm, ""))),
  }));
}
