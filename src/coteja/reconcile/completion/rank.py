"""How well an entry fits a half-typed name."""

from collections.abc import Sequence
from typing import NamedTuple

from coteja.analyzers.memo import by_word
from coteja.analyzers.text.folding import fold
from coteja.indexing.search.completion_keys import heard, name_key, years_of
from coteja.indexing.search.entry import Entry, Form
from coteja.reconcile.completion.typed_words import TypedWord

# How a typed word meets a word of a name, best first.
WHOLE, WHOLE_RESPELT, BEGUN, BEGUN_RESPELT, MISTYPED, ABSENT = range(6)

Words = list[tuple[str, str]]  # each as it is spelt and as it sounds


class Fit(NamedTuple):
    """The least is the best."""

    inexact: bool
    typos: int
    scattered: bool  # the words come from several of the record's names
    absent: int  # optional words that the name lacks
    respelt: int
    cut_short: int  # words before the last that only begin one of the name's
    unused: int
    variant: bool
    unfinished: bool
    not_at_start: bool
    words: int
    name: str


def best_fit(typed: Sequence[TypedWord], exact_key: str, entry: Entry) -> Fit | None:
    """None if some typed word is in none of the entry's names."""
    years = [(year, year) for year in years_of(entry)]
    names = [(form.text, _words_of(form)) for form in entry.forms]
    fits = [_fit(typed, exact_key, entry, name, words + years) for name, words in names]
    if not any(fits) and len(names) > 1:
        every = list(dict.fromkeys(word for _, words in names for word in words))
        fit = _fit(typed, "", entry, entry.name, every + years)
        return fit and fit._replace(scattered=True)
    return min(filter(None, fits), default=None)


def _fit(
    typed: Sequence[TypedWord], exact_key: str, entry: Entry, name: str, words: Words
) -> Fit | None:
    free = list(words)
    grades = []
    unfinished, cut_short = False, 0
    for word in typed:
        grade, at = _best_grade(word, free)
        if grade < ABSENT:
            del free[at]
        elif not word.optional:
            return None
        if grade in (BEGUN, BEGUN_RESPELT):
            unfinished, cut_short = unfinished or word.last, cut_short + (not word.last)
        grades.append(grade)
    return Fit(
        inexact=unfinished or name_key(name) != exact_key,
        typos=grades.count(MISTYPED),
        scattered=False,
        absent=grades.count(ABSENT),
        respelt=grades.count(WHOLE_RESPELT) + grades.count(BEGUN_RESPELT),
        cut_short=cut_short,
        unused=-entry.uses,
        variant=name != entry.name,
        unfinished=unfinished,
        not_at_start=bool(free) and free[0] is words[0],
        words=sum(not spelt.isdigit() for spelt, _ in words),
        name=name,
    )


def _best_grade(typed: TypedWord, words: Words) -> tuple[int, int]:
    """And the position of the word that earns it."""
    best = (ABSENT, 0)
    for at, (spelt, sounded) in enumerate(words):
        if spelt == typed.text:
            return WHOLE, at
        if sounded == typed.heard:
            best = min(best, (WHOLE_RESPELT, at))
        elif spelt.startswith(typed.text):
            best = min(best, (BEGUN, at))
        elif sounded.startswith(typed.stems):
            best = min(best, (BEGUN_RESPELT, at))
        elif typed.corrections and sounded.startswith(typed.corrections):
            best = min(best, (MISTYPED, at))
    return best


def _words_of(form: Form) -> Words:
    words = fold(form.text).split()
    words += [word for word in form.words if word not in words]  # abbreviations, written out
    return list(map(_with_sound, words))


@by_word
def _with_sound(word: str) -> tuple[str, str]:
    return word, heard(word)
