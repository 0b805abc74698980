// web-ifc's triangles, which are made for drawing, as meshes to measure: Z up, in metres, with shared corners.
import { Box3, Matrix4, Vector3 } from "three";
import type { Id, IfcFile } from "./file";

const Y_UP_TO_Z_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
const FLOATS_A_VERTEX = 6; // A normal follows each position.
const STEPS_A_METRE = 1e4;
const SLENDER = 0.3; // Metres. A box is as good as a curved part of this thickness.
const BOX = [
    0, 1, 3, 0, 3, 2, 4, 7, 5, 4, 6, 7, 0, 5, 1, 0, 4, 5, 2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 7, 3, 1, 5, 7,
];

/** Takes back what single precision did to a round length, so that flush faces stay flush. */
function snapped(length: number, error: number): number {
    const round = Math.round(length * STEPS_A_METRE) / STEPS_A_METRE;
    return Math.abs(round - length) <= error ? round : length;
}

export class Triangles {
    readonly vertices: number[] = [];
    readonly indices: number[] = [];

    /** Adds the shape of a product or an item. `frame` takes it from the file's units to the mesh's metres. */
    add(file: IfcFile, id: Id, frame: Matrix4): void {
        const { api, model } = file;
        api.StreamMeshes(
            model,
            [id],
            ({ geometries }) => {
                for (let index = 0; index < geometries.size(); index++) {
                    const placed = geometries.get(index);
                    const geometry = api.GetGeometry(model, placed.geometryExpressID);
                    this.addPart(
                        api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize()),
                        api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()),
                        frame
                            .clone()
                            .multiply(Y_UP_TO_Z_UP)
                            .multiply(new Matrix4().fromArray(placed.flatTransformation)),
                    );
                    geometry.delete();
                }
            },
            false,
        );
    }

    append({ vertices, indices }: Triangles): void {
        const offset = this.vertices.length / 3;
        for (const coordinate of vertices) this.vertices.push(coordinate);
        for (const index of indices) this.indices.push(offset + index);
    }

    /** Handles, hinges and balusters can have most of a building's triangles. */
    boxedIfSlender(): Triangles {
        const bounds = new Box3().setFromArray(this.vertices);
        const sides = bounds
            .getSize(new Vector3())
            .toArray()
            .sort((a, b) => a - b);
        if (bounds.isEmpty() || sides[1] > SLENDER) return this;
        const { min, max } = bounds;
        const box = new Triangles();
        for (const x of [min.x, max.x]) for (const y of [min.y, max.y]) box.vertices.push(x, y, min.z, x, y, max.z);
        box.indices.push(...BOX);
        return box;
    }

    private addPart(floats: Float32Array, indices: Uint32Array, matrix: Matrix4): void {
        const reach = floats.reduce(
            (most, value, index) => (index % 6 < 3 ? Math.max(most, Math.abs(value)) : most),
            0,
        );
        const error = reach * matrix.getMaxScaleOnAxis() * 2 ** -23;
        const known = new Map<string, number>();
        const point = new Vector3();
        const corner = (index: number): number => {
            point.fromArray(floats, index * FLOATS_A_VERTEX).applyMatrix4(matrix);
            const [x, y, z] = [snapped(point.x, error), snapped(point.y, error), snapped(point.z, error)];
            const key = `${Math.round(x * 1e7)} ${Math.round(y * 1e7)} ${Math.round(z * 1e7)}`;
            let number = known.get(key);
            if (number === undefined) known.set(key, (number = this.vertices.push(x, y, z) / 3 - 1));
            return number;
        };
        for (let first = 0; first + 2 < indices.length; first += 3) {
            const [a, b, c] = [corner(indices[first]), corner(indices[first + 1]), corner(indices[first + 2])];
            if (a !== b && b !== c && c !== a) this.indices.push(a, b, c);
        }
    }
}
