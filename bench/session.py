"""Sessions of psql and DuckDB, kept open so that no time goes to starting or connecting."""

import subprocess
import time

DONE = "-- done"

SETTINGS = """
SET client_min_messages = warning;
SET jit = off;
SET max_parallel_workers_per_gather = 0;
SET max_parallel_maintenance_workers = 0;
SET work_mem = '3GB';
SET maintenance_work_mem = '2000MB';
"""


class Session:
    """A psql session on the benchmark's cluster."""

    COMMAND = ["psql", "-XAtq", "-v", "ON_ERROR_STOP=1"]
    ECHO = "\\echo"
    SETUP = SETTINGS

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            self.COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.run(self.SETUP)

    def send(self, sql: str) -> None:
        assert self.process.stdin
        self.process.stdin.write(f"{sql};\n{self.ECHO} '{DONE}'\n")
        self.process.stdin.flush()

    def receive(self) -> str:
        assert self.process.stdout
        lines: list[str] = []
        while (line := self.process.stdout.readline()) != DONE + "\n":
            if not line:
                raise SystemExit("bench: a statement failed")
            lines.append(line)
        return "".join(lines).strip()

    def run(self, sql: str) -> str:
        self.send(sql)
        return self.receive()

    def timed(self, sql: str) -> tuple[float, str]:
        """Seconds taken, and the output."""
        start = time.perf_counter()
        output = self.run(sql)
        return time.perf_counter() - start, output


class DuckSession(Session):
    """DuckDB on one thread, printing rows as psql does."""

    COMMAND = ["duckdb", "-bail", "-batch", "-list", "-noheader", "-init", "/dev/null"]
    ECHO = ".print"
    SETUP = "SET threads = 1"


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"
