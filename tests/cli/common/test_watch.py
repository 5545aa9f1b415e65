"""`calc --watch`. 410 t amidships sinks the barge by 0.2 m."""

import re

import pytest

from loadcalc.cli.common import watch
from loadcalc.reports.writers.text import Screen, write_screenful
from tests import barge


def condition(mass, **more):
    return {"ship": "barge", "weights": [{"name": "Coils", "mass": mass, "lcg": 50, "vcg": 4}], **more}


@pytest.fixture
def session(cli, write, monkeypatch):
    """Watches while each of `saves` is made in turn, then presses Ctrl+C. Returns the exit code and the screens."""
    write(barge.ship(), "barge/ship.yaml")
    path = write(condition(12300), "now.yaml")

    def run(*saves):
        waiting = list(saves)

        def pause(_):
            if not waiting:
                raise KeyboardInterrupt
            waiting.pop(0)()

        monkeypatch.setattr(watch.time, "sleep", pause)
        ran = cli("calc", path, "--watch")
        return ran.code, [" ".join(screen.split()) for screen in ran.out.split("Ctrl+C stops.")[:-1]]

    return run


def test_a_save_shows_what_changed_and_nothing_else_redraws(session, write):
    deeper = condition(12710, limits={"max_draft": 8.1})
    code, screens = session(lambda: None, lambda: write(deeper, "now.yaml"), lambda: None)
    assert (code, [screen.split()[0] for screen in screens]) == (1, ["PASS", "FAIL"])
    assert "Draft aft, m 8.200 8.000 +0.200" in screens[1]
    assert "Coils: 12,300.0 to 12,710.0 t (+410.0)" in screens[1]


def test_a_half_typed_file_shows_its_error_and_no_old_figure(session, write):
    code, (_, broken, mended) = session(
        lambda: write("ship: barge\nweights: [{name: Co", "now.yaml"), lambda: write(condition(12710), "now.yaml")
    )
    assert re.match(r"ERROR.*now.yaml:\d", broken.replace(" ", ""))
    assert "8.000" not in broken
    assert (code, "8.200 8.000 +0.200" in mended) == (0, True)


def test_the_ship_is_watched_too(session, write):
    heavier = barge.ship(lightship=barge.LIGHTSHIP | {"mass": 4510, "tcg": 0})
    _, screens = session(lambda: write(heavier, "barge/ship.yaml"))
    assert "The ship's data has changed" in screens[1]
    assert "8.200 8.000" in screens[1]


def test_a_file_that_goes_and_comes_back_is_followed(session, write, tmp_path):
    path, aside = tmp_path / "now.yaml", tmp_path / "now.yaml~"
    _, screens = session(lambda: path.rename(aside), lambda: aside.rename(path))
    assert [screen.split()[0] for screen in screens] == ["PASS", "ERROR", "PASS"]


def test_a_ship_that_was_missing_is_found_when_she_is_made(session, write, monkeypatch):
    monkeypatch.setattr(watch, "_RETRY", -1)
    code, screens = session(
        lambda: write(condition(12300) | {"ship": "./other"}, "now.yaml"),
        lambda: None,
        lambda: write(barge.ship(), "other/ship.yaml"),
    )
    assert (code, [screen.split()[0] for screen in screens]) == (0, ["PASS", "ERROR", "PASS"])


@pytest.mark.parametrize("height", [6, 24, 60])
def test_it_keeps_to_one_screen_with_the_verdict_on_top(root, height):
    watcher = watch.Watcher(root / "conditions/spar-scorpio/loaded.yaml")
    text = write_screenful(watcher.document(), Screen(), height, "foot")
    assert (text[:4], len(text.splitlines()) <= height) == ("PASS", True)
    assert ("more lines" in text, "Profile" in text) == (height == 6, height == 60)


@pytest.mark.parametrize("more", [["-o", "report.html"], ["--format", "json"]])
def test_it_is_for_the_screen_only(cli, root, more):
    ran = cli("calc", root / "conditions/spar-scorpio/loaded.yaml", "--watch", *more)
    assert (ran.code, "--watch" in ran.err) == (2, True)


def test_a_mistyped_name_is_not_watched(cli):
    assert cli("calc", "no-such-file.yaml", "--watch").code == 2
