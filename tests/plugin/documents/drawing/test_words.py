"""The sheets in German and in a user's own language, as pdftotext and ezdxf read them."""

import csv
import io
import re
import subprocess

import ezdxf
import pytest
from harness import BUILD, ROOT, run, write_project
from plugin.documents.drawing.projects import BARN, COURT, PLAIN, TEXT, facade

with open(BUILD / "share/slatwright/words/words.csv", encoding="utf-8-sig", newline="") as file:
    GERMAN = {row["en"]: row["de"] for row in csv.DictReader(file)}

WALL = facade("Q", [[0, 0], [16, 0]], 4)
FINS = "".join(
    f'[[slat]]\nname = "{name}"\nblade = [0.2, 0.0305]\nwall = 0.0015\ncorner_radius = 0.0025\nangle = {angle}\n'
    for name, angle in [("quer", 70), ("flach", 0)]
)
HOOK = '[[slat]]\nname = "Haken"\nprofile = [[-0.1, -0.1], [0.1, -0.1], [0.1, 0.1], [0.06, 0.1], [0.06, -0.06]]\n'
# Between them they print nearly every phrase. Their own words are no English ones.
PROJECTS = {
    "gable": BARN,
    "corners": COURT.replace("Read me from the top left.", "Lies mich"),
    "storm": BARN.replace("pressure = 900", "pressure = 9000").replace("panel_width = 3", "bracket_spacing = 3") + FINS,
    "no supports": '[message]\ntext = "Lies\\nmich"\n[wind]\npressure = 800\n' + WALL,
    "enumerative": '[message]\ntext = "Lies mich"\n[code]\nmatcher = "enumerative"\n' + WALL,
    "no message": '[coverage]\nmax = 0.4\nmin = 0.1\nper = "bay"\nbay = [4, 2]\n' + WALL + FINS + HOOK,
}


def build_in(folder, project, language, words=None, formats="pdf", expect=0):
    """What the program says, and the text of the sheets."""
    table = f'[drawings]\nlanguage = "{language}"\n'
    if words is not None:
        (folder / "words.csv").write_bytes(words if isinstance(words, bytes) else words.encode())
        table += 'words = "words.csv"\n'
    result = run(
        "build", write_project(folder, project + table), "-o", folder / "out", "--formats", formats, expect=expect
    )
    if expect == 2:
        return result.stderr, ""
    text = subprocess.check_output(["pdftotext", "-raw", folder / "out/drawings.pdf", "-"], text=True)
    return result.stderr, " ".join(text.split())


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def words_in(text):
    return set(re.findall(r"[^\W\d_]{2,}", text))


@pytest.mark.parametrize("name", PROJECTS)
def test_no_english_word_is_left_on_a_german_set(tmp_path, name):
    said, text = build_in(tmp_path, PROJECTS[name], "de", expect=1 if name == "storm" else 0)
    assert "phrase" not in said
    given = words_in(" ".join(re.findall(r'(?:name|text) = "(.*)"', PROJECTS[name].replace("\\n", " "))))
    left = words_in(text) - words_in(" ".join(GERMAN.values())) - given - {"Slatwright"}
    # The code's blocks of slats, and colours.
    assert {word for word in left if not re.fullmatch(r"[LRMQFH]+|[a-f]+", word)} == set()
    for english, german in GERMAN.items():
        for part in re.split(r"\{\d\}", english):
            if len(part.split()) > 1 and words_in(part) and part not in " ".join(GERMAN.values()):
                assert part not in text, german
    # But for tags, thousands and the release, no point stands between figures.
    assert not re.findall(
        r"(?<![\w.])(?!1\.0\.)\d+\.(?:\d{1,2}|\d{4,})\b(?!\.)|[+±]\d+\.\d", re.sub(r"Slatwright \S+", "", text)
    )


def test_german_has_its_trade_words_and_decimal_commas(tmp_path):
    _, text = build_in(tmp_path, PROJECTS["storm"], "DE", expect=1)
    for words in ("Ansicht Giebel", "+3,800", "Lamelle 200 x 30,5 x 1,5 mm Hohlprofil, R2,5", "Konsole, Festpunkt"):
        assert words in text
    assert re.search(r"NICHT ERFÜLLT\. Möglich sind höchstens \d,\d\d m Stützweite", text)


def test_every_phrase_of_the_sheets_is_in_the_table_and_has_its_german():
    assert all(GERMAN.values())
    "".join([*GERMAN, *GERMAN.values()]).encode("cp1252")  # As Excel saves it in the West.
    assert not [phrase for phrase in [*GERMAN, *GERMAN.values()] if phrase[0] in "=+-@"]
    for path in (ROOT / "plugin/documents/drawing/sheets").iterdir():
        code = re.sub(r"(?m)^#include.*|(^| )//.*", "", path.read_text(encoding="utf-8"))
        for literal in re.findall(r'(?:"(?:[^"\\\n]|\\.)*"\s*)+', code) if "typesetter" not in path.name else []:
            phrase = "".join(re.findall(r'"((?:[^"\\\n]|\\.)*)"', literal))
            is_words = re.search(r"[a-z]{3}", phrase) and not re.fullmatch(r"[lr]+|Slatwright \{\}", phrase)
            # The rest are looked for in descriptions of parts.
            assert not is_words or phrase in GERMAN or any(phrase in known for known in GERMAN), path.name


