"""The matcher robust and the text models as a user meets them, held against a reader written from the manual."""

import collections
import hashlib
import heapq
import json
import random
import re
import shutil

import numpy as np
import pytest
from core.prose import prose
from harness import ROOT, SAMPLES, read_sequence, run, run_json, sample, write_project
from PIL import Image

from core import robust_reader

PAGE = (ROOT / "docs/robust.md").read_text(encoding="utf-8")
SHORT = "Wer dies liest, steht im Schatten: Grüße von Süden!"


def project(folder, text, code='matcher = "robust"', facades=1, rows=13, columns=41, more=""):
    walls = "".join(
        f"[[facade]]\npath = [[0, {9 * at}], [{0.625 * columns}, {9 * at}]]\nrows = {rows}\n" for at in range(facades)
    )
    return write_project(
        folder, f"[message]\ntext = {json.dumps(text, ensure_ascii=False)}\n[code]\n{code}\n{walls}{more}"
    )


def built(path, formats="none"):
    run("build", path, "-o", path.parent / "out", "--formats", formats)
    return read_sequence(path.parent / "out/sequence.txt")


def typed(facades):
    return "".join(f"# {name}\n" + "\n".join(rows) + "\n" for name, rows in facades.items())


def decoded(facades, *options, expect=0):
    return run_json("decode", "-", *options, input=typed(facades), expect=expect)


def spoiled(rows, wrong, seed=1):
    """With so many slats of another type, and the tags of those."""
    chance, cells = random.Random(seed), [list(row) for row in rows]
    places = sorted(chance.sample([(y, x) for y in range(len(rows)) for x in range(len(rows[0]))], wrong))
    for y, x in places:
        cells[y][x] = chance.choice("lrm".replace(cells[y][x], ""))
    return ["".join(row) for row in cells], [f"F1.{len(rows) - y:02}.{x + 1:02}" for y, x in places]


@pytest.mark.parametrize(
    ("text", "level", "shape"),
    [
        (SHORT, "H", {}),
        (prose("English", 330), "M", {"facades": 3}),
        (prose("German", 400), "L", {"rows": 30, "columns": 40}),
        ("Свет и тень, свет и тень. 光と影 🌞", "Q", {"more": "openings = [[5, 0, 9, 5.1]]"}),
        ("GATTACCGTAGGCTTAACGATCGGATCATGCAAGTCCTGA", "M", {}),
    ],
    ids=["whole", "pieces", "strands", "door", "letters"],
)
def test_a_stranger_reads_the_slats_by_the_manual_alone(tmp_path, text, level, shape):
    facades = built(project(tmp_path, text, f'matcher = "robust"\nlevel = "{level}"', **shape))
    assert robust_reader.read(facades.values()) == decoded(facades)["text"] == text


def test_the_stranger_mends_slats_too(tmp_path):
    rows, _ = spoiled(built(project(tmp_path, SHORT))["F1"], 4)
    assert robust_reader.read([["??" + row[2:] for row in rows]]) == SHORT


def test_the_manuals_vectors_hold_for_both_readers():
    for name in ("english.txt", "german.txt"):
        assert hashlib.sha256((ROOT / "core/text/priors" / name).read_bytes()).hexdigest() in PAGE
    assert f"`mix(0)` is `{robust_reader.mix(0):#x}`" in PAGE
    vectors = re.findall(r"^```text\n# (.*)\n((?:[lrm.]+\n)+)j = (\d+), r = (\d+), s = (\w+)\n([01\n]+)```", PAGE, re.M)
    assert len(vectors) == 2
    for text, slats, j, rate, state, payload in vectors:
        rows = slats.split()
        assert list(robust_reader.payloads_on(rows, "lrm")) == [(payload.replace("\n", ""), int(rate), int(j))]
        assert robust_reader.start(3, int(j), 0, len(rows), len(rows[0])) == int(state, 16)
        assert robust_reader.read([rows]) == decoded({"A": rows})["text"] == text


