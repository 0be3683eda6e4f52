"""Choose findings by their rule."""

from collections.abc import Callable, Collection

from coteja.analyzers.standards.findings import NO_NAME, Finding
from coteja.analyzers.standards.standard import RuleSet, load_standard
from coteja.errors import InputError
from coteja.language import _


def under_rules(wanted: Collection[str], rules: RuleSet) -> Callable[[Finding], bool]:
    """A rule goes by its name, its number or that of a section above it. None stands for all."""
    stated = [(NO_NAME.key, NO_NAME.rule)]
    for chapter in load_standard(rules).chapters.values():
        stated += (chapter.errors | chapter.warnings | chapter.advice).items()
    for rule in wanted:
        if not any(_names(rule, key, number) for key, number in stated):
            raise InputError(
                _(
                    "{standard} has no rule {rule!r}: give one from the column `rule` of a check",
                    standard=rules,
                    rule=rule,
                )
            )
    return lambda found: not wanted or any(_names(one, found.key, found.rule) for one in wanted)


def _names(wanted: str, key: str, number: str) -> bool:
    return wanted in (key, number) or number.startswith((f"{wanted}.", f"{wanted},"))
