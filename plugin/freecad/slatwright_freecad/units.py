"""FreeCAD counts in millimetres, the program in metres."""

MILLIMETRES_PER_METRE = 1000.0


def metres(millimetres: float) -> float:
    """To a tenth of a micrometre, which hides the noise of turning a shape. Never minus zero."""
    return round(millimetres / MILLIMETRES_PER_METRE, 7) + 0.0


def millimetres(metres: float) -> float:
    return metres * MILLIMETRES_PER_METRE