def test_decode_names_the_slats_that_it_corrected(tmp_path):
    right = built(project(tmp_path, SHORT))["F1"]
    rows, tags = spoiled(right, 10)
    for options in ([], ["--key", tmp_path / "out/key.json"]):
        result = decoded({"F1": rows}, *options)
        assert (result["text"], result["intact"]) == (SHORT, True)
        assert [slat["tag"] for slat in result["corrected"]] == tags
        assert all(slat["meant"] == right[13 - slat["row"]][slat["column"] - 1] for slat in result["corrected"])
        assert any(f"Corrected 10 slats: {tags[0]}" in warning for warning in result["warnings"])


def test_past_its_strength_it_refuses(tmp_path):
    rows, _ = spoiled(built(project(tmp_path, SHORT))["F1"], 80)
    assert "too many slats are wrong or hidden" in decoded({"F1": rows}, expect=2)["error"]
    assert decoded({"F1": rows}, "--key", tmp_path / "out/key.json", expect=1)["text"] == ""


def test_slats_of_another_matcher_ask_for_their_key(tmp_path):
    assert "--key" in decoded(built(project(tmp_path, SHORT, "")), expect=2)["error"]


def test_pieces_are_joined_in_any_order_and_missing_ones_are_marked(tmp_path):
    text = prose("English", 600)
    facades = built(project(tmp_path, text, facades=4))
    assert decoded({"x": facades["F4"], "y": facades["F2"], "z": facades["F1"], "w": facades["F3"]})["text"] == text
    pieces = [decoded({name: rows}, expect=1)["text"].strip("\ufffd") for name, rows in facades.items()]
    assert "".join(pieces) == text
    assert max(map(len, pieces)) < 1.4 * min(map(len, pieces))
    result = decoded({"a": facades["F3"], "b": facades["F1"]}, expect=1)
    assert result["text"] == f"{pieces[0]}\ufffd{pieces[2]}\ufffd"
    assert (result["pieces"], result["missing_pieces"], result["intact"]) == (4, [2, 4], False)


def test_pieces_of_two_texts_are_never_joined(tmp_path):
    one, other = (built(project(tmp_path, prose("English", 300, start), facades=2)) for start in (0, 300))
    assert "\ufffd" in decoded({"a": one["F1"], "b": other["F2"]}, expect=1)["text"]
    result = decoded({"a": one["F1"], "b": one["F2"], "c": other["F2"]}, expect=1)
    assert result["text"] == prose("English", 300)
    assert any("on facade c belongs to another text" in warning for warning in result["warnings"])


def test_a_transcript_may_have_its_own_letters_and_a_row_that_is_too_short(tmp_path):
    rows = [row.translate(str.maketrans("lrm", "X1y")) for row in built(project(tmp_path, SHORT))["F1"]]
    rows[4] = rows[4][:7] + rows[4][8:]
    result = decoded({"north": rows}, "--symbols", "x1y")
    assert (result["text"], result["corrected"]) == (SHORT, [])
    assert "1 row is not 41 cells long" in result["warnings"][0]
    assert "2 to 8 different" in decoded({"north": rows}, "--symbols", "xXy", expect=2)["error"]


@pytest.mark.parametrize("name", ["schedule.csv", "model.step"])
def test_a_schedule_and_a_model_need_no_key(tmp_path, name):
    built(project(tmp_path, SHORT, more="openings = [[5, 0, 7.5, 3.4]]"), "csv,step")
    assert run("decode", tmp_path / "out" / name).stdout == SHORT + "\n"


