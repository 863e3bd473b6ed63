"""A raw file with the ranges of TPC-H's lineitem, and the same rows in other forms."""

import random
from collections.abc import Iterator

from data import FOLDER, ROWS, WORDS
from session import DuckSession, Session, literal

RAW_FILE = FOLDER / "archive.dat"
CENTS_FILE = FOLDER / "archive.csv"
PARQUET_FILE = FOLDER / "archive.parquet"
CHUNK = 100_000

COPYBOOK = """01 ARCHIVE.
    05 ORDER-NO PIC S9(11) COMP-3.
    05 Q        PIC S9(13)V99 COMP-3.
    05 P        PIC S9(13)V99 COMP-3.
    05 D        PIC S9(13)V99 COMP-3.
    05 T        PIC S9(13)V99 COMP-3.
    05 SHIPPED  PIC 9(8).
    05 FLAG     PIC X.
    05 STATE    PIC X.
    05 REMARK   PIC X(52)."""
COLUMNS = {"order_no": "int8", "q": "int8", "p": "int8", "d": "int8", "t": "int8",
           "shipped": "int8", "flag": "text", "state": "text", "remark": "text"}

# Some fields of a record, and the same as cells of CSV. Amounts are in cents there.
Part = tuple[bytes, str]


def amounts(*cents: int) -> Part:
    return bytes.fromhex("".join(f"{value:015}C" for value in cents)), ",".join(map(str, cents))


def texts(*cells: tuple[str, int]) -> Part:
    return ("".join(text.ljust(width) for text, width in cells).encode("cp037"),
            ",".join(text for text, _ in cells))


def rows() -> Iterator[tuple[int, Part, Part, Part, Part]]:
    """Each row's number, and parts that are drawn independently of each other."""
    draw = random.Random(1)
    quantities = draw.choices(range(1, 51), k=CHUNK)
    pools = [
        [amounts(100 * q, q * (90000 + 5 * draw.randrange(24000))) for q in quantities],
        [amounts(d, t) for d in range(11) for t in range(9)],
        [texts((f"{year}{month:02}{day:02}", 8), (flag, 1), (state, 1))
         for year in range(1992, 1999) for month in range(1, 13) for day in range(1, 29)
         for flag, state in (("A", "F"), ("N", "F"), ("N", "O"), ("R", "F"))],
        [texts((" ".join(draw.choices(WORDS, k=draw.randint(1, 5))), 52)) for _ in range(10_000)]]
    for first in range(1, ROWS + 1, CHUNK):
        a, b, c, d = (draw.choices(pool, k=CHUNK) for pool in pools)
        yield from zip(range(first, ROWS + 1), a, b, c, d)


def make_archive(session: Session) -> None:
    """The foreign table `archive` on the raw file, and the loaded table `archive_int8`."""
    with RAW_FILE.open("wb") as raw, CENTS_FILE.open("w") as csv:
        for number, a, b, c, d in rows():
            raw.write(bytes.fromhex(f"{number:011}C") + a[0] + b[0] + c[0] + d[0])
            csv.write(f"{number},{a[1]},{b[1]},{c[1]},{d[1]}\n")
    RAW_FILE.chmod(0o644)
    CENTS_FILE.chmod(0o644)
    session.run(f"""
        SELECT mainframe_create_table('archive', {literal(COPYBOOK)},
                                      jsonb_build_object('filename', {literal(RAW_FILE)}));
        CREATE UNLOGGED TABLE archive_int8
            ({', '.join(f'{name} {kind}' for name, kind in COLUMNS.items())});
        COPY archive_int8 FROM {literal(CENTS_FILE)} (FORMAT csv);
        VACUUM (FREEZE, ANALYZE) archive_int8;
        ANALYZE archive""")


def make_parquet(duck: DuckSession) -> None:
    """DuckDB's view `archive`, on a Parquet file of the same rows with decimal columns."""
    decimals = ", ".join(f"({name}::decimal(15,0) * 0.01)::decimal(15,2) AS {name}"
                         for name in "qpdt")
    duck.run(f"""
        COPY (SELECT * REPLACE ({decimals})
              FROM read_csv({literal(CENTS_FILE)}, header = false, columns = {COLUMNS}))
        TO {literal(PARQUET_FILE)};
        CREATE VIEW archive AS FROM {literal(PARQUET_FILE)}""")
