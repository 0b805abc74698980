"""The wind check against published values, a worked example and closed forms."""

import json
import math
import re

import pytest
from geometry.supports.fins import HOLLOW, fins
from harness import run, run_json

SUBURB = 'wind = { speed = 25, terrain = "III" }'


def checked(folder, expect=0, **settings):
    return run_json("preview", fins(folder, **{"more": SUBURB, **settings}), expect=expect)["structure"]


def for_return_period(speed, years):
    return speed * math.sqrt((1 - 0.2 * math.log(-math.log(1 - 1 / years))) / (1 - 0.2 * math.log(-math.log(0.98))))


# The first two are from the JRC's worked examples for bridges (2012), the third from eurocodeapplied.com.
@pytest.mark.parametrize(
    ("speed", "terrain", "height", "pressure"),
    [
        (for_return_period(26, 100), "II", 10, 1071.79),
        (for_return_period(26, 100), "II", 40, 1504.65),
        (for_return_period(26, 5), "III", 10, 527.3),
        (25, "III", 3, 500.3),
    ],
)
def test_peak_pressure(tmp_path, speed, terrain, height, pressure):
    wind = f'wind = {{ speed = {speed}, terrain = "{terrain}" }}'
    assert checked(tmp_path, more=wind, length=2, wall=f"height = {height}")["peak_pressure"] == pytest.approx(
        pressure, abs=0.06
    )


def test_a_hollow_fin_of_a_school(tmp_path):
    run("build", fins(tmp_path, more=SUBURB), "-o", tmp_path / "out", "--formats", "none")
    structure = json.loads((tmp_path / "out/structure.json").read_text())
    (span,) = structure["spans"]
    assert structure["passed"] and structure["peak_pressure"] == pytest.approx(701.2, abs=0.05)
    section = {
        "area": 1464e-6,
        "weak_inertia": 706_192e-12,
        "strong_inertia": 6_561_592e-12,
        "weak_modulus": 28_248e-9,
        "effective_modulus": 17_259e-9,
    }
    assert span["section"] == pytest.approx(section, rel=5e-4)
    figures = {
        "load": 290.3,
        "stress": 40.4e6,
        "stress_limit": 145.5e6,
        "deflection": 0.01256,
        "deflection_limit": 0.01693,
        "frequency": 13.7,
        "reaction": 520,
    }
    assert {name: span[name] for name in figures} == pytest.approx(figures, rel=3e-3)
    assert "no structural design" in structure["assumptions"][0]


@pytest.mark.parametrize(
    ("change", "deflection"), [({"length": 4.18}, 0.0233), ({"section": HOLLOW.replace("0.003", "0.002")}, 0.018)]
)
def test_a_failure_says_what_would_pass_and_that_does(tmp_path, change, deflection):
    (span,) = checked(tmp_path, expect=1, **change)["spans"]
    assert span["deflection"] == pytest.approx(deflection, abs=1e-4)
    words = span["advice"].split()
    longest, wall = float(words[5]), float(words[-2]) / 1000
    checked(tmp_path, **{**change, "length": longest})
    checked(tmp_path, expect=1, **{**change, "length": longest + 0.01})
    checked(tmp_path, **{**change, "section": HOLLOW.replace("0.003", str(wall))})


def test_a_section_is_bent_about_its_weak_axis_however_it_is_drawn(tmp_path):
    corners = [
        complex(x, y) * complex(0.6, 0.8) + 0.01 for x, y in ((-0.1, -0.02), (0.1, -0.02), (0.1, 0.02), (-0.1, 0.02))
    ]
    timber = f'profile = {[[z.real, z.imag] for z in corners]}\nmaterial = "Larch"\n'
    timber += "modulus = 11000\nstrength = 24\ndensity = 600"
    (span,) = checked(tmp_path, section=timber, length=2, more="wind = { pressure = 800, corner_factor = 1.5 }")[
        "spans"
    ]
    assert span["deflection"] == pytest.approx(5 * (2 * 1200 * 0.2) * 2**4 / (384 * 11e9 * 0.2 * 0.04**3 / 12))


def thinned(slenderness, first=32, second=220):
    return first / slenderness - second / slenderness**2


def modulus_ratio(folder, section):
    (span,) = checked(folder, section=section, length=0.5)["spans"]
    return span["section"]["effective_modulus"] / span["section"]["weak_modulus"]


def test_the_sloping_walls_of_a_diamond_buckle(tmp_path):
    # Thin-walled theory: four walls whose height over the axis runs from 0 to h, of which two keep the share `left`.
    left = thinned(0.7 * math.hypot(150, 30) / 0.2 / 1.25)
    shift = (1 - left) / (2 * (1 + left))
    expected = (1 + left) * (1 / 3 - shift**2) / (1 + shift) / (2 / 3)
    diamond = "profile = [[-0.15, 0], [0, -0.03], [0.15, 0], [0, 0.03]]\nwall = 0.0002"
    assert modulus_ratio(tmp_path, diamond) == pytest.approx(expected, rel=0.02)


