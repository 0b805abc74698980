// The program's thread calls the main thread and waits for the answer, as it would for a system call.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

/** What the main thread does for the program. Paths are the machine's. */
export interface Services {
    writeToTerminal(descriptor: 1 | 2, bytes: Uint8Array): Promise<void>;
    progress(stage: string, percent: number): void;
    endProgress(): void;
    guard(isBusy: boolean): void | Promise<void>;
    /** With the folder's lock, this process owns its staging folder. */
    lock(folder: string): Promise<void>;
    unlock(folder: string): void;
    startMesher(parameters: string[], model: Uint8Array<ArrayBuffer>): void;
    startScanReader(format: string, scan: string): Promise<void>;
    readChild(): Promise<Uint8Array | null>;
    stopChild(): void;
    exit(code: number): Promise<void>;
}

export interface Line {
    port: MessagePort;
    answered: Int32Array;
}

type Call = <Name extends keyof Services>(
    name: Name,
    ...values: Parameters<Services[Name]>
) => Awaited<ReturnType<Services[Name]>>;

/** Gives the other end, for `callerOn`. */
export function serve(services: Services): Line {
    const { port1, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    port1.on("message", async ([name, values]: [keyof Services, unknown[]]) => {
        try {
            port1.postMessage({ value: await (services[name] as (...values: unknown[]) => unknown)(...values) });
        } catch (error) {
            port1.postMessage({ error });
        }
        Atomics.store(answered, 0, 1);
        Atomics.notify(answered, 0);
    });
    return { port: port2, answered };
}

/** A model's bytes are moved to the other thread rather than copied. */
export function callerOn({ port, answered }: Line): Call {
    return (name, ...values) => {
        Atomics.store(answered, 0, 0);
        port.postMessage([name, values], name === "startMesher" ? [(values[1] as Uint8Array<ArrayBuffer>).buffer] : []);
        // The signal for the last answer can come late, and then wakes this call early.
        while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
        const answer = receiveMessageOnPort(port)?.message;
        if (answer.error) throw answer.error;
        return answer.value;
    };
}
