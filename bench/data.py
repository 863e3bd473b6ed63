"""The benchmark's tables and files. They are the same in every run."""

import os
import random
from pathlib import Path

from session import Session, literal

ROWS = 3_000_000
RECORDS = 1_000_000
DISTINCT_RECORDS = 100_000  # apart from their ids, which all differ

# The cluster's own temporary folder, where the server can read and write.
FOLDER = Path(os.environ["PGHOST"])
DATA_FILE = FOLDER / "orders.dat"
CSV_FILE = FOLDER / "orders.csv"

# Name, digits, decimals.
PACKED = [("price", 9, 2), ("cost", 9, 2), ("tax", 7, 2), ("rebate", 7, 2), ("total", 11, 2),
          ("balance", 13, 2), ("rate", 7, 5)]
ZONED = [("quantity", 5, 0), ("freight", 9, 2)]
TEXT = [("customer", 30), ("city", 17)]
WORDS = ["Acme", "North", "Harbor", "Mill", "Union", "Lake", "Supply", "Works", "East", "Bridge"]

COPYBOOK = "01 ORDERS. 05 ID PIC S9(9) COMP.\n" + "\n".join(
    [f"05 {name} PIC X({width})." for name, width in TEXT]
    + [f"05 {name} PIC S9({p - s})V9({s}) COMP-3." for name, p, s in PACKED]
    + [f"05 {name} PIC S9({p - s}){'V' + '9' * s if s else ''}." for name, p, s in ZONED]
)
CSV_COLUMNS = ", ".join(
    ["id int4"]
    + [f"{name} text" for name, _ in TEXT]
    + [f"{name} numeric({p},{s})" for name, p, s in PACKED + ZONED]
)


def make_record(draw: random.Random) -> tuple[bytes, str]:
    """A record and its CSV line, without the id. Numbers vary in length; a tenth are minus."""
    record = b""
    cells = []
    for _, width in TEXT:
        cells.append(" ".join(draw.choices(WORDS, k=draw.randint(1, width // 7))))
        record += cells[-1].ljust(width).encode("cp037")
    for position, (_, precision, scale) in enumerate(PACKED + ZONED):
        value = draw.randrange(1, 10 ** draw.randint(3, precision))
        sign = "D" if draw.random() < 0.1 else "C"
        digits = f"{value:0{precision}}"
        if position < len(PACKED):
            record += bytes.fromhex(digits + sign)
        else:
            record += bytes.fromhex("F" + "F".join(digits[:-1]) + sign + digits[-1])
        whole, decimals = divmod(value, 10**scale)
        number_text = f"{whole}.{decimals:0{scale}}" if scale else str(whole)
        cells.append("-" * (sign == "D") + number_text)
    return record, ",".join(cells) + "\n"


def make_files(session: Session) -> None:
    """Both files, and for each a table to load, a loaded table and a foreign table."""
    draw = random.Random(1)
    records = [make_record(draw) for _ in range(DISTINCT_RECORDS)]
    with DATA_FILE.open("wb") as data, CSV_FILE.open("w") as csv:
        for number in range(1, RECORDS + 1):
            record, line = records[number % DISTINCT_RECORDS]
            data.write(number.to_bytes(4, "big") + record)
            csv.write(f"{number},{line}")
    DATA_FILE.chmod(0o644)
    CSV_FILE.chmod(0o644)
    session.run(f"""
        SELECT mainframe_create_table('orders_packed', {literal(COPYBOOK)});
        SELECT mainframe_create_table('file_packed', {literal(COPYBOOK)},
                                      jsonb_build_object('filename', {literal(DATA_FILE)}));
        ALTER TABLE orders_packed SET UNLOGGED;
        CREATE UNLOGGED TABLE orders_numeric ({CSV_COLUMNS});
        CREATE UNLOGGED TABLE load_packed (LIKE orders_packed INCLUDING ALL);
        CREATE UNLOGGED TABLE load_numeric (LIKE orders_numeric);
        SELECT mainframe_create_table('load_converted', {literal(COPYBOOK)},
                                      '{{"numbers": "numeric"}}');
        ALTER TABLE load_converted SET UNLOGGED;
        COPY orders_packed FROM {literal(DATA_FILE)} (FORMAT mainframe);
        COPY orders_numeric FROM {literal(CSV_FILE)} (FORMAT csv);
        VACUUM (FREEZE, ANALYZE) orders_packed, orders_numeric;
        CREATE EXTENSION file_fdw;
        CREATE SERVER csv FOREIGN DATA WRAPPER file_fdw;
        CREATE FOREIGN TABLE file_numeric ({CSV_COLUMNS})
            SERVER csv OPTIONS (filename {literal(CSV_FILE)}, format 'csv')""")


def make_tables(session: Session, kind: str, rows: int) -> None:
    """Lines with the ranges of TPC-H's lineitem, 10,000 prices to join to, and long values."""

    def draw(stream: int, below: int) -> str:
        return f"(abs(hashint8extended(i, {stream})) % {below})"

    session.run(f"""
        DROP TABLE IF EXISTS lines_{kind}, prices_{kind}, long_{kind};
        CREATE UNLOGGED TABLE lines_{kind}
            (flag int4, q {kind}(15,2), p {kind}(15,2), d {kind}(15,2), t {kind}(15,2));
        INSERT INTO lines_{kind}
        SELECT {draw(1, 4)}, 1 + {draw(2, 50)},
               ((1 + {draw(2, 50)}) * (90000 + 5 * {draw(3, 24000)}))::{kind} * 0.01,
               {draw(4, 11)}::{kind} * 0.01, {draw(5, 9)}::{kind} * 0.01
        FROM (SELECT generate_series(1::int8, {rows})) series(i);
        CREATE UNLOGGED TABLE prices_{kind} AS
        SELECT (900 + i * 0.6)::{kind}(15,2) AS p FROM generate_series(1, 10000) i;
        CREATE UNLOGGED TABLE long_{kind} (v {kind}(31,2));
        INSERT INTO long_{kind}
        SELECT ({draw(6, 18 * 10**14)} - {9 * 10**14})::{kind} * 1e14
               + {draw(7, 10**16)}::{kind} * 0.01
        FROM (SELECT generate_series(1::int8, {rows // 3})) series(i);
        VACUUM (FREEZE, ANALYZE) lines_{kind}, prices_{kind}, long_{kind}""")


def make_numerics(session: Session) -> None:
    make_tables(session, "numeric", ROWS)


def make_packed(session: Session) -> None:
    make_tables(session, "packed", ROWS)


def make_integers(session: Session) -> None:
    """The lines of make_numerics again, in cents."""
    cents = ", ".join(f"({column} * 100)::int8 AS {column}" for column in "qpdt")
    session.run(f"""CREATE UNLOGGED TABLE lines_int8 AS SELECT flag, {cents} FROM lines_numeric;
                    VACUUM (FREEZE, ANALYZE) lines_int8""")
