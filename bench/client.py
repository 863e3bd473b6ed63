"""The cases of pg_mainframe, which psql runs as shell commands."""

import shlex

from case import Case, Side
from data import COPYBOOK, DATA_FILE, FOLDER, make_files
from session import Session, literal

COPYBOOK_FILE = FOLDER / "orders.cpy"
BINARY_FILE = FOLDER / "orders.copy"
SERVER_CSV = FOLDER / "server.csv"
CLIENT_CSV = FOLDER / "client.csv"


def write_copybook(_: Session) -> None:
    COPYBOOK_FILE.write_text(COPYBOOK)


def shell(*words: object) -> str:
    """A line for psql. The session's semicolon ends the shell's command."""
    return "\\! " + shlex.join(str(word) for word in words)


def checksum(path: object) -> str:
    """Of a CSV file, whose lines may be in any order and end either way."""
    return shell("sh", "-c", 'tr -d "\\r" <"$0" | LC_ALL=C sort | cksum', path)


LOADED = "SELECT count(*), sum(hashtextextended(r::text, 0)) FROM load_numeric r"
READY_TO_LOAD = f"""TRUNCATE load_numeric;
                    COPY orders_numeric TO {literal(BINARY_FILE)} (FORMAT binary)"""

CASES = [
    Case("convert", "`pg_mainframe convert` of 100 MB to CSV", "`COPY TO` CSV",
         Side(f"COPY orders_numeric TO {literal(SERVER_CSV)} (FORMAT csv)",
              shell("rm", "-f", SERVER_CSV), checksum(SERVER_CSV)),
         Side(shell("pg_mainframe", "convert", COPYBOOK_FILE, DATA_FILE, "--to=csv", "--no-header",
                    "--quiet", "--output", CLIENT_CSV),
              shell("rm", "-f", CLIENT_CSV), checksum(CLIENT_CSV)),
         needs=(make_files, write_copybook)),
    Case("client_load", "`pg_mainframe load`", "`\\copy` of a binary file",
         Side(f"\\copy load_numeric FROM {literal(BINARY_FILE)} (FORMAT binary)",
              READY_TO_LOAD, LOADED),
         Side(shell("pg_mainframe", "load", COPYBOOK_FILE, DATA_FILE, "--table=load_numeric",
                    "--quiet"),
              READY_TO_LOAD, LOADED),
         needs=(make_files, write_copybook)),
]
