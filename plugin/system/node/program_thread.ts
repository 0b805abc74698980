// Runs the program, on a thread of its own so that the main one can hear Ctrl-C.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import tty from "node:tty";
import { workerData } from "node:worker_threads";
import type Slatwright from "../wasm/module";
import type { Child, Host, Program } from "../wasm/module";
import { type Line, callerOn } from "./calls";
import { showFiles } from "./files";
import { innerArguments, innerEnvironment, innerPath, outerPath } from "./paths";
import { readInput, writeAll } from "./streams";

const BROKEN_PIPE = 141;
/** ICU and PROJ would take the colon in "C:" for the end of a folder's name. */
const DATA_LINK = "/.memory/data";

const call = callerOn(workerData as Line);
const releases = new Map<string, () => void>();

/** Windows' console takes Unicode only from Node's own streams. */
function write(descriptor: 1 | 2, bytes: Uint8Array): void {
    try {
        if (tty.isatty(descriptor)) call("writeToTerminal", descriptor, bytes);
        else writeAll(descriptor, bytes);
    } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "EPIPE") call("exit", BROKEN_PIPE);
        throw error;
    }
}

function lock(inner: string): () => void {
    const folder = outerPath(inner);
    call("lock", folder);
    const release = (): void => {
        if (releases.delete(path.resolve(folder))) call("unlock", folder);
    };
    releases.set(path.resolve(folder), release);
    return release;
}

/** On Windows the lock is a file, which would keep its folder from being removed. */
function releaseIfEmpty(folder: string): void {
    const release = releases.get(path.resolve(folder));
    if (release && fs.readdirSync(folder).join() === ".slatwright-lock") release();
}

function start(program: Program, script: string, parameters: string[], input: string): Child {
    if (script === "ifc_meshes.py") call("startMesher", parameters, program.FS.readFile(input));
    else call("startScanReader", parameters[0], outerPath(parameters[1]));
    return { read: () => call("readChild"), stop: () => call("stopChild") };
}

async function main(): Promise<void> {
    const host: Host = {
        environment: innerEnvironment(),
        dataFolder: DATA_LINK,
        programPath: process.env.SLATWRIGHT_LAUNCHER,
        write,
        read: readInput,
        progress: (stage, percent) => call("progress", stage, percent),
        endProgress: () => call("endProgress"),
        lock,
        guard: (isBusy) => call("guard", isBusy),
        start: (...request) => start(program, ...request),
    };
    const create = createRequire(__filename)("./slatwright.cjs") as typeof Slatwright;
    const program: Program = await create({
        wasmBinary: fs.readFileSync(path.join(__dirname, "slatwright.wasm")),
        host,
    });
    showFiles(program, releaseIfEmpty);
    const data = innerPath(path.join(__dirname, "share", "slatwright"));
    program.FS.stat(data); // Makes its server known, if it lies on a share.
    program.FS.symlink(data, DATA_LINK);
    call("exit", program.command(innerArguments(process.argv.slice(2))));
}

void main();
