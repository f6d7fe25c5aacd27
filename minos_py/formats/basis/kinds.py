"""The kinds of basis file, how to tell them apart, and the flag that reads each."""

import re

OLD_BASIS, PUNCH, DUMP, HIGHS = "NEW BASIS", "PUNCH", "DUMP", "HiGHS basis"
SIZES = re.compile(r"\bM=\s*+(\d{1,10})\s*+N=\s*+(\d{1,10})\s*+(SB=[\s\d*]*+)?$", re.I | re.ASCII)
HIGHS_HEADER = re.compile(r"\s*HiGHS(?:_basis_file)?\s+v(\d+)\s*$", re.IGNORECASE)
HOW_TO_GIVE = {
    **dict.fromkeys([OLD_BASIS, HIGHS], "Give it with --old-basis, or as Old basis file."),
    PUNCH: "Give it with --insert, or as Insert file.",
    DUMP: "Give it with --load, or as Load file.",
}
_HEADER_LINES = 100


def declared_kind(lines: list[str]) -> str | None:
    """What the header says that the file is."""
    for line in lines[:_HEADER_LINES]:
        words = line.upper().split()
        if words[:1] == ["NAME"] and words[-1] in ("PUNCH/INSERT", "DUMP/LOAD"):
            return PUNCH if words[-1] == "PUNCH/INSERT" else DUMP
        if words and words[0].startswith("OBJ=") and SIZES.search(line):
            return OLD_BASIS
        if HIGHS_HEADER.match(line):
            return HIGHS
    return None


def kind_by_keys(lines: list[str], expected: str | None) -> str | None:
    """For a file with no such header, as CPLEX, Gurobi and Clp write. None if it shows no kind.

    PUNCH and DUMP share most keys, so the `expected` one stands unless the keys rule it out.
    """
    keys = {line.lstrip()[:3].upper().rstrip() for line in lines}
    has_pairs, has_basics = not keys.isdisjoint(("XL", "XU")), "BS" in keys
    if not (has_pairs or has_basics or keys & {"LL", "UL", "SB"}):
        return None
    if expected == OLD_BASIS and any(map(SIZES.search, lines)):
        return OLD_BASIS
    if expected == PUNCH or (expected == DUMP and (has_basics or not has_pairs)):
        return expected
    return DUMP if has_basics and not has_pairs else PUNCH
