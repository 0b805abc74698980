// Profiles that web-ifc refuses or draws wrong, said again in terms that it knows.
import { Path, Vector2, Vector3 } from "three";
import { ENUM, REF } from "web-ifc";
import { type Entity, type IfcFile, type Token, real } from "./file";
import type { Placements } from "./placements";
import { reasonOf } from "./records";

const CORNER_SEGMENTS = 8;
const AREA = [{ type: ENUM, value: "AREA" }, null];

/** Anticlockwise, about the origin. */
function roundedRectangle(width: number, depth: number, radius: number): Vector2[] {
    return [0, 1, 2, 3].flatMap((corner) => {
        const x = (width / 2 - radius) * (corner % 3 === 0 ? 1 : -1);
        const y = (depth / 2 - radius) * (corner < 2 ? 1 : -1);
        const arc = new Path().absarc(x, y, radius, (corner * Math.PI) / 2, ((corner + 1) * Math.PI) / 2);
        return radius > 0 ? arc.getPoints(CORNER_SEGMENTS / 2) : [new Vector2(x, y)];
    });
}

export class Profiles {
    constructor(
        private readonly file: IfcFile,
        private readonly placements: Placements,
    ) {}

    restateAll(): void {
        const profiles = ["IfcParameterizedProfileDef", "IfcDerivedProfileDef"].flatMap((kind) => this.file.all(kind));
        for (const profile of profiles) {
            try {
                this.restate(profile);
            } catch (error) {
                reasonOf(error); // Throws a trap on.
                this.file.write("IfcProfileDef", AREA, profile.id); // Each product that has it is then reported.
            }
        }
    }

    private restate(profile: Entity): void {
        if (profile.isA("IfcDerivedProfileDef")) this.derived(profile);
        else if (profile.kind === "IfcRoundedRectangleProfileDef") this.rounded(profile, profile.number(5), null, null);
        else if (profile.kind === "IfcRectangleHollowProfileDef" && (profile.number(6) || profile.number(7)))
            this.rounded(profile, profile.number(7), profile.number(5), profile.number(6));
        else if (!profile.optional(2))
            profile.replace(2, this.file.write("IfcAxis2Placement2D", [this.pair("IfcCartesianPoint", 0, 0), null]));
    }

    /** With both axes and both scales spelt out. */
    private derived(profile: Entity): void {
        const matrix = this.placements.of(profile.kind === "IfcMirroredProfileDef" ? null : profile.required(3));
        if (profile.kind === "IfcMirroredProfileDef") matrix.makeScale(-1, 1, 1);
        const [x, y] = [0, 1].map((column) => new Vector3().setFromMatrixColumn(matrix, column));
        const origin = new Vector3().setFromMatrixPosition(matrix).divideScalar(this.placements.unit);
        const operator = this.file.write("IfcCartesianTransformationOperator2DnonUniform", [
            ...[x, y].map((axis) => this.pair("IfcDirection", axis.x / axis.length(), axis.y / axis.length())),
            this.pair("IfcCartesianPoint", origin.x, origin.y),
            real(x.length()),
            real(y.length()),
        ]);
        const parent = { type: REF, value: profile.required(2).id };
        this.file.write("IfcDerivedProfileDef", [...AREA, parent, operator, null], profile.id);
    }

    private rounded(profile: Entity, radius: number | null, wall: number | null, inner: number | null): void {
        const outline = this.outline(profile, 0, radius ?? 0);
        if (wall) {
            const holes = [this.outline(profile, wall, inner ?? 0)];
            this.file.write("IfcArbitraryProfileDefWithVoids", [...AREA, outline, holes], profile.id);
        } else this.file.write("IfcArbitraryClosedProfileDef", [...AREA, outline], profile.id);
    }

    private outline(rectangle: Entity, inset: number, radius: number): Token {
        const [width, depth] = [3, 4].map((position) => (rectangle.number(position) ?? 0) - 2 * inset);
        const shortest = Math.min(width, depth);
        if (shortest <= 0 || radius < 0 || radius > shortest / 1.999) throw new Error("its sizes do not fit");
        const { unit } = this.placements;
        const matrix = this.placements.of(rectangle.optional(2));
        const points = roundedRectangle(width, depth, Math.min(radius, shortest / 2))
            .filter((point, index, all) => point.distanceTo(all[(index + 1) % all.length]) > 1e-9 * shortest)
            .map(({ x, y }) => new Vector3(x * unit, y * unit).applyMatrix4(matrix).divideScalar(unit))
            .map(({ x, y }) => this.pair("IfcCartesianPoint", x, y));
        return this.file.write("IfcPolyline", [[...points, points[0]]]);
    }

    private pair(kind: string, x: number, y: number): Token {
        return this.file.write(kind, [[real(x), real(y)]]);
    }
}