FRENCH = [["en", "fr"], ["Elevation {1}", "Façade {1}; côté rue"], ["Number: 1,234.5", "Nombre : 1 234,5"]]
FRENCH += [["{1}, continued", "{1}, suite"], ["Made with", 'Fait "avec"']]
SAVED = {
    "plain": as_csv(FRENCH).encode(),
    "Excel in the West": as_csv(FRENCH, ";").encode("cp1252"),
    "Excel as UTF-8": ("sep=;\n" + as_csv(FRENCH, ";") + ";\n").encode("utf-8-sig"),
    "Excel as Unicode text": as_csv(FRENCH, "\t").encode("utf-16"),
    "a title, and columns in another order": as_csv([["Mots"], [], *([b, "", a] for a, b in FRENCH)]).encode(),
    "a column of remarks": as_csv([*row, "seen"] for row in FRENCH).encode(),
    "a no-break space": as_csv(FRENCH).replace("Made with", "Made\u00a0with").encode(),
    "a cell of two lines": as_csv(FRENCH)
    .replace("côté rue", "côté\nrue")
    .replace("Façade {1}; côté\nrue", '"Façade {1}; côté\nrue"')
    .encode(),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_user_adds_a_language_and_hears_what_it_lacks(tmp_path, name):
    said, text = build_in(tmp_path, TEXT + WALL, "fr", SAVED[name])
    assert "Façade Q; côté rue" in text and 'Fait "avec"' in text and "+1,700" in text and "Reading key" in text
    assert f'words.csv lacks {len(GERMAN) - 4} of the {len(GERMAN)} phrases in "fr"' in said


def test_a_column_that_is_still_empty_gives_english(tmp_path):
    said, text = build_in(tmp_path, TEXT + WALL, "fr", "en,fr\nPlan,\n")
    assert "Reading key" in text and f"lacks {len(GERMAN)} of the {len(GERMAN)} phrases" in said


def test_a_user_changes_one_german_word_and_keeps_the_rest(tmp_path):
    said, text = build_in(tmp_path, TEXT + WALL, "de", "en;de\nClient;Auftraggeber\nClinet;Kunde\n")
    assert "Auftraggeber" in text and "Bauherr" not in text and "Leseschlüssel" in text
    assert 'words.csv:3: no sheet has the English phrase "Clinet"' in said and "lacks" not in said


def test_only_a_figure_in_braces_is_a_placeholder_and_values_are_not_read_for_them(tmp_path):
    rows = [["en", "xx"], ["{1} of {2}", "{2}/{1}/{2}"], ["Elevation {1}", "{} {0} {x %s {{1}}"]]
    rows += [["{1} offset", "<> {1} \\P{"], ["{1} clear", "\\P{ {1}"]]
    _, text = build_in(tmp_path, TEXT + WALL.replace('"Q"', '"{1}{2}"'), "xx", as_csv(rows), "pdf,dxf")
    assert "{} {0} {x %s {{1}{2}}" in text and re.search(r"(\d)/2/\1", text)
    model = ezdxf.readfile(tmp_path / "out/drawings.dxf").modelspace()
    assert "<> 400 \\P{" in {each.get_geometry_block().query("TEXT")[0].dxf.text for each in model.query("DIMENSION")}
    assert "\\\\P\\{ <>" in {each.dxf.text for each in model.query("DIMENSION")}


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (None, 'drawings.language is "fr", but there are words only for de, en.'),
        ("en,it\nPlan,Pianta\n", "words only for de, en, it."),
        ("English,French\nPlan,Plan\n", "words.csv:1: no line names the columns"),
        ("en,fr,FR\n", 'words.csv:1: two columns are named "fr"'),
        ("en,fr\nElevation {1},Façade {}\n", 'words.csv:2: "Façade {}" has no placeholder, but the English'),
        ("en,fr\n\nElevation {1},Façade {1} {2}\n", 'words.csv:3: "Façade {1} {2}" has {1} {2}, but the English'),
        ("en,fr\nPlan,Vue, en plan\n", 'words.csv:2: "en plan" stands in no language\'s column'),
        ('en,fr\nPlan,"Vue\nDate,Jour\n', "words.csv:2: a quotation mark is never closed"),
        ("en,fr\nPlan,Vue\nPlan,Coupe\n", 'words.csv:3: "Plan" is "Coupe" here, but "Vue" further up'),
        ("en;fr\nNumber: 1,234.5;1.234.5\n", 'words.csv:2: "1.234.5" should end in 1234.5'),
    ],
)
def test_bad_words_are_refused_with_their_place(tmp_path, words, complaint):
    assert complaint in build_in(tmp_path, TEXT + WALL, "fr", words, expect=2)[0]


def test_words_without_a_language_are_refused(tmp_path):
    project = PLAIN.replace("[drawings]", '[drawings]\nwords = "words.csv"')
    assert "no language is chosen" in run("build", write_project(tmp_path, project), "-o", tmp_path, expect=2).stderr
