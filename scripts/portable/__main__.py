import sys

from .dist import write_dist
from .program import build_module
from .steps import step

with step("In all"):
    module = build_module()
    if sys.argv[1:] != ["module"]:
        write_dist(module)
