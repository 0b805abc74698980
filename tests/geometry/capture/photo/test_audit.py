"""The audit of simulated photographs, held against what the simulator painted."""

import re

import numpy as np
import pytest
from geometry.capture.photo.street import PAINTS, random_scene, tally, words
from harness import run, run_json, sample


def share_right(audit, pictures):
    counts = tally(audit, pictures)
    assert counts["wrong"] == 0
    return counts["right"] / sum(counts.values())


def findings(audit):
    return {finding["tag"]: (finding["kind"], finding["found"]) for finding in audit["findings"]}


@pytest.mark.parametrize("seed", [101, 102])
@pytest.mark.parametrize(("one_paint", "least"), [(False, 0.9), (True, 0.6)])
def test_a_good_facade_passes_and_what_a_tree_hides_is_unseen(office, seed, one_paint, least):
    picture = office.picture(random_scene(seed, one_paint), has_focal=seed % 2)
    audit = office.audit(*picture.arguments)
    assert share_right(audit, [picture]) >= least
    hidden = {tag for tag, share in picture.hidden.items() if share == 1}
    assert hidden and hidden <= set(audit["unseen"])


def test_three_pictures_tell_types_of_one_paint_apart(office):
    pictures = [office.picture(random_scene(103, True, slant=slant, sun=None)) for slant in (-28, 0, 28)]
    alone = office.audit(*pictures[1].arguments)
    together = office.audit(*(word for picture in pictures for word in picture.arguments))
    assert share_right(together, pictures) >= 0.97 > share_right(alone, pictures[1:2])


@pytest.mark.parametrize(("paint", "least"), [(None, 0.9), (PAINTS[4], 0.6)])
def test_a_grazing_sun_that_lights_only_a_stripe_of_each_slat_gives_no_finding(site_of, paint, least):
    site = site_of("[[facade]]\npath = [[0, 0], [25.625, 0]]\nbase = 3.5\nrows = 13\n")
    picture = site.picture(slant=-19, sun=(-67, 38), paint=paint)
    assert share_right(site.audit(*picture.arguments), [picture]) >= least


def test_slats_14_pixels_apart_are_not_taken_for_the_gaps_between_them(site_of):
    site = site_of("[[facade]]\npath = [[0, 0], [62.5, 0]]\nrows = 8\n")
    picture = site.picture(slant=10)
    assert share_right(site.audit(*picture.arguments), [picture]) >= 0.9


def test_missing_and_wrong_slats_are_found_with_the_camera(office, tmp_path):
    wrong = {tag: "m" if office.symbol(tag) != "m" else "l" for tag in ("A1.06.03", "A1.01.30")}
    picture = office.picture(slant=-10, built={"A1.03.20": None, **wrong})
    audit = office.audit(*picture.arguments, "-o", tmp_path, expect=1)
    names = {"m": "middle", "l": "left"}
    assert findings(audit) == {
        "A1.03.20": ("missing", "nothing"),
        **{tag: ("wrong_type", names[symbol]) for tag, symbol in wrong.items()},
    }
    assert audit["checked"] == ["type"]
    assert "survey" not in " ".join(audit["not_checked"] + audit["notes"])
    out, left = re.search(r"(\d+) m out .* (\d+) m to the left", audit["notes"][0]).groups()
    assert np.allclose([9.375 - int(left), -int(out)], picture.eye[:2], atol=1.2)


def test_a_blade_in_its_own_paint_but_the_wrong_way_round_is_found(office):
    tags = [tag for tag in office.screen["slats"]["tag"][::23] if office.symbol(tag) != "m"]
    built = {tag: {"l": "r", "r": "l"}[office.symbol(tag)] for tag in tags}
    pictures = [office.picture(slant=slant, built=built, keep_paint=True) for slant in (-25, 0, 25)]
    found = findings(office.audit(*(word for picture in pictures for word in picture.arguments), expect=1))
    assert set(found) == set(tags) and {kind for kind, _ in found.values()} == {"wrong_type"}


def test_a_lost_panel_is_missing_and_a_column_that_a_post_could_hide_takes_two_pictures(office):
    panel = {f"A1.{row:02}.{column:02}" for row in (3, 4, 5) for column in range(6, 11)}
    column = {f"A1.{row:02}.21" for row in range(2, 7)}
    pictures = [office.picture(slant=slant, built=dict.fromkeys(panel | column)) for slant in (0, 8)]
    alone = office.audit(*pictures[0].arguments, expect=1)
    assert set(findings(alone)) == panel and column <= set(alone["unseen"])
    assert "bare wall" in alone["notes"][-1] and "A1.06.21" in alone["notes"][-1]
    both = office.audit(*pictures[0].arguments, *pictures[1].arguments, expect=1)
    assert findings(both) == dict.fromkeys(panel | column, ("missing", "nothing"))


def test_one_unseen_slat_does_not_excuse_a_text_that_a_key_cannot_read(site_of):
    site = site_of(
        '[message]\ntext = "Hi"\n[code]\nmatcher = "robust"\n[[facade]]\npath = [[0, 0], [18.75, 0]]\nrows = 8\n'
    )
    key = site.key()
    sequence = (key.parent / "sequence.txt").read_text().translate(str.maketrans("lr", "rl")).replace("m", "?", 1)
    (site.folder / "typed.txt").write_text(sequence)
    swapped = {tag: {"l": "r", "r": "l"}.get(site.symbol(tag), "m") for tag in site.screen["slats"]["tag"]}
    assert "do not spell" in run_json("audit", site.folder / "typed.txt", "--key", key, expect=1)["model_faults"][0]
    assert not run_json("audit", *site.picture(built=swapped).arguments, "--key", key, expect=1)["intact"]


