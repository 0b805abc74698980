// The module's side of module.d.ts, as a library for Emscripten's linker. host.hpp declares the functions for C++.
addToLibrary({
    $link__deps: ["$ENV", "$FS"],
    $link__postset: "addOnPreRun(link.prepare);",
    $link: {
        host: {},
        /** Held locks and running children, each with the function that ends it. */
        held: [],
        failure: null,
        isInterrupted: false,

        prepare() {
            FS.mkdir("/.memory");
            link.host = Module["host"] ?? {};
            const data = link.host.dataFolder ?? "/slatwright";
            Object.assign(ENV, link.host.environment, {
                SLATWRIGHT_PROGRAM: link.host.programPath ?? "slatwright",
                SLATWRIGHT_DATA: data,
                ICU_DATA: `${data}/icu`,
                PROJ_DATA: `${data}/proj`,
                LANG: "C.UTF-8",
                LC_ALL: "C.UTF-8",
            });
            // Emscripten would pass on only the low byte of each character.
            for (const [name, value] of Object.entries(ENV)) {
                if (value === undefined) continue;
                ENV[name] = Array.from(new TextEncoder().encode(value), (byte) => String.fromCharCode(byte)).join("");
            }
        },

        /** A JavaScript exception must not pass through C++, so it waits for host_failure_message. */
        attempt(work) {
            try {
                return work();
            } catch (failure) {
                link.failure = failure;
                return -1;
            }
        },

        release(handle) {
            const held = link.held[handle];
            link.held[handle] = undefined;
            link.attempt(() => held?.end());
        },

        /** Turns a source of blocks into a function that fills a part of a buffer. */
        readerOf(next) {
            let block = new Uint8Array();
            return (buffer, offset, room) => {
                while (block?.length === 0) block = next();
                if (!block) return 0;
                const part = block.subarray(0, room);
                buffer.set(part, offset);
                block = block.subarray(part.length);
                return part.length;
            };
        },
    },

    /** Gives what takes bytes and prints whole lines. Without bytes, it prints the rest. */
    $linePrinter: (print) => {
        const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
        let rest = "";
        return (bytes) => {
            const lines = decoder.decode(bytes, { stream: bytes !== undefined }).split("\n");
            lines[0] = rest + lines[0];
            rest = lines.pop();
            for (const line of lines) print(line);
            if (bytes === undefined && rest !== "") print(rest);
        };
    },

    /** Gives a function that writes to standard output or error, or without bytes ends their last line. */
    $connectStreams__deps: ["$FS", "$link", "$linePrinter"],
    $connectStreams: () => {
        const printers = { 1: linePrinter(out), 2: linePrinter(err) };
        const send = (descriptor, bytes) => {
            if (!link.host.write) printers[descriptor](bytes);
            else if (bytes?.length) link.host.write(descriptor, bytes);
        };
        const fill = link.readerOf(() => link.host.read?.());
        const counted = (work) => {
            const count = link.attempt(work);
            if (count < 0) throw new FS.ErrnoError(29); // EIO
            return count;
        };
        const operations = {
            read: (stream, buffer, offset, room) => counted(() => fill(buffer, offset, room)),
            write: (stream, buffer, offset, length) =>
                counted(() => {
                    send(stream.fd, HEAPU8.slice(offset, offset + length));
                    return length;
                }),
        };
        for (const descriptor of [0, 1, 2]) {
            Object.assign(FS.getStream(descriptor), { stream_ops: operations, tty: undefined });
        }
        return send;
    },

    $removeTree__deps: ["$FS"],
    $removeTree: (path) => {
        if (!FS.isDir(FS.lstat(path).mode)) return FS.unlink(path);
        for (const name of FS.readdir(path)) {
            if (name !== "." && name !== "..") removeTree(`${path}/${name}`);
        }
        FS.rmdir(path);
    },

    /** After a trap no destructor runs, so this does their work, and that of main's last catch. */
    $recover__deps: ["$link", "$removeTree"],
    $recover: (trap, asJson, send) => {
        Module["isBroken"] = true;
        link.held.forEach((held, handle) => {
            const staging = `${held?.folder}/.slatwright-staging`;
            // Amid its moves, the staging folder holds the earlier files, and the next build finishes from it.
            if (held?.folder && !FS.analyzePath(`${staging}/old-0`).exists) link.attempt(() => removeTree(staging));
            link.release(handle);
        });
        link.host.guard?.(false);
        link.host.endProgress?.();
        const message =
            `The portable build stopped: ${trap?.message ?? trap}. An input may be damaged, or too large for its ` +
            "4 GB of memory. Try a smaller one, or the native program.";
        const print = (descriptor, line) => link.attempt(() => send(descriptor, new TextEncoder().encode(`${line}\n`)));
        print(2, `error: ${message}`);
        if (asJson) print(1, `{"error": ${JSON.stringify(message)}, "exit_code": 3}`);
        return 3;
    },

    $command__deps: ["$link", "$connectStreams", "$recover", "$stringToNewUTF8", "malloc", "free", "fflush"],
    $command__postset: 'Module["isBroken"] = false;',
    $command: (parameters) => {
        if (Module["isBroken"]) throw new Error("This instance of Slatwright has trapped. Start a new one.");
        Object.assign(link, { held: [], isInterrupted: false });
        const send = connectStreams();
        try {
            const words = ["slatwright", ...parameters].map((word) => stringToNewUTF8(word));
            const list = _malloc(4 * (words.length + 1));
            HEAPU32.set([...words, 0], list >>> 2);
            const code = _main(words.length, list);
            _fflush(0);
            for (const pointer of [...words, list]) _free(pointer);
            return code;
        } catch (trap) {
            return recover(trap, parameters.includes("--json"), send);
        } finally {
            send(1);
            send(2);
        }
    },

    $addLazyFile__deps: ["$FS", "$PATH", "$link"],
    $addLazyFile: (path, load) => {
        FS.mkdirTree(PATH.dirname(path));
        const node = FS.create(path, 0o444);
        const { node_ops: nodeOperations, stream_ops: streamOperations } = node;
        const fill = () => {
            const bytes = link.attempt(load);
            if (!ArrayBuffer.isView(bytes)) throw new FS.ErrnoError(29); // EIO
            Object.assign(node, { contents: bytes, usedBytes: bytes.length });
            Object.assign(node, { node_ops: nodeOperations, stream_ops: streamOperations });
        };
        node.node_ops = { ...nodeOperations, getattr: () => (fill(), nodeOperations.getattr(node)) };
        node.stream_ops = { ...streamOperations, open: fill };
    },

    host_is_interrupted__deps: ["$link"],
    host_is_interrupted: () => (link.isInterrupted ||= Boolean(link.host.isInterrupted?.())),

    host_progress__sig: "vpi",
    host_progress: (stage, percent) => link.host.progress?.(UTF8ToString(stage), percent),

    host_end_progress: () => link.host.endProgress?.(),

    host_lock__sig: "ip",
    host_lock: (path) =>
        link.attempt(() => {
            const folder = UTF8ToString(path);
            return link.held.push({ folder, end: link.host.lock?.(folder) ?? (() => {}) }) - 1;
        }),

    host_unlock: (handle) => link.release(handle),

    host_guard: (isBusy) => link.host.guard?.(Boolean(isBusy)),

    host_start__sig: "ippp",
    host_start: (script, parameters, input) =>
        link.attempt(() => {
            const name = UTF8ToString(script);
            if (!link.host.start) throw new Error(`This file needs ${name}, for which the host has no stand-in.`);
            const child = link.host.start(name, JSON.parse(UTF8ToString(parameters)), UTF8ToString(input));
            return link.held.push({ fill: link.readerOf(() => child.read()), end: () => child.stop?.() }) - 1;
        }),

    host_read__sig: "iipp",
    host_read: (handle, bytes, room) => link.attempt(() => link.held[handle].fill(HEAPU8, bytes, room)),

    host_stop: (handle) => link.release(handle),

    host_failure_message__sig: "p",
    host_failure_message: () => stringToNewUTF8(String(link.failure?.message ?? link.failure)),

    host_failure_is_of_input: () => link.failure?.exitCode === 2,
});
