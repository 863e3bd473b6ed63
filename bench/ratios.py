"""Times each case in turns with its baseline, prints a table of the ratios, and draws them."""

import argparse
import shutil
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import archive
import chart
from case import Case, Side
from cases import CASES, LINES
from session import DuckSession, Session

FEWEST_TURNS = 5
FEWEST_SECONDS = 5  # a short statement needs more turns to outlast a noisy neighbour


@dataclass(frozen=True)
class Timing:
    """Medians, in seconds."""
    baseline: float
    ours: float
    duck: float | None
    ratio: float


def time_once(session: Session, side: Side) -> tuple[float, str]:
    session.run(side.before)
    return session.timed(side.timed)


def measure(session: Session, duck: DuckSession | None, case: Case) -> Timing:
    """Fails unless all sides agree. The first turn warms the caches and is not counted."""
    sides = [(session, case.baseline), (session, case.ours)]
    if duck and case.duck:
        sides.append((duck, Side(case.duck)))
    end = time.monotonic() + FEWEST_SECONDS
    turns: list[list[tuple[float, str]]] = []
    while len(turns) <= FEWEST_TURNS or time.monotonic() < end:
        turns.append([time_once(*side) for side in sides])
    del turns[0]
    outputs = {output for turn in turns for _, output in turn}
    results = {session.run(side.result) for side in (case.baseline, case.ours)}
    if len(outputs) != 1 or len(results) != 1 or outputs | results == {""}:
        raise SystemExit(f"bench: {case.name} gave unequal results: {outputs} {results}")
    baseline, ours, *others = (median(seconds for seconds, _ in side) for side in zip(*turns))
    return Timing(baseline, ours, others[0] if others else None,
                  median(turn[0][0] / turn[1][0] for turn in turns))


def milliseconds(seconds: float | None) -> str:
    return "" if seconds is None else f"{seconds * 1000:.0f} ms"


def print_row(cells: list[str], with_duck: bool) -> None:
    """The last cell is DuckDB's."""
    print("| " + " | ".join(cells if with_duck else cells[:-1]) + " |", flush=True)


def size_cells(session: Session) -> list[str]:
    baseline, ours = (int(session.run(f"SELECT pg_table_size('lines_{kind}')")) / 1e6
                      for kind in ("numeric", "packed"))
    return ["Table size", "`numeric`", f"{baseline:.0f} MB", f"{ours:.0f} MB",
            f"{baseline / ours:.2f}x", ""]


def choose_cases(names: list[str]) -> list[Case]:
    known = [case.name for case in CASES]
    if set(names) - set(known):
        raise SystemExit("bench: the cases are " + " ".join(known))
    return [case for case in CASES if case.name in names or not names]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--chart", type=Path, required=True, help="the SVG file to write")
    parser.add_argument("names", nargs="*", help="the cases to run; all by default")
    arguments = parser.parse_args()
    cases = choose_cases(arguments.names)
    needs = list(dict.fromkeys(make for case in cases for make in case.needs))
    session = Session()
    duck = DuckSession() if shutil.which("duckdb") and any(case.duck for case in cases) else None

    print(session.run("SELECT version()"), flush=True)
    for make in needs:
        make(session)
    if duck:
        print("DuckDB", duck.run("SELECT version()"))
        archive.make_parquet(duck)
    print()
    print_row(["Work", "Baseline", "Baseline takes", "We take", "Ratio", "DuckDB on Parquet"],
              bool(duck))
    print_row(["---", "---", "--:", "--:", "--:", "--:"], bool(duck))
    bars = []
    for case in cases:
        timing = measure(session, duck, case)
        print_row([case.work, case.baseline_name, milliseconds(timing.baseline),
                   milliseconds(timing.ours), f"{timing.ratio:.2f}x", milliseconds(timing.duck)],
                  bool(duck))
        bars.append((f"{case.work}, against {case.baseline_name}".replace("`", ""), timing.ratio))
    if set(LINES) <= set(needs):
        print_row(size_cells(session), bool(duck))
    arguments.chart.parent.mkdir(parents=True, exist_ok=True)
    arguments.chart.write_text(chart.draw(bars))
    print(f"\nThe chart is in {arguments.chart}.")


if __name__ == "__main__":
    main()
