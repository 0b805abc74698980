// Each product's shapes. web-ifc would mesh every representation of a product, so it gets the body's items one by one.
import { Matrix4 } from "three";
import type { Entity, Id, IfcFile } from "./file";
import type { Placements } from "./placements";
import { type Records, meshRecord, reasonOf, record } from "./records";
import { Triangles } from "./triangles";

const NOT_MATTER = ["IfcFeatureElementSubtraction", "IfcVirtualElement"];
const BODIES = ["body", "body-fallback", "facetation", "mesh", "surface", ""];
const DEEPEST_MAPPING = 32;

/** A mesh's key, and where it stands. */
type Shape = [number, Matrix4];

function bodyOf(product: Entity): Entity | undefined {
    const shapes = (product.optional(6)?.list(2) ?? []).filter((shape) => shape.ids(3).length > 0);
    return BODIES.flatMap((name) => shapes.filter((shape) => shape.text(1).toLowerCase() === name)).at(0);
}

function rowsOf(matrix: Matrix4): number[][] {
    return [0, 1, 2].map((row) => [0, 4, 8, 12].map((column) => matrix.elements[column + row]));
}

export class Products {
    private readonly wholes: Map<Id, Id[]>;
    private readonly parts: Map<Id, Id[]>;
    private readonly voids: Map<Id, Id[]>;
    private readonly meshes = new Map<string, number>();
    private readonly toMetres: Matrix4;
    /** The product in hand, as a message would name it. */
    current = "";

    /** `takeErrors` gives what web-ifc has logged since it was last called. */
    constructor(
        private readonly file: IfcFile,
        private readonly placements: Placements,
        private readonly ignored: string[],
        private readonly takeErrors: () => string[],
    ) {
        this.wholes = file.related("IfcRelAggregates", 5, 4);
        this.parts = file.related("IfcRelAggregates", 4, 5);
        this.voids = file.related("IfcRelVoidsElement", 4, 5);
        this.toMetres = new Matrix4().makeScale(placements.unit, placements.unit, placements.unit);
    }

    /** Product number `first`, and every `step`th after it. */
    *records(first: number, step: number): Records {
        const ids = ["IfcElement", "IfcSite", "IfcBuilding"]
            .flatMap((kind) => [...this.file.idsOf(kind)])
            .filter((id) => !NOT_MATTER.some((kind) => this.file.idsOf(kind).has(id)))
            .sort((a, b) => a - b);
        for (let number = first; number < ids.length; number += step) {
            const product = this.file.entity(ids[number]);
            const names = { name: product.text(2), kind: product.kind, id: product.text(0) };
            this.current = `${names.kind} "${names.name}" (${names.id})`;
            yield record("product", { number, count: ids.length, ...names });
            try {
                yield* this.outcome(product);
            } catch (error) {
                yield record("failed", { reason: reasonOf(error) });
            }
        }
    }

    private *outcome(product: Entity): Records {
        const wholes = this.wholesOf(product);
        if ([product, ...wholes].some((element) => this.ignored.some((kind) => element.isA(kind)))) {
            yield record("ignored");
            return;
        }
        const shapes: Shape[] = [];
        const body = bodyOf(product);
        const voids = [product, ...wholes].flatMap((element) => this.voids.get(element.id) ?? []);
        if (body && voids.length > 0) yield* this.pierced(product, voids, shapes);
        else if (body) yield* this.shared(body, this.placements.ofProduct(product), shapes, 0);
        yield record("shapes", {
            shapes: shapes.map(([key, matrix]) => [key, rowsOf(matrix)]),
            whole: wholes.at(-1)?.kind ?? "",
            has_parts: shapes.length === 0 && this.parts.has(product.id),
        });
    }

    /** The elements that `product` is a part of, from the nearest. */
    private wholesOf(product: Entity): Entity[] {
        const ids: Id[] = [];
        let whole = this.wholes.get(product.id)?.[0];
        while (whole !== undefined && this.file.idsOf("IfcElement").has(whole) && !ids.includes(whole)) {
            ids.push(whole);
            whole = this.wholes.get(whole)?.[0];
        }
        return ids.map((id) => this.file.entity(id));
    }

    private *pierced(product: Entity, voids: Id[], shapes: Shape[]): Records {
        for (const each of [product, ...voids.map((id) => this.file.entity(id))]) {
            const body = bodyOf(each);
            if (body && each.required(6).ids(2).length > 1) each.required(6).keepOnly(2, body.id);
        }
        const placement = this.placements.ofProduct(product);
        yield* meshRecord(product.id, this.mesh([product], placement.clone().invert().multiply(this.toMetres)));
        shapes.push([product.id, placement]);
    }

    /** Follows mapped items down to their sources, and meshes each of those once. */
    private *shared(shape: Entity, matrix: Matrix4, shapes: Shape[], depth: number): Records {
        if (depth > DEEPEST_MAPPING) throw new Error(`the mapped shape #${shape.id} holds itself`);
        const mapped = this.file.idsOf("IfcMappedItem");
        const own = shape.ids(3).filter((id) => !mapped.has(id));
        if (own.length > 0) {
            const key = this.meshes.get(own.join());
            if (!key)
                yield* meshRecord(
                    shape.id,
                    this.mesh(
                        own.map((id) => this.file.entity(id)),
                        this.toMetres,
                    ),
                );
            this.meshes.set(own.join(), key ?? shape.id);
            shapes.push([key ?? shape.id, matrix]);
        }
        for (const id of shape.ids(3).filter((each) => mapped.has(each))) {
            const item = this.file.entity(id);
            const source = item.required(0);
            const mapping = this.placements.of(item.required(1)).multiply(this.placements.of(source.required(0)));
            yield* this.shared(source.required(1), mapping.premultiply(matrix), shapes, depth + 1);
        }
    }

    /** Part of a shape is worse than none: it could pass for another slat. */
    private mesh(entities: Entity[], frame: Matrix4): Triangles {
        const triangles = new Triangles();
        this.takeErrors();
        for (const entity of entities) {
            const part = new Triangles();
            part.add(this.file, entity.id, frame);
            triangles.append(this.ignored.length > 0 && entity.isA("IfcAdvancedBrep") ? part.boxedIfSlender() : part);
        }
        const error = this.takeErrors().at(0);
        if (error) throw new Error(error);
        return triangles;
    }
}
