"""Drawing and editing footprints by mouse, keyboard and touch."""

import pytest
from studio_page import WALL

RECTANGLE = [[0, 0], [20, 0], [20, 10], [0, 10]]


def hall(footprint):
    """Its door is on the north side."""
    return (
        f"[[building]]\nfootprint = {footprint}\nrows = 3\n\n"
        '[[building.facade]]\nname = "A3"\nopenings = [[1, 0, 3, 3]]\n'
    )


def handle(studio, name):
    return studio.page.locator(".plan").get_by_role("button", name=name)


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pixels_of(studio):
    """Where points lie on the plan, going by the corners at (0, 0) and (20, 10)."""
    (left, bottom), (right, top) = middle(handle(studio, "at 0, 0")), middle(handle(studio, "at 20, 10"))
    return lambda x, y: (left + (right - left) * x / 20, bottom + (top - bottom) * y / 10)


def drag(studio, start, end):
    studio.page.mouse.move(*start)
    studio.page.mouse.down()
    studio.page.mouse.move(*end, steps=3)
    studio.page.mouse.up()


def doors(design):
    """The ends of each wall that has a door."""
    return [[point[:2] for point in facade["path"]] for facade in design["screen"]["facades"] if facade["openings"]]


@pytest.mark.parametrize("footprint", [RECTANGLE, RECTANGLE[:1] + RECTANGLE[:0:-1]], ids=["anticlockwise", "clockwise"])
def test_corners_are_dragged_added_and_removed_and_a_door_stays_on_its_wall(open_studio, footprint):
    studio = open_studio(size=(1300, 720))
    studio.write(hall(footprint))
    studio.tab("Building")
    at = pixels_of(studio)
    drag(studio, at(10, 0), at(10, -3))
    drag(studio, at(20, 0), at(22, 0))
    assert sorted(studio.settings()["building"][0]["footprint"]) == [[0, 0], [0, 10], [10, -3], [20, 10], [22, 0]]
    assert doors(studio.agrees_with_native()) == [[[20, 10], [0, 10]]]

    drag(studio, at(10, 10), at(10, 13))
    assert doors(studio.agrees_with_native()) == [[[20, 10], [10, 13]]]
    for corner in ("at 10, 13", "at 10, -3"):
        handle(studio, corner).click()
        studio.button("Remove corner").click()
    assert doors(studio.agrees_with_native()) == [[[20, 10], [0, 10]]]

    handle(studio, "Corner 4 at").click()
    studio.button("Curve next side").click()
    bulges = [facade["path"][0][2] for facade in studio.agrees_with_native()["screen"]["facades"]]
    assert sorted(bulges) == pytest.approx([0, 0, 0, 0.3])

    for _ in range(3):
        studio.button("Undo").click()
    assert len(studio.settings()["building"][0]["footprint"]) == 6


def places(studio):
    """From where to where in x each door lies, by the native program. All are on the south side."""
    facades = studio.agrees_with_native()["screen"]["facades"]
    return sorted([wall["path"][0][0] + area[end] for end in (0, 2)] for wall in facades for area in wall["openings"])


@pytest.mark.parametrize("footprint", [RECTANGLE, RECTANGLE[:1] + RECTANGLE[:0:-1]], ids=["anticlockwise", "clockwise"])
def test_doors_stay_in_place_when_their_wall_is_split_joined_and_lengthened(open_studio, footprint):
    studio = open_studio(size=(1300, 720))
    south = "openings = [[1, 0, 3, 3], [9, 0, 12, 3], [15, 0, 17, 3]]\nrows = 2\n"
    window = {"name": "Hall", "area": [4, 3, 14, 3.3]}
    south += 'windows = [{ name = "Hall", area = [4, 3, 14, 3.3] }]\n'
    studio.write(f'[[building]]\nfootprint = {footprint}\nrows = 3\n[[building.facade]]\nname = "A1"\n{south}')
    studio.tab("Building")
    at = pixels_of(studio)
    studio.page.mouse.click(*at(10, 0))
    assert places(studio) == [[1, 3], [9, 10], [10, 12], [15, 17]]
    assert [side["rows"] for side in studio.settings()["building"][0]["facade"]] == [2, 2]
    drag(studio, at(10, 0), at(11, 0))
    assert [15, 17] in places(studio)
    studio.button("Undo").click()

    handle(studio, "at 10, 0").press("Delete")
    assert [side["windows"] for side in studio.settings()["building"][0]["facade"]] == [[window]]
    assert places(studio) == [[1, 3], [9, 12], [15, 17]]
    drag(studio, at(0, 0), at(-2, 0))
    assert studio.settings()["building"][0]["footprint"][0] == [-2, 0]
    assert places(studio) == [[1, 3], [9, 12], [15, 17]]


