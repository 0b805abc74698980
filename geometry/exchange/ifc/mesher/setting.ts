// The project's unit and names, its storeys, and where it lies.
import type { Entity, IfcFile } from "./file";
import type { Placements } from "./placements";
import { type Records, reasonOf, record } from "./records";

const PREFIXES: Record<string, number> = {
    KILO: 1e3,
    HECTO: 100,
    DECA: 10,
    DECI: 0.1,
    CENTI: 0.01,
    MILLI: 1e-3,
    MICRO: 1e-6,
};
const CONVERSION = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"];

function metresOf(unit: Entity, depth = 0): number {
    if (unit.kind === "IfcSIUnit" && unit.text(2) === "") return 1;
    if (unit.kind === "IfcSIUnit" && Object.hasOwn(PREFIXES, unit.text(2))) return PREFIXES[unit.text(2)];
    const measure = unit.kind.startsWith("IfcConversionBasedUnit") && depth < 9 ? unit.required(3) : null;
    const factor = measure?.number(0);
    if (!measure || !factor) throw new Error(`its unit of length, #${unit.id}, is unknown`);
    return factor * metresOf(measure.required(1), depth + 1);
}

/** In metres. */
export function unitOf(file: IfcFile): number {
    const units = file.all("IfcProject").at(0)?.optional(8)?.list(0) ?? [];
    const length = units.find((unit) => unit.text(1) === "LENGTHUNIT");
    return length ? metresOf(length) : 1;
}

function heightOf(product: Entity, placements: Placements): number {
    return placements.ofProduct(product).elements[14];
}

function* project(file: IfcFile, placements: Placements): Records {
    const names = file.all("IfcProject").flatMap((each) => [each.text(5), each.text(2)]);
    yield record("project", { names, unit: placements.unit });
}

function* storeys(file: IfcFile, placements: Placements): Records {
    for (const storey of file.all("IfcBuildingStorey")) {
        const z = storey.optional(5) && heightOf(storey, placements);
        yield record("storey", { name: storey.text(2), z, elevation: storey.value(9) });
    }
}

function* sites(file: IfcFile, placements: Placements): Records {
    for (const site of file.all("IfcSite")) {
        const position = { latitude: site.value(9), longitude: site.value(10) };
        yield record("site", { z: heightOf(site, placements), elevation: site.value(11), ...position });
    }
}

function* north(file: IfcFile): Records {
    for (const context of file.all("IfcGeometricRepresentationContext")) {
        const direction = context.kind === "IfcGeometricRepresentationContext" && context.optional(5);
        if (direction) yield record("north", { context: context.text(1), direction: direction.value(0) });
    }
}

/** IFC2X3 keeps the map conversion in two property sets of the project or the site. */
function* mapInProperties(file: IfcFile): Records {
    const sets = file.related("IfcRelDefinesByProperties", 4, 5);
    for (const holder of [...file.idsOf("IfcProject"), ...file.idsOf("IfcSite")]) {
        const own = (sets.get(holder) ?? []).map((id) => file.entity(id));
        const valuesOf = (name: string): Record<string, unknown> | undefined => {
            const properties = own.find((set) => set.text(2).toLowerCase() === name)?.list(4);
            return properties && Object.fromEntries(properties.map((each) => [each.text(0), each.value(2)]));
        };
        const conversion = valuesOf("epset_mapconversion");
        if (conversion) yield record("map", { system: String(valuesOf("epset_projectedcrs")?.Name ?? ""), conversion });
    }
}

function* map(file: IfcFile): Records {
    if (file.api.GetModelSchema(file.model).toUpperCase().startsWith("IFC2X")) yield* mapInProperties(file);
    for (const each of file.all("IfcMapConversion")) {
        const conversion = Object.fromEntries(CONVERSION.map((name, index) => [name, each.number(2 + index)]));
        const system = each.required(1);
        const unit = system.kind === "IfcProjectedCRS" ? system.optional(6) : null;
        yield record("map", { system: system.text(0), conversion, unit: unit && metresOf(unit) });
    }
}

export function* setting(file: IfcFile, placements: Placements): Records {
    for (const [what, part] of Object.entries({ project, storeys, sites, north, map })) {
        try {
            yield* part(file, placements);
        } catch (error) {
            yield record("unreadable", { what, reason: reasonOf(error) });
        }
    }
}