def test_a_text_that_does_not_fit_says_what_would(tmp_path):
    text = prose("English", 205)
    error = run("preview", project(tmp_path, text, 'matcher = "robust"\nlevel = "H"'), expect=2).stderr
    cut, level = re.search(r'Cut some (\d+) characters\. With level = "(\w)"', error).groups()
    run("preview", project(tmp_path, text[: -int(cut)], 'matcher = "robust"\nlevel = "H"'))
    run("preview", project(tmp_path, text[: 3 - int(cut)], 'matcher = "robust"\nlevel = "H"'), expect=2)
    run("preview", project(tmp_path, text, f'matcher = "robust"\nlevel = "{level}"'))
    assert "hold none of it" in run("preview", project(tmp_path, text, rows=3, columns=9), expect=2).stderr


def test_rails_rows_of_two_heights_and_windows_keep_their_limits(tmp_path):
    more = """windows = [[2, 1, 9, 6], [12, 1, 20, 9]]
        [grid]
        row_heights = [2.4, 1.8, 1.8, 1.8, 1.8, 1.8, 1.8, 1.8]
        [supports]
        [coverage]
        max = 0.37
        window_max_coverage = 0.355
        per = "row"
    """
    result = run_json("preview", project(tmp_path, SHORT, rows=8, more=more))
    assert result["passed"]
    assert all(window["coverage"] <= 0.355 for window in result["facades"][0]["windows"])
    assert run("decode", "-", input=result["sequence"]).stdout == SHORT + "\n"


def test_pins_are_kept_or_refused(tmp_path):
    pins = ["m" * 20 + "?" * 21] + ["l" + "?" * 39 + "r"] * 12
    path = project(tmp_path, SHORT, more='pins = "pins.txt"')
    (tmp_path / "pins.txt").write_text("\n".join(pins))
    facades = built(path)
    assert all(re.fullmatch(pin.replace("?", "."), row) for pin, row in zip(pins, facades["F1"]))
    assert decoded(facades)["text"] == SHORT
    (tmp_path / "pins.txt").write_text("\n".join(pins[1:]))
    assert "pins.txt: facade F1 has 13 rows of 41 cells, and the pins must too" in run("preview", path, expect=2).stderr
    (tmp_path / "pins.txt").write_text(("m" * 41 + "\n") * 3 + ("?" * 41 + "\n") * 10)
    assert "pins in facade F1 are over the limit" in run("preview", path, expect=2).stderr


def test_the_sample_shows_its_picture(tmp_path):
    result = run_json("build", sample("picture"), "-o", tmp_path, "--formats", "none")
    assert result["passed"]
    assert not [warning for warning in result["warnings"] if "random" in warning or "picture" in warning]
    rows = read_sequence(tmp_path / "sequence.txt")["South"]
    shades = np.array(Image.open(SAMPLES / "picture/wave.png").resize((56, 18), Image.Resampling.BOX))
    assert np.corrcoef(shades.ravel(), [ord(symbol) for row in rows for symbol in row])[0, 1] < -0.8
    assert robust_reader.read([rows], "abcdef") + "\n" == (SAMPLES / "picture/message.txt").read_text()


@pytest.mark.parametrize("mode", ["1", "P", "RGB", "LA", "I;16"])
def test_any_png_guides_the_pattern(tmp_path, mode):
    left = np.zeros((5, 90), np.uint8)
    left[:, :30] = 255
    picture = Image.fromarray(255 - left)
    if mode == "LA":
        picture = Image.merge("LA", [Image.new("L", picture.size), Image.fromarray(left)])
    if mode == "I;16":
        picture = Image.fromarray((255 - left).astype(np.uint16) * 257)
    picture.convert(mode).save(tmp_path / "p.png")
    rows = built(project(tmp_path, SHORT, more='picture = "p.png"'))["F1"]
    assert sum(row[:14].count("m") for row in rows) > 5 * sum(row[14:].count("m") for row in rows)


