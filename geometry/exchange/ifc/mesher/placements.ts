// Placements as the schema defines them. web-ifc's own take the axes of a mapping as given, even where some are absent.
import { Matrix4, Vector3 } from "three";
import type { Entity, Id } from "./file";

function vector(entity: Entity): Vector3 {
    const numbers = entity.value(0);
    if (!Array.isArray(numbers) || !numbers.every(Number.isFinite)) throw new Error(`#${entity.id} has no coordinates`);
    const [x = 0, y = 0, z = 0] = numbers as number[];
    return new Vector3(x, y, z);
}

function direction(entity: Entity | null): Vector3 | null {
    const result = entity && vector(entity);
    if (entity && result?.lengthSq() === 0) throw new Error(`the direction #${entity.id} has no length`);
    return result?.normalize() ?? null;
}

/** The schema's IfcFirstProjAxis. */
function firstAxis(z: Vector3, hint: Vector3 | null): Vector3 {
    const x = (hint ?? (Math.abs(z.x) > 1 - 1e-12 ? new Vector3(0, 1, 0) : new Vector3(1, 0, 0))).projectOnPlane(z);
    if (x.length() < 1e-9) throw new Error("two axes of its placement are parallel");
    return x.normalize();
}

/** All in metres. */
export class Placements {
    private readonly known = new Map<Id, Matrix4 | null>();

    /** `unit` is the file's unit of length in metres. */
    constructor(readonly unit: number) {}

    ofProduct(product: Entity): Matrix4 {
        return this.of(product.optional(5));
    }

    /** Of an object's placement, an axis placement or a transformation operator. The result is the caller's own. */
    of(entity: Entity | null): Matrix4 {
        if (!entity) return new Matrix4();
        let matrix = this.known.get(entity.id);
        if (matrix === null) throw new Error(`the placement #${entity.id} is faulty or refers to itself`);
        if (!matrix) {
            this.known.set(entity.id, null);
            this.known.set(entity.id, (matrix = this.compute(entity)));
        }
        return matrix.clone();
    }

    private compute(entity: Entity): Matrix4 {
        if (entity.kind === "IfcLocalPlacement")
            return this.of(entity.optional(0)).multiply(this.of(entity.required(1)));
        if (entity.kind === "IfcAxis2Placement3D") return this.axes(entity, entity.optional(1), entity.optional(2));
        if (entity.kind === "IfcAxis2Placement2D") return this.axes(entity, null, entity.optional(1));
        if (entity.kind.startsWith("IfcCartesianTransformationOperator")) return this.operator(entity);
        throw new Error(`an ${entity.kind} cannot be read by this build`);
    }

    private axes(entity: Entity, axis: Entity | null, reference: Entity | null): Matrix4 {
        const z = direction(axis) ?? new Vector3(0, 0, 1);
        const x = firstAxis(z, direction(reference));
        const origin = vector(entity.required(0)).multiplyScalar(this.unit);
        return new Matrix4().makeBasis(x, z.clone().cross(x), z).setPosition(origin);
    }

    /** It mirrors where its second axis points against the right-handed one. */
    private operator(entity: Entity): Matrix4 {
        const isSpatial = entity.kind.includes("3D");
        const z = (isSpatial ? direction(entity.optional(4)) : null) ?? new Vector3(0, 0, 1);
        const second = direction(entity.optional(1)) ?? (isSpatial ? new Vector3(0, 1, 0) : null);
        const x = firstAxis(
            z,
            direction(entity.optional(0)) ?? (isSpatial ? null : (second?.clone().cross(z) ?? null)),
        );
        const y = z.clone().cross(x);
        if (second && second.dot(y) < 0) y.negate();
        const scale = entity.number(3) ?? 1;
        const [scaleY, scaleZ] = isSpatial ? [entity.number(5), entity.number(6)] : [entity.number(4), 1];
        const matrix = new Matrix4().makeBasis(x, y, z).scale(new Vector3(scale, scaleY ?? scale, scaleZ ?? scale));
        return matrix.setPosition(vector(entity.required(2)).multiplyScalar(this.unit));
    }
}
