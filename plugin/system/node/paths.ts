// The program knows only POSIX paths. On Windows, its root folder holds the drives and the servers.
/// <reference types="node" />
import path from "node:path";

export const isWindows = process.platform === "win32";

const TEXT_OPTIONS = ["--facade", "--layer", "--sheet", "--symbols"];
const FOLDER_VARIABLES = ["HOME", "APPDATA", "XDG_DATA_HOME", "FREECAD_USER_HOME", "FREECAD_USER_DATA"];

export function isDrive(name: string): boolean {
    return /^[A-Za-z]:$/.test(name);
}

/** A path as the user gave it, as the program gets and shows it: "C:/a/b", "//server/share/a" or "a/b". */
export function shownPath(name: string): string {
    if (!isWindows) return name;
    const plain = name.replace(/^\\\\\?\\UNC\\/i, "\\\\").replace(/^\\\\\?\\/, "");
    const dependsOnDrive = /^([\\/](?![\\/])|[A-Za-z]:(?![\\/]))/.test(plain);
    return (dependsOnDrive ? path.resolve(plain) : plain).replaceAll("\\", "/");
}

/** An absolute path of the machine as one of the program. */
export function innerPath(outer: string): string {
    return shownPath(outer).replace(/^(?!\/)/, "/");
}

/** An absolute path of the program as one of the machine. The last drive in it counts. */
export function outerPath(inner: string): string {
    if (!isWindows) return inner;
    const names = inner.split("/").filter((name) => name !== "");
    const drive = names.findLastIndex(isDrive);
    const [top, ...rest] = names.slice(Math.max(drive, 0));
    return `${drive < 0 ? "\\\\" : ""}${top}\\${rest.join("\\")}`;
}

export function innerArguments(words: string[]): string[] {
    return words.map((word, index) => {
        const option = /^(--[a-z-]+=|-[a-z])/.exec(word)?.[0] ?? "";
        const isText = TEXT_OPTIONS.includes(words[index - 1]) || TEXT_OPTIONS.includes(option.slice(0, -1));
        return isText ? word : option + shownPath(word.slice(option.length));
    });
}

export function innerEnvironment(): Record<string, string | undefined> {
    const environment: Record<string, string | undefined> = { ...process.env, SLATWRIGHT_PLATFORM: process.platform };
    for (const name of FOLDER_VARIABLES) environment[name] &&= shownPath(environment[name]);
    return environment;
}
