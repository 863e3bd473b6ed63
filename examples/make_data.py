#!/usr/bin/env python3
"""Prints one of the made-up EBCDIC files of this folder, without the extension.

usage: make_data.py SALES|PAYMENTS
"""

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

# Date, amount and fee in cents, payee. The fee of None is damaged in the file.
PAYMENTS = [
    (20240301, 125000, 150, "ALDER TIMBER"),
    (20240301, 8999, 25, "BIRCH PAPER"),
    (20240304, -8999, -25, "BIRCH PAPER"),
    (20240304, 1840050, 900, "CEDAR ROOFING"),
    (20240305, 64275, None, "ALDER TIMBER"),
    (20240305, 310000, 300, "DOGWOOD NURSERY"),
    (20240306, -21500, 0, "ELM FREIGHT"),
    (20240307, 4720, 25, "BIRCH PAPER"),
]


def packed(value: int, digits: int) -> bytes:
    """Two digits a byte, then the sign nibble: C for plus, D for minus."""
    return bytes.fromhex(f"{abs(value):0{digits}}" + ("D" if value < 0 else "C"))


def zoned(value: int, digits: int) -> bytes:
    """One digit a byte, with the sign in the last byte's zone."""
    zones = "F" * (digits - 1) + ("D" if value < 0 else "C")
    return bytes.fromhex("".join(z + d for z, d in zip(zones, f"{abs(value):0{digits}}")))


def ebcdic(text: str) -> bytes:
    return text.encode("cp037")


def sales() -> bytes:
    """Fixed-length records, as SALES.cpy says."""
    return b"".join(
        packed(store, 3) + ebcdic(f"{date}{item:16}") + zoned(quantity, 3) + packed(cents, 9)
        + ebcdic("  ") for store, date, item, quantity, cents in SALES)


def payments() -> bytes:
    """A header, the payments and a trailer, as PAYMENTS.cpy says, each after its RDW."""
    records = [ebcdic("HFIRST FOREST BK")]
    for date, amount, fee, payee in PAYMENTS:
        fee_bytes = ebcdic("N/A") if fee is None else packed(fee, 5)
        records.append(
            ebcdic("P") + bytes.fromhex(f"{date:09}F") + packed(amount, 9) + fee_bytes
            + ebcdic(payee))
    total = sum(amount for _, amount, _, _ in PAYMENTS)
    records.append(ebcdic(f"T{len(PAYMENTS):06}") + packed(total, 11))
    return b"".join((len(record) + 4).to_bytes(2, "big") + bytes(2) + record for record in records)


if __name__ == "__main__":
    sys.stdout.buffer.write({"SALES": sales, "PAYMENTS": payments}[sys.argv[1]]())