def test_neither_a_slight_crown_nor_a_slit_makes_a_tube_stronger(tmp_path):
    box = modulus_ratio(tmp_path, "blade = [0.3, 0.06]\nwall = 0.001")
    crowned = [[-0.15, -0.03], [0, -0.0305], [0.15, -0.03], [0.15, 0.03], [0, 0.0305], [-0.15, 0.03]]
    assert modulus_ratio(tmp_path, f"profile = {crowned}\nwall = 0.001") == pytest.approx(box, rel=0.05)
    half = [[0.15, 0.0005], [0.15, 0.03], [-0.15, 0.03]], [[-0.149, 0.029], [0.149, 0.029], [0.149, 0.0005]]
    slit = half[0] + [[x, -y] for x, y in half[0][::-1] + half[1][::-1]] + half[1]
    assert modulus_ratio(tmp_path, f"profile = {slit}") < box < 0.25
    assert modulus_ratio(tmp_path, "blade = [0.3, 0.01]") == pytest.approx(1)


@pytest.mark.parametrize(("name", "proof"), [("EN AW-6063T66", 200), ("Aluminum 6060-T6", 150), ("Alu, anodised", 160)])
def test_an_alloy_is_known_however_it_is_written(tmp_path, name, proof):
    (span,) = checked(tmp_path, section=f'{HOLLOW}\nmaterial = "{name}"')["spans"]
    assert span["stress_limit"] == pytest.approx(proof * 1e6 / 1.1)


def test_without_a_wind_only_an_absurd_slat_is_warned_of(tmp_path):
    assert "too slender" in run("preview", fins(tmp_path, "blade = [0.2, 0.003]", 11.4)).stderr
    assert "too slender" not in run("preview", fins(tmp_path)).stderr


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"more": "wind.pressure = 0.8"}, "0.8 kN/m2 is 800"),
        ({"more": 'wind = { speed = 90, terrain = "II" }'}, "90 km/h is 25"),
        *(
            ({"more": SUBURB, "section": f'{HOLLOW}\nmaterial = "{name}"'}, "modulus and strength")
            for name in ("Larch", "Aluminised steel", "Aluminium composite", "6060 T4", "6060 T64", "EN AW-6082 T6")
        ),
        ({"more": SUBURB, "wall": "height = 210"}, "ends at 200 m"),
    ],
)
def test_what_the_check_cannot_judge_is_refused(tmp_path, settings, cause):
    assert cause in run("preview", fins(tmp_path, **settings), expect=2).stderr


def railed(folder, supports, expect=0):
    more = f"wind.pressure = 701.2\nsupports = {{ {supports} }}"
    project = fins(folder, more=more, wall="rows = 3", extent=5)
    return run_json("preview", project, expect=expect)["structure"]


def test_a_middle_rail_and_its_brackets_take_the_loads_of_the_worked_example(tmp_path):
    check = railed(tmp_path, "")
    (rail,) = [span for span in check["spans"] if "rail" in span]
    # Slats at the thirds of a span of 1.5 m, each with twice 520 N, and one on each bracket.
    assert rail["length"] == 1.5 and rail["section"]["strong_inertia"] == pytest.approx(1.44e-6, rel=2e-3)
    assert rail["deflection"] == pytest.approx(23 * 1039 * 1.5**3 / (648 * 70e9 * 1.441e-6), rel=2e-3)
    inner = next(bracket for bracket in check["brackets"] if bracket["tag"] == "F1.R02.01.B2")
    assert [inner[name] for name in ("wind", "weight")] == pytest.approx([3120, 469], rel=0.01)
    assert inner["moment"] == pytest.approx(0.4 * inner["weight"], abs=0.1)
    assert sum(bracket["wind"] for bracket in check["brackets"]) == pytest.approx(30 * 290.3 * 3.58, rel=1e-3)


def test_a_rail_with_room_for_one_bracket_fails(tmp_path):
    project = fins(tmp_path, more="wind.pressure = 100\nsupports.panel_width = 0.5", wall="rows = 1", extent=1)
    text = (
        project.read_text()
        .replace("[1, 0]]", "[0.12, 0], [0.12, 0.13]]")
        .replace("0.5", "0.25")
        .replace("0.4,", "0.9,")
    )
    project.write_text(text)
    assert "only one bracket" in run("preview", project, expect=1).stdout


def test_a_rail_that_fails_says_what_would_pass(tmp_path):
    (rail,) = [span for span in railed(tmp_path, "bracket_spacing = 5", expect=1)["spans"] if not span["passed"]]
    shorter = re.search(r"at most ([\d.]+) m", rail["advice"])[1]
    assert rail["rail"] == "F1.R02.01" and railed(tmp_path, f"bracket_spacing = {shorter}")["passed"]
