"""How many records of this file hold each word: agreeing on García says little."""

import heapq
from collections import Counter
from operator import itemgetter

import msgspec

# Words beyond the commonest are rare enough for their exact count not to matter.
MAX_WORDS = 300_000


class Vocabulary(msgspec.Struct):
    """Kept with the index, so that every engine, shard and reader weighs words alike."""

    revision: int  # of the store, when it was counted
    records: int
    words: dict[str, int]  # by the word's sound

    @classmethod
    def of(cls, revision: int, records: int, counts: Counter[str]) -> "Vocabulary":
        held = [item for item in counts.items() if item[1] > 0]
        if len(held) > MAX_WORDS:
            held = heapq.nlargest(MAX_WORDS, held, key=itemgetter(1))
        return cls(revision, records, dict(held))


pack_vocabulary = msgspec.msgpack.Encoder().encode
unpack_vocabulary = msgspec.msgpack.Decoder(Vocabulary).decode
