"""What a row of the benchmark consists of."""

from collections.abc import Callable
from dataclasses import dataclass

from session import Session

# Makes tables or files. Each is called once, in the order in which the chosen cases name them.
MakeData = Callable[[Session], None]


@dataclass(frozen=True)
class Side:
    timed: str
    before: str = ""  # untimed, before each run
    result: str = ""  # untimed, after the last run, if `timed` does not print all of the result


@dataclass(frozen=True)
class Case:
    name: str
    work: str
    baseline_name: str
    baseline: Side
    ours: Side
    needs: tuple[MakeData, ...]
    duck: str = ""  # the same query for DuckDB
