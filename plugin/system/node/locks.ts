// Keeps other writers out of an output folder. Each lock ends with this process, however that ends.
// The main thread holds it: Node closes a thread's files as it stops, and the staging folder is removed only after that.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { isWindows } from "./paths";

/** Flags that Node passes on but does not name. */
const WINDOWS_UNSHARED = 0x10000000;
const WINDOWS_DELETE_ON_CLOSE = 0x40;
const MACOS_EXCLUSIVE_LOCK = 0x20;

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** A file that nobody else can open, on a shared drive too. */
async function lockOnWindows(folder: string): Promise<number> {
    const flags = fs.constants.O_CREAT | fs.constants.O_RDWR | WINDOWS_UNSHARED | WINDOWS_DELETE_ON_CLOSE;
    // A file that is being deleted gives EPERM for a moment, and a folder without permission for ever.
    for (let refusals = 0; ; await delay(50)) {
        try {
            return fs.openSync(path.join(folder, ".slatwright-lock"), flags);
        } catch (error) {
            refusals = codeOf(error) === "EBUSY" ? 0 : refusals + 1;
            if (refusals > (codeOf(error) === "EPERM" ? 40 : 0)) throw error;
        }
    }
}

/** The native program's lock. Node lacks flock, but a lock that a child takes on our descriptor outlives the child. */
async function lockOnLinux(folder: string): Promise<number> {
    const descriptor = fs.openSync(folder, "r");
    await once(spawn("flock", ["0"], { stdio: [descriptor, "ignore", "ignore"] }), "exit").catch(() => {
        throw new Error(`Cannot lock ${folder}: the command flock is missing. Install util-linux.`);
    });
    return descriptor;
}

/** Waits for `folder`, and returns what releases it. */
export async function lockFolder(folder: string): Promise<() => void> {
    let descriptor: number | undefined;
    try {
        if (process.platform === "darwin") descriptor = await promisify(fs.open)(folder, MACOS_EXCLUSIVE_LOCK);
        else descriptor = await (isWindows ? lockOnWindows(folder) : lockOnLinux(folder));
    } catch (error) {
        // The program finds out by itself that the folder is gone or closed to it. Some shares have no locks.
        if (!["ENOENT", "EACCES", "EPERM", "EROFS", "ENOSPC", "ENOTSUP"].includes(codeOf(error))) throw error;
    }
    return () => {
        if (descriptor !== undefined) fs.closeSync(descriptor);
    };
}
