"""What a user does to a document."""

import FreeCAD
import slatwright_freecad as slatwright


def reopened(document, folder):
    file = str(folder / "model.FCStd")
    document.saveAs(file)
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(file)


def edit(feature, **values):
    """As the property editor does it."""
    feature.Document.openTransaction("Edit")
    for name, value in values.items():
        setattr(feature, name, value)
    feature.Document.recompute()
    feature.Document.commitTransaction()


def spelt(screen):
    reading = slatwright.read_message(screen)
    assert reading["intact"]
    return reading["text"]
