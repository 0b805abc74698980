// Between what is typed into a field and the project's value. What is no plain number goes in as text, such as
// "625 mm", and the program reads or refuses it.
import type { Value } from "../project/settings";

/** `share` is typed in percent, `lengths` is a list, and `text` is never a number. */
export type Kind = "length" | "lengths" | "number" | "share" | "text";

const plainNumber = /^[+-]?(\d+\.?\d*|\.\d+)$/;

export function valueOf(typed: string, kind: Kind): Value {
  const text = typed.trim();
  if (kind === "text") return text;
  // A comma between digits stays, as it may be a decimal one.
  if (kind === "lengths")
    return text.split(/\s*(?:;|,(?!\d))\s*/).flatMap((item) => (item ? [valueOf(item, "length")] : []));
  if (!plainNumber.test(text) || text.length > 19) return text;
  if (kind === "share") return `${Number(text)} %`;
  return Number.isSafeInteger(Math.trunc(Number(text))) || text.includes(".") ? Number(text) : BigInt(text);
}

export function shown(value: Value | undefined, kind: Kind): string {
  if (Array.isArray(value)) return value.map((item) => shown(item, kind)).join(", ");
  if (value === undefined || typeof value === "object") return "";
  if (kind !== "share") return String(value);
  return typeof value === "number" ? String(Number((100 * value).toPrecision(12))) : String(value).replace(/\s*%$/, "");
}

export const unitOf = (kind: Kind): string | undefined => ({ length: "m", lengths: "m", share: "%" })[kind as string];
