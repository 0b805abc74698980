"""Hands an IFC file's meshes and placements to Slatwright, in metres. What they mean is decided there.

Usage: ifc_meshes.py FIRST STEP [CLASS...] < model.ifc

It takes product number FIRST and every STEPth after it, so that several of these scripts can share a file. Those of the
CLASSes get no mesh; with any CLASS, handles, hinges and balusters become boxes. Each line of output is a JSON record.
A mesh's record is followed by its vertices as doubles and its triangles as 32-bit indices.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import signal
import sys
from typing import Any, Iterator

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit
import numpy
from ifcopenshell.geom import kernel, map_shape, settings

Entity = Any
Matrix = Any

SECONDS_FOR_ONE_PRODUCT = 60  # Of processor time. The script then dies, and is started again after that product.
BYTES_PARSED_A_SECOND = 1e6  # At the very least.
NOT_MATTER = ("IfcFeatureElementSubtraction", "IfcVirtualElement")
BODIES = ("body", "body-fallback", "facetation", "mesh", "surface", "")
DEEPEST_DERIVATION = 32
MIRROR = numpy.diag([-1.0, 1, 1, 1])
SLENDER = 0.15  # Metres. A box is as good as a curved part of this thickness.
BOX = [(0, 1, 3), (0, 3, 2), (4, 7, 5), (4, 6, 7), (0, 5, 1), (0, 4, 5)]
BOX += [(2, 3, 7), (2, 7, 6), (0, 2, 6), (0, 6, 4), (1, 7, 3), (1, 5, 7)]

output = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)


def send(record: str, payload: bytes = b"", **values: Any) -> None:
    output.write(json.dumps({"record": record, **values}, allow_nan=False).encode() + b"\n" + payload)


def text(value: Any) -> str:
    return "" if value is None else str(value).encode(errors="replace").decode()


def body_of(product: Entity) -> Entity:
    if product.Representation is None:
        return None
    shapes = [shape for shape in product.Representation.Representations if shape.Items]
    return next((s for name in BODIES for s in shapes if text(s.RepresentationIdentifier).lower() == name), None)


def wholes_of(product: Entity) -> list[Entity]:
    """The elements that `product` is a part of, from the nearest."""
    wholes: list[Entity] = []
    while product.Decomposes:
        product = product.Decomposes[0].RelatingObject
        if not product.is_a("IfcElement") or product in wholes:
            break
        wholes.append(product)
    return wholes


def is_plain(shape: Entity) -> bool:
    return shape is not None and all(item.is_a() == "IfcExtrudedAreaSolid" for item in shape.Items)


def parser_log() -> str:
    """Without an angle unit, the schema says radians."""
    lines = text(ifcopenshell.get_log()).splitlines()
    return "\n".join(line for line in lines if "No plane angle unit" not in line)[:2000]


def box_around(item: Entity, unit: float, may_be_wide: bool) -> Matrix:
    """The corners of a box that can stand for a curved solid, which would take a hundred times as long to mesh."""
    if not item.is_a("IfcAdvancedBrep"):
        return None
    edges: dict[int, Entity] = {}
    for face in item.Outer[0]:
        for bound in face[0]:
            if not bound[0].is_a("IfcEdgeLoop"):
                return None
            edges.update((edge.id(), edge) for edge in (use[2] for use in bound[0][0]))
    points = []
    for edge in edges.values():
        points += [edge[0][0][0], edge[1][0][0]]
        curve = edge[2]
        if curve.is_a("IfcTrimmedCurve"):
            curve = curve[0]
        if curve.is_a("IfcBSplineCurve"):
            points += [point[0] for point in curve[1]]
        elif curve.is_a("IfcCircle") and curve[1] * unit < SLENDER:
            axes = curve[0]
            normal = numpy.array(axes[1][0] if axes[1] else (0, 0, 1))
            reach = curve[1] * numpy.sqrt(numpy.maximum(0, 1 - normal**2 / (normal @ normal)))
            points += [axes[0][0] - reach, axes[0][0] + reach]
        elif curve.is_a() not in ("IfcPolyline", "IfcLine"):
            return None
    low, high = unit * numpy.min(points, axis=0), unit * numpy.max(points, axis=0)
    is_upright_sheet = may_be_wide and min((high - low)[:2]) < 4 * SLENDER
    if sorted(high - low)[1] > 2 * SLENDER and not is_upright_sheet:
        return None
    return numpy.array(list(itertools.product(*zip(low, high))))


class Reader:
    def __init__(self, model: Entity, rough: bool) -> None:
        self.model = model
        self.rough = rough
        self.settings = settings()
        self.settings.set("no-normals", True)
        self.kernel = kernel(self.settings, model, "hybrid-cgal-simple-opencascade")
        # Cuts holes twenty times as fast, but does not clip by half spaces: it gets nothing but plain extrusions.
        self.piercing_kernel = kernel(self.settings, model, "hybrid-manifold-opencascade")
        self.meshes: dict[tuple[int, ...], int] = {}
        self.matrices: dict[int, Matrix] = {}

    def placement(self, product: Entity) -> Matrix:
        if product.ObjectPlacement is None:
            return numpy.identity(4)
        return numpy.reshape(self.kernel.create_shape(product.ObjectPlacement).matrix, (4, 4)).T

    def matrix(self, entity: Entity) -> Matrix:
        if entity.id() not in self.matrices:
            if entity.is_a("IfcCartesianTransformationOperator2D") and entity.Axis2 and not entity.Axis1:
                x, y = entity.Axis2.DirectionRatios  # That is a turn, of which IfcOpenShell would make a shear.
                entity.Axis1 = self.model.createIfcDirection((y, -x))
            self.matrices[entity.id()] = numpy.array(map_shape(self.settings, entity).components)
        return self.matrices[entity.id()]

    def outline_of(self, profile: Entity) -> Entity:
        """A derived profile as a plain one."""
        import shapely  # IfcOpenShell brings it, and few files need it.

        model, matrix = self.model, numpy.identity(4)
        for _ in range(DEEPEST_DERIVATION):
            if profile.is_a("IfcDerivedProfileDef"):
                matrix = matrix @ (MIRROR if profile.is_a("IfcMirroredProfileDef") else self.matrix(profile.Operator))
                profile = profile.ParentProfile
        if profile.is_a("IfcDerivedProfileDef"):
            raise ValueError("it is derived from itself")
        unit = ifcopenshell.util.unit.calculate_unit_scale(model)
        axes = model.createIfcAxis2Placement3D(model.createIfcCartesianPoint((0.0, 0.0, 0.0)))
        prism = model.createIfcExtrudedAreaSolid(profile, axes, model.createIfcDirection((0.0, 0.0, 1.0)), 1 / unit)
        mesh = self.kernel.create_shape(prism)
        plan = numpy.reshape(mesh.verts, (-1, 3))[:, :2] @ matrix[:2, :2].T + matrix[:2, 3]
        triangles = shapely.polygons(plan[numpy.reshape(mesh.faces, (-1, 3))])
        area = shapely.union_all(triangles[shapely.area(triangles) > 1e-14]).simplify(1e-7)

        def polyline(ring: Any) -> Entity:
            points = [model.createIfcCartesianPoint((x / unit, y / unit)) for x, y in ring.coords[:-1]]
            return model.createIfcPolyline([*points, points[0]])

        parts = [
            model.createIfcArbitraryProfileDefWithVoids("AREA", None, polyline(part.exterior), holes)
            if (holes := list(map(polyline, part.interiors)))
            else model.createIfcArbitraryClosedProfileDef("AREA", None, polyline(part.exterior))
            for part in shapely.get_parts(area)
        ]
        return model.createIfcCompositeProfileDef("AREA", None, parts) if len(parts) > 1 else parts[0]

    def resolve_derived_profiles(self) -> None:
        """The fast kernels ignore how one mirrors, turns or moves its parent, and OpenCASCADE's may do it twice."""
        for profile in self.model.by_type("IfcDerivedProfileDef"):
            users = [each for each in self.model.get_inverse(profile) if not each.is_a("IfcDerivedProfileDef")]
            if profile.ProfileType != "AREA" or not users:
                continue
            try:
                outline = self.outline_of(profile)
            except Exception:
                outline = self.model.createIfcProfileDef("AREA")  # Each product that has it is then reported.
            for user in users:
                ifcopenshell.util.element.replace_attribute(user, profile, outline)

    def rough_mesh(self, shape: Entity, is_filling: bool) -> tuple[bytes, bytes]:
        unit = ifcopenshell.util.unit.calculate_unit_scale(self.model)
        points: list[Matrix] = []
        triangles = []
        for item in shape.Items:
            corners, faces = box_around(item, unit, is_filling), numpy.array(BOX)
            if corners is None:
                mesh = self.kernel.create_shape(item)
                corners = numpy.frombuffer(mesh.verts_buffer).reshape(-1, 3)
                faces = numpy.frombuffer(mesh.faces_buffer, numpy.int32).reshape(-1, 3)
            triangles.append(faces + sum(map(len, points)))
            points.append(corners)
        return numpy.concatenate(points).tobytes(), numpy.concatenate(triangles).astype(numpy.int32).tobytes()

    def mesh(self, shape: Entity, is_filling: bool) -> tuple[bytes, bytes]:
        is_curved = self.rough and any(item.is_a("IfcAdvancedBrep") for item in shape.Items)
        if is_curved and all(item.is_a("IfcSolidModel") for item in shape.Items):
            with contextlib.suppress(Exception):  # The kernel then meshes the whole, or says what is wrong.
                return self.rough_mesh(shape, is_filling)
        mesh = self.kernel.create_shape(shape)
        return mesh.verts_buffer, mesh.faces_buffer

    def send_mesh(self, key: int, vertices: bytes, indices: bytes) -> int:
        send("mesh", vertices + indices, key=key, vertices=len(vertices) // 24, triangles=len(indices) // 12)
        return key

    def shared_shapes(self, shape: Entity, matrix: Matrix, is_filling: bool) -> Iterator[tuple[int, Matrix]]:
        """Follows mapped items down to their sources, and meshes each of those once."""
        items = shape.Items
        if all(item.is_a("IfcMappedItem") for item in items):
            for item in items:
                source = item.MappingSource
                mapping = self.matrix(item.MappingTarget) @ self.matrix(source.MappingOrigin)
                yield from self.shared_shapes(source.MappedRepresentation, matrix @ mapping, is_filling)
            return
        content = tuple(item.id() for item in items)
        if content not in self.meshes:
            output.flush()
            self.meshes[content] = self.send_mesh(shape.id(), *self.mesh(shape, is_filling))
        yield self.meshes[content], matrix

    def shapes(self, product: Entity, wholes: list[Entity]) -> list[tuple[int, Matrix]]:
        body = body_of(product)
        if body is None:
            return []
        voids = [void for element in [product, *wholes] for void in getattr(element, "HasOpenings", ())]
        if voids:
            plain = is_plain(body) and all(is_plain(body_of(void.RelatedOpeningElement)) for void in voids)
            shape = (self.piercing_kernel if plain else self.kernel).create_shape(product, body)
            if plain and not shape.geometry.faces_buffer:  # As after a round hole, without any error.
                shape = self.kernel.create_shape(product, body)
            mesh = self.send_mesh(product.id(), shape.geometry.verts_buffer, shape.geometry.faces_buffer)
            return [(mesh, self.placement(product))]
        is_filling = product.is_a("IfcDoor") or product.is_a("IfcWindow")
        return list(self.shared_shapes(body, self.placement(product), is_filling))

    def send_products(self, first: int, step: int, ignored: list[str]) -> None:
        products = [p for kind in ("IfcElement", "IfcSite", "IfcBuilding") for p in self.model.by_type(kind)]
        products = sorted((p for p in products if not any(map(p.is_a, NOT_MATTER))), key=lambda p: p.id())
        for number in range(first, len(products), step):
            product = products[number]
            names = {"name": text(product.Name), "kind": product.is_a(), "id": text(product.GlobalId)}
            send("product", number=number, count=len(products), **names)
            output.flush()
            signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_ONE_PRODUCT)
            try:
                wholes = wholes_of(product)
                if any(element.is_a(kind) for element in [product, *wholes] for kind in ignored):
                    send("ignored")
                    continue
                shapes = self.shapes(product, wholes)
                placed = [[mesh, matrix[:3].tolist()] for mesh, matrix in shapes]
                whole = wholes[-1].is_a() if wholes else ""
                send("shapes", shapes=placed, whole=whole, has_parts=not shapes and bool(product.IsDecomposedBy))
            except Exception as error:
                send("failed", reason=text(error))
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    def send_storeys(self) -> None:
        for storey in self.model.by_type("IfcBuildingStorey"):
            z = self.placement(storey)[2, 3] if storey.ObjectPlacement else None
            send("storey", name=text(storey.Name), z=z, elevation=storey.Elevation)

    def send_sites(self) -> None:
        for site in self.model.by_type("IfcSite"):
            position = {"latitude": site.RefLatitude, "longitude": site.RefLongitude}
            send("site", z=self.placement(site)[2, 3], elevation=site.RefElevation, **position)

    def send_north(self) -> None:
        for context in self.model.by_type("IfcGeometricRepresentationContext", include_subtypes=False):
            if context.TrueNorth:
                send("north", context=text(context.ContextType), direction=context.TrueNorth.DirectionRatios)

    def send_map(self) -> None:
        if self.model.schema == "IFC2X3":
            for holder in self.model.by_type("IfcProject") + self.model.by_type("IfcSite"):
                sets = {name.lower(): values for name, values in ifcopenshell.util.element.get_psets(holder).items()}
                if "epset_mapconversion" in sets:
                    system = text(sets.get("epset_projectedcrs", {}).get("Name"))
                    send("map", system=system, conversion=sets["epset_mapconversion"])
            return
        for conversion in self.model.by_type("IfcMapConversion"):
            numbers = {name: value for name, value in conversion.get_info().items() if isinstance(value, (int, float))}
            unit = getattr(conversion.TargetCRS, "MapUnit", None)
            metres = ifcopenshell.util.unit.get_unit_scale(unit) if unit else None
            send("map", system=text(conversion.TargetCRS.Name), conversion=numbers, unit=metres)

    def send_project(self) -> None:
        names = [
            text(name) for project in self.model.by_type("IfcProject") for name in (project.LongName, project.Name)
        ]
        send("project", names=names, unit=ifcopenshell.util.unit.calculate_unit_scale(self.model))


def main() -> None:
    send("ready")
    output.flush()
    first, step, ignored = int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:]
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_ONE_PRODUCT + os.fstat(0).st_size / BYTES_PARSED_A_SECOND)
    try:
        reader = Reader(ifcopenshell.open("/dev/stdin", ".ifc"), rough=bool(ignored))
    except Exception as error:
        send("refused", reason=text(error), log=parser_log())
        return
    if first == 0:
        send("parsed", log=parser_log())
        for part in (reader.send_project, reader.send_storeys, reader.send_sites, reader.send_north, reader.send_map):
            try:
                part()
            except Exception as error:
                send("unreadable", what=part.__name__[len("send_") :], reason=text(error))
    reader.resolve_derived_profiles()
    reader.send_products(first, step, ignored)
    send("done")


if __name__ == "__main__":
    main()
    output.flush()
    os._exit(0)  # Freeing a large model takes seconds.
