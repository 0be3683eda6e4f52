"""Forenames and the two surnames: a missing one says little, a different one a great deal."""

import re

from coteja.analyzers.equivalents import Equivalents, shares_of_common_names
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import DOUBTFUL, FIRST_SURNAME, FORENAME, LATER_SURNAME, PARTICLE
from coteja.analyzers.grammar.word_kinds import GIVEN, kinds_of, words_of_kind
from coteja.indexing.search.entry import Form
from coteja.reconcile.matching.alignment import Side, Words
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing
from coteja.reconcile.matching.words import ABBREVIATED

_SURNAMES = FIRST_SURNAME + LATER_SURNAME
_UNLISTED = ("gender", "spelling", "ending")
_GUESSED = ("spelling", "abbreviation")
_SEPARATOR = re.compile("[;/&]")
_LINEAGE = words_of_kind("lineage")
_MARRIED = words_of_kind("married")
_WEIGHED_APART = frozenset({"elder", "younger", "wife"})


def weigh(evidence: Evidence, pairing: Pairing, lists: Equivalents) -> None:
    left, right = pairing.left.core, pairing.right.core
    evidence.asked_inverted = "," in pairing.left.form.text and DOUBTFUL not in left.roles
    surnames: list[tuple[int, int]] = []  # pairs in which neither word is a forename
    common = shares_of_common_names()
    for i, j, closeness, kind in pairing.alignment.pairs:
        ours, theirs = left.roles[i], right.roles[j]
        if ours == FIRST_SURNAME:
            evidence.asked_surname_paired = closeness
        if theirs == FIRST_SURNAME:
            evidence.held_surname_paired = closeness
        if ours != FORENAME and theirs != FORENAME:
            surnames.append((i, j))
            _weigh_surnames(evidence, ours, theirs, closeness)
        elif ours in _SURNAMES or theirs in _SURNAMES:
            evidence.forename_as_surname = 1
        elif i == j == 0:
            evidence.first_forenames_agree = closeness
        if kind == "spelling" and left.sounds[i] in common and right.sounds[j] in common:
            evidence.two_common_names = 1
        look_alike = ours == theirs == FORENAME and kind in _GUESSED and closeness != ABBREVIATED
        if look_alike and _is_forename(left, i, lists) and _is_forename(right, j, lists):
            evidence.two_forenames = 1
        if kind in _UNLISTED and FORENAME in (ours, theirs) and not evidence.genders_differ:
            evidence.genders_differ = kind == "gender" or _differ_in_gender(
                left.words[i], right.words[j]
            )
    asked, held = pairing.left.form, pairing.right.form
    evidence.married_on_one = _MARRIED.isdisjoint(asked.words) != _MARRIED.isdisjoint(held.words)
    if asked.marks != held.marks:
        marks = {*asked.marks} ^ {*held.marks}
        evidence.proxy_on_one, evidence.wife_on_one = not marks <= _WEIGHED_APART, "wife" in marks
    if not _LINEAGE.isdisjoint(asked.words) and not _LINEAGE.isdisjoint(held.words):
        _weigh_lineages(evidence, pairing)
    if PARTICLE in asked.roles or PARTICLE in held.roles:
        _weigh_particles(evidence, asked, held, surnames)
    if evidence.crossings:
        evidence.surnames_swapped = _are_swapped(surnames, left, right)
        evidence.order_differs = _are_forenames_swapped(left, right)
    if extra := pairing.left_extra:
        evidence.two_persons = _names_another(pairing.left, extra, evidence.asked_extra_conjoined)
        evidence.proxy_on_one = evidence.proxy_on_one or _is_of(pairing.left, extra, right)
    if (extra := pairing.right_extra) and not evidence.two_persons:
        evidence.two_persons = _names_another(pairing.right, extra, evidence.held_extra_conjoined)
        evidence.proxy_on_one = evidence.proxy_on_one or _is_of(pairing.right, extra, left)
    if pairing.left_extra or pairing.right_extra:
        _weigh_extras(evidence, pairing, surnames)


def _weigh_surnames(evidence: Evidence, ours: str, theirs: str, closeness: float) -> None:
    if ours == theirs == FIRST_SURNAME:
        evidence.surnames_agree = closeness
    elif ours == theirs == LATER_SURNAME:
        evidence.second_surnames_agree = closeness


def _weigh_particles(
    evidence: Evidence, asked: Form, held: Form, surnames: list[tuple[int, int]]
) -> None:
    if first := next((pair for pair in surnames if all(pair)), None):
        ours, theirs = map(_follows_particle, (asked, held), first)
        evidence.asked_particle_only, evidence.held_particle_only = ours > theirs, theirs > ours


def _follows_particle(form: Form, at: int) -> bool:
    return form.roles[layout_of(form.roles).core[at] - 1] == PARTICLE


