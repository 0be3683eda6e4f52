"""Turn a name into one search that finds its record without reading many others."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import FORENAME, LATER_SURNAME
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.engines.base import Search
from coteja.indexing.search import keys
from coteja.indexing.search.entry import Entry, Form
from coteja.reconcile.matching.lexicon import Lexicon

# A word that more records hold is looked up only together with another.
MAX_POSTINGS = 1_500
MAX_WORDS = 8
MAX_FORMS = 6
# How many entries are fetched, and how far below the best they may lie. A small file can afford a
# wide net; in a large one the entries that share half a name are countless, and strangers.
SMALL_FILE_NET, LARGE_FILE_NET = (18, 0.35), (6, 0.72)
RARE_WEIGHT = 5.5
CERTAIN = 100_000  # the weight of an id, which outranks any name
SCALE = 10  # weights are whole numbers, so that every engine adds them up alike

Options = Sequence[tuple[str, float]]


def search_for(asked: Entry, types: Sequence[EntityType], limit: int, lexicon: Lexicon) -> Search:
    """`asked.id` is any text that might be a record's id."""
    plan = _Plan(lexicon, personal=asked.type == "person")
    for form in asked.forms[:MAX_FORMS]:
        plan.add_form(form, asked.type)
    within = _place_filter(asked, lexicon) if types and "person" not in types else []
    plan.add_context(asked, by_place=not within)
    weights = {key: max(1, round(SCALE * weight)) for key, weight in plan.weights.items()}
    # A heading, a whole name or an id is found whatever its type: the type may be a wrong guess.
    passes = {keys.heading_key(asked.name): 2 * SCALE} | dict.fromkeys(plan.names, 2 * SCALE)
    if asked.id:
        passes[keys.id_key(asked.id)] = CERTAIN
    for identifier in asked.identifiers:
        passes[keys.identifier_key(identifier)] = max(weights.values(), default=SCALE) * 2
    type_keys = [keys.type_key(entity_type) for entity_type in types]
    mixed = sum(lexicon.counts.get(key, 0) for key in type_keys) < lexicon.records
    size, floor = SMALL_FILE_NET if lexicon.small else LARGE_FILE_NET
    required = [[*type_keys, *passes]] if types and mixed else []
    if within:
        # Few records lie there, so all are worth a look; of those elsewhere, only a very namesake.
        required.append([*within, *(key for key in passes if key not in plan.names)])
        floor = 0 if lexicon.small else floor
    return Search(weights | passes, max(size, limit), required, floor)


def _place_filter(asked: Entry, lexicon: Lexicon) -> list[str]:
    """Where the file knows the place, a body or a town that lies elsewhere is not the one."""
    rarest = [
        min(map(keys.place_key, place), key=lambda key: lexicon.counts.get(key, 0))
        for place in asked.places
    ]
    known = rarest and all(key in lexicon.counts for key in rarest)
    return [*rarest, keys.NO_PLACE_KEY] if known and asked.type in ("place", "corporate") else []


