"""The editor, driven by keys and clicks as an officer would."""

import asyncio
import json
import shutil
import threading

import pytest
from textual import events

from loadcalc import calculate, load_condition
from loadcalc.editor.app import Editor
from loadcalc.editor.dialogs import Form, Page, Question
from loadcalc.editor.session import Session
from loadcalc.editor.widgets import Lines
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.writers.data import write_json

CONDITION = """\
# For the next port
ship: spar-scorpio
name: "[bold]Part[/] loaded"
holds:
  CH1: {mass: 7000, stowage_factor: 1.25}  # coal
  CH3: {mass: 9000, stowage_factor: 1.25}
  CH5: {mass: 9000, stowage_factor: 1.25}
tanks:
  FPT: empty    # as sounded
weights:
  - {name: "[red]Stores", mass: 100, lcg: 0, vcg: 15}
"""


@pytest.fixture
def path(write):
    return write(CONDITION, "departure.yaml")


class Officer:
    def __init__(self, app, pilot):
        self.app, self.pilot, self.main, self.session = app, pilot, app.main, app.session

    async def type(self, *entries):
        """Each entry and then Enter, all at once: faster than the screen can follow."""
        for letter in "".join(f"{entry}\n" for entry in entries):
            key = {"\n": "enter", "?": "question_mark", "/": "slash"}.get(letter, letter)
            self.app.post_message(events.Key(key, None if letter == "\n" else letter))
        await self.pilot.pause()
        await self.until(lambda: not self.app.focused or not self.app.focused.message_queue_size)

    async def until(self, holds):
        async with asyncio.timeout(60):
            while not holds():
                await self.pilot.pause(0.02)
        await self.pilot.pause()

    @property
    def message(self):
        return str(self.main.remark.content)

    def row(self, label):
        row = next(row for row in self.main.grid.rows if row.label == label)
        return [row.cell(column) for column in range(7)]


def drive(path, ship=None, size=(80, 24)):
    """A decorator that runs the function at once, in an editor of this file."""

    def run(steps):
        async def in_editor():
            app = Editor(Session(path, ship))
            async with app.run_test(size=size) as pilot:
                await steps(Officer(app, pilot), pilot)

        asyncio.run(in_editor())

    return run


def test_edit_undo_advice_save_and_reopen_give_the_figures_of_calc(path, cli):
    shown = {}

    @drive(path)
    async def _(officer, pilot):
        session, first = officer.session, officer.main.summary.text
        assert "[bold]" in officer.session.condition.name and "[red]Stores" in officer.main.grid.text
        await officer.type("/fpt", "50%", "/CH1", "7500 t")
        tank = session.condition.ship.tanks["FPT"]
        assert officer.row("FPT")[:3] == ["50%", "50.0", f"{tank.capacity / 2 * 1.025:,.1f}"]
        assert officer.row("Holds")[2:4] == ["25,500.0", "31,875.0"]
        await pilot.press("ctrl+z", "ctrl+z")
        assert (session.condition.text, officer.main.summary.text) == (CONDITION, first)
        await pilot.press("ctrl+y", "ctrl+y", "f2")
        by_hand = session.condition.text
        await officer.type("0.5")
        await officer.until(lambda: isinstance(officer.app.screen, Page))
        assert "Pumping orders" in officer.app.screen.query_one(Lines).text
        assert session.condition.text == by_hand
        await pilot.press("enter")
        assert officer.app.screen is officer.main
        assert session.result.floating.trim_m == pytest.approx(0.5, abs=0.005)
        await pilot.press("ctrl+z")
        assert session.condition.text == by_hand
        await pilot.press("ctrl+y", "ctrl+s")
        assert not session.is_changed
        shown.update(summary=officer.main.summary.text, grid=[officer.row(row.label) for row in officer.main.grid.rows])
        shown["data"] = json.loads(write_json(condition_document(session.result, blocks=False)))

    data = json.loads(cli("calc", path, "--format", "json").out)
    assert data == shown["data"]
    assert f"aft {data['floating']['extreme_draft_aft_m']:.3f}" in shown["summary"]
    assert f"GM {data['stability']['gm_m']:.3f} m" in shown["summary"]
    assert "  CH1: {mass: 7500, stowage_factor: 1.25}  # coal\n" in path.read_text()

    @drive(path)
    async def _(officer, pilot):
        assert officer.main.summary.text == shown["summary"]
        assert [officer.row(row.label) for row in officer.main.grid.rows] == shown["grid"]


