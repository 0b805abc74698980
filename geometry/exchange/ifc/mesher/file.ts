// An IFC file that web-ifc has parsed. Attributes are read by position, which is the same in all three schemas.
import { INTEGER, type IfcAPI, LABEL, REAL, REF } from "web-ifc";

/** A line's number: 12 for #12. */
export type Id = number;

export interface Token {
    type: number;
    value: unknown;
    internalValue?: number;
}

export function real(value: number): Token {
    return { type: REAL, value, internalValue: value };
}

/** A token as a number, a text or a list of them. A reference is its `Id`, and "$" is null. */
function plain(token: unknown): unknown {
    if (Array.isArray(token)) return token.map(plain);
    if (token === null || typeof token !== "object") return token ?? null;
    const { type, value } = token as Token;
    // A value with its type, such as IFCLENGTHMEASURE(2.5), comes as text.
    const isMeasure = type === LABEL && typeof value === "string" && value.trim() !== "" && Number.isFinite(+value);
    return type === REAL || type === INTEGER || isMeasure ? Number(value) : plain(value);
}

export class Entity {
    constructor(
        private readonly file: IfcFile,
        readonly id: Id,
        /** Such as "IfcWallStandardCase". */
        readonly kind: string,
        private readonly tokens: unknown[],
    ) {}

    value(position: number): unknown {
        return plain(this.tokens[position]);
    }

    text(position: number): string {
        const value = this.value(position);
        return typeof value === "string" || typeof value === "number" ? String(value) : "";
    }

    number(position: number): number | null {
        const value = this.value(position);
        return typeof value === "number" ? value : null;
    }

    optional(position: number): Entity | null {
        const token = this.tokens[position] as Token | null | undefined;
        return token?.type === REF ? this.file.entity(token.value as Id) : null;
    }

    required(position: number): Entity {
        const entity = this.optional(position);
        if (!entity) throw new Error(`#${this.id}=${this.kind} lacks its attribute ${position + 1}`);
        return entity;
    }

    ids(position: number): Id[] {
        const tokens = [this.tokens[position]].flat() as (Token | null | undefined)[];
        return tokens.flatMap((token) => (token?.type === REF ? [token.value as Id] : []));
    }

    list(position: number): Entity[] {
        return this.ids(position).map((id) => this.file.entity(id));
    }

    /** Also true for a subclass of `kind`. */
    isA(kind: string): boolean {
        return this.kind === kind || this.file.idsOf(kind).has(this.id);
    }

    /** Only for an entity whose other attributes are numbers, names and references. */
    replace(position: number, replacement: Token): void {
        const tokens = (this.tokens as (Token | null)[]).map((token) =>
            token?.type === REAL || token?.type === INTEGER ? real(Number(token.value)) : token,
        );
        tokens[position] = replacement;
        this.file.write(this.kind, tokens, this.id);
    }

    keepOnly(position: number, id: Id): void {
        const tokens = this.tokens.map((token, index) => (index === position ? [{ type: REF, value: id }] : null));
        this.file.write(this.kind, tokens, this.id);
    }
}

export class IfcFile {
    private readonly idsByKind = new Map<string, Set<Id>>();
    private readonly kinds = new Map<number, string>();
    private lastId: Id;

    constructor(
        readonly api: IfcAPI,
        readonly model: number,
    ) {
        this.lastId = api.GetMaxExpressID(model) as Id;
    }

    entity(id: Id): Entity {
        const line = this.api.GetRawLineData(this.model, id) as ReturnType<IfcAPI["GetRawLineData"]> | undefined;
        if (!line?.ID) throw new Error(`#${id} is referred to, but is not in the file`);
        if (!this.kinds.has(line.type)) this.kinds.set(line.type, this.api.GetNameFromTypeCode(line.type));
        const kind = this.kinds.get(line.type) ?? "";
        if (kind === "IfcSIUnit" && line.arguments.length < 4) line.arguments.unshift(null); // web-ifc drops a "*".
        return new Entity(this, id, kind, line.arguments);
    }

    /** Adds or replaces a line in what web-ifc sees, never in the file. Gives a reference to it. */
    write(kind: string, tokens: unknown[], replaced?: Id): Token {
        const id = replaced ?? ++this.lastId;
        const type = this.api.GetTypeCodeFromName(kind.toUpperCase());
        if (replaced && this.api.GetLineType(this.model, id) !== type) this.api.DeleteLine(this.model, id);
        this.api.WriteRawLineData(this.model, { ID: id, type, arguments: tokens });
        return { type: REF, value: id };
    }

    /** Those of `kind` and its subclasses, in the order of their numbers. */
    idsOf(kind: string): Set<Id> {
        let ids = this.idsByKind.get(kind);
        if (!ids) {
            const found = this.api.GetLineIDsWithType(
                this.model,
                this.api.GetTypeCodeFromName(kind.toUpperCase()),
                true,
            );
            ids = new Set([...found].sort((a, b) => a - b));
            this.idsByKind.set(kind, ids);
        }
        return ids;
    }

    all(kind: string): Entity[] {
        return [...this.idsOf(kind)].map((id) => this.entity(id));
    }

    /** For each entity at `from` in a relation of `kind`, those at `to`. */
    related(kind: string, from: number, to: number): Map<Id, Id[]> {
        const related = new Map<Id, Id[]>();
        for (const relation of this.all(kind)) {
            for (const id of relation.ids(from)) related.set(id, [...(related.get(id) ?? []), ...relation.ids(to)]);
        }
        return related;
    }
}