def test_a_door_of_a_single_wall_stays_when_the_wall_begins_elsewhere(open_studio):
    studio = open_studio(size=(1300, 720))
    studio.write("[[facade]]\npath = [[0, 0], [5, 0], [20, 0], [20, 10]]\nrows = 3\nopenings = [[8, 0, 10, 3]]\n")
    studio.tab("Building")
    at = pixels_of(studio)
    drag(studio, at(0, 0), at(2, 0))
    assert studio.settings()["facade"][0]["openings"] == [[6, 0, 8, 3]]
    handle(studio, "at 2, 0").press("Delete")
    handle(studio, "at 20, 10").press("Delete")
    assert studio.settings()["facade"][0]["path"] == [[5, 0], [20, 0]]
    assert places(studio) == [[8, 10]]


def test_a_slow_drag_is_one_step_and_a_door_with_units_is_pointed_out(open_studio):
    studio = open_studio(size=(1300, 720))
    text = hall(RECTANGLE).replace("[[1, 0,", '[["1 m", 0,')
    studio.write(text)
    studio.tab("Building")
    at = pixels_of(studio)
    studio.page.mouse.move(*at(20, 10))
    studio.page.mouse.down()
    studio.page.mouse.move(*at(21, 10))
    studio.page.wait_for_timeout(1200)
    studio.page.mouse.move(*at(22, 10))
    studio.page.mouse.up()
    assert "A3" in studio.notice("have units")
    studio.button("Undo").click()
    assert studio.text() == text


def test_a_building_is_drawn_and_changed_with_the_keyboard_alone(open_studio):
    studio = open_studio(size=(1300, 720))
    studio.write(WALL.replace("[[0, 0], [20, 0]]", "[[0, 0], [20, 0], [20, 20]]"))
    keys = studio.page.keyboard
    studio.page.get_by_role("tab", name="File").focus()
    keys.press("Home")
    keys.press("ArrowDown")
    for _ in range(40):
        keys.press("Tab")
        if studio.page.evaluate("document.activeElement.ariaLabel") == "Draw a building":
            break
    keys.press("Enter")
    for arrow in ("Left", "Up", "Right"):
        for key in ("Space", f"Shift+Arrow{arrow}", f"Shift+Arrow{arrow}"):
            keys.press(key)
    keys.press("Space")
    keys.press("Enter")
    assert studio.settings()["building"][0]["footprint"] == [[10, 10], [0, 10], [0, 20], [10, 20]]

    handle(studio, "Corner 1").focus()
    for key in ("ArrowRight", "Tab", "Enter"):
        keys.press(key)
    studio.page.wait_for_selector(".handle.at.chosen:focus")
    keys.press("ArrowDown")
    handle(studio, "Corner 4 at").press("Delete")
    assert studio.settings()["building"][0]["footprint"] == [[10.5, 10], [5.25, 9.5], [0, 10], [10, 20]]
    assert len(studio.agrees_with_native()["facades"]) == 5


def test_on_a_phone_every_panel_fits_and_a_finger_draws(open_studio):
    studio = open_studio(size=(360, 700), has_touch=True, is_mobile=True)
    studio.open_sample("School on rails")
    studio.notice("Undo")
    for tab in studio.page.get_by_role("tab").all():
        tab.tap()
        outside = studio.page.evaluate(
            """() => [...document.querySelectorAll("#top > *, #panel :is(button, input, select, table), #summary *")]
                .filter((part) => part.checkVisibility() && part.getBoundingClientRect().right > 360.5)
                .map((part) => part.outerHTML)"""
        )
        assert outside == [], tab.inner_text()
        assert studio.page.evaluate("[document.documentElement.scrollWidth, innerWidth]") == [360, 360]

    studio.write(hall(RECTANGLE))
    studio.tab("Building")
    at = pixels_of(studio)
    session = studio.page.context.new_cdp_session(studio.page)
    for kind, points in (("Start", [(20, 0)]), ("Move", [(19, 0)]), ("Move", [(16, 0)]), ("End", [])):
        touches = [dict(zip("xy", at(*point))) for point in points]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    assert studio.settings()["building"][0]["footprint"] == [[0, 0], [16, 0], [20, 10], [0, 10]]

    studio.button("Redraw").tap()
    for point in ((0, 0), (15, 0), (8, 9), (0, 0)):
        studio.page.touchscreen.tap(*at(*point))
    assert "A3" in studio.notice("went with the wall")
    assert studio.settings()["building"] == [{"footprint": [[0, 0], [15, 0], [8, 9]], "rows": 3}]
    studio.agrees_with_native()
