// Finds the line and the key that a message of the program is about.
import { projectFile } from "./project";
import { dotted, type Path, type Settings } from "./settings";

export interface Problem {
  /** Without the place. */
  message: string;
  line?: number;
  path?: Path;
}

const place = new RegExp(`^${projectFile}(?::(\\d+))?: `);
const dottedKey = /\b(?:message|code|coverage|grid|site|supports|wind|fabrication)\.(?!txt\b)[a-z_]+/;

function onLine({ entries }: Settings, line: number, message: string): Path | undefined {
  const there = entries.filter(({ path, node }) => path.length > 0 && node.loc.start.line === line);
  return (there.find(({ path }) => message.startsWith(`${dotted(path)} `)) ?? there[0])?.path;
}

/** A message without a line is about the file that it begins with, or else the first key that it names. */
function named({ entries }: Settings, message: string): Path | undefined {
  const file = entries.find(
    ({ node }) => "value" in node && /\./.test(`${node.value}`) && message.startsWith(`${node.value}`),
  );
  return file?.path ?? dottedKey.exec(message)?.[0].split(".");
}

/** `settings` is undefined if the text is not TOML. */
export function problemOf(text: string, settings: Settings | undefined): Problem {
  const [start = "", number] = place.exec(text) ?? [];
  const message = text.slice(start.length);
  if (number) return { message, line: Number(number), path: settings && onLine(settings, Number(number), message) };
  const path = settings && named(settings, message);
  return { message, path, line: path && settings.node(path)?.loc.start.line };
}
