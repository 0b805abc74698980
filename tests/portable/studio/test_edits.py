"""Random edits of projects in all of TOML's spellings, read back by Python's own parser."""

import json
import random
import re
import subprocess
from pathlib import Path

import tomllib
from harness import ROOT, SAMPLES

SPELLINGS = [
    "",
    "# only a comment",
    "[grid] # c1\n\n# c2\n[[slat]]\n[[slat]] # c3\nangle = 1",
    'grid.pitch = 1 # c1\n"grid".offset = 2\ncode = {seed = 1, a.b = 2} # c2\nslat = [{angle = 1}, {angle = 2},]\n',
    "  name = '''\n#x'''\n[[building]]\nlevels = [ # c1\n  { name = 'a' }, # c2\n  { name = 'b' } # c3\n]\n"
    "footprint = [\n [0, 0]\n , [1, 1], [2,\n2] # c4\n ,\n]\n[[building]]\n[grid]\nx = []\n"
    "[[building.facade]]\nside = 1\n",
    "[building]\nrows = 1\n[building.facade]\nside = 1\n[__proto__]\nconstructor = 1\n",
]
VALUES = [
    3,
    -0.25,
    1e-7,
    True,
    'a "b" \\ \n\t\x7f\x00 # ü 😀',
    [[0, 1], {"via": [1, 2], "to": [3, 4]}],
    [[1.5, 2]] * 30,
]


def places(value, path=()):
    yield path, value
    if isinstance(value, (dict, list)):
        for step in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[step], (*path, step))


def edit_of(tree, chance):
    """A path, and its new value or None."""
    path, old = chance.choice(list(places(tree)))
    holds_tables = isinstance(old, list) and any(isinstance(item, dict) for item in old)
    if path and chance.random() < 0.3:
        return path, None
    if isinstance(old, list) and (holds_tables or chance.random() < 0.5):
        return (*path, len(old)), {"name": "new"} if holds_tables else chance.choice(VALUES)
    if not isinstance(old, dict):
        return path, chance.choice(VALUES)
    fresh = f"k{chance.randrange(10**9)}"
    return chance.choice(
        [((*path, fresh), chance.choice(VALUES)), ((*path, fresh, "deep"), 1), ((*path, fresh, 0), {"a": 1})]
    )


def applied(tree, path, value):
    for step, following in zip(path, path[1:]):
        tree = tree[step] if isinstance(tree, list) else tree.setdefault(step, [] if following == 0 else {})
    if value is None:
        del tree[path[-1]]
    elif path[-1] == len(tree):
        tree.append(value)
    else:
        tree[path[-1]] = value


def filled(value):
    """A table or list that is only implied goes with its last member."""
    if isinstance(value, dict):
        return {key: filled(item) for key, item in value.items() if filled(item) not in ({}, [])}
    return [filled(item) for item in value] if isinstance(value, list) else value


def test_an_edit_changes_its_value_alone_and_keeps_the_comments(tmp_path):
    script = tmp_path / "edit.cjs"
    source = Path(__file__).with_name("edit_at_random.ts")
    subprocess.run(
        [ROOT / "node_modules/.bin/esbuild", source, "--bundle", "--platform=node", f"--outfile={script}"], check=True
    )
    chance = random.Random(1)
    texts = 40 * SPELLINGS + 10 * [path.read_text(encoding="utf-8") for path in sorted(SAMPLES.glob("*/project.toml"))]
    for _ in range(6):
        cases = [(text, *edit_of(tomllib.loads(text), chance)) for text in texts]
        printed = subprocess.run(
            ["node", script], input=json.dumps(cases), capture_output=True, encoding="utf-8", check=True
        )
        texts = json.loads(printed.stdout)
        for (before, path, value), after in zip(cases, texts):
            assert after is not None, (before, path, value)
            expected = tomllib.loads(before)
            applied(expected, path, value)
            assert filled(tomllib.loads(after)) == filled(expected), (before, path, value, after)
            if value is not None:
                assert set(re.findall(r"# c\d", before)) <= set(re.findall(r"# c\d", after)), (before, path, after)
