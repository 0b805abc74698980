// The project file as written, with the place of each value. What the values mean is for the program to say.
import { type AST, parseTOML } from "toml-eslint-parser";

/** Keys and indices from the top of the file: `["building", 0, "rows"]`. */
export type Path = readonly (string | number)[];
export type Table = { [key: string]: Value };
export type Value = string | number | bigint | boolean | Value[] | Table;
export type Node = AST.TOMLContentNode | AST.TOMLTable | AST.TOMLTopLevelTable;

export interface Entry {
  path: Path;
  node: Node;
}

export const isTable = (value: unknown): value is Table => typeof value === "object" && !Array.isArray(value);
export const startsWith = (path: Path, start: Path): boolean => start.every((step, index) => path[index] === step);
export const isSame = (one: Path, other: Path): boolean => one.length === other.length && startsWith(one, other);

/** As the program's messages spell it: `building.rows`. */
export const dotted = (path: Path): string => path.filter((step) => typeof step === "string").join(".");

function plain(node: AST.TOMLValue): Value {
  if (node.kind === "integer" && !Number.isSafeInteger(node.value)) return node.bigint;
  return "datetime" in node ? node.datetime : node.value;
}

export class Settings {
  readonly syntax: AST.TOMLProgram;
  /** In the order of the file. A table that only dotted keys or headers imply has none. */
  readonly entries: Entry[] = [];
  private readonly nodes = new Map<string, Node>();
  private readonly top: Table = Object.create(null);

  /** Throws if the text is not TOML. */
  constructor(readonly text: string) {
    this.syntax = parseTOML(text, { tomlVersion: "1.0" });
    this.read([], this.syntax.body[0]);
  }

  get(path: Path): Value | undefined {
    let value: Value | undefined = this.top;
    for (const step of path) value = typeof value === "object" ? (value as Table)[step] : undefined;
    return value;
  }

  node(path: Path): Node | undefined {
    return this.nodes.get(JSON.stringify(path));
  }

  /** The paths of a list's items. Like the program, it takes `[building]` for one `[[building]]`. */
  items(path: Path): Path[] {
    const value = this.get(path);
    if (Array.isArray(value)) return value.map((_, index) => [...path, index]);
    return isTable(value) ? [path] : [];
  }

  private read(path: Path, node: Node): void {
    this.entries.push({ path, node });
    this.nodes.set(JSON.stringify(path), node);
    if (node.type === "TOMLValue") return this.put(path, plain(node));
    if (node.type === "TOMLArray") {
      this.put(path, []);
      return node.elements.forEach((item, index) => this.read([...path, index], item));
    }
    if (path.length > 0) this.put(path, Object.create(null));
    for (const item of node.body) {
      if (item.type === "TOMLTable") this.read(item.resolvedKey, item);
      else this.read([...path, ...item.key.keys.map((key) => ("name" in key ? key.name : key.value))], item.value);
    }
  }

  private put(path: Path, value: Value): void {
    let holder = this.top;
    path.forEach((step, index) => {
      const next = path[index + 1];
      holder[step] ??= next === undefined ? value : typeof next === "number" ? [] : Object.create(null);
      holder = holder[step] as Table;
    });
  }
}
