"""The command line of the protocol. Pyomo waits only 5 s for `-v`, so imports come late."""

import os

from minos_py import __version__
from minos_py.model.errors import InputError
from minos_py.model.status import Status

TITLE = f"minos-py {__version__}"
_FLAGS = ("-AMPL", "-v", "-=", "-s", "-e")
_USAGE = "The form is `minos [-v] [-=] [-s] [-e] STUB [-AMPL] [KEY=VALUE]...`."


def is_protocol(arguments: list[str], commands: tuple[str, ...]) -> bool:
    if arguments[1:2] == ["-AMPL"]:
        return True
    if not arguments or arguments[0] in commands:
        return False
    return any(word in _FLAGS or word.startswith("wantsol=") for word in arguments)


def run(arguments: list[str]) -> int:
    """Return the exit code."""
    flags = [word for word in arguments if word in _FLAGS]
    words = [word for word in arguments if word not in _FLAGS]
    if "-v" in flags:
        print(TITLE)
        return 0
    from minos_py.ampl.keywords import keyword_lines, read_keywords

    if "-=" in flags:
        print("\n".join(keyword_lines()))
        return 0
    if not words or words[0].startswith("-"):
        raise InputError(f"{words[0]} is not a flag" if words else "there is no stub", _USAGE)
    settings = read_keywords(os.environ.get("minos_options", ""), words[1:])
    settings.is_called = "-AMPL" in flags
    settings.echoes = "-e" not in flags
    settings.driver["wantsol"] |= "-s" in flags

    from minos_py.batch.interrupts import Abandoned, Interrupts

    with Interrupts() as interrupts:
        from minos_py.ampl.solve import solve_stub

        try:
            return solve_stub(words[0], settings, interrupts, TITLE)
        except Abandoned:
            return Status.INTERRUPTED.exit_code
