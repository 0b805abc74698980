// Does with web-ifc what ifc_meshes.py does with IfcOpenShell, for the WebAssembly build: in Node and in a page alike.
import { IfcAPI } from "web-ifc";
import { IfcFile } from "./file";
import { Placements } from "./placements";
import { Products } from "./products";
import { Profiles } from "./profiles";
import { type Records, reasonOf, record } from "./records";
import { setting, unitOf } from "./setting";

/** To each arc, whatever its radius. A half circle of 10 m then strays by 3 mm. */
const CIRCLE_SEGMENTS = 64;
/** The schema lets a face leave unsaid which of its bounds is the outer one, and Revit does. */
const HARMLESS = /Expected outer bound/;

/** web-ifc takes neither a logger nor its own bytes, but it picks up `console` and `fetch` before it first waits. */
function initialise(api: IfcAPI, wasm: Uint8Array<ArrayBuffer> | string, log: (line: unknown) => void): Promise<void> {
    const before = { log: console.log, error: console.error, fetch: globalThis.fetch };
    Object.assign(console, { log, error: log });
    globalThis.fetch = () => Promise.resolve(new Response(wasm, { headers: { "Content-Type": "application/wasm" } }));
    try {
        return api.Init(() => (typeof wasm === "string" ? wasm : "web-ifc.wasm"), true);
    } finally {
        Object.assign(console, { log: before.log, error: before.error });
        globalThis.fetch = before.fetch;
    }
}

export class Mesher {
    private readonly api = new IfcAPI();
    private readonly errors: string[] = [];
    private products?: Products;
    private isBroken = false;

    /** From the bytes of web-ifc.wasm, or in Node from the path of web-ifc-node.wasm. */
    static async load(wasm: Uint8Array<ArrayBuffer> | string): Promise<Mesher> {
        const mesher = new Mesher();
        await initialise(mesher.api, wasm, (line) => {
            const words = String(line).replace(/^(\[[^\] ]*\]? ?)+/, "");
            if (mesher.errors.length < 10 && !HARMLESS.test(words)) mesher.errors.push(words);
        });
        return mesher;
    }

    /**
     * `parameters` are those of ifc_meshes.py, and `read` gives what that would write, in blocks.
     * A crash ends the output early, and leaves this mesher unusable.
     */
    start(parameters: string[], bytes: Uint8Array): { read(): Uint8Array | null; stop(): void } {
        if (this.isBroken) {
            const message = `web-ifc crashes on ${this.products?.current ?? "the model"}. Export the model without it.`;
            throw Object.assign(new Error(message), { exitCode: 2 });
        }
        const records = this.records(parameters, bytes);
        const read = (): Uint8Array | null => {
            try {
                const block = records.next().value ?? null;
                return block?.length === 0 ? read() : block;
            } catch {
                this.isBroken = true;
                return null;
            }
        };
        return { read, stop: () => void records.return() };
    }

    private *records([first, step, ...ignored]: string[], bytes: Uint8Array): Records {
        yield record("ready");
        let model = -1;
        try {
            model = this.api.OpenModel(bytes, { CIRCLE_SEGMENTS });
            if (model < 0) throw new Error("its schema is unknown");
            const file = new IfcFile(this.api, model);
            const placements = new Placements(unitOf(file));
            if (first === "0") {
                yield record("parsed", { log: this.errors.splice(0).join("\n") });
                yield* setting(file, placements);
            }
            new Profiles(file, placements).restateAll();
            this.products = new Products(file, placements, ignored, () => this.errors.splice(0));
            yield* this.products.records(Number(first), Number(step));
            yield record("done");
        } catch (error) {
            yield record("refused", { reason: reasonOf(error), log: "" });
        } finally {
            if (model >= 0) this.api.CloseModel(model);
        }
    }
}