def test_a_bad_entry_changes_nothing_and_quitting_asks(path):
    @drive(path)
    async def _(officer, pilot):
        for typed, cause in (("150%", "at most 100"), ("50", "tonnes, percent or m3"), ("[/b] {", "not valid YAML")):
            await officer.type("/FPT", typed)
            assert cause in officer.message and f"!{typed}" in officer.main.grid.text
            assert officer.session.condition.text == CONDITION
        await officer.type("/zone", "winter", "/water", "1.000", "/at", "harbour", "/CH3", "60000 t", "/nowhere")
        assert 'no row "nowhere"' in officer.message
        result = officer.session.result
        assert (result.zone, result.water_density_t_m3, result.at) == ("winter", 1.0, "harbour")
        await pilot.press("ctrl+q")
        assert isinstance(officer.app.screen, Question)
        await pilot.press("escape", "ctrl+q", "n")
        assert officer.app.return_code == 0

    assert path.read_text() == CONDITION


def test_weights_the_mouse_and_a_file_changed_on_disk(path):
    theirs = CONDITION.replace("FPT: empty", "FPT: full")

    @drive(path, size=(160, 50))
    async def _(officer, pilot):
        await pilot.click(officer.main.grid, offset=(40, 2))
        await officer.type("6000")
        assert officer.session.condition.holds["CH1"].mass == 6000
        await pilot.click(officer.main.tabs, offset=(8, 0))
        assert "Righting levers" in officer.main.report.text
        await pilot.press("f4", "A", "down", "9", "enter")
        assert isinstance(officer.app.screen, Form) and "lcg" in str(officer.app.screen.query_one("#remark").content)
        await pilot.press("down", "1", "down", "8", "enter")
        await officer.type("/[red]")
        await pilot.press("delete")
        assert [(each.name, each.mass, each.vcg) for each in officer.session.condition.weights] == [("A", 9, 8)]
        path.write_text(theirs)
        officer.app.look_at_files()
        assert "Another program" in officer.message
        await pilot.press("ctrl+q", "y")
        assert path.read_text() == theirs and officer.app.return_code is None
        await pilot.press("o")

    assert path.with_name("departure.yaml.1.bak").read_text() == theirs
    assert calculate(load_condition(path)).totals.deadweight_t == 24009


def test_slow_work_never_passes_early_and_an_old_answer_is_dropped(write, monkeypatch):
    path = write({"ship": "tanker-120000", "rules": ["marpol-damage"], "tanks": {"CO3P": "90%", "CO3S": "90%"}})
    started, release = [], threading.Event()

    def slow(condition):
        started.append(condition)
        release.wait(60)
        return calculate(load_condition({"ship": condition.ship, "name": f"Run {started.index(condition)}"}))

    monkeypatch.setattr("loadcalc.editor.screen.calculate", slow)
    monkeypatch.setattr("loadcalc.editor.screen._PAUSE", 0)

    @drive(path)
    async def _(officer, pilot):
        await officer.until(lambda: started)
        await officer.type("/CO3P", "80%")
        await officer.until(lambda: len(started) == 2)
        assert "Still to be judged" in officer.main.summary.text and officer.session.result.status != "pass"
        seen = []
        monkeypatch.setattr(officer.main, "redraw", lambda: seen.append(officer.session.result.condition.name))
        release.set()
        await officer.until(lambda: seen)
        await pilot.pause(0.1)
        assert seen == ["Run 1"]


def test_every_tab_of_a_container_ship(root):
    @drive(root / "conditions/container-20000/stow-departure.yaml")
    async def _(officer, pilot):
        texts = {}
        for _ in range(6):
            await pilot.press("tab")
            texts[officer.main.tab] = officer.main.report.text
        expected = {"GZ": "Heel", "Strength": "Shear", "Tanks": "% full", "Checks": "Clause", "Bays": "Bay"}
        assert all(words in texts[tab] for tab, words in expected.items())
        await pilot.press("question_mark")
        assert "Undo, redo" in officer.app.screen.query_one(Lines).text


def test_a_new_condition_and_a_ship_that_changes_meanwhile(tmp_path, root):
    ship, path = shutil.copytree(root / "ships/spar-scorpio", tmp_path / "her"), tmp_path / "new.yaml"

    @drive(path, str(ship))
    async def _(officer, pilot):
        await officer.type("/CH2", "9000 t, sf 1.25", "/ballast", "full")
        await pilot.press("ctrl+s")
        assert officer.main.grid.row.label == "Ballast" and officer.session.result
        (ship / "ship.yaml").rename(ship / "away")
        officer.app.look_at_files()
        assert "No result" in officer.main.summary.text and "GM" not in officer.main.summary.text
        (ship / "away").rename(ship / "ship.yaml")
        officer.app.look_at_files()
        assert "GM" in officer.main.summary.text

    saved = load_condition(path)
    ballast = [tank for tank in saved.ship.tanks.values() if tank.group == "ballast"]
    assert (saved.holds["CH2"].mass, saved.holds["CH2"].density) == (9000, 0.8)
    assert all(saved.tanks[tank.id].volume == pytest.approx(0 if tank.hold else tank.capacity) for tank in ballast)


def test_with_no_terminal_it_says_why(cli, path):
    run = cli("edit", path)
    assert run.code == 2 and "needs a terminal" in run.err
