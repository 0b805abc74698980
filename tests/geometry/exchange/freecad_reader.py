"""Run by freecadcmd: opens the STEP files of $MODELS and writes what FreeCAD shows of each into <file>.json."""

import json
import os

import FreeCAD
import Import


def solids_under(item, placement, path, colours):
    placement = placement.multiply(item.Placement)
    linked = item.getLinkedObject()
    members = getattr(linked, "Group", None) or getattr(linked, "ElementList", None)
    if members:
        for member in members:
            yield from solids_under(member, placement, [*path, item.Label], colours)
        return
    if linked.isDerivedFrom("Part::Compound"):  # The first use of a part, wrapped to give it a name of its own.
        (linked,) = linked.Links
        placement = placement.multiply(linked.Placement)
    shape = linked.Shape.copy(False)
    shape.Placement = placement
    yield {
        "name": item.Label,
        "path": path,
        "solids": len(shape.Solids),
        "valid": shape.isValid() and shape.Solids[0].Shells[0].isClosed(),
        "volume": shape.Volume,
        "corners": [list(vertex.Point) for vertex in shape.Vertexes],
        "colour": colours[linked.Name][0][:3],
    }


# Or else the slats of a type become one array, without their names.
for preference in ("ReduceObjects", "UseBaseName"):
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import").SetBool(preference, False)
for model in os.environ["MODELS"].split(os.pathsep):
    document = FreeCAD.newDocument()
    # Without its window, FreeCAD 0.20 crashes on merging any assembly, its own included.
    colours = {feature.Name: faces for feature, faces in Import.insert(model, document.Name, merge=False)}
    solids = [solid for root in document.RootObjects for solid in solids_under(root, FreeCAD.Placement(), [], colours)]
    with open(model + ".json", "w") as file:
        json.dump(solids, file)
