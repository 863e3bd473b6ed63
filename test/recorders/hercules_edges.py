"""The fixed edge cases of each instruction."""

SIGNS = "ABCDEF"


def packed(value, length, sign="C"):
    digits = 2 * length - 1
    return f"{value % 10 ** digits:0{digits}d}{sign}"


def pairs(text):
    return [tuple(item.split(",")) for item in text.split()]


def sign_grid(a, b):
    return [(a + x, b + y) for x in SIGNS for y in SIGNS]


def edge_add(op):
    cases = pairs("""
        38460D,0112345C 0112345C,38460D 1234567890,38460D 1725356D,0072142D
        999C,1C 999D,1D 999D,1C 999C,1D 500C,500C 500D,500D 500D,500C
        5D,5C 5C,5D 0D,01000D 0C,01000C 000C,01000D 000C,01001D 1C,010D
        9C,010C 000C,0000000000000000000000000000123D 000F,123F 000C,000D
        1A3C,001C 001C,1A3C 1234,001C 001C,1234 0000,0C 0C,0000 4040,1C
        1C,4040 FFFF,1C F1F2,1C 0C,A0000C""")
    cases += sign_grid("0", "0") + sign_grid("007", "7") + sign_grid("012", "345")
    for n in range(1, 17):
        top = 10 ** (2 * n - 1) - 1
        for x, y in ("CC", "DD", "CD", "DC"):
            cases.append((packed(top, n, x), "1" + y))
        cases.append((packed(top, n), packed(top, n, "D" if op == "SP" else "C")))
        cases.append((packed(0, n), packed(top + 1, min(n + 1, 16), "D")))
    for value in (10 ** 9, 10 ** 16, 10 ** 18, 10 ** 19, 10 ** 20, 10 ** 30,
                  2 ** 31, 2 ** 32, 2 ** 63, 2 ** 64):
        for x, y in ("CC", "CD", "DD", "DC"):
            cases.append((packed(value - 1, 16, x), "1" + y))
            cases.append((packed(value, 16, x), "1" + y))
        cases.append((packed(value, 16), packed(value - 1, 16)))
        cases.append((packed(0, 10), packed(value, 16, "D")))
    return cases


def length_rule_cases():
    cases = [(packed(2, 1), packed(1, 1))]
    for n in (2, 8, 9, 16):
        cases += [(packed(6, n), packed(3, m))
                  for m in (n - 1, n, min(n + 1, 16), 8, 9)]
    # Two faults at once show which exception wins.
    return cases + pairs("1A3C,001C 001C,000C 0012,001C 00001A3C,0C 0000123C,00")


def edge_mp(op):
    cases = pairs("""
        000038460D,321D 0038460D,321D 000C,5D 000D,5C 000D,5D 005C,0D
        009C,9C 010C,1C 010C,0C 00999C,9C 01000C,1C 00012C,001C 00009C,999C
        00A00C,1C 001C,AC 0011,1C 001C,11""")
    cases += sign_grid("000", "5") + sign_grid("00012", "3") + length_rule_cases()
    for m in range(1, 9):
        for n in sorted({m + 1, 10, 16}):
            top, other = 10 ** (2 * (n - m) - 1), 10 ** (2 * m - 1) - 1
            cases.append((packed(top - 1, n, "D"), packed(other, m)))
            cases.append((packed(top, n), packed(1, m)))
    for x, y in ((10 ** 9, 10 ** 9), (10 ** 9, 10 ** 10), (2 ** 32, 2 ** 31),
                 (2 ** 32, 2 ** 32), (2 ** 32 - 1, 2 ** 32 + 1)):
        cases.append((packed(x, 16), packed(y, 6)))
    return cases


def edge_dp(op):
    cases = pairs("""
        012345678C,321D 007D,2C 007C,2D 007D,2D 006D,2C 001C,2D 001D,2C 000D,1C 000C,1D
        001C,0C 001C,0D 000C,0C 009C,1C 010C,1C 089C,9C 090C,9C 100C,9C
        00A00C,1C 001C,AC 0011,1C 001C,11""")
    cases += sign_grid("000", "5") + sign_grid("00014", "3") + length_rule_cases()
    for m in range(1, 9):
        for n in sorted({m + 1, 10, 16}):
            limit = 10 ** (2 * (n - m) - 1)
            for divisor in (1, 10 ** (2 * m - 1) - 1):
                cases.append((packed(divisor * limit - 1, n, "D"),
                              packed(divisor, m)))
                cases.append((packed(divisor * limit, n), packed(divisor, m)))
    for value in (10 ** 18, 10 ** 19, 2 ** 63, 2 ** 64):
        cases += [(packed(value + d, 16), "7C") for d in (-1, 0, 1)]
    return cases


