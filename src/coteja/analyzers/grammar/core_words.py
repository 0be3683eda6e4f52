"""Which words of a parsed name identify it, and which only describe its bearer."""

from typing import NamedTuple

from coteja.analyzers.grammar import name as role
from coteja.analyzers.memo import by_word

_CORE = role.FORENAME + role.FIRST_SURNAME + role.LATER_SURNAME + role.DOUBTFUL
_CORE += role.PLAIN + role.SUPERIOR
_NOTES = role.TITLE + role.REALM + role.EPITHET + role.QUALIFIER


class Layout(NamedTuple):
    """Positions in a name's words. Particles, forms of address and legal forms are in neither."""

    core: tuple[int, ...]
    notes: tuple[int, ...]
    core_roles: str
    note_roles: str
    forenames: int  # how many core words come before the surnames


@by_word
def layout_of(roles: str) -> Layout:
    core = tuple(at for at, letter in enumerate(roles) if letter in _CORE)
    notes = tuple(at for at, letter in enumerate(roles) if letter in _NOTES)
    if not core:  # `Conde de Atarés` and `El Él` have nothing else to go by
        core, notes = notes or tuple(range(len(roles))), ()
    core_roles, note_roles = ("".join(roles[at] for at in part) for part in (core, notes))
    forenames = len(core) - len(core_roles.lstrip(role.FORENAME))
    return Layout(core, notes, core_roles, note_roles, forenames)
