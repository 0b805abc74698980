"""Lengths, shapes, map codes and code pages as people have them."""

import pytest
from harness import run, run_json, write_project

WALL = "[[facade]]\npath = [[0, 0], [25, 0]]\nrows = 6\n"
INCH = 0.0254


@pytest.mark.parametrize(
    ("typed", "metres"),
    [
        ("5 ft 7 in", 67 * INCH),
        ("5' 7\"", 67 * INCH),
        ("5'-7 1/2\"", 67.5 * INCH),
        ("5′7″", 67 * INCH),
        ("24 5/8 in", 24.625 * INCH),
        ("5/8 in", 0.625 * INCH),
        ("2 ft 11/16 in", 24.6875 * INCH),
        ("1 700 mm", 1.7),
        ("1\u202f700mm", 1.7),
        ("6 feet", 72 * INCH),
    ],
)
def test_a_length_is_read_as_the_trade_writes_it(tmp_path, typed, metres):
    project = write_project(tmp_path, f"grid.slat_height = '''{typed}'''\n{WALL}")
    assert run_json("preview", project)["screen"]["facades"][0]["grid"]["slat_height"] == pytest.approx(metres)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('grid.slat_height = "245/8 in"', "more than an inch"),
        ('grid.slat_height = "1 70 mm"', "not one length"),
        ("site = { epsg = 4326, easting = 6.06, northing = 50.77 }", "WGS 84: not a projected system"),
        ("site = { epsg = 25999, easting = 293000, northing = 5629000 }", "registry does not have"),
        ("grid.offset = 2.5\n[[facade]]\npath = [[50, 0], { via = [52, 2], to = [54, 0] }]\nrows = 1", "reverse order"),
        ('message = { file = "project.toml", encoding = "polish" }', "no known code page"),
    ],
)
def test_a_refusal_names_the_true_cause(tmp_path, text, cause):
    assert cause in run("preview", write_project(tmp_path, f"{text}\n{WALL}"), expect=2).stderr


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (WALL.replace("25", "2500"), "Lengths are in metres"),
        ("site = { epsg = 25832, easting = 32293000, northing = 5629000 }\n" + WALL, "far outside the area"),
        (
            'site = { epsg = "EPSG:25833", easting = 293000, northing = 5629000, latitude = 50.8, longitude = 6 }\n'
            + WALL,
            "longitude 12.06",
        ),
    ],
)
def test_a_likely_slip_is_warned_of(tmp_path, text, warning):
    assert warning in run("preview", write_project(tmp_path, text)).stderr


def test_a_footprint_of_many_steps_builds(tmp_path):
    steps = [[x, y] for i in range(12) for x, y in ((48 - 4 * i, 4 + 3 * i), (44 - 4 * i, 4 + 3 * i))]
    project = write_project(tmp_path, f"[[building]]\nrows = 2\nfootprint = {[[0, 0], [48, 0], *steps]}")
    assert len(run_json("preview", project)["facades"]) == 26


FOREIGN = [
    ("windows-1250", "Zażółć gęślą jaźń"),
    ("windows-1250", "Dzień dobry"),
    ("windows-1250", "Był sobie dom"),
    ("windows-1250", "Světlo a stín"),
    ("windows-1250", "Čas letí"),
    ("windows-1250", "Árvíztűrő tükörfúrógép"),
    ("windows-1250", "Lumină şi umbră"),
    ("windows-1254", "Işık ve gölge"),
    ("windows-1254", "Güneş"),
    ("windows-1251", "Свет и тень"),
    ("windows-1253", "Φως και σκιά"),
    ("windows-1257", "Šviesa ir šešėlis"),
]
WESTERN = [
    "Größe, Tür und 5 m² für 3 €",
    "Où est l'œuvre? À côté, déjà près d'un siècle, Noël",
    "¿Qué tal, señor? ¡Mañana! Nº 5, 1º",
    "Ação, coração e limões. Você",
    "Perché così è più città però",
    "Blåbærsyltetøy på Ærø",
    "Það er þýðing á íslensku",
    "Café Müller, São João",
]


def message(folder, text, saved_as, more=""):
    project = write_project(folder, f'message.file = "message.txt"\n{more}\n{WALL}')
    (folder / "message.txt").write_bytes(text.encode(saved_as))
    return project


@pytest.mark.parametrize(("code_page", "text"), FOREIGN)
def test_another_code_page_is_refused_until_it_is_named(tmp_path, code_page, text):
    assert 'encoding = "windows-1250"' in run("preview", message(tmp_path, text, code_page), expect=2).stderr
    for saved_as in (code_page, "utf-8", "utf-16"):
        assert (
            run_json("preview", message(tmp_path, text, saved_as, f'message.encoding = "{code_page}"'))["text"] == text
        )


@pytest.mark.parametrize("text", WESTERN)
def test_western_text_is_read_with_a_warning(tmp_path, text):
    answer = run_json("preview", message(tmp_path, text, "windows-1252"))
    assert answer["text"] == text and "read as Windows-1252" in answer["warnings"][0]


def test_in_the_project_file_only_the_message_must_be_plausible(tmp_path):
    project = tmp_path / "project.toml"
    project.write_bytes(f"# Zażółć\n{WALL}".encode("windows-1250"))
    run("preview", project)
    project.write_bytes(f'message.text = "Zażółć"\n{WALL}'.encode("windows-1250"))
    assert "Save it as UTF-8" in run("preview", project, expect=2).stderr


def test_a_side_takes_a_name(tmp_path):
    house = (
        '[[building]]\nfootprint = [[0, 0], [9, 0], [9, 5], [0, 5]]\nrows = 2\nfacade = [{ side = 2, name = "Ost" }]'
    )
    assert [facade["name"] for facade in run_json("preview", write_project(tmp_path, house))["facades"]] == [
        "A1",
        "Ost",
        "A3",
        "A4",
    ]
