// Keeps other writers out of an output folder. Each lock ends with this process, however that ends.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { isWindows } from "./paths";
import { pause } from "./streams";

/** Flags that Node passes on but does not name. */
const WINDOWS_UNSHARED = 0x10000000;
const WINDOWS_DELETE_ON_CLOSE = 0x40;
const MACOS_EXCLUSIVE_LOCK = 0x20;

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** A file that nobody else can open, on a shared drive too. */
function lockOnWindows(folder: string): number {
    const flags = fs.constants.O_CREAT | fs.constants.O_RDWR | WINDOWS_UNSHARED | WINDOWS_DELETE_ON_CLOSE;
    // A file that is being deleted gives EPERM for a moment, and a folder without permission for ever.
    for (let refusals = 0; ; pause(50)) {
        try {
            return fs.openSync(path.join(folder, ".slatwright-lock"), flags);
        } catch (error) {
            refusals = codeOf(error) === "EBUSY" ? 0 : refusals + 1;
            if (refusals > (codeOf(error) === "EPERM" ? 40 : 0)) throw error;
        }
    }
}

/** The native program's lock. Node lacks flock, but a lock that a child takes on our descriptor outlives the child. */
function lockOnLinux(folder: string): number {
    const descriptor = fs.openSync(folder, "r");
    if (spawnSync("flock", ["0"], { stdio: [descriptor, "ignore", "ignore"] }).error) {
        throw new Error(`Cannot lock ${folder}: the command flock is missing. Install util-linux.`);
    }
    return descriptor;
}

/** Waits for `folder`, and returns what releases it, which may be called more than once. */
export function lockFolder(folder: string): () => void {
    let descriptor: number | undefined;
    try {
        if (process.platform === "darwin") descriptor = fs.openSync(folder, MACOS_EXCLUSIVE_LOCK);
        else descriptor = isWindows ? lockOnWindows(folder) : lockOnLinux(folder);
    } catch (error) {
        // The program finds out by itself that the folder is gone or closed to it. Some shares have no locks.
        if (!["ENOENT", "EACCES", "EPERM", "EROFS", "ENOSPC", "ENOTSUP"].includes(codeOf(error))) throw error;
    }
    return () => {
        if (descriptor !== undefined) fs.closeSync(descriptor);
        descriptor = undefined;
    };
}
