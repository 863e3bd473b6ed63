"""Shows how time and memory grow at ten times the rows, and that a long load can be watched."""

import re
import time
from dataclasses import replace
from pathlib import Path
from statistics import median

import data
from case import Case
from cases import CASES
from ratios import time_once
from session import Session, literal

RUNS = 3
NAMES = """fdw parallel load unload q1 sums filter sort group_few group ed_four ed index join
           long_sums long_sort""".split()
BIG_FILE = data.FOLDER / "big.dat"
LOAD = f"COPY load_packed FROM {literal(BIG_FILE)} (FORMAT mainframe)"


def repeat_file(times: int) -> None:
    records = data.DATA_FILE.read_bytes()
    with BIG_FILE.open("wb") as file:
        for _ in range(times):
            file.write(records)
    BIG_FILE.chmod(0o644)


def time_cases(session: Session, cases: list[Case], times: int) -> list[float]:
    data.make_tables(session, "packed", data.ROWS * times)
    repeat_file(times)
    session.run(f"""TRUNCATE orders_packed; {LOAD.replace('load_packed', 'orders_packed')};
                    VACUUM (FREEZE, ANALYZE) orders_packed""")
    seconds = []
    for case in cases:
        side = replace(case.ours, timed=LOAD) if case.name == "load" else case.ours
        seconds.append(median(time_once(session, side)[0] for _ in range(RUNS)))
        session.run("DROP INDEX IF EXISTS index_packed; TRUNCATE load_packed")
    return seconds


def private_memory(pid: str) -> int:
    """In kB, without shared buffers."""
    found = re.search(r"RssAnon:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    assert found
    return int(found[1])


def watch_load(watcher: Session, cancel_at: int | None = None) -> tuple[float, int, int]:
    """Loads in a new backend. Gives the seconds to the end, from the start or from the cancel
    request; the peak of private memory; and how many states of progress were seen."""
    watcher.run("TRUNCATE load_packed")
    loader = Session()
    pid = loader.run("SELECT pg_backend_pid()")
    progress = f"SELECT bytes_processed FROM pg_stat_progress_copy WHERE pid = {pid}"
    start, peak, seen = time.perf_counter(), 0, set[int]()
    loader.send(f"DO $$ BEGIN {LOAD}; EXCEPTION WHEN query_canceled THEN NULL; END $$")
    while (done := watcher.run(progress)) or not seen:
        peak = max(peak, private_memory(pid))
        seen |= {int(done)} if done else set()
        if cancel_at and done and int(done) > cancel_at:
            start = time.perf_counter()
            watcher.run(f"SELECT pg_cancel_backend({pid})")
            break
        time.sleep(0.02)
    loader.receive()
    seconds = time.perf_counter() - start
    rows = int(watcher.run("SELECT count(*) FROM load_packed"))
    if rows != (0 if cancel_at else BIG_FILE.stat().st_size // 100):
        raise SystemExit(f"bench: the load left {rows} rows")
    return seconds, peak, len(seen)


def main() -> None:
    session = Session()
    data.make_files(session)
    session.run(f"ALTER FOREIGN TABLE file_packed OPTIONS (SET filename {literal(BIG_FILE)})")
    cases = [case for case in CASES if case.name in NAMES]
    small, large = (time_cases(session, cases, times) for times in (1, 10))
    print("| Work | Usual size | Ten times | Growth |\n|---|--:|--:|--:|")
    for case, once, tenfold in zip(cases, small, large):
        print(f"| {case.work} | {once:.2f} s | {tenfold:.2f} s | {tenfold / once:.1f}x |")

    session.run("DROP TABLE lines_packed, long_packed; TRUNCATE orders_packed")
    print("\n| File | Load takes | Backend's private memory | Progress readings |")
    print("|--:|--:|--:|--:|")
    for times in (2, 20):
        repeat_file(times)
        seconds, peak, readings = watch_load(session)
        print(f"| {times * 100} MB | {seconds:.1f} s | {peak} kB | {readings} |", flush=True)
    seconds, _, _ = watch_load(session, cancel_at=10**9)
    print(f"\nCancelled half way, the load ends after {seconds * 1000:.0f} ms.")


if __name__ == "__main__":
    main()
