// Makes the machine's files the program's whole file system, by mending what Emscripten's NODEFS lacks.
import fs from "node:fs";
import type { Program } from "../wasm/module";
import { innerPath, isDrive, isWindows, outerPath } from "./paths";

interface Node {
    name: string;
    mode: number;
    parent: Node;
    node_ops: Partial<NodeOperations>;
    stream_ops: object;
}

interface NodeOperations {
    lookup(parent: Node, name: string): Node;
    getattr(node: Node): { ino: number };
    readlink(node: Node): string;
    rmdir(parent: Node, name: string): void;
}

interface Internals {
    FS: Program["FS"] & {
        root: Node;
        nameTable: unknown[];
        ignorePermissions: boolean;
        createNode(parent: Node, name: string, mode: number): Node;
        getPath(node: Node): string;
        hashAddNode(node: Node): void;
        lookupPath(path: string, options?: object): { node: Node };
    };
    NODEFS: {
        node_ops: NodeOperations;
        realPath(node: Node): string;
        createNode(parent: Node, name: string, mode: number): Node;
        tryFSOperation<Result>(operation: () => Result): Result;
    };
    PATH: { normalizeArray(names: string[], isRelative: boolean): string[] };
}

/** These stay in memory: the program's scratch files, and what it takes for /tmp on Windows. */
const OWN_FOLDERS = isWindows ? ["/.memory", "/dev", "/tmp"] : ["/.memory"];
const { S_IFDIR, S_IFLNK, S_IFMT } = fs.constants;

