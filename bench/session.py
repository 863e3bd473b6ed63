"""A psql session on the benchmark's cluster, kept open so that no time goes to connecting."""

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
    def __init__(self) -> None:
        self.psql = subprocess.Popen(
            ["psql", "-XAtq", "-v", "ON_ERROR_STOP=1"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.run(SETTINGS)

    def send(self, sql: str) -> None:
        assert self.psql.stdin
        self.psql.stdin.write(f"{sql};\n\\echo '{DONE}'\n")
        self.psql.stdin.flush()

    def receive(self) -> str:
        assert self.psql.stdout
        lines: list[str] = []
        while (line := self.psql.stdout.readline()) != DONE + "\n":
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


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"