def test_a_picture_that_cannot_show_is_named(tmp_path):
    path = project(tmp_path, prose("English", 20), more='picture = "p.png"')
    Image.new("RGB", (9, 9)).save(tmp_path / "p.png", "JPEG")
    assert "p.png cannot be read as a PNG" in run("preview", path, expect=2).stderr
    Image.new("L", (9, 9)).save(tmp_path / "p.png")
    assert "one shade" in run("preview", path, expect=2).stderr
    shutil.copy(SAMPLES / "picture/wave.png", tmp_path / "p.png")
    text = prose("English", 400)
    cut = re.search(r"Cut some (\d+)", run("preview", project(tmp_path, text), expect=2).stderr)[1]
    assert "hardly shows" in run("preview", project(tmp_path, text[: -int(cut)], more='picture = "p.png"')).stderr


@pytest.mark.parametrize(
    ("code", "more", "words"),
    [
        ('level = "M"', "", 'project.toml:4: code.level is "M", but matcher "ccghc" does not use that'),
        ('matcher = "robust"\nlevel = "X"', "", "code.level"),
        ('matcher = "paper"\ncompression = "model"', "", "the paper's own table"),
        ('matcher = "robust"\ncompression = "huffman"', "", "without a table of letters"),
        ("", 'pins = "project.toml"', 'Set matcher = "robust"'),
        ('matcher = "robust"', 'picture = "none.png"', "none.png"),
    ],
)
def test_keys_that_do_not_go_together_are_refused(tmp_path, code, more, words):
    assert words in run("preview", project(tmp_path, SHORT, code, more=more), expect=2).stderr


def model_bits(folder, text):
    result = run_json("preview", project(folder, text, 'matcher = "enumerative"\ncompression = "model"', facades=24))
    assert result["text"] == text
    return result["fill"]["bits"]


@pytest.mark.parametrize(("language", "most"), [("English", 2.8), ("German", 3.2)])
def test_prose_that_the_models_have_not_seen_is_short(tmp_path, language, most):
    assert sum(model_bits(tmp_path, prose(language, 2400, 2400 * at)) for at in range(4)) <= most * 9600


def huffman_bits(text):
    """With the least that a table could take: each character in UTF-8, and 4 bits for its length."""
    counts = collections.Counter(text)
    heap, bits = sorted(counts.values()), sum(8 * len(letter.encode()) + 4 for letter in counts)
    while len(heap) > 1:
        joined = heapq.heappop(heap) + heapq.heappop(heap)
        heapq.heappush(heap, joined)
        bits += joined
    return bits


@pytest.mark.parametrize("alphabet", [(0x41, 4), (0x21, 90), (0x430, 32), (0x627, 20), (0x4E00, 3000), (0x1F600, 64)])
@pytest.mark.parametrize("length", [20, 1000])
def test_even_random_letters_of_any_script_are_not_much_longer_than_by_huffman(tmp_path, alphabet, length):
    chance = random.Random(length)
    text = "".join(chr(alphabet[0] + chance.randrange(alphabet[1])) for _ in range(length))
    assert model_bits(tmp_path, text) <= 1.05 * huffman_bits(text)


@pytest.mark.parametrize(
    ("code", "characters"),
    [
        ('matcher = "robust"', 1200),
        ('matcher = "enumerative"\ncompression = "model"', 2400),
        ('matcher = "ccghc"\ncompression = "model"', 2200),
    ],
)
def test_the_cubes_hold_so_much(tmp_path, code, characters):
    text = prose("English", characters)
    (tmp_path / "message.txt").write_text(text, encoding="utf-8")
    path = write_project(tmp_path, sample("ict-cubes").read_text(encoding="utf-8").replace('matcher = "ccghc"', code))
    result = run_json("build", path, "-o", tmp_path / "out", "--formats", "html,svg")
    assert all(criterion["met"] for criterion in result["criteria"])
    assert run("decode", tmp_path / "out/sequence.txt", "--key", tmp_path / "out/key.json").stdout == text + "\n"
    assert "a visitor can read it" not in (tmp_path / "out/report.html").read_text(encoding="utf-8")
