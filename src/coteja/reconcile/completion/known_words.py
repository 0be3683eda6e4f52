"""The file's words in order: how many records a half-typed one reaches, and what a typo meant."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from math import prod

from coteja.analyzers.memo import cached_method
from coteja.analyzers.text.phonetics import sound
from coteja.indexing.search.completion_keys import LONGEST, SPELT
from coteja.indexing.search.vocabulary import Vocabulary
from coteja.reconcile.completion.typed_words import TypedWord, shortest

SHORTEST_MISTYPED, MOST_MISTYPED = 4, 4  # letters, and words
_AFTER_LETTERS = "{"


class KnownWords:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        counts = vocabulary.counts_in_all()
        self._sounds = sorted(counts)
        self._totals = [0, *accumulate(map(counts.__getitem__, self._sounds))]
        self._corrections = cached_method(self._find_corrections, 1 << 12)

    def likely_records(self, words: list[TypedWord]) -> float:
        """Roughly how many records have words that begin with all of these."""
        records = self.vocabulary.records or 1
        return records * prod(min(self._holders(word) / records, 1) for word in words)

    def with_corrections(self, words: list[TypedWord]) -> list[TypedWord]:
        """Allow for a typo in the words that begin none of the file's, or else in any."""
        long = [w for w in words if len(w.text) >= SHORTEST_MISTYPED and w.text.isalpha()]
        suspects = ([word for word in long if not self._holders(word)] or long)[:MOST_MISTYPED]
        return [
            replace(word, corrections=self._corrections(word.text)) if word in suspects else word
            for word in words
        ]

    def _holders(self, word: TypedWord) -> int:
        sounds, totals = self._sounds, self._totals
        return sum(
            totals[bisect_left(sounds, stem + _AFTER_LETTERS)] - totals[bisect_left(sounds, stem)]
            for stem in word.stems or (sound(word.text),)
        )

    def _find_corrections(self, word: str) -> tuple[str, ...]:
        # A slip can change the sound of its neighbours too (crevantes), so letters are also moved.
        spelt = {word[:at] + word[at + 1 :] for at in range(len(word))}
        spelt |= {word[:n] + word[n + 1] + word[n] + word[n + 2 :] for n in range(len(word) - 1)}
        spelt |= {word[:n] + "e" + word[n:] for n in range(1, len(word)) if word[n - 1] in "cg"}
        edits = set(map(sound, spelt))
        whole = sound(word)
        for at in range(min(len(whole), LONGEST)):
            for start in self._one_letter_more(whole[:at]):
                edits.update((start + whole[at:], start + whole[at + 1 :]))
        return shortest({edit for edit in edits if len(edit) >= SPELT and self._begins(edit)})

    def _one_letter_more(self, start: str) -> Iterator[str]:
        """The ways in which the file's words go on from this start."""
        sounds, at = self._sounds, bisect_left(self._sounds, start + "a")
        end = bisect_left(sounds, start + _AFTER_LETTERS, at)
        while at < end:
            yield (longer := sounds[at][: len(start) + 1])
            at = bisect_left(sounds, longer + _AFTER_LETTERS, at + 1, end)

    def _begins(self, stem: str) -> bool:
        at = bisect_left(self._sounds, stem)
        return at < len(self._sounds) and self._sounds[at].startswith(stem)
