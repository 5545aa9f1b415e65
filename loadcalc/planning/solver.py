"""A small mixed-integer linear programme, solved by HiGHS."""

from collections.abc import Collection
from math import inf

import highspy
import numpy as np

from loadcalc.planning.slopes import Floats

_NEGLIGIBLE = 1e-9
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 1e-7,
    "mip_abs_gap": 0.01,
    "mip_feasibility_tolerance": 1e-7,
    # By nodes, not by time, so that a slow machine gives the same advice.
    "mip_max_nodes": 3000,
    # On programmes this small, these cost more than they save. An older HiGHS ignores the names.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
}


class Programme:
    """Columns are added first; a row is then a vector over the columns so far."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.gave_up = False  # the last solve stopped at its limit of nodes, and so proved nothing
        self._ranges: list[tuple[float, float]] = []
        self._whole: list[bool] = []
        self._rows: list[tuple[dict[int, float], float, float]] = []

    def column(self, cost: float, low: float = 0.0, high: float = inf, *, whole: bool = False) -> int:
        self.costs.append(cost)
        self._ranges.append((low, high))
        self._whole.append(whole)
        return len(self.costs) - 1

    def row(self, vector: Floats | None, others: dict[int, float], low: float = -inf, high: float = inf) -> None:
        """low <= vector . columns + the `others`, by column <= high"""
        terms = {} if vector is None else {at: v for at, v in enumerate(vector.tolist()) if abs(v) > _NEGLIGIBLE}
        self._rows.append((terms | others, low, high))

    def solve(self, relative_gap: float | None = None) -> Floats | None:
        """The cheapest values of the columns; None if none were found that satisfy the rows."""
        return self._solved(self._model(), relative_gap)

    def solve_relaxed(self, barred: Collection[int] = ()) -> Floats | None:
        """The same, with no column held to a whole number, and the `barred` columns at zero. It is far quicker."""
        model = self._model()
        model.integrality_ = []
        model.col_upper_ = [0.0 if at in barred else high for at, (_, high) in enumerate(self._ranges)]
        return self._solved(model, None)

    def _solved(self, model: highspy.HighsLp, relative_gap: float | None) -> Floats | None:
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in (_OPTIONS | ({"mip_rel_gap": relative_gap} if relative_gap else {})).items():
            highs.setOptionValue(name, value)
        highs.passModel(model)
        highs.run()
        self.gave_up = highs.getModelStatus() == highspy.HighsModelStatus.kSolutionLimit
        if highs.getInfo().primal_solution_status != int(highspy.SolutionStatus.kSolutionStatusFeasible):
            return None
        return np.array(highs.getSolution().col_value)

    def _model(self) -> highspy.HighsLp:
        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(self.costs), len(self._rows)
        model.col_cost_ = np.array(self.costs)
        model.col_lower_ = [low for low, _ in self._ranges]
        model.col_upper_ = [high for _, high in self._ranges]
        model.row_lower_ = [low for _, low, _ in self._rows]
        model.row_upper_ = [high for _, _, high in self._rows]
        if any(self._whole):
            kinds = highspy.HighsVarType
            model.integrality_ = [kinds.kInteger if whole else kinds.kContinuous for whole in self._whole]
        matrix = model.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_ = np.cumsum([0, *(len(terms) for terms, _, _ in self._rows)]).tolist()
        matrix.index_ = [column for terms, _, _ in self._rows for column in terms]
        matrix.value_ = [value for terms, _, _ in self._rows for value in terms.values()]
        return model