def _weigh_extras(evidence: Evidence, pairing: Pairing, surnames: list[tuple[int, int]]) -> None:
    left, right = pairing.left.core, pairing.right.core
    first = surnames[0] if surnames else (len(left.roles), len(right.roles))
    ours = _count_extras(left, pairing.left_extra, first[0])
    theirs = _count_extras(right, pairing.right_extra, first[1])
    evidence.asked_extra_forenames, evidence.asked_extra_initials = ours[:2]
    evidence.held_extra_forenames, evidence.held_extra_initials = theirs[:2]
    evidence.asked_extra_surnames, evidence.held_extra_surnames = ours[2], theirs[2]
    evidence.forenames_differ = bool(ours[0] + ours[1] and theirs[0] + theirs[1])
    if evidence.ordinals_agree and ours[0] + theirs[0]:  # Carlos I is not Juan Carlos I
        evidence.forenames_differ = 1
    evidence.second_surnames_differ = bool(ours[2] and theirs[2])
    evidence.surnames_differ = bool(ours[3] and theirs[3]) and not surnames
    evidence.surname_shifted = bool(surnames and (ours[3] or theirs[3]))


def _count_extras(words: Words, extra: list[int], first: int) -> list[int]:
    """Forenames, initials, surnames after the first paired one, and surnames before it."""
    counts = [0, 0, 0, 0]
    for at in extra:
        role = words.roles[at]
        if len(words.words[at]) == 1:
            counts[1] += 1
        elif role == FORENAME or (role == DOUBTFUL and at == 0):
            counts[0] += 1
        elif at > first:
            counts[2] += 1
        elif role != DOUBTFUL:
            counts[3] += 1
    return [min(count, 3) for count in counts]


def _weigh_lineages(evidence: Evidence, pairing: Pairing) -> None:
    ours, theirs = _generations(pairing.left.form), _generations(pairing.right.form)
    for i, j, closeness, _ in pairing.alignment.pairs:
        if closeness > 0.8 and ours[i] is not None and theirs[j] is not None:
            if ours[i] == theirs[j] == 1:
                evidence.fathers_agree = 1
            elif ours[i] != theirs[j] and not (ours[i] and theirs[j] and evidence.fathers_agree):
                evidence.lineages_differ = min(evidence.lineages_differ + 1, 2)


def _generations(form: Form) -> list[int | None]:
    """For each core word: 0 if it is the bearer's, 1 his father's, and so on; None, a byname."""
    found: list[int | None] = []
    generation = 0
    for at in layout_of(form.roles).core:
        follows = at > 0 and form.words[at - 1] in _LINEAGE
        generation += follows
        found.append(generation if follows or not found else None)
    return found


def _are_swapped(surnames: list[tuple[int, int]], left: Words, right: Words) -> bool:
    return any(
        j > later_j and (left.roles[i] in _SURNAMES or right.roles[later_j] in _SURNAMES)
        for at, (i, j) in enumerate(surnames)
        for later_i, later_j in surnames[at + 1 :]
        if later_i > i > 0 and later_j > 0
    )


def _is_of(side: Side, extra: list[int], person: Words) -> bool:
    """Whoever or whatever is `de` Juan Pérez is not he: Yerno de, Apoderado de, Finca de."""
    if extra != [0] or len(person.words) < 2 or person.roles[0] != FORENAME:
        return False
    words, first = side.form.words, layout_of(side.form.roles).core[0]
    return words[first + 1 : first + 3] == ("de", person.words[0]) and len(side.core.words) > 2


def _names_another(side: Side, extra: list[int], conjoined: float) -> bool:
    first, *rest = extra
    kinds = kinds_of(side.core.words[first])
    if conjoined and "companions" in kinds:
        return True
    parted = conjoined or _SEPARATOR.search(side.form.text)
    return bool(parted and rest) and "forename" in kinds


def _is_forename(words: Words, at: int, lists: Equivalents) -> bool:
    listed = "forenames" in lists.lists_of(words.sounds[at], True)
    return listed or not GIVEN.isdisjoint(kinds_of(words.words[at]))


def _are_forenames_swapped(left: Words, right: Words) -> bool:
    """Juan José is not José Juan."""
    both = left.roles[:2] == right.roles[:2] == 2 * FORENAME
    written_out = min(map(len, left.words[:2])) > 1
    return both and written_out and left.sounds[:2] == right.sounds[1::-1] != right.sounds[:2]


def _differ_in_gender(left: str, right: str) -> bool:
    masculine, feminine = (right, left) if left.endswith("a") else (left, right)
    is_feminine = feminine in (masculine + "a", masculine.removesuffix("o") + "a")
    return is_feminine and bool(kinds_of(masculine) & GIVEN)
