"""One thing that the data leaves open."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import inf

from msgspec import Struct

from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import Rule
from loadcalc.stages.stability import with_kg


class Cases(Struct, frozen=True):
    """How she may really be, and what to tell the user.

    Attributes:
        results: The result as it would be at each unfavourable extreme.
        cause: What is not known. It follows the word "because".
        remedy: What would settle it, as an instruction.
    """

    results: Sequence[Result]
    cause: str
    remedy: str


class Doubt(Struct, frozen=True, dict=True):
    """A source of uncertainty. Its cases are made only if a margin may be small enough to need them.

    Attributes:
        result: The result that is in doubt.
        bears_on: Whether it can change the checks of a rule.
        make_cases: Makes the cases.
        most_lever: If it changes only GZ and GM, the most that it changes GZ by, m.
    """

    result: Result
    bears_on: Callable[[Rule], bool]
    make_cases: Callable[[], Cases]
    most_lever: float = inf

    @cached_property
    def cases(self) -> Cases:
        return self.make_cases()

    def results_like(self, result: Result) -> Sequence[Result]:
        """The cases for a result that differs from this doubt's own only in the height of G."""
        rise = result.stability.kg_corrected_m - self.result.stability.kg_corrected_m
        return [with_kg(case, case.stability.kg_corrected_m + rise) if rise else case for case in self.cases.results]


def is_about_stability(rule: Rule) -> bool:
    return rule.bears_on != "other" or rule.name in ("afloat", "limits")
