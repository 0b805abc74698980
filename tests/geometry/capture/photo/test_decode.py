"""A passer-by reads a building."""

import pytest
from geometry.capture.photo.street import PAINTS
from harness import run, run_json

TEXT = "Light and shade, written on a wall."
WALL = '[[facade]]\nname = "{}"\npath = [[{}, 0], [{}, 0]]\nbase = 3.5\nrows = 8\n'


def project(text, matcher, walls=1):
    facades = "".join(WALL.format(f"A{i + 1}", 40 * i, 40 * i + 18.75) for i in range(walls))
    return f'[message]\ntext = "{text}"\n[code]\nmatcher = "{matcher}"\n{facades}'


@pytest.fixture(scope="module")
def site(site_of):
    return site_of(project(TEXT, "robust"))


@pytest.fixture(scope="module")
def behind_a_tree(site):
    wrong = "l" if site.symbol("A1.07.25") == "m" else "m"
    return site.picture(trees=[(0.3, 0.4, 0.15)], built={"A1.07.25": wrong})


def test_the_text_is_read_past_a_tree_with_and_without_the_key(site, behind_a_tree):
    assert sum(share > 0.5 for share in behind_a_tree.hidden.values()) >= 20
    for options, name in [(["--grid", "30x8"], "1"), (["--key", site.key()], "A1")]:
        reading = run_json("decode", *behind_a_tree.arguments, *options)
        assert (reading["text"], reading["intact"]) == (TEXT, True)
        assert [slat["tag"] for slat in reading["corrected"]] == [f"{name}.07.25"]


def test_an_audit_by_the_key_finds_what_the_code_corrects(site, behind_a_tree):
    audit = run_json("audit", *behind_a_tree.arguments, "--key", site.key(), expect=1)
    assert [finding["tag"] for finding in audit["findings"]] == ["A1.07.25"]


def test_two_pictures_read_what_neither_does(site):
    trees = {-20: (0.25, 0.5, 0.26), 20: (0.75, 0.5, 0.26)}
    pictures = [site.picture(slant=slant, paint=PAINTS[0], trees=[tree]) for slant, tree in trees.items()]
    assert "but no text" in run("decode", *pictures[0].arguments, "--grid", "30x8", expect=2).stderr
    assert run("decode", *pictures[0].arguments, *pictures[1].arguments, "--grid", "30x8").stdout == TEXT + "\n"


def test_a_text_on_two_facades(site_of):
    text = "The quick brown fox jumps over the lazy dog, and then it reads the wall of the house next door, twice over."
    site = site_of(project(text, "robust", walls=2))
    first, second = (site.picture(facade=name, size=(1200, 900)).arguments for name in ("A1", "A2"))
    half = run_json("decode", *second, "--grid", "30x8", expect=1)
    assert half["missing_pieces"] == [1] and "a picture of each" in half["warnings"][0]
    assert run_json("decode", *second, *first, "--grid", "30x8")["text"] == text


def test_another_matcher_needs_its_key(site_of):
    site = site_of(project(TEXT, "ccghc"))
    arguments = site.picture(size=(1200, 900)).arguments
    assert run("decode", *arguments, "--key", site.key(), "--facade", "a1").stdout == TEXT + "\n"
    assert "--key" in run("decode", *arguments, "--grid", "30x8", expect=2).stderr


@pytest.mark.parametrize("grid", ["29x8", "31x8", "30x7", "30x9", "8x30"])
def test_a_miscounted_grid_is_refused(behind_a_tree, grid):
    assert "does not fit a grid" in run("decode", *behind_a_tree.arguments, "--grid", grid, expect=2).stderr


@pytest.mark.parametrize(
    ("options", "fault"),
    [([], "--grid COLUMNSxROWS"), (["--grid", "30"], "41x13"), (["--grid", "9999x9999"], "500,000 slats")],
)
def test_the_options_are_checked(behind_a_tree, options, fault):
    assert fault in run("decode", *behind_a_tree.arguments, *options, expect=2).stderr


def test_the_options_are_for_photographs_alone(site):
    sequence = site.key().parent / "sequence.txt"
    assert "for photographs" in run("decode", sequence, "--grid", "30x8", expect=2).stderr
    assert "only photographs" in run("decode", sequence, site.project, expect=2).stderr
