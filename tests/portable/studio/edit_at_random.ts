// Applies the edits on standard input, and prints each text that results, or null where one is refused.
import { readFileSync } from "node:fs";
import { withValue } from "../../../plugin/studio/project/edits";
import { type Path, Settings, type Value } from "../../../plugin/studio/project/settings";

const cases: [string, Path, Value | null][] = JSON.parse(readFileSync(0, "utf8"));
const edited = cases.map(([text, path, value]) => {
  try {
    return withValue(new Settings(text), path, value ?? undefined).text;
  } catch {
    return null;
  }
});
console.log(JSON.stringify(edited));