class _Plan:
    """Weighs keys so that an entry's sum is about the weight of the words that it shares."""

    def __init__(self, lexicon: Lexicon, *, personal: bool) -> None:
        self.lexicon, self.personal = lexicon, personal
        self.weights: dict[str, float] = {}
        self.names: list[str] = []

    def add_form(self, form: Form, entity_type: EntityType) -> None:
        layout, core = layout_of(form.roles), keys.core_sounds(form)
        if not core:
            return
        self.names.append(keys.name_key(core))
        words = dict(zip(core, layout.core_roles, strict=True))
        if len(words) > MAX_WORDS:
            rarest = sorted(words, key=self.lexicon.weight, reverse=True)[:MAX_WORDS]
            words = {sound: words[sound] for sound in rarest}
        self._add_words(words)
        self._add_joined_and_split(core[:MAX_WORDS])
        if self.lexicon.small:
            self._add_shorter_names(core[:MAX_WORDS])
        if entity_type in ("place", "family") and len(form.words) > 1 and len(core) < 4:
            for sound, closeness in self.lexicon.options(keys.run_together(form), False)[:4]:
                self._add_if_rare(sound, 1.2 * closeness**2)
        for at in layout.notes[:MAX_WORDS]:
            self._add_if_rare(form.sounds[at], 0.5)
        if self.personal:
            self._add_initial(core, layout.forenames)
            # The record may lack the second surname.
            if layout.core_roles.endswith(LATER_SURNAME) and len(core) > 2:
                self._add(keys.name_key(core[:-1]), 0.6 * self.lexicon.weight(core[-1]))
        elif entity_type == "corporate":
            self._add_acronyms(form)

    def add_context(self, asked: Entry, *, by_place: bool) -> None:
        """Places, ordinals and years pick among namesakes, and weigh too little alone."""
        share = max(self.weights.values(), default=0)
        for place in asked.places[:3] if by_place else ():
            for sound in place[:3]:
                self._add(keys.place_key(sound), 0.6 * share / len(place[:3]))
        if ordinal := asked.forms[0].ordinal:
            self._add(keys.ordinal_key(ordinal), 0.5 * share)
        if life := asked.life:
            for year in (life.start, life.end):
                if year is not None:
                    self._add(keys.year_key(year), 0.15 * share)

    def _add(self, key: str, weight: float) -> None:
        if weight > self.weights.get(key, 0):
            self.weights[key] = weight

    def _add_words(self, words: dict[str, str]) -> None:
        lexicon, counts = self.lexicon, self.lexicon.counts
        rare: list[Options] = []
        common: list[tuple[Options, float, bool]] = []
        for sound, role in words.items():
            if len(sound) == 1 and len(words) > 1 and sound.isalpha():
                continue
            options = lexicon.options(sound, self.personal)
            weight = lexicon.weight(sound)
            if any(counts.get(other, 0) > MAX_POSTINGS for other, _ in options):
                likeliest = options[0 if sound in counts else 1][0]
                common.append((options, lexicon.weight(likeliest), role == FORENAME))
                continue
            rare.append(options)
            for other, closeness in options:
                shared = min(weight, lexicon.weight(other)) * closeness
                self._add(other, shared)
                if lexicon.small and closeness > 0.7 and shared > RARE_WEIGHT * closeness:
                    self._add(keys.name_key([other]), shared * 0.6)
        if common:
            self._add_pairs(rare, common)

    def _add_pairs(self, rare: list[Options], common: list[tuple[Options, float, bool]]) -> None:
        for options, weight, _ in common:
            for anchor in rare[:3]:
                self._add_each_pair(options, anchor, weight / min(len(rare), 2))
            if self.lexicon.small or (len(common) == 1 and not rare):
                for other, closeness in options:
                    self._add(other, weight * closeness * 0.5)
        # Two forenames are no rarer together than apart: María del Carmen, José Luis.
        pairs = list(combinations(common, 2))
        pairs = [pair for pair in pairs if not (pair[0][2] and pair[1][2])] or pairs
        for (left, left_weight, _), (right, right_weight, _) in pairs:
            self._add_each_pair(left, right, (left_weight + right_weight) / (len(common) - 1))

    def _add_each_pair(self, left: Options, right: Options, weight: float) -> None:
        """Each alternative of one word with the other word's likeliest reading."""
        counts = self.lexicon.counts
        for these, those in ((left, right), (right, left)):
            partner, kept = those[0] if those[0][0] in counts else those[min(1, len(those) - 1)]
            for sound, closeness in these[:6]:
                self._add(keys.pair_key(sound, partner), weight * closeness * kept)

    def _add_shorter_names(self, core: list[str]) -> None:
        """A record whose whole name is part of this one outranks those that have more besides."""
        parts = [core[:at] + core[at + 1 :] for at in range(len(core))]
        parts += [part for cut in range(2, len(core) - 1) for part in (core[:cut], core[-cut:])]
        for part in [*parts, [core[0], core[-1]]] if len(core) > 2 else []:
            self._add(keys.name_key(part), 0.3 * sum(map(self.lexicon.weight, part)))

    def _add_if_rare(self, sound: str, share: float) -> None:
        if 0 < self.lexicon.counts.get(sound, 0) <= MAX_POSTINGS:
            self._add(sound, share * self.lexicon.weight(sound))

    def _add_joined_and_split(self, core: list[str]) -> None:
        counts = self.lexicon.counts
        weight = self.lexicon.weight
        for first, second in pairwise(core):
            if 0 < (holders := counts.get(joined := first + second, 0)) <= MAX_POSTINGS:
                # Where it is common, a record that has the words apart holds it as well.
                share = 1.2 if holders < 3 else 0.2
                self._add(joined, min(share * weight(joined), weight(first) + weight(second)))
        for at, sound in enumerate(core):
            if counts.get(sound, 0) > 2:
                continue
            for cut in range(3, len(sound) - 2):
                if sound[:cut] in counts and sound[cut:] in counts:
                    halves = [sound[:cut], sound[cut:]]
                    self._add(keys.pair_key(*halves), self.lexicon.weight(sound))
                    self.names.append(keys.name_key([*core[:at], *halves, *core[at + 1 :]]))

    def _add_initial(self, core: list[str], surname: int) -> None:
        if 0 < surname < len(core) and (self.lexicon.small or len(core[0]) == 1):
            self._add(keys.pair_key(core[0][0], core[surname]), 2)

    def _add_acronyms(self, form: Form) -> None:
        if letters := keys.acronym_of(form):
            self._add_if_rare(word_sound(letters), 0.5)
        for at in layout_of(form.roles).core[:3]:
            if 2 < len(form.words[at]) < 10:
                self._add(keys.acronym_key(form.words[at]), self.lexicon.weight(form.sounds[at]))
        if len(form.words) == 1:  # by syllables, as RENFE begins with Red Nacional
            self._add(keys.acronym_key(form.words[0][:3]), 4)
