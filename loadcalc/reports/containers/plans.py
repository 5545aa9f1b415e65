"""A plan of each loaded bay."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from string import ascii_lowercase, ascii_uppercase

from loadcalc.model.containers.stow import IN_GAUGE
from loadcalc.model.results.containers import PortTotal
from loadcalc.model.results.stowage import Box, LoadedStack, Stowage
from loadcalc.model.ship.slots import Level, Stack, halves_of
from loadcalc.model.wording import figure
from loadcalc.reports.document import BayCell, BayLevel, BayPlan, PortKey, StackLoad

_LEVELS: tuple[Level, ...] = ("deck", "hold")
_NO_PORT = BayCell("box").port


def bay_plans(stowage: Stowage) -> list[BayPlan]:
    """From the bow. A stow with no ship has none."""
    if stowage.slots is None:
        return []
    planner = _Planner(stowage, stowage.slots.all_stacks())
    plans = []
    for bay in stowage.totals.bays:
        levels = [level for name in _LEVELS for level in planner.level(bay.bay, name)]
        rows = {row for level in levels for row, _ in level.cells}
        boxes = f"{bay.count:,} {'box' if bay.count == 1 else 'boxes'}"
        title = f"Bay {bay.bay:02}: {boxes}, {figure(bay.mass_t, 1)} t"
        plans.append(BayPlan(title, sorted(rows, key=lambda row: row if row % 2 else -row), levels))
    return plans


def _port_keys(ports: Sequence[PortTotal]) -> dict[str, PortKey]:
    """Each port gets a letter of its own, from its place name where that is free."""
    keys: dict[str, PortKey] = {}
    free = list(ascii_uppercase + ascii_lowercase)
    for index, code in enumerate(port.port for port in ports if port.port):
        name = code[2:] if len(code) == 5 else code  # a UN/LOCODE starts with the country
        letter = next((each for each in (*name.upper(), *free) if each in free), "?")
        free = [each for each in free if each != letter]
        keys[code] = PortKey(code, letter, index)
    return keys


class _Planner:
    def __init__(self, stowage: Stowage, stacks: Sequence[Stack]) -> None:
        self._ports = _port_keys(stowage.totals.ports)
        self._faulty = {fault.position for fault in stowage.totals.faults}
        self._stacks: dict[tuple[int, Level], list[Stack]] = defaultdict(list)
        self._loaded: dict[tuple[int, Level], list[LoadedStack]] = defaultdict(list)
        for stack in stacks:
            self._stacks[stack.bay, stack.level].append(stack)
        for loaded in stowage.stacks:
            self._loaded[loaded.stack.bay, loaded.stack.level].append(loaded)

    def level(self, bay: int, level: Level) -> Iterator[BayLevel]:
        """Nothing if it is empty. Empty tiers at the top of the deck are left out."""
        if not (loaded := self._loaded.get((bay, level))):
            return
        cells = {(stack.row, tier): BayCell("empty") for stack in self._stacks[bay, level] for tier in stack.tiers}
        for other in (bay - 1, bay + 1) if bay % 2 else halves_of(bay):
            taken = {
                (box.unit.row, box.unit.tier) for each in self._loaded.get((other, level), ()) for box in each.boxes
            }
            cells |= dict.fromkeys(taken & cells.keys(), BayCell("taken"))
        own: dict[tuple[int, int], list[Box]] = defaultdict(list)
        for box in (box for each in loaded for box in each.boxes):
            own[box.unit.row, box.unit.tier].append(box)
        cells |= {place: self._cell(boxes) for place, boxes in own.items()}
        tiers = {tier for (_, tier), cell in cells.items() if level == "hold" or cell.kind != "empty"}
        tiers = {tier for _, tier in cells if tier <= max(tiers)}
        loads = {each.stack.row: StackLoad(each.mass, each.stack.max_mass) for each in loaded}
        yield BayLevel(level, sorted(tiers, reverse=True), cells, loads)

    def _cell(self, boxes: list[Box]) -> BayCell:
        units = [box.unit for box in boxes]
        marks = {
            "!": any(unit.position in self._faulty for unit in units),
            "#": any(unit.dangerous for unit in units),
            "*": any(unit.temperature is not None for unit in units),
            "^": any(unit.excess != IN_GAUGE or unit.is_breakbulk for unit in units),
        }
        return BayCell(
            "box",
            sum(unit.mass for unit in units),
            self._ports.get(units[0].discharge_port, _NO_PORT),
            "".join(mark for mark, applies in marks.items() if applies),
            "; ".join(" ".join(filter(None, (unit.position, unit.id, unit.size_type))) for unit in units),
        )
