"""Put the evidence into words."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from coteja.analyzers.text.folding import fold
from coteja.language import Language
from coteja.reconcile.matching.alignment import Pair, Side, is_telling
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.wording import clause

MAX_WORDS_NAMED = 4
_WORD = re.compile(r"[^\W_]+")
_DOTTED = re.compile(r"\b[^\W\d_]{1,2}\.(?: ?[^\W\d_]{1,2}\.)+")  # D.G., RR. CC.
_BETWEEN_WORDS = r"\W+(?:\w{1,3}\W+){0,2}"
_AGREEMENTS = (
    "ordinals_agree",
    "notes_agree",
    "places_agree",
    "occupations_agree",
    "identifiers_agree",
)
_SHORT_FORM_FIRST = ("initial", "abbreviation", "acronym")
_FULL_FORM_HEADS_ITS_LINE = ("old_form", "pet_form")


def describe(comparison: Comparison, conflicts: Sequence[str], language: Language) -> str:
    """Such as "same surnames; Pero is an old form of Pedro; dates agree"."""
    evidence = comparison.evidence
    clauses = list(_about_words(comparison, language))
    if evidence.by_variant:
        clauses.insert(0, clause("by_variant", language, name=comparison.pairing.right.form.text))
    if evidence.dates_fit and not evidence.years_differ:
        agree = evidence.years_agree or evidence.periods_agree
        clauses.append(clause("years_agree" if agree else "dates_fit", language))
    clauses += [clause(name, language) for name in _AGREEMENTS if getattr(evidence, name)]
    if evidence.places_differ and "places_differ" not in conflicts:  # a person's lowers the score
        clauses.append(clause("places_differ", language))
    return "; ".join([*clauses, *(clause(name, language) for name in conflicts)])


def _about_words(comparison: Comparison, language: Language) -> Iterator[str]:
    evidence, pairing = comparison.evidence, comparison.pairing
    if evidence.same_words:
        yield clause("same_sound" if evidence.characters_differ else "same_name", language)
        return
    left, right = as_written(pairing.left), as_written(pairing.right)
    pairs = list(filter(is_telling, pairing.alignment.pairs))
    same = [right[pair.right] for pair in pairs if pair.kind == "same"]
    if evidence.surnames_agree == evidence.second_surnames_agree == 1:
        yield clause("same_surnames", language)
    elif same:
        yield clause("shared", language, words=listed(same))
    elif not pairs:
        yield clause("nothing_shared", language)
        return
    for kind, ours, theirs in list(_differences(pairs, left, right))[:MAX_WORDS_NAMED]:
        ours, theirs = _in_full(ours, pairing.left), _in_full(theirs, pairing.right)
        if _reads_backwards(kind, ours, theirs, comparison):
            ours, theirs = theirs, ours
        yield clause(kind, language, left=ours, right=theirs)
    far = [pair for pair in pairing.alignment.pairs if not is_telling(pair)]
    for pair in far[:MAX_WORDS_NAMED]:
        yield clause("instead", language, left=left[pair.left], right=right[pair.right])
    yield from _about_extras("asked", [left[at] for at in pairing.left_extra], comparison, language)
    yield from _about_extras(
        "held", [right[at] for at in pairing.right_extra], comparison, language
    )
    if evidence.held_superiors_omitted and not (evidence.superiors_differ or evidence.generic_unit):
        yield clause("held_superiors_omitted", language)


def _about_extras(
    side: str, words: list[str], comparison: Comparison, language: Language
) -> Iterator[str]:
    """A lone letter is worth a word only as a person's initial."""
    if whole := [word for word in words if len(word) > 1 or not word.isalpha()]:
        yield clause(f"{side}_extra", language, words=listed(whole))
    elif words and comparison.evidence.person:
        initials = " ".join(f"{letter}." for letter in words[:MAX_WORDS_NAMED])
        yield clause(f"{side}_initials", language, words=initials)


def _differences(
    paired: list[Pair], left: list[str], right: list[str]
) -> Iterator[tuple[str, str, str]]:
    """Each pair of words that are not written alike; words paired with one word go together."""
    pairs = [pair for pair in paired if pair.kind != "same"]
    by_left = defaultdict(list)
    for pair in pairs:
        by_left[pair.left].append(pair.right)
    groups = defaultdict(list)
    for pair in pairs:
        groups[pair.kind, tuple(by_left[pair.left])].append(pair.left)
    for (kind, theirs), ours in groups.items():
        yield kind, _phrase(left, ours), _phrase(right, theirs)


def _phrase(words: list[str], positions: Sequence[int]) -> str:
    return " ".join(words[at] for at in dict.fromkeys(positions))


def _in_full(phrase: str, side: Side) -> str:
    """With the particles and stops that stand between its words: Asociación de Vecinos."""
    if " " not in phrase:  # most are one word, and a pattern would be compiled for each
        return phrase
    spaced = _BETWEEN_WORDS.join(map(re.escape, phrase.split()))
    return found[0] if (found := re.search(spaced, side.form.text)) else phrase


def _reads_backwards(kind: str, ours: str, theirs: str, comparison: Comparison) -> bool:
    if kind in _SHORT_FORM_FIRST:
        return len(ours) > len(theirs)
    return kind in _FULL_FORM_HEADS_ITS_LINE and comparison.equivalents.comes_first(ours, theirs)


def as_written(side: Side) -> list[str]:
    written = {fold(word): word for word in _WORD.findall(side.form.text)}
    for dotted in _DOTTED.findall(side.form.text):
        written.setdefault("".join(_WORD.findall(fold(dotted))), dotted)
    return [written.get(word, word.capitalize()) for word in side.core.words]


def listed(words: Iterable[str]) -> str:
    named = list(words)
    return ", ".join(named[:MAX_WORDS_NAMED]) + ("…" if len(named) > MAX_WORDS_NAMED else "")
