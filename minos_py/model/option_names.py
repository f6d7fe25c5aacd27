"""Other names for the options: AMPL's, which join a keyword's first words, and IPOPT's."""

from __future__ import annotations

import functools
from collections import defaultdict
from typing import Any

from minos_py.model.errors import InputError
from minos_py.model.option import Option

# These count only in full, so that `Tolerance` is never taken for `tol`.
FOREIGN_NAMES = {
    "tol": ("optimality_tolerance",),
    "constr_viol_tol": ("feasibility_tolerance", "row_tolerance"),
    "hessian_approximation": ("hessian",),
    "output_file": ("print_file",),
    "objno": ("objective",),
    **dict.fromkeys(("maxiter", "maxit", "maximum_iterations"), ("max_iter",)),
    **dict.fromkeys(
        ("max_cpu_time", "max_wall_time", "max_time", "maxtime", "timeout"), ("time_limit",)
    ),
}
# Flags of the command that would be taken for the first word of an option with another meaning.
FLAG_NAMES = {"report": "The flag --report writes a page, and report_file is MINOS's REPORT file."}
# The first words of IPOPT's other common keys, which have no counterpart here.
TUNING_NAMES = """
    acceptable bound_frac bound_push bound_relax compl_inf dual_inf halt_on mu_init mu_strategy
    nlp_scaling obj_scaling print_timing print_user sb warm_start
""".split()


def settings_named(name: str, value: Any, options: tuple[Option[Any], ...]) -> dict[str, Any]:
    """The attributes and values that `name=value` stands for."""
    if name in FLAG_NAMES:
        raise InputError(f"there is no option {name}", FLAG_NAMES[name])
    word = ("yes" if value else "no") if isinstance(value, bool) else str(value).lower()
    for option in options:
        meanings = {_joined(phrase): meant for phrase, meant in option.means.items()}
        if f"{name}_{word}" in meanings:
            return {option.attribute: meanings[f"{name}_{word}"]}
        if name in meanings and option.kind == "switch":  # as `minimize`
            return {option.attribute: option.checked(value) == meanings[name]}
    attributes = _attributes_by_name(options)
    if name == "objno":
        value = str(value)
    if name in attributes:
        return dict.fromkeys(attributes[name], value)
    from difflib import get_close_matches

    near = get_close_matches(name.lower(), [option.attribute for option in options], 1, 0.75)
    remedy = f"The nearest is {near[0]}." if near else "See `minos options`."
    raise InputError(f"there is no option {name}", remedy)


def is_option_name(name: str, options: tuple[Option[Any], ...]) -> bool:
    return name in _attributes_by_name(options) or any(o.attribute == name for o in options)


def _joined(phrase: str) -> str:
    return phrase.lower().replace(" ", "_")


@functools.cache
def _attributes_by_name(options: tuple[Option[Any], ...]) -> dict[str, tuple[str, ...]]:
    """A whole phrase may set two options, but its first words must select just one."""
    whole: defaultdict[str, set[str]] = defaultdict(set)
    begun: defaultdict[str, set[str]] = defaultdict(set)
    for option in options:
        for phrase in (option.keyword, *option.also):
            whole[_joined(phrase)].add(option.attribute)
            words = phrase.lower().split()
            for count in range(1, len(words)):
                begun["_".join(words[:count])].add(option.attribute)
    names = {name: found for name, found in begun.items() if len(found) == 1} | whole
    return {name: tuple(sorted(found)) for name, found in names.items()} | FOREIGN_NAMES
