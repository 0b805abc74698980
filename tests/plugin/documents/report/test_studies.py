"""What a sun study and an audit add to the report, held against their JSON."""

import json

import pytest
from harness import read_sequence, run, run_json, write_project
from plugin.documents.report.pages import FIRST_PLOT, NAMES, WALL, build, go_to_cell, note, pixels, table

HOUSE = """
[site]
latitude = 50.779
longitude = 6.063
north = 90
time_zone = 1

[[facade]]
name = "Street"
path = [[0, 0], [10, 0]]
rows = 4
windows = [{ name = "Low </script>", area = [1, 0.5, 3, 2] }, { name = "High", area = [7, 5, 9, 6.5] }]

[[facade]]
name = "Yard"
path = [[10, 8], [0, 8]]
rows = 3

[[neighbour]]
name = "Shed"
footprint = [[-2, -4], [4, -4], [4, -1.5], [-2, -1.5]]
height = 4
"""
SIGNED = '[message]\ntext = "read me on the wall"\n' + WALL


def number(text):
    return float(text.split()[0].replace(",", ""))


def test_the_suns_tables_and_charts_show_the_study(tmp_path, open_report):
    street, yard = run_json("sun", write_project(tmp_path, HOUSE), "-o", tmp_path / "out")["facades"]
    page = open_report(tmp_path / "out")
    rows = table(page.locator("#sun table").first)
    assert [row[0] for row in rows] == ["Street", "Yard"]
    for row, facade in zip(rows, (street, yard)):
        figures = [facade["shaded_kwh_m2"], facade["without_slats_kwh_m2"]]
        assert [number(cell) for cell in row[2:4]] == pytest.approx(figures, abs=0.51)
    assert "without clouds" in page.locator("#verdict").inner_text()
    darkest, brightest = (table(part)[0][0] for part in page.locator("#extremes table").all())
    assert (darkest, brightest) == ("Low </script>", "High")
    assert page.locator("#sun-months figcaption span").all_text_contents() == ["east", "west"]

    go_to_cell(page, "#sun-months .plot >> nth=0", right=5, down=0)
    assert note(page)[0] == "Street, June"
    assert number(note(page)[1]) == pytest.approx(street["shaded"]["months"][5]["total"], abs=0.06)

    # An east wall is bright at eight in the morning, and its map is brighter there than at four in the afternoon.
    go_to_cell(page, "#sun-hours .plot >> nth=0", right=5, down=8)
    assert note(page)[0] == "Street, June, 08:00 to 09:00"
    assert 200 < number(note(page)[1]) < number(note(page)[2])
    hours = pixels(page, "#sun-hours")[..., :3].mean(axis=2)
    height, width = hours.shape
    assert hours[int(0.36 * height), width // 2] > hours[int(0.64 * height), width // 2] + 30

    go_to_cell(page, "#sun-cells .plot >> nth=0", right=0, down=3)
    behind_the_shed = note(page)
    for key in ["ArrowRight"] * 14 + ["ArrowUp"] * 3:
        page.keyboard.press(key)
    assert (behind_the_shed[0], note(page)[0]) == ("Street.01.01", "Street.04.15")
    assert number(behind_the_shed[1]) < 0.7 * number(note(page)[1])


def test_each_windows_shading_can_be_picked_and_read(tmp_path, open_report):
    street, _ = run_json("sun", write_project(tmp_path, HOUSE), "-o", tmp_path / "out")["facades"]
    page, high = open_report(tmp_path / "out"), street["windows"][1]
    factors = high["geometric_shading_factor"]
    expected = [
        factors[period][part] for period in ("year", "apr_sep", "oct_mar") for part in ("total", "direct", "diffuse")
    ]
    row = table(page.locator("#shading-factors table"))[2]
    assert row[1] == "High" and [number(cell) for cell in row[2:]] == pytest.approx(expected, abs=0.0051)

    assert page.locator("#sun-window option:checked").inner_text() == "Street: Low </script>"
    page.locator("#sun-window select").select_option(label="Street: High")
    page.locator("#sun-window summary").click()
    months, beam, view = (table(part) for part in page.locator("#window-tables table").all())
    direct = [month["direct"] for month in factors["months"]]
    assert [number(cell) for cell in months[1][4:]] == pytest.approx(direct, abs=0.0051)
    assert [number(cell) for cell in view[0][1:]] == pytest.approx(high["view_out"][::2], abs=0.0051)
    assert [row[0] for row in beam] == [f"{azimuth}°" for azimuth in range(10, 180, 10)]
    assert number(beam[11][4]) == pytest.approx(high["transmittance"][3][12], abs=0.0051)

    # The wall faces east, so the right half of the sky is coloured.
    sky = page.locator("#sun-path .plot")
    box = sky.bounding_box()
    sky.hover(position={"x": box["width"] / 2 + (box["height"] / 2 - 22) * 2 / 3, "y": box["height"] / 2})
    assert note(page)[0] == "Azimuth 90°, altitude 30°"
    assert number(note(page)[1]) == pytest.approx(100 * high["transmittance"][3][9], abs=0.06)
    picture = pixels(page, "#sun-path .plot")[..., :3].mean(axis=2)
    middle = picture.shape[1] // 2
    assert picture[:, middle:].mean() < picture[:, :middle].mean() - 20


def test_an_audits_faults_are_marked_where_they_are(tmp_path, open_report):
    rows = [list(row) for row in read_sequence(build(tmp_path, SIGNED) / "sequence.txt")["F1"]]
    designed = rows[0][2]
    rows[0][2] = "r" if designed == "l" else "l"
    rows[3][12] = "."
    rows[4][0] = "?"
    (tmp_path / "survey.txt").write_text("# F1\n" + "".join("".join(row) + "\n" for row in rows))
    run("audit", tmp_path / "survey.txt", "--project", tmp_path / "project.toml", "-o", tmp_path / "audit", expect=1)
    findings = json.loads((tmp_path / "audit" / "audit.json").read_text())["findings"]

    page = open_report(tmp_path / "audit", "audit.html")
    assert "fails" in page.locator("#verdict h2").inner_text()
    tags = [row[0] for row in table(page.locator("#findings table"))]
    assert tags == [finding["tag"] for finding in findings] == ["F1.05.03", "F1.02.13"]
    go_to_cell(page, FIRST_PLOT, right=0, down=4)
    assert note(page)[:2] == ["F1.01.01", "Not seen"]

    picture = pixels(page, FIRST_PLOT)
    marks = (picture[..., :3] == (0xC2, 0x3C, 0x00)).all(axis=2)
    density = picture.shape[1] / page.locator(FIRST_PLOT).bounding_box()["width"]
    for tag, words in zip(tags, (f"Wrong type: expected {NAMES[designed]}", "Missing")):
        page.get_by_role("link", name=tag).click()
        assert note(page)[0] == tag and words in "".join(note(page))
        plot, cell = page.locator(FIRST_PLOT).bounding_box(), page.locator(".lit").bounding_box()
        top, bottom = (int(density * (cell["y"] - plot["y"] + y)) for y in (-12, cell["height"] + 3))
        left, right = (int(density * (cell["x"] - plot["x"] + x)) for x in (-4, cell["width"] + 4))
        assert marks[max(top, 0) : bottom, left:right].any()
        marks[max(top, 0) : bottom, left:right] = False
    assert not marks.any()


def test_an_audit_without_a_project_has_no_limit_and_no_code(tmp_path, open_report):
    built = run_json("build", write_project(tmp_path, SIGNED), "-o", tmp_path / "out", "--formats", "step")
    run("audit", tmp_path / "out" / "model.step", "-o", tmp_path / "audit")
    page = open_report(tmp_path / "audit", "audit.html")
    assert f"{100 * built['coverage']:.2f} %" in page.locator("#verdict").inner_text()
    assert page.locator(".status, #code, #findings, #message").count() == 0
    assert page.locator(".types li").count() == 3
    go_to_cell(page, FIRST_PLOT, right=15, down=0)
    assert note(page)[0].endswith(".05.16")