/** `beforeRemoving` hears of each folder that the program is about to remove. */
export function showFiles(program: Program, beforeRemoving: (folder: string) => void): void {
    const internals = program as unknown as Internals;
    const { FS, NODEFS } = internals;
    const { rmdir } = NODEFS.node_ops;
    NODEFS.realPath = (node) => outerPath(FS.getPath(node));
    NODEFS.node_ops.rmdir = (parent, name) => {
        beforeRemoving(outerPath(`${FS.getPath(parent)}/${name}`).replace(/^\/\//, "/"));
        rmdir(parent, name);
    };
    replaceRoot(internals);
    if (isWindows) {
        showDrives(internals);
    } else {
        showPipes(internals);
        climbThroughLinks(internals);
    }
    FS.ignorePermissions = true; // The machine checks them.
    FS.chdir(innerPath(process.cwd()));
}

function replaceRoot({ FS, NODEFS }: Internals): void {
    for (const folder of OWN_FOLDERS) FS.mkdirTree(folder);
    const kept = OWN_FOLDERS.map((folder) => FS.lookupPath(folder, { follow_mount: false }).node);
    FS.nameTable = FS.nameTable.map(() => null);
    const { hashAddNode } = FS;
    const keep = (node: Node): void => {
        hashAddNode(node);
        Object.values((FS.isDir(node.mode) && (node as { contents?: Record<string, Node> }).contents) || {}).forEach(
            keep,
        );
    };
    kept.forEach(keep);
    // Another process may change the machine's files at any time, so their names are never remembered.
    FS.hashAddNode = (node) => {
        if (node.parent.node_ops !== NODEFS.node_ops) hashAddNode(node);
    };
    FS.root.node_ops = NODEFS.node_ops;
}

/** Pipes and devices, such as /dev/stdin and a shell's <(...), are read and written in order. */
function showPipes({ FS, NODEFS }: Internals): void {
    type Stream = { node: Node; flags: number; descriptor: number };
    const attempt = NODEFS.tryFSOperation;
    const view = (heap: Int8Array, start: number, length: number) => new Uint8Array(heap.buffer, start, length);
    const stream_ops = {
        open(stream: Stream) {
            stream.descriptor = attempt(() => fs.openSync(FS.getPath(stream.node), stream.flags & 3));
        },
        close: (stream: Stream) => fs.closeSync(stream.descriptor),
        read: (stream: Stream, ...place: Parameters<typeof view>) =>
            attempt(() => fs.readSync(stream.descriptor, view(...place))),
        write: (stream: Stream, ...place: Parameters<typeof view>) =>
            attempt(() => fs.writeSync(stream.descriptor, view(...place))),
    };
    const { lookup } = NODEFS.node_ops;
    NODEFS.node_ops.lookup = (parent, name) => {
        const path = `${FS.getPath(parent)}/${name}`;
        const target = orNothing(() => fs.statSync(path));
        // A descriptor's link may name no file, or one that is deleted.
        const isDescriptor = /^\/(proc\/\d+|dev)\/fd\//.test(path);
        if (!target || target.isDirectory() || (target.isFile() && !isDescriptor)) return lookup(parent, name);
        const node_ops = { getattr: () => target, setattr: () => undefined };
        return Object.assign(FS.createNode(parent, name, target.mode), { node_ops, stream_ops });
    };
}

/** Emscripten strikes out "link/..", whereas the system goes to the parent of the link's target. */
function climbThroughLinks({ PATH }: Internals): void {
    const { normalizeArray } = PATH;
    PATH.normalizeArray = (names, isRelative) => {
        const end = isRelative ? 0 : names.lastIndexOf("..") + 1;
        const real = end > 0 && orNothing(() => fs.realpathSync.native(`/${names.slice(0, end).join("/")}`));
        return normalizeArray(real ? [...real.split("/").filter(Boolean), ...names.slice(end)] : names, isRelative);
    };
}

/** "C:/a" is a relative path to the program, so every folder has a link "C:" to that drive. */
function showDrives({ FS, NODEFS }: Internals): void {
    const { lookup, getattr, readlink } = NODEFS.node_ops;
    const isServer = (node: Node): boolean => node.parent === FS.root && !isDrive(node.name);
    const refuse = (code = "ENOENT"): never =>
        NODEFS.tryFSOperation(() => {
            throw Object.assign(new Error(), { code });
        });

    // Only a name after two slashes is a server. A library's glance at /usr must not go out to the network.
    const servers = new Set<string | undefined>();
    const { lookupPath } = FS;
    FS.lookupPath = (path, options) => {
        servers.add(/^\/\/([^/]+)\//.exec(path)?.[1]);
        return lookupPath(path, options);
    };
    NODEFS.node_ops.lookup = (parent, name) => {
        if (name.includes("\\")) return refuse(); // The program then tries slashes.
        if (parent !== FS.root) return isDrive(name) ? NODEFS.createNode(parent, name, S_IFLNK) : lookup(parent, name);
        if (isDrive(name)) NODEFS.tryFSOperation(() => fs.statSync(`${name}\\`));
        return isDrive(name) || servers.has(name) ? NODEFS.createNode(parent, name, S_IFDIR | 0o777) : refuse();
    };
    NODEFS.node_ops.readlink = (node) => {
        if ((node.mode & S_IFMT) !== S_IFLNK) return refuse("EINVAL");
        if (isDrive(node.name)) return `/${node.name}`;
        const target = innerPath(orNothing(() => fs.realpathSync.native(NODEFS.realPath(node))) ?? readlink(node));
        servers.add(target.split("/")[2]);
        return target;
    };

    // Windows' file numbers do not fit a double, and on some shares they are all the same.
    const numbers = new Map<string, number>();
    NODEFS.node_ops.getattr = (node) => {
        const path = NODEFS.realPath(node).toLowerCase();
        if (!numbers.has(path)) numbers.set(path, numbers.size + 1);
        const known = isServer(node) ? getattr(FS.lookupPath(FS.cwd()).node) : getattr(node);
        return { ...known, ino: numbers.get(path) ?? 0 };
    };
}

function orNothing<Result>(operation: () => Result): Result | undefined {
    try {
        return operation();
    } catch {
        return undefined;
    }
}
