// Standard input and output without Node's event loop, which stands still while the program runs.
import fs from "node:fs";

function pause(milliseconds: number): void {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** The caller may have left a pipe in the mode that does not wait. Windows reports a pipe's end as an error. */
function patiently(transfer: () => number): number {
    for (; ; pause(2)) {
        try {
            return transfer();
        } catch (error) {
            const { code } = error as NodeJS.ErrnoException;
            if (code === "EOF") return 0;
            if (code !== "EAGAIN" && code !== "EINTR") throw error;
        }
    }
}

export function readInput(): Uint8Array | null {
    const block = new Uint8Array(1 << 16);
    const length = patiently(() => fs.readSync(0, block));
    return length > 0 ? block.subarray(0, length) : null;
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
        const written = patiently(() => fs.writeSync(descriptor, bytes, done));
        if (written === 0) throw Object.assign(new Error("The pipe is closed."), { code: "EPIPE" });
        done += written;
    }
}
