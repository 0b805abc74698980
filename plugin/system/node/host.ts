// `node host.cjs ARGUMENTS` is the command slatwright. This thread serves the program's, and cleans up if that is stopped.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Services, serve } from "./calls";
import { type Child, nextBlock, startMesher, startScanReader } from "./children";
import { lockFolder } from "./locks";
import { isWindows } from "./paths";
import { ProgressBar } from "./progress_bar";

const REFUSED = 2;
const SYSTEM_FAILED = 3;
const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"];

const words = process.argv.slice(2);
const bar = new ProgressBar(!words.includes("--progress"));
/** Each with what releases its lock. */
const heldFolders = new Map<string, () => void>();
const never = new Promise<void>(() => undefined);
let child: Child | undefined;
let isGuarded = false;
let isEnding = false;

/** Stops the program between two changes to its output folders, and removes what it has staged. */
async function abandon(): Promise<void> {
    if (isEnding) return never;
    isEnding = true;
    bar.end();
    child?.stop();
    while (isGuarded) await delay(2);
    // It cannot be stopped while it waits for input or a lock, but then it writes nothing either.
    await Promise.race([program.terminate(), delay(500)]);
    for (const folder of heldFolders.keys()) {
        const staging = path.join(folder, ".slatwright-staging");
        await fs.promises.rm(staging, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
    }
}

async function endBy(signal: NodeJS.Signals): Promise<void> {
    await abandon();
    // Unlike `process.exit`, this does not wait for a thread that is stuck in a read.
    if (isWindows && program.threadId < 0) process.exit(128 + os.constants.signals.SIGINT);
    process.removeAllListeners(signal);
    process.kill(process.pid, isWindows ? "SIGKILL" : signal);
}

async function fail(error: Error): Promise<void> {
    // Amid its moves, the staging folder holds the earlier files, and the next build finishes from it.
    if (isGuarded) heldFolders.clear();
    isGuarded = false;
    await abandon();
    exitWith(`The WebAssembly build stopped: ${error.message}. If memory is short, close other programs.`, SYSTEM_FAILED);
}

function exitWith(message: string, code: number): never {
    fs.writeSync(2, `error: ${message}\n`);
    if (words.includes("--json")) fs.writeSync(1, `${JSON.stringify({ error: message, exit_code: code })}\n`);
    process.exit(code);
}

const services: Services = {
    writeToTerminal(descriptor, bytes) {
        bar.end();
        const text = decoders[descriptor].decode(bytes, { stream: true });
        return new Promise((done) => (descriptor === 1 ? process.stdout : process.stderr).write(text, () => done()));
    },
    progress: (stage, percent) => void Object.assign(bar, { stage, percent }),
    endProgress: () => bar.end(),
    guard(isBusy) {
        isGuarded = isBusy && !isEnding;
        return isEnding ? never : undefined;
    },
    lock: async (folder) => void heldFolders.set(folder, await lockFolder(folder)),
    unlock(folder) {
        if (isEnding) return;
        heldFolders.get(folder)?.();
        heldFolders.delete(folder);
    },
    startMesher: (parameters, model) => void (child = startMesher(parameters, model)),
    startScanReader: async (format, scan) => void (child = await startScanReader(format, scan)),
    readChild: async () => (child ? nextBlock(child) : null),
    stopChild: () => child?.stop(),
    async exit(code) {
        if (isEnding) return never;
        if (heldFolders.size > 0) await abandon();
        bar.end();
        process.exit(code);
    },
};

/** A character's bytes may come in two writes. */
const decoders = { 1: new TextDecoder(), 2: new TextDecoder() };

for (const signal of SIGNALS) {
    // Node forgets that a signal was ignored, as under nohup, so the Python command tells it.
    const isIgnored = process.env.SLATWRIGHT_IGNORED_SIGNALS?.split(",").includes(signal);
    process.on(signal, () => isIgnored || void endBy(signal));
}
// On Windows, a calling program has no signal to send.
const stopFile = process.env.SLATWRIGHT_STOP_FILE;
if (stopFile) setInterval(() => fs.existsSync(stopFile) && void endBy("SIGTERM"), 50);

// Node has put U+FFFD for each byte that is no UTF-8, and that would name another file.
const garbled = words.find((word) => word.includes("\uFFFD"));
if (garbled) exitWith(`The name ${garbled} is not in UTF-8. Rename it, or use the native program.`, REFUSED);

const line = serve(services);
const program = new Worker(path.join(__dirname, "program_thread.cjs"), {
    argv: words,
    workerData: line,
    transferList: [line.port],
    resourceLimits: { stackSizeMb: 16, codeRangeSizeMb: 32 },
    stdout: true,
    stderr: true,
});
program.on("error", (error: Error) => void fail(error));
program.on("exit", () => void fail(new Error("its thread ended early")));
