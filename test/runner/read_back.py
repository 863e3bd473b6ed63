"""Reads CSV and JSON Lines with Python's own readers, and compares them with the server's.

usage: read_back.py csv|jsonl OURS SERVER
Prints the number of rows if the two files hold the same values.
"""

import csv
import json
import sys
from decimal import Decimal


def read(kind: str, path: str) -> list[object]:
    with open(path, newline="", encoding="utf-8") as file:
        if kind == "csv":
            return list(csv.reader(file, strict=True))
        return [json.loads(line, parse_float=Decimal, object_pairs_hook=list)
                for line in file.read().split("\n")[:-1]]


def main() -> None:
    csv.field_size_limit(sys.maxsize)
    ours, server = (read(sys.argv[1], path) for path in sys.argv[2:4])
    for number, (our_row, server_row) in enumerate(zip(ours, server, strict=True), start=1):
        if our_row != server_row:
            raise SystemExit(f"row {number}: {our_row} is not {server_row}")
    print(len(ours) - (sys.argv[1] == "csv"))


if __name__ == "__main__":
    main()