def test_pictures_of_parts_add_up(office):
    parts = [office.picture(part=part, size=(800, 600)) for part in [(4, 1, 1, 15), (4, 16, 1, 30)]]
    audit = office.audit(*parts[0].arguments, "--part", "A1.04.01:A1.01.15", *parts[1].arguments, "--part", "4.16:1.30")
    assert share_right(audit, parts) >= 0.9
    assert sum(int(tag[3:5]) > 4 for tag in audit["unseen"]) == 120
    assert "as by chance" in office.audit(*parts[0].arguments, "--part", "4.02:1.16", expect=2)["error"]


def test_storeys_supports_short_slats_and_a_door_at_a_corner(site_of):
    site = site_of(
        "[supports]\n[grid]\nrow_heights = [4.2, 3.6, 3.6]\nshort_slats = 0.4\n"
        "[[facade]]\npath = [[0, 0], [20, 0]]\nopenings = [[0, 0, 2, 4.2], [8, 0, 11, 2.4]]\n"
    )
    picture = site.picture(paint=PAINTS[0], size=(1200, 900))
    audit = site.audit(*picture.arguments)
    assert share_right(audit, [picture]) >= 0.8
    assert any("supports" in sentence for sentence in audit["not_checked"])
    # Or the corner is clicked where the door leaves no slat.
    corners = picture.clicks()
    corners[3] = picture.project([[picture.anchors[0][0], *picture.anchors[3][1:]]])[0]
    assert share_right(site.audit(picture.arguments[0], "--corners", words(corners)), [picture]) >= 0.8


def test_a_curved_wall_with_four_profiles(site_of):
    site = site_of(sample("curved").read_text(encoding="utf-8"))
    picture = site.picture(part=(4, 1, 1, 40), slant=5)  # Towards both ends the slats hide each other.
    assert share_right(site.audit(*picture.arguments, "--part", "4.1:1.40"), [picture]) >= 0.65


def test_types_of_one_shape_stay_unseen(site_of):
    types = "".join(
        f'[[slat]]\nname = "{name}"\nblade = [{size}, 0.03]\n' for name, size in [("a", 0.15), ("b", 0.15), ("c", 0.31)]
    )
    site = site_of("[[facade]]\npath = [[0, 0], [8.75, 0]]\nbase = 1\nrows = 4\n" + types)
    unseen = set(site.audit(*site.picture(size=(640, 480)).arguments)["unseen"])
    assert unseen == {tag for tag in site.screen["slats"]["tag"] if site.symbol(tag) != "c"}


def test_types_that_were_mixed_up_throughout_are_findings(kiosk):
    tags = [tag for tag in kiosk.screen["slats"]["tag"] if tag.startswith("A1") and kiosk.symbol(tag) != "m"]
    picture = kiosk.picture(size=(640, 480), built={tag: {"l": "r", "r": "l"}[kiosk.symbol(tag)] for tag in tags})
    found = findings(kiosk.audit(*picture.arguments, "--facade", "A1", expect=1))
    assert set(found) <= set(tags) and len(found) >= 0.9 * len(tags)


@pytest.mark.parametrize(
    ("order", "fault"),
    [
        ([1, 2, 3, 0], "do not begin at the top left"),
        ([2, 3, 0, 1], "do not begin at the top left"),
        ([3, 0, 1, 2], "do not begin at the top left"),
        ([1, 0, 3, 2], "anticlockwise"),
        ([0, 3, 2, 1], "anticlockwise"),
        ([0, 1, 3, 2], "do not go round"),
        ([0, 0, 2, 3], "do not go round"),
        ([0, 1, 2], "not eight numbers"),
    ],
)
def test_corners_in_another_order_are_refused(kiosk, snap, order, fault):
    corners = words(snap.corners[order])
    assert fault in kiosk.audit(snap.arguments[0], "--corners", corners, "--facade", "A1", expect=2)["error"]


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        (["--facade", "A2"], "as by chance"),
        (["--facade", "A3"], "does not fit facade A3"),
        (["--facade", "A1", "--part", "3.1:1.14"], "does not fit facade A1"),
        (["--facade", "A1", "--part", "A1.01.01:A1.04.14"], "A1.04.01:A1.01.14"),
        (["--facade", "A1", "--part", "1.1:1.5"], "has 5 slats"),
        ([], "A1, A2, A3"),
        (["--facade", "A1", "--corners", "1,1,9,1,9,9,1,9"], "2 times for 1 picture"),
    ],
)
def test_a_picture_of_something_else_is_refused(kiosk, snap, options, fault):
    assert fault in kiosk.audit(*snap.arguments, *options, expect=2)["error"]


def test_corners_from_a_copy_of_another_size_are_refused(kiosk, snap):
    for scale, fault in [(2, "640 by 480"), (0.6, "does not fit"), (0.1, "7 pixels")]:
        arguments = [snap.arguments[0], "--corners", words(scale * snap.corners), "--facade", "A1"]
        assert fault in kiosk.audit(*arguments, expect=2)["error"]


def test_a_key_cannot_take_two_facades_for_one(kiosk, snap):
    other = kiosk.picture(size=(640, 480), facade="A2")
    arguments = ["audit", *snap.arguments, *other.arguments, "--key", kiosk.key(), "--facade", "A1"]
    assert "both said to show facade A1" in run(*arguments, expect=2).stderr
    assert len(run_json(*arguments, "--facade", "A2")["unseen"]) <= 5
