// What stands in for the native program's Python scripts: the IFC mesher, and the reader of LAZ and E57.
import { spawn } from "node:child_process";
import path from "node:path";
import { PassThrough, type Readable } from "node:stream";
import { Worker } from "node:worker_threads";
import { isWindows } from "./paths";

/** Without a word from the mesher, it is ended, and the program starts it again after that product. */
const SECONDS_FOR_ONE_PRODUCT = 120;
const BYTES_PARSED_A_SECOND = 1e6;

export interface Child {
    output: Readable;
    stop(): void;
}

/** Null at the end. */
export async function nextBlock({ output }: Child): Promise<Uint8Array | null> {
    for await (const block of output.iterator({ destroyOnReturn: false })) return block as Uint8Array;
    return null;
}

export function startMesher(parameters: string[], model: Uint8Array<ArrayBuffer>): Child {
    const seconds = SECONDS_FOR_ONE_PRODUCT + model.length / BYTES_PARSED_A_SECOND;
    const options = { workerData: { parameters, model }, transferList: [model.buffer], stdout: true, stderr: true };
    const worker = new Worker(path.join(__dirname, "mesher_thread.cjs"), options);
    const output = new PassThrough();
    const stop = (): void => void worker.terminate();
    const watchdog = setTimeout(stop, 1000 * seconds);
    let hasStarted = false;
    worker.on("message", (block: Uint8Array) => {
        hasStarted = true;
        watchdog.refresh();
        output.write(block);
    });
    worker.on("error", (error: Error) => {
        if (!hasStarted) output.destroy(new Error(`The IFC reader cannot start: ${error.message}`));
    });
    worker.on("exit", () => output.end());
    return { output, stop };
}

/** Fails with the way out where Python lacks the format's package. */
export async function startScanReader(format: string, scan: string): Promise<Child> {
    const { SLATWRIGHT_PYTHON, SLATWRIGHT_PACKAGE_PYTHON } = process.env;
    const python = SLATWRIGHT_PYTHON || SLATWRIGHT_PACKAGE_PYTHON || (isWindows ? "py" : "python3");
    const script = path.join(__dirname, "share", "slatwright", "clouds", "cloud_points.py");
    const reader = spawn(python, ["-E", script, format, scan], {
        stdio: ["ignore", "pipe", "ignore"],
        windowsHide: true,
    });
    reader.on("error", () => undefined); // It then has no output.
    const child = { output: reader.stdout.pipe(new PassThrough()), stop: () => void reader.kill() };
    const first = await nextBlock(child);
    if (first) return { ...child, output: prefixed(first, child.output) };
    const packages = format === "LAZ" ? "laspy lazrs" : "pye57";
    const chosen = SLATWRIGHT_PYTHON ? " SLATWRIGHT_PYTHON names it." : "";
    throw new Error(
        `Reading ${format} needs the extra "scans", which ${python} does not have.${chosen} Install it with:\n` +
            `    "${python}" -m pip install ${packages}`,
    );
}

function prefixed(first: Uint8Array, rest: Readable): Readable {
    const whole = new PassThrough();
    whole.write(first);
    return rest.pipe(whole);
}