def edge_srp(op):
    cases = [("012345678C", 3, 0), ("012345678C", -1, 0),
             ("1239600D", -3, 5), ("100D", 1, 0), ("100C", 1, 0),
             ("123D", 1, 0), ("004D", -1, 5), ("005D", -1, 5), ("999C", -1, 5),
             ("999C", -3, 5), ("999C", -4, 5), ("999C", -4, 9), ("149C", -2, 5),
             ("123C", 1, 9), ("123C", 0, 9), ("000D", 31, 0), ("1A3C", 0, 0),
             ("1234", 0, 0)]
    cases += [(v + s, n, 5) for v in ("000", "015") for s in SIGNS
              for n in (-1, 0, 1)]
    cases += [("01234C", n, r) for n in (-1, 0, 1) for r in range(16)]
    for n in range(-32, 32):
        cases.append(("9" * 31 + "D", n, 5))
        cases.append((packed(1 if n >= 0 else 5 * 10 ** 30, 16), n, 5))
    return cases


def edge_pack(op):
    cases = [(3, "F1F2F3F4C5"), (4, "F1F2F3F4C5"), (2, "F1F2F3F4C5"),
             (1, "F1F2F3F4C5"), (2, "404040"), (2, "313233"), (2, "C1C2C3"),
             (2, "FAFBFC"), (2, "F0F0D0"), (2, "60F1F2"), (2, "F14BF2"),
             (16, "F9" * 16), (8, "F9" * 15 + "D9")]
    return cases + [(2, f"F1F2{z:X}3") for z in range(16)]


def edge_unpk(op):
    cases = [(5, "12345C"), (7, "12345C"), (3, "12345D"), (2, "12345D"),
             (1, "12345D"), (3, "000D"), (5, "ABCDEF"), (3, "4040"),
             (16, "1234567890" * 3 + "1D"), (16, "1C")]
    return cases + [(3, f"123{s:X}") for s in range(16)]


def edge_cvb(op):
    values = (0, 1, 25594, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 2 ** 32 - 1,
              2 ** 32, 2 ** 32 + 1, 10 ** 15 - 1)
    return ([(packed(v, 8, s),) for v in values for s in SIGNS]
            + [(packed(1, 8, str(s)),) for s in range(10)]
            + [("A00000000000001C",), ("9999999999999A9C",)])


def edge_cvd(op):
    values = [0, 3855, 2 ** 31 - 1, 2 ** 31]
    values += [10 ** k + d for k in range(10) for d in (-1, 0)]
    return [(f"{s * v % 2 ** 32:08X}",) for v in values for s in (1, -1)]


def edge_tp(op):
    return ([(f"{d}{s:X}",) for d in "09AF" for s in range(16)]
            + [("4040",), ("0000",), ("FFFF",), ("F1F2C3",), ("A" + "0" * 30 + "C",)])


def edge_edit(op):
    patterns = """
        4020206B2021204B202040C3D9 5C20206B2021204B202040C3D9
        4020206B2020214B202060 4020206B2020204B2020C4C2 4021206B2020204B202060
        5B20206B2021204B202060 4020202020202020 F020202020202020
        4020202020202120 4020202020202021 20202020202020 21202020202020
        2220202020202020 4020202061202061202060 40C1C22020202020212040C3D9
        """.split()
    sources = """0257426C 0257426D 0000026D 0000026C 0000000C 0000000D
                 0000001D 9999999F""".split()
    cases = [(p, s) for p in patterns for s in sources]
    cases += [("40202120C3D9", d + s) for d in ("012", "000") for s in SIGNS]
    cases += pairs("""
        40,1C 20,1C 20,0C 21,0C 21,0D 22,1C 40C1C2,1C 402020,12 40202060,123C
        402020,001C 4020202060,1234 40202020,1C23 402020602020,1D234C
        402020602020,1C034D 40202020,1CA3 4020,A1 4020,1CFF 402020,12FF
        40202020,12FC 4020202020,1234FF 40202020,F1F2F3 40202020,404040
        4020202022202020,123C000C 4020202022202020,000C123D
        4020202022202020,123D045C 402020206022202120C3D9,123D000D
        4020202022,123D 402020202260,123D 40202220,12 4020222020,123C
        402022202060,102D 402120202220202060,001C020D 402020202221202060,100C001C
        5C2022222220,1C2D 40214B2020,005C 40216B20,0C1C 40216B20,0D1C
        40202120,010C 40212020,010C 402121212160,0000 0020200020,012D
        FF2020FF20,002D 2120C120,012C 2020C120,002C""")
    cases += [("40" + "20" * (2 * n - 1) + "60", packed(10 ** 31 - 1, n, "D"))
              for n in range(1, 17)]
    cases += [("40" + "20" * 31 + "60", packed(10 ** k, 16, "D"))
              for k in (0, 17, 18, 19, 30)]
    return cases + [("40" + "20" * 255, "00" * 127 + "1D"),
                    ("20" * 256, "0C" * 255 + "1D"), ("40" + "C1" * 255, "1C")]
