"""What MARC's codes mean in the authority record; reading and writing share these tables."""

from coteja.indexing.record import RelationCategory, RelationRole

ORIGINAL = "marc"  # `Original.format`; its data is MARC-in-JSON
READING = 2  # 1 read no 680, 7XX, 856, 880 or attribution, and only plain dates

PLACE_ROLES = {"a": "birth", "b": "death", "e": "residence", "c": "country", "f": ""}  # 370
# 5XX $w/0
RELATIONS: dict[str, tuple[RelationCategory, RelationRole]] = {
    "a": ("temporal", "predecessor"),
    "b": ("temporal", "successor"),
    "g": ("hierarchical", "superior"),
    "t": ("hierarchical", "superior"),
    "h": ("hierarchical", "subordinate"),
}
# The GND files occupations and places as 5XX, told apart by $4.
GND_OCCUPATIONS = {"berc", "beru"}
GND_PLACES = {"ortg": "birth", "orts": "death", "orta": "residence", "ortw": "", "ortx": ""}

# A thesaurus's code, from 008/11 of an authority record and from a 6XX's second indicator.
THESAURI = {
    "a": "lcsh",
    "b": "cyac",
    "c": "mesh",
    "d": "nal",
    "k": "cash",
    "r": "aat",
    "s": "sears",
    "v": "rvm",
}
THESAURUS_INDICATORS = {"0": "lcsh", "1": "cyac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
THESAURUS_ALIASES = {"lcshac": "cyac", "nalt": "nal", "local": "", "ingest": ""}
NOT_ESTABLISHED = {"b", "c", "d", "e", "g"}  # 008/09: references, subdivisions and node labels
USES = {"name": 14, "subject": 15}  # where 008 says `b` of a heading that is not for that use

# 7XX $4: the other vocabulary's heading is only broader, narrower or related.
LOOSE_MAPPINGS = ("BM", "NM", "RM", "broadMatch", "narrowMatch", "relatedMatch")

REPLACED, DELETED, CORRECTED, NEW = "x", "d", "c", "n"  # leader/05
WITHDRAWN = "dsxo"
