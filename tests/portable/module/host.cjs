// `node host.cjs MODULE SCRIPT` runs SCRIPT as the body of an async function, and prints its result as JSON.
// The script's `start(host)` gives a program whose /work is the current folder.
const fs = require("node:fs");
const path = require("node:path");

const [folder, script] = process.argv.slice(2);
const data = path.join(folder, "share/slatwright");

/** `withheld` holds the names of data files that cannot be loaded. */
async function start(host = {}, withheld = new Set()) {
    const lines = { out: [], err: [] };
    const program = await require(path.join(folder, "slatwright.js"))({
        wasmBinary: fs.readFileSync(path.join(folder, "slatwright.wasm")),
        host: { environment: { SOURCE_DATE_EPOCH: process.env.SOURCE_DATE_EPOCH }, ...host },
        print: (line) => lines.out.push(line),
        printErr: (line) => lines.err.push(line),
    });
    const loaded = [];
    for (const name of fs.readdirSync(data, { recursive: true })) {
        if (fs.statSync(path.join(data, name)).isDirectory()) continue;
        program.addLazyFile(`/slatwright/${name}`, () => {
            loaded.push(name);
            return withheld.has(name) ? null : fs.readFileSync(path.join(data, name));
        });
    }
    program.FS.mkdir("/work");
    program.FS.mount(program.NODEFS, { root: process.cwd() }, "/work");
    program.FS.chdir("/work");
    const run = (...parameters) => {
        const code = program.command(parameters);
        return { code, out: lines.out.splice(0).join("\n"), err: lines.err.splice(0).join("\n") };
    };
    return { program, run, loaded };
}

const AsyncFunction = start.constructor;
new AsyncFunction("start", "fs", script)(start, fs).then((result) => console.log(JSON.stringify(result)));
