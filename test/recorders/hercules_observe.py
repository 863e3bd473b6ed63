"""Cases in, rows out.  A case is the tuple of a row's input columns."""

import itertools

from hercules_machine import EXCEPTION, Job, OPCODE, OVERFLOW_MASK, require, run_jobs, rx, ss

ARITHMETIC = ("AP", "SP", "ZAP", "CP", "MP", "DP")
EDITS = ("ED", "EDMK")
MINOR = ("PACK", "UNPK", "CVB", "CVD", "TP")


def columns(op):
    """Return the input columns and the output columns."""
    if op in ARITHMETIC:
        return ["a_hex", "b_hex"], ["result_hex", "cc", "exception"]
    if op in EDITS:
        return (["pattern_hex", "source_hex"],
                ["result_hex", "cc", "mark", "consumed", "exception"])
    return {
        "SRP": (["a_hex", "shift", "round"], ["result_hex", "cc", "exception"]),
        "PACK": (["result_len", "source_hex"], ["result_hex", "cc", "exception"]),
        "UNPK": (["result_len", "source_hex"], ["result_hex", "cc", "exception"]),
        "CVB": (["source_hex"], ["result_hex", "cc", "exception"]),
        "CVD": (["source_hex"], ["result_hex", "cc", "exception"]),
        "TP": (["a_hex"], ["cc", "exception"]),
    }[op]


def job_for(op, case):
    code, raw = OPCODE[op], bytes.fromhex
    if op == "CVB":
        return Job(rx(code, 1, 0, 3), b"", raw(case[0]), r1=0x5A5A5A5A)
    if op == "CVD":
        return Job(rx(code, 1, 0, 2), b"\x5a" * 8, b"", r1=int(case[0], 16))
    if op == "TP":
        a = raw(case[0])
        return Job(bytes([code, len(a) - 1 << 4, 0x20, 0, 0, 0xC0]), a, b"")
    if op == "SRP":
        a = raw(case[0])
        return Job(ss(code, len(a) - 1 << 4 | case[2], 2, 0, 0, case[1] & 63),
                   a, b"")
    a = b"\x5a" * case[0] if op in ("PACK", "UNPK") else raw(case[0])
    b = raw(case[1])
    lengths = len(a) - 1 if op in EDITS else len(a) - 1 << 4 | len(b) - 1
    return Job(ss(code, lengths, 2, 0, 3, 0), a, b)


def observe(op, cases, arch):
    """Run the cases and return one dictionary of output columns for each."""
    groups = []
    for case in cases:
        job = job_for(op, case)
        # Starting from two condition codes shows whether one is set at all.
        group = [job, job._replace(cc=3), job._replace(mask=OVERFLOW_MASK)]
        if op in EDITS:
            # Zeros behind the source show whether the pattern reads past it.
            group.append(job._replace(b=job.b + bytes(len(job.a))))
            # Cut after n bytes, the source fails if byte n + 1 is read.
            group += [job._replace(b=job.b[:n]) for n in range(len(job.b) + 1)]
        groups.append(group)
    outcomes = iter(run_jobs([j for g in groups for j in g], arch))

    rows = []
    for case, group in zip(cases, groups):
        first, second, masked, *probes = itertools.islice(outcomes, len(group))
        exception = EXCEPTION[first.interruption]
        kept_cc = (first.cc, second.cc) == (0, 3)
        overflow = op in ("AP", "SP", "ZAP", "SRP") and first.cc == 3
        # How far an edit got before a bad digit depends on where in storage
        # its operands lie, so those bytes are neither compared nor written.
        abandoned = op in EDITS and exception == "data"
        require((abandoned or first.a == second.a == masked.a)
                and first.interruption == second.interruption
                and (kept_cc or first.cc == second.cc)
                and masked.interruption == (10 if overflow
                                            else first.interruption),
                f"runs of {op} {case} disagree")
        row = dict.fromkeys(columns(op)[1], "")
        row["exception"] = exception
        if op in EDITS:
            require(probes[0].interruption == first.interruption,
                    f"{op} {case} reads past its source")
        if exception in ("none", "fixed-point-divide"):
            if op == "CVB":
                row["result_hex"] = f"{first.r1:08X}"
            elif op in ("CP", "TP"):
                require(first.a == group[0].a, f"{op} {case} stored")
            else:
                row["result_hex"] = first.a.hex().upper()
            if not kept_cc:
                row["cc"] = first.cc
            if op in EDITS:
                row["consumed"] = [p.interruption for p in probes[1:]].index(0)
                if first.r1:
                    row["mark"] = first.r1 - first.a_address
        elif not abandoned:
            require(first.a == group[0].a and first.r1 == group[0].r1,
                    f"{op} {case} stored despite its exception")
        rows.append(row)
    return rows
