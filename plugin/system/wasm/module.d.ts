// slatwright.js and slatwright.wasm: the whole program, for Node and for a page or its worker alike.
// slatwright.js is a classic script that defines `Slatwright`, and also a CommonJS module that exports it.
// A command runs on one thread from start to end, so every call to the host is synchronous.
// Paths are those of `Program.FS`: absolute, with "/" between folders.
// The program keeps its temporary files in /.memory; the rest of the file system is the host's.

/** What the operating system does for the native program. Without a member, that service does nothing. */
export interface Host {
    /** Environment variables, such as SOURCE_DATE_EPOCH and HOME. They are read once, at the start. */
    environment?: Record<string, string | undefined>;
    /** Where the host puts the files of share/slatwright, by a mount or by `addLazyFile`. The default is "/slatwright". */
    dataFolder?: string;
    /** The command that starts this program, as `install-freecad` records it. */
    programPath?: string;

    /**
     * Standard output (1) and standard error (2), byte for byte, in place of `print` and `printErr`.
     * The bytes are the host's to keep. An exception fails the write.
     */
    write?(descriptor: 1 | 2, bytes: Uint8Array): void;
    /** The next block of standard input, of any length; null at its end. */
    read?(): Uint8Array | null;

    /** At each new stage or percent, unless `--progress` asks for lines on standard error. */
    progress?(stage: string, percent: number): void;
    /** Before the command prints its outcome: the time to wipe a progress bar. */
    endProgress?(): void;
    /**
     * Asked often, so it must be cheap. Once it is true, the command discards what it has staged and gives 130.
     * The instance stays usable. Parsing a large file can take seconds between two questions.
     */
    isInterrupted?(): boolean;

    /**
     * Waits until no other writer has `folder`, which exists, and returns what releases it. It may give up early when
     * `isInterrupted` has become true. While the lock is held, unfinished files lie in `folder`/.slatwright-staging.
     * On release, that is gone, and `folder` may just have been removed for being empty.
     */
    lock?(folder: string): () => void;
    /**
     * True while staged files are made, moved into place or removed. A host that ends a command by force waits
     * for false, and then removes the staging folders itself.
     */
    guard?(isBusy: boolean): void;

    /**
     * Stands in for a Python script of the native program, and sends what that script writes to standard output:
     *   "ifc_meshes.py"    [first product, step, ...ignored classes]; here always "0" and "1", but after a crash
     *   "cloud_points.py"  ["LAZ" or "E57", the scan's path]
     * `input` is the file to read; it may be a copy that exists only in `Program.FS`.
     * An exception from here or from `Child.read` ends the command with its message, and with exit code 3, or 2 if
     * it has `exitCode: 2`. That is the way to say that a reader is not installed.
     */
    start?(script: string, parameters: string[], input: string): Child;
}

export interface Child {
    /** The next block of its output, of any length; null at the end. */
    read(): Uint8Array | null;
    /** Called once, whether or not all was read. */
    stop?(): void;
}

export interface Options {
    /** The bytes of slatwright.wasm. The module never fetches anything. */
    wasmBinary?: ArrayBuffer | Uint8Array;
    /** In place of `wasmBinary`, for a host that has compiled the module already. It returns `{}`. */
    instantiateWasm?(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
    host?: Host;
    /** A line of standard output or standard error, without its line feed. */
    print?(line: string): void;
    printErr?(line: string): void;
}

export interface Program {
    /**
     * Runs `slatwright ARGUMENTS` in `FS.cwd()` and gives its exit code, as often as wanted.
     * A trap ends as "error: ..." with exit code 3, as JSON too under `--json`, and leaves no staged files or locks.
     */
    command(parameters: string[]): number;
    /** After a trap. The files can still be read, but the next command needs a new instance. */
    readonly isBroken: boolean;
    /**
     * Makes a read-only file, and its folders, whose bytes are asked for when the program first needs them.
     * If `load` gives null, the command fails, and the next one asks again: meanwhile a page can fetch a font or
     * proj.db. ICU does not ask twice, so its file must always load.
     */
    addLazyFile(path: string, load: () => Uint8Array | null): void;
    readonly FS: FileSystem;
    /** Emscripten's functions on paths. */
    readonly PATH: object;
    /** For `FS.mount`: folders of the machine in Node, `File` and `Blob` objects in a worker, and memory. */
    readonly NODEFS: object;
    readonly WORKERFS: object;
    readonly MEMFS: object;
}

/** The part of Emscripten's file system API that most hosts need. Failures throw an object with `errno`. */
export interface FileSystem {
    mount(type: object, options: object, path: string): unknown;
    unmount(path: string): void;
    cwd(): string;
    chdir(path: string): void;
    mkdir(path: string): unknown;
    mkdirTree(path: string): void;
    rmdir(path: string): void;
    readdir(path: string): string[];
    unlink(path: string): void;
    rename(from: string, to: string): void;
    symlink(target: string, path: string): unknown;
    analyzePath(path: string): { exists: boolean };
    stat(path: string): { mode: number; size: number };
    isDir(mode: number): boolean;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    readFile(path: string, options: { encoding: "utf8" }): string;
    writeFile(path: string, content: string | Uint8Array): void;
}

export default function Slatwright(options: Options): Promise<Program>;
