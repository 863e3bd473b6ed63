#!/usr/bin/env python3
"""Prints SALES.DAT, a made-up EBCDIC file laid out as SALES.cpy says, without the extension."""

import sys

# Store, date, item, quantity, price in cents.
SALES = [
    (10, 20240301, "Desk lamp", 2, 7990),
    (10, 20240301, "Oak table", 1, 124900),
    (10, 20240302, "Desk lamp", -1, -3995),
    (10, 20240304, "Gift wrap", 1, 0),
    (20, 20240301, "Café chair", 12, 107400),
    (20, 20240302, "Wool rug", 3, 134850),
    (20, 20240305, "Piano", 1, 1875000),
    (30, 20240302, "Sofa", -1, -89900),
    (30, 20240303, "Cushion", 4, 5996),
    (30, 20240305, "Candle", 10, 1250),
    (40, 20240303, "Bookcase", 2, 45800),
    (40, 20240304, "Coat hook", 1, 5),
]


def packed(value: int, digits: int) -> bytes:
    """Two digits a byte, then the sign nibble: C for plus, D for minus."""
    return bytes.fromhex(f"{abs(value):0{digits}}" + ("D" if value < 0 else "C"))


def zoned(value: int, digits: int) -> bytes:
    """One digit a byte, with the sign in the last byte's zone."""
    zones = "F" * (digits - 1) + ("D" if value < 0 else "C")
    return bytes.fromhex("".join(z + d for z, d in zip(zones, f"{abs(value):0{digits}}")))


def main() -> None:
    for store, date, item, quantity, cents in SALES:
        text = f"{date}{item:16}".encode("cp037")
        filler = "  ".encode("cp037")
        record = packed(store, 3) + text + zoned(quantity, 3) + packed(cents, 9) + filler
        sys.stdout.buffer.write(record)


if __name__ == "__main__":
    main()
