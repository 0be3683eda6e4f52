"""The wide search: keys that find a name's record without reading many others."""

from itertools import pairwise

from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import FORENAME, SUPERIOR
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.engines.base import Search
from coteja.indexing.search import keys
from coteja.indexing.search.entry import Entry, Form
from coteja.reconcile.matching.lexicon import Lexicon, Options

# A word that more records hold is looked up only together with another.
MAX_POSTINGS, MAX_POSTINGS_IF_GUESSED = 1_500, 400
MAX_WORDS = 8
MAX_FORMS = 6
MAX_PARTNERS, MAX_PAIRED_OPTIONS = 3, 5
FETCHED, FLOOR = 16, 0.35  # how many entries, and how far below the best they may lie
RARE_WEIGHT, USUAL_WEIGHT = 5.5, 7.0
CERTAIN = 100_000  # the weight of an id, which outranks any name
SCALE = 10  # weights are whole numbers, so that every engine adds them up alike


def wide_search(asked: Entry, lexicon: Lexicon) -> Search:
    """Among the records of the lexicon's type. `asked.id` is any text that might be an id."""
    plan = _Plan(lexicon)
    for form in asked.forms[:MAX_FORMS]:
        plan.add_form(form)
    within = _place_filter(asked, lexicon)
    plan.add_context(asked, by_place=not within)
    scope = lexicon.scope
    weights = {scope + key: int(SCALE * weight) + 1 for key, weight in plan.weights.items()}
    passes = passes_of(asked, max(weights.values(), default=SCALE))
    # A whole name is found whatever its type: the type may be a wrong guess.
    names = dict.fromkeys(plan.names, 2 * SCALE)
    if within:
        # Few records lie there, so all are worth a look; of those elsewhere, only a very namesake.
        return Search(names | weights | passes, FETCHED, [[*within, *passes]], FLOOR / 2)
    if lexicon.type == "subject":  # a term shares a root with its record, seldom its very words
        return Search(names | weights | passes, 2 * FETCHED, floor=FLOOR / 2)
    return Search(names | weights | passes, FETCHED, floor=FLOOR)


def passes_of(asked: Entry, heaviest: int) -> dict[str, int]:
    """The keys that find a record of any type, anywhere: its heading, id and identifiers."""
    passes = {keys.heading_key(asked.name): 2 * SCALE}
    if asked.id:
        passes[keys.id_key(asked.id)] = CERTAIN
    for identifier in asked.identifiers:
        passes[keys.identifier_key(identifier)] = 4 * heaviest
    return passes


def _place_filter(asked: Entry, lexicon: Lexicon) -> list[str]:
    """Where the file knows the place, a body or a town that lies elsewhere is not the one."""
    if not asked.places or asked.type not in ("place", "corporate"):
        return []
    counts = lexicon.counts
    rarest = [
        min(map(keys.place_key, place), key=lambda key: counts.get(key, 0))
        for place in asked.places
    ]
    if not all(key in counts for key in rarest):
        return []
    return [lexicon.scope + key for key in (*rarest, keys.NO_PLACE_KEY)]


