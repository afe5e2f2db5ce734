"""Against the real solver. Statics gives every expected load."""

import json
import shutil
import subprocess
import sys

import numpy as np
import pytest

from tests.support.calculations import worked
from tests.support.calculix import JOINT, Deck, loaded, stem, tee
from weldqa.errors import InputError

TOTALS = ("total_shear_along", "total_normal", "total_moment")


@pytest.fixture
def solved(ccx, tmp_path):
    def sheet_of(deck, alter=lambda content: content, **keys):
        return worked("shell-joint", "mm", {"model.frd": alter(deck.solve(tmp_path).read_bytes())}, **JOINT | keys)

    return sheet_of


@pytest.mark.parametrize(("element", "within"), [("S8R", 1e-3), ("S6", 0.05), ("S4", 0.09)])
def test_two_plates_that_share_nodes_give_the_stems_own_loads(solved, element, within):
    sheet = solved(loaded(tee(element, 6)))
    assert [sheet.results[name] for name in TOTALS] == pytest.approx([40_000, 60_000, 2000 * 100], rel=within)
    assert any("Linear elements" in warning for warning in sheet.warnings) == (element == "S4")


def test_a_cross_whose_arms_were_averaged_is_refused_until_they_are_kept_apart(solved):
    def cross(thickness):
        deck = tee(count=6)
        deck.plate("UNDER", lambda u, v: (200 * u, 100 * v - 100, 0), 6, 6, thickness)
        return loaded(deck)

    with pytest.raises(InputError, match="averages the welded plate's stress"):
        solved(cross(10))
    assert solved(cross(10.01)).results["total_normal"] == pytest.approx(60_000, rel=1e-3)


def test_the_worst_of_several_steps_governs(solved):
    results = solved(loaded(tee(count=6), (0, 10_000, 0), (0, -90_000, 0), (0, 20_000, 0))).results
    assert (results["governing_case"], results["total_normal"]) == (2, pytest.approx(90_000, rel=1e-3))


def test_a_pipe_on_a_flange(solved):
    def ring(radius, turn, z):
        return radius * np.cos(2 * np.pi * turn), radius * np.sin(2 * np.pi * turn), z

    deck = Deck()
    deck.plate("PIPE", lambda u, v: ring(50, u, 60 * v), 24, 12, 5)
    deck.plate("FLANGE", lambda u, v: ring(50 + 30 * v, u, 0), 24, 3, 20)
    deck.clamp(lambda x, y, z: np.hypot(x, y) > 79.9)
    deck.step(lambda u: ring(50, u, 60), 24, (0, 0, 60_000))
    circle = {"path": [[50, 0, 0], [0, 50, 0], [-50, 0, 0]], "path_shape": "circle", "normal": [0, 0, 1]}
    results = solved(deck, **circle, thickness=5).results
    assert (results["total_normal"], results["length"]) == pytest.approx((60_000, 100 * np.pi), rel=0.03)


@pytest.mark.parametrize(
    ("alter", "keys", "cause"),
    [
        (lambda content: content[: len(content) // 2], {}, r"model.frd, line \d+: the file is cut short"),
        (lambda content: content.replace(b"E+01", b"E+0x"), {}, r"line \d+: expected 3 numbers"),
        (lambda content: content, {"normal": None}, "several plates meet on the path"),
    ],
)
def test_refusals(solved, alter, keys, cause):
    with pytest.raises(InputError, match=cause):
        solved(loaded(tee(count=6)), alter, **keys)


def test_a_file_of_the_mid_surface_alone_is_refused(solved):
    deck = loaded(tee(count=6))
    deck.steps = [line.replace("OUTPUT=3D", "OUTPUT=2D") for line in deck.steps]
    with pytest.raises(InputError, match="not OUTPUT=2D"):
        solved(deck)


def test_the_manuals_example(ccx, tmp_path, pytestconfig):
    folder = shutil.copytree(pytestconfig.rootpath / "docs" / "examples", tmp_path / "examples")
    subprocess.run([ccx, "tee"], cwd=folder, check=True, capture_output=True)
    command = [sys.executable, "-m", "weldqa", "calc", "tee.toml", "--json"]
    results = json.loads(subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout)["results"]
    assert [results[name] for name in TOTALS] == pytest.approx([30_000, 120_000, 300_000], rel=1e-3)
    manual = (pytestconfig.rootpath / "docs" / "shell-models.md").read_text(encoding="utf-8")
    assert f"Leg to specify: {results['specified_leg']} mm" in manual


def test_elements_that_lose_the_bending_are_refused(solved):
    deck = loaded(tee("S4", 6))
    deck.cards = [line.replace("TYPE=S4", "TYPE=S4R") for line in deck.cards]
    with pytest.raises(InputError, match="show no bending"):
        solved(deck)


def test_mode_shapes_are_no_load_cases(solved):
    deck = loaded(tee(count=6))
    deck.cards[:0] = ["*DENSITY", "7.85e-9"]
    deck.steps += ["*STEP", "*FREQUENCY", "2", "*EL FILE, OUTPUT=3D", "S", "*END STEP"]
    assert solved(deck).results["total_normal"] == pytest.approx(60_000, rel=1e-3)


def test_a_path_turns_a_corner(solved):
    deck = Deck()
    deck.plate("FRONT", stem, 6, 6, 10)
    deck.plate("SIDE", lambda u, v: (200, 100 * v, 80 * u), 3, 6, 10)
    deck.clamp(lambda x, y, z: y == 0)
    sheet = solved(loaded(deck, (0, 60_000, 3000)), path=[[0, 0, 0], [200, 0, 0], [200, 0, 80]])
    assert sheet.results["total_normal"] == pytest.approx(60_000, rel=0.03)
