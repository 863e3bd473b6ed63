"""Times each case in turns with its baseline, and prints the ratios. Arguments choose cases."""

import sys
import time
from statistics import median

import data
from cases import CASES, Case, Side
from session import Session

FEWEST_TURNS = 9
FEWEST_SECONDS = 25  # a short statement needs more turns to outlast a noisy neighbour


def time_once(session: Session, side: Side) -> tuple[float, str]:
    session.run(side.before)
    return session.timed(side.timed)


def measure(session: Session, case: Case) -> str:
    """The first turn warms the caches and is not counted."""
    sides = (case.baseline, case.ours)
    end = time.monotonic() + FEWEST_SECONDS
    turns: list[list[tuple[float, str]]] = []
    while len(turns) <= FEWEST_TURNS or time.monotonic() < end:
        turns.append([time_once(session, side) for side in sides])
    del turns[0]
    outputs = {output for turn in turns for _, output in turn}
    results = {session.run(side.result) for side in sides}
    if len(outputs) != 1 or len(results) != 1 or outputs | results == {""}:
        raise SystemExit(f"bench: {case.name} gave unequal results: {outputs} {results}")
    baseline, ours = (median(turn[side][0] for turn in turns) for side in (0, 1))
    ratio = median(turn[0][0] / turn[1][0] for turn in turns)
    goal = f"{case.goal}x{'' if ratio >= case.goal else ', missed'}" if case.goal else ""
    return (f"| {case.work} | {case.baseline_name} | {baseline * 1000:.0f} ms "
            f"| {ours * 1000:.0f} ms | {ratio:.2f}x | {goal} |")


def sizes(session: Session) -> str:
    baseline, ours = (int(session.run(f"SELECT pg_table_size('lines_{kind}')")) / 1e6
                      for kind in ("numeric", "packed"))
    return (f"| Table size | `numeric` | {baseline:.0f} MB | {ours:.0f} MB "
            f"| {baseline / ours:.2f}x | smaller{'' if ours < baseline else ', missed'} |")


def main() -> None:
    cases = [case for case in CASES if case.name in sys.argv[1:] or len(sys.argv) == 1]
    if not cases:
        raise SystemExit("bench: the cases are " + " ".join(case.name for case in CASES))
    session = Session()
    print(session.run("SELECT version()"), end="\n\n", flush=True)
    for kind in ("numeric", "packed"):
        data.make_tables(session, kind, data.ROWS)
    data.make_integers(session)
    if any(case.reads_files for case in cases):
        data.make_files(session)
    print("| Work | Baseline | Baseline takes | We take | Ratio | Goal |")
    print("|---|---|--:|--:|--:|--:|")
    for case in cases:
        print(measure(session, case), flush=True)
    print(sizes(session))


if __name__ == "__main__":
    main()