class _Plan:
    """Weighs keys so that an entry's sum is about the weight of the words that it shares."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.weights: dict[str, float] = {}
        self.names: list[str] = []

    def add_form(self, form: Form) -> None:
        lexicon, layout, core = self.lexicon, layout_of(form.roles), keys.core_sounds(form)
        if not core:
            return
        self.names.append(whole := keys.name_key(core))
        self._add(whole, 0.4 * sum(map(lexicon.weight, core)))
        words = {s: role for s, role in zip(core, layout.core_roles, strict=True) if _is_word(s)}
        if len(words) > MAX_WORDS:
            rarest = sorted(words, key=lexicon.weight, reverse=True)[:MAX_WORDS]
            words = {sound: words[sound] for sound in rarest}
        self._add_words(words or dict.fromkeys(core[:MAX_WORDS], ""))
        self._add_joined_and_split(core[:MAX_WORDS])
        self._add_shorter_names(core[:MAX_WORDS])
        for at in layout.notes[:MAX_WORDS]:
            self._add_if_rare(form.sounds[at], 0.5)
        if lexicon.type == "person":
            self._add_initial(keys.initial_of(form), core, layout.forenames)
        elif lexicon.type == "corporate":
            self._add_acronyms(form)
            if SUPERIOR in layout.core_roles:
                self._add_part(keys.unit_sounds(form))
        elif lexicon.type != "subject" and len(form.words) > 1 and len(core) < 4:
            for sound, closeness in lexicon.options(keys.run_together(form))[:4]:
                self._add_if_rare(sound, 1.2 * closeness**2)

    def add_context(self, asked: Entry, *, by_place: bool) -> None:
        """Places, ordinals and years pick among namesakes, and weigh too little alone."""
        ordinal = asked.forms[0].ordinal
        if not (asked.places or asked.life or ordinal):
            return
        share = max(self.weights.values(), default=0)
        for place in asked.places[:3] if by_place else ():
            for sound in place[:3]:
                self._add(keys.place_key(sound), 0.4 * share / len(place[:3]))
        if ordinal:
            self._add(keys.ordinal_key(ordinal), 0.5 * share)
        if life := asked.life:
            for year in (life.start, life.end):
                if year is not None:
                    self._add(keys.year_key(year), 0.2 * share)

    def _add(self, key: str, weight: float) -> None:
        if weight > self.weights.get(key, 0):
            self.weights[key] = weight

    def _add_words(self, words: dict[str, str]) -> None:
        """A rare reading of a word is a key by itself, and a common one together with another."""
        lexicon, counts, weights = self.lexicon, self.lexicon.counts, self.weights
        weight_of, pairs = lexicon.weight, dict[str, float]()
        known = {sound: options for sound in words if (options := lexicon.options(sound))}
        for sound in words:
            if sound not in counts:  # the counts may lag behind the latest records
                weights[sound] = weight_of(sound)
        for sound, options in known.items():
            weight, most = weight_of(sound), MAX_POSTINGS
            for rank, (other, closeness) in enumerate(options):
                shared = min(weight, weight_of(other))
                # One rare word must outweigh a few common ones, and a word its look-alikes.
                shared *= (shared / USUAL_WEIGHT) ** 0.5 * closeness * closeness
                if counts[other] <= most or (len(known) == 1 and not rank):
                    if shared > weights.get(other, 0):
                        weights[other] = shared
                    if rank < 3 and closeness > 0.7 and shared > RARE_WEIGHT * closeness:
                        self._add(keys.name_key([other]), shared * 0.6)
                elif rank < MAX_PAIRED_OPTIONS:
                    partners = self._partners(sound, words, known)
                    for partner in partners:
                        for second, kept in partner[: 1 if rank else MAX_PAIRED_OPTIONS]:
                            key = keys.pair_key(other, second)
                            pairs[key] = pairs.get(key, 0) + shared * kept / len(partners)
                most = MAX_POSTINGS_IF_GUESSED
        for key, weight in pairs.items():
            self._add(key, weight)

    def _partners(
        self, word: str, roles: dict[str, str], known: dict[str, Options]
    ) -> list[Options]:
        others = [sound for sound in known if sound != word]
        if roles[word] == FORENAME:  # two forenames are no rarer together than apart: José Luis
            others = [sound for sound in others if roles[sound] != FORENAME] or others
        if len(others) > MAX_PARTNERS:
            others.sort(key=lambda sound: self.lexicon.counts[known[sound][0][0]])
        return [known[sound] for sound in others[:MAX_PARTNERS]]

    def _add_shorter_names(self, core: list[str]) -> None:
        """A record whose whole name is part of this one outranks those that have more besides."""
        if len(core) < 3:
            return
        parts = [core[:at] + core[at + 1 :] for at in range(len(core))]
        parts += [part for cut in range(2, len(core) - 1) for part in (core[:cut], core[-cut:])]
        if len(core) > 3:
            parts += [core[0], core[-1]], [core[0], core[-2]]
        counts = self.lexicon.counts
        for part in parts:
            if all(map(counts.__contains__, part)):
                self._add_part(part)

    def _add_part(self, sounds: list[str]) -> None:
        self._add(keys.name_key(sounds), 0.3 * sum(map(self.lexicon.weight, sounds)))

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
                    self._add(keys.pair_key(*halves), weight(sound))
                    self._add_part([*core[:at], *halves, *core[at + 1 :]])

    def _add_initial(self, initial: str, core: list[str], surname: int) -> None:
        """`J. García` is any J among the Garcías; `Juan García` may be the one that has just J."""
        if 0 < surname < len(core):
            abbreviated = core[0] == initial
            if abbreviated or self.lexicon.counts.get(core[surname], 0) <= MAX_POSTINGS:
                self._add(keys.pair_key(initial, core[surname]), 2)
            if not abbreviated:
                self._add_part([initial, *core[1:]])

    def _add_acronyms(self, form: Form) -> None:
        if letters := keys.acronym_of(form):
            self._add_if_rare(word_sound(letters), 0.5)
        for at in layout_of(form.roles).core[:3]:
            if 2 < len(form.words[at]) < 10 and self.lexicon.counts.get(form.sounds[at], 0) < 20:
                self._add(keys.acronym_key(form.words[at]), self.lexicon.weight(form.sounds[at]))
        if len(form.words) == 1:  # by syllables, as RENFE begins with Red Nacional
            self._add(keys.acronym_key(form.words[0][:3]), 4)


def _is_word(sound: str) -> bool:
    return len(sound) > 1 or not sound.isalpha()
