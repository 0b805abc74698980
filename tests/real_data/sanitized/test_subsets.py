"""Random parts of the public buildings end in a project or a refusal. scripts/sanitize runs this too."""

import os
import random
import subprocess
import zipfile

import ifcopenshell
import pytest
from harness import PROGRAM, real_data

ROUNDS = int(os.environ.get("SLATWRIGHT_SUBSETS", 2))


@pytest.mark.parametrize("host", sorted(real_data("models").iterdir()), ids=lambda path: path.stem)
def test_import_survives_any_subset_of_the_elements(host, tmp_path):
    text = (
        zipfile.ZipFile(host).read(zipfile.ZipFile(host).namelist()[0])
        if zipfile.is_zipfile(host)
        else host.read_bytes()
    )
    model = ifcopenshell.file.from_string(text.decode("latin-1"))
    shapes = [(element, element.Representation) for element in model.by_type("IfcElement")]
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        share = chance.choice([3, 8, 20, 60]) / len(shapes)
        for element, shape in shapes:
            is_shell = element.is_a("IfcWall") or element.is_a("IfcSlab")
            element.Representation = shape if chance.random() < share * (2 if is_shell else 0.5) else None
        model.write(tmp_path / "part.ifc")
        command = [PROGRAM, "import", tmp_path / "part.ifc", "-o", tmp_path, "--force", "--slat-height", "fit"]
        result = subprocess.run(command, capture_output=True, encoding="utf-8")
        assert result.returncode in (0, 2), f"seed {seed}\n{result.stderr[-3000:]}"
