"""What is particular to names that are phrases: territories, negations, opposites and order."""

import re

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.name import PARTICLE
from coteja.analyzers.grammar.word_kinds import words_of_kind
from coteja.indexing.search.entry import Form
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing

_TERRITORIES, _NEGATIONS = words_of_kind("territory"), words_of_kind("negation")
_CONJUNCTIONS = words_of_kind("conjunction")
_LETTER = re.compile(r"(?<!\S)[A-XZ](?![^\s,)])")
_PUNCTUATION, _PARTICLES = re.compile(r"[,.(/-]"), re.compile(f"{PARTICLE}+")


def weigh_place(evidence: Evidence, pairing: Pairing) -> None:
    ours = _TERRITORIES.intersection(pairing.left.form.words)
    theirs = _TERRITORIES.intersection(pairing.right.form.words)
    evidence.kinds_differ = bool(ours or theirs) and ours.isdisjoint(theirs)


def weigh_subject(evidence: Evidence, pairing: Pairing) -> None:
    ours, theirs = pairing.left.form.words, pairing.right.form.words
    evidence.negated_on_one = _NEGATIONS.isdisjoint(ours) != _NEGATIONS.isdisjoint(theirs)


def weigh_contrasts(evidence: Evidence, pairing: Pairing, lists: Equivalents) -> None:
    ours, theirs = pairing.left.core.sounds, pairing.right.core.sounds
    evidence.words_contrast = any(
        lists.contrast(ours[i], theirs[j]) for i in pairing.left_extra for j in pairing.right_extra
    )


def weigh_same_words(evidence: Evidence, pairing: Pairing, lists: Equivalents) -> None:
    """What may still tell two bodies or terms apart when every word has its pair."""
    left, right = pairing.left, pairing.right
    if evidence.crossings and len(left.core.words) == len(right.core.words):
        shape = _shape(left.form)
        respelt = sorted(left.core.sounds) != sorted(right.core.sounds)
        evidence.order_differs = PARTICLE in shape and shape == _shape(right.form) and not respelt
    unlike = [pair for pair in pairing.alignment.pairs if pair.kind not in ("same", "sound")]
    if len(unlike) == 1 < len(pairing.alignment.pairs):
        i, j, _, kind = unlike[0]
        words = sorted((left.core.words[i], right.core.words[j]))
        evidence.words_contrast = _are_men_and_women(*words) or (not i and _is_an_office(*words))
        sounds = left.core.sounds[i], right.core.sounds[j]
        if kind == "spelling":  # Austria and Australia
            evidence.two_common_names = all("places" in lists.lists_of(s, False) for s in sounds)


def weigh_letters(evidence: Evidence, pairing: Pairing) -> None:
    """Grupo A is not Grupo B, though an A passes for a particle."""
    texts = pairing.left.form.text, pairing.right.form.text
    ours = _LETTER.findall(texts[0])
    theirs = ours and _LETTER.findall(texts[1])
    if theirs and set(ours).isdisjoint(theirs) and not any(map(str.isupper, texts)):
        evidence.numbers_differ = 1


def _shape(form: Form) -> str:
    """Of a plain phrase, where its prepositions stand. Any other may be in any order."""
    if _PUNCTUATION.search(form.text) or not _CONJUNCTIONS.isdisjoint(form.words):
        return ""
    return _PARTICLES.sub(PARTICLE, form.roles)


def _are_men_and_women(first: str, second: str) -> bool:
    """Agustinas and Agustinos, Profesoras and Profesores."""
    return first.endswith("as") and second in (first[:-2] + "os", first[:-4] + "ores")


def _is_an_office(first: str, second: str) -> bool:
    """Notaría, and the Notario who holds it."""
    return first.endswith("aria") and second == first[:-1] + "o"
