// What ifc_meshes.py writes, and read_ifc.cpp reads.
import type { Triangles } from "./triangles";

export type Records = Generator<Uint8Array, void>;

const encoder = new TextEncoder();

export function record(kind: string, values: object = {}): Uint8Array {
    const checked = (_key: string, value: unknown): unknown => {
        if (typeof value === "number" && !Number.isFinite(value)) throw new Error("a number is not finite");
        // Half a surrogate pair would spoil the whole record.
        return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "?") : value;
    };
    return encoder.encode(`${JSON.stringify({ record: kind, ...values }, checked)}\n`);
}

export function* meshRecord(key: number, { vertices, indices }: Triangles): Records {
    yield record("mesh", { key, vertices: vertices.length / 3, triangles: indices.length / 3 });
    yield new Uint8Array(Float64Array.from(vertices).buffer);
    yield new Uint8Array(Uint32Array.from(indices).buffer);
}

/** The words of an error that leaves web-ifc usable. A trap or an exhausted stack is thrown on. */
export function reasonOf(error: unknown): string {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) throw error;
    return error instanceof Error ? error.message : "web-ifc cannot read it";
}
