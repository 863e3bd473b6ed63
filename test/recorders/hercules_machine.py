"""A stand-alone program that runs a table of instructions under Hercules."""

import collections
import os
import re
import struct
import subprocess
import sys
import tempfile

OPCODE = {"AP": 0xFA, "SP": 0xFB, "ZAP": 0xF8, "CP": 0xF9, "MP": 0xFC,
          "DP": 0xFD, "SRP": 0xF0, "PACK": 0xF2, "UNPK": 0xF3, "CVB": 0x4F,
          "CVD": 0x4E, "TP": 0xEB, "ED": 0xDE, "EDMK": 0xDF}
EXCEPTION = {0: "none", 6: "specification", 7: "data",
             9: "fixed-point-divide", 10: "decimal-overflow",
             11: "decimal-divide"}

START, TABLE, BATCH_BYTES = 0x200, 0x1000, 12 << 20
OVERFLOW_MASK = 0x04
NOT_RUN = 0xFFFF

# Table record: size, offset of operand 2, instruction, interruption code,
# register 1, condition code and program mask.  The operands follow.
HEADER = struct.Struct(">HH6sHIB7x")

Job = collections.namedtuple("Job", "code a b r1 cc mask", defaults=(0, 0, 0))
Outcome = collections.namedtuple("Outcome", "a r1 cc interruption a_address")


def rr(op, r1, r2):
    return bytes([op, r1 << 4 | r2])


def rx(op, r1, disp, base=0):
    return struct.pack(">BBH", op, r1 << 4, base << 12 | disp)


def ss(op, lengths, base1, disp1, base2, disp2):
    return struct.pack(">BBHH", op, lengths,
                       base1 << 12 | disp1, base2 << 12 | disp2)


def low_core():
    """PSWs and the driver loop; valid in S/370 EC mode and in ESA/390."""
    wait_psw, finished = 0x300, 0x308
    at = collections.defaultdict(int)
    for _ in range(2):                      # the second pass knows the labels
        listing = [
            (None, rx(0x41, 10, 0x800)),            # LA   10,2048
            (None, rr(0x1A, 10, 10)),               # AR   10,10    -> TABLE
            ("next", rx(0x48, 9, 0, 10)),           # LH   9,size
            (None, rr(0x12, 9, 9)),                 # LTR  9,9
            (None, rx(0x47, 8, at["done"])),        # BZ   done
            (None, rx(0x41, 2, HEADER.size, 10)),   # LA   2,operand 1
            (None, rx(0x48, 3, 2, 10)),             # LH   3,offset
            (None, rr(0x1A, 3, 10)),                # AR   3,10     operand 2
            (None, ss(0xD7, 1, 10, 10, 10, 10)),    # XC   code,code
            (None, rx(0x58, 1, 12, 10)),            # L    1,register 1
            (None, rx(0x58, 4, 16, 10)),            # L    4,cc and mask
            (None, rr(0x04, 4, 0)),                 # SPM  4
            (None, rx(0x44, 0, 4, 10)),             # EX   0,instruction
            (None, rr(0x05, 4, 0)),                 # BALR 4,0      read cc
            ("save", rx(0x50, 4, 16, 10)),          # ST   4,cc and mask
            (None, rx(0x50, 1, 12, 10)),            # ST   1,register 1
            (None, rr(0x1A, 10, 9)),                # AR   10,9
            (None, rx(0x47, 15, at["next"])),       # B    next
            ("check", ss(0xD2, 1, 10, 10, 0, 0x8E)),  # MVC code,X'8E'
            (None, rx(0x58, 4, 0x28)),              # L    4,program old PSW
            (None, rx(0x89, 4, 16)),                # SLL  4,16     its cc
            (None, rx(0x47, 15, at["save"])),       # B    save
            ("done", rx(0x50, 10, finished)),       # ST   10,finished
            (None, rx(0x82, 0, wait_psw)),          # LPSW disabled wait
        ]
        text = b""
        for label, code in listing:
            if label:
                at[label] = START + len(text)
            text += code
    core = bytearray(TABLE)
    core[START:START + len(text)] = text
    struct.pack_into(">II", core, 0x00, 0x00080000, START)
    struct.pack_into(">II", core, 0x68, 0x00080000, at["check"])
    struct.pack_into(">II", core, wait_psw, 0x000A0000, 0)
    return core, finished


def record(job):
    """Operand 2 is followed by at least one X'FF', which is never a digit."""
    a = job.a + b"\xff" * (-len(job.a) % 8)
    b = job.b + b"\xff" * (8 - len(job.b) % 8)
    return HEADER.pack(HEADER.size + len(a) + len(b), HEADER.size + len(a),
                       job.code, NOT_RUN, job.r1,
                       job.cc << 4 | job.mask) + a + b


def run_core(core, arch):
    """Run a core image to its disabled wait and return the storage."""
    files = {
        "machine.cnf": f"ARCHMODE {arch}\nMAINSIZE 16\nNUMCPU 1\nMAXCPU 1\n"
                       "OSTAILOR QUIET\nSHCMDOPT DISABLE\nDIAG8CMD DISABLE\n"
                       "HERCPRIO 0\nTODPRIO 0\nCPUPRIO 0\nDEVPRIO 0\n"
                       "000E 1403 printer.txt\n",
        "start.rc": "hao tgt ^HHCCP011I\nhao cmd script finish.rc\n"
                    "loadcore in.bin 0\npause 1\nrestart\n",
        "finish.rc": f"pause 1\nsavecore out.bin 0 {len(core) - 1:X}\nquit\n",
    }
    with tempfile.TemporaryDirectory(prefix="s370vec") as tmp:
        for name, text in files.items():
            with open(os.path.join(tmp, name), "w") as f:
                f.write(text)
        with open(os.path.join(tmp, "in.bin"), "wb") as f:
            f.write(core)
        try:
            log = subprocess.run(
                ["hercules", "-d", "-f", "machine.cnf"], cwd=tmp, timeout=120,
                env=dict(os.environ, HERCULES_RC="start.rc"),
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT).stdout
        except subprocess.TimeoutExpired as e:
            log = e.stdout or b""
        log = log.decode("ascii", "replace")
        try:
            with open(os.path.join(tmp, "out.bin"), "rb") as f:
                after = f.read()
        except FileNotFoundError:
            after = b""
    if len(after) != len(core):
        sys.exit("hercules did not save its storage:\n" + log[-3000:])
    version = re.search(r"Hercules Version (\S+)", log)
    run_core.version = version.group(1) if version else "unknown"
    return after


def run_jobs(jobs, arch):
    outcomes, done = [], 0
    while done < len(jobs):
        core, finished = low_core()
        placed = []
        while done < len(jobs) and len(core) < BATCH_BYTES:
            placed.append((len(core), jobs[done]))
            core += record(jobs[done])
            done += 1
        end = len(core)
        core += bytes(8)
        after = run_core(core, arch)
        require(struct.unpack_from(">I", after, finished)[0] == end,
                "the program stopped before the end of its table")
        for address, job in placed:
            size, _, _, code, r1, cc = HEADER.unpack_from(after, address)
            a = address + HEADER.size
            rest = slice(a + len(job.a), address + size)
            require(code in EXCEPTION, f"interruption {code:#x} for {job}")
            require(after[rest] == core[rest], f"stray store for {job}")
            outcomes.append(Outcome(after[a:rest.start], r1, cc >> 4 & 3,
                                    code, a))
    return outcomes


def require(condition, message):
    if not condition:
        sys.exit("hercules_vectors: " + message)
