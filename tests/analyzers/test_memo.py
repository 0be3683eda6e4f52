"""The caches of words stay bounded, and keep nothing else alive."""

import gc
import weakref

from coteja.analyzers import memo


def test_a_word_is_worked_out_once_until_the_memo_is_full(monkeypatch):
    monkeypatch.setattr(memo, "MAX_WORDS", 3)
    asked = []
    upper = memo.by_word(lambda word: asked.append(word) or word.upper())
    assert "".join(map(upper, "ababcda")) == "ABABCDA"
    assert "".join(asked) == "abcda"


def test_an_object_with_a_cached_method_is_freed_without_a_collection():
    class Doubler:
        def __init__(self):
            self.double = memo.cached_method(self._double, 10)

        def _double(self, word):
            return 2 * word

    doubler = Doubler()
    assert doubler.double("a") == "aa"
    gone = weakref.ref(doubler)
    gc.disable()
    try:
        del doubler
        assert gone() is None
    finally:
        gc.enable()
