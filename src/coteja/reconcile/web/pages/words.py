"""The text that templates choose by a key. They have this module as `words`."""

from coteja.language import _, pgettext

FIELDS = {
    "type": _("Type of entity"),
    "place": _("Place"),
    "id": _("Identifier"),
    "name": _("Authorized form"),
    "variants": _("Other forms of the name"),
    "forms": _("Details of the names"),
    "identifiers": _("Other identifiers"),
    "dates": _("Dates of existence"),
    "birth": _("Birth or start"),
    "death": _("Death or end"),
    "history": _("History"),
    "places": _("Places"),
    "legal_status": _("Legal status"),
    "occupations": _("Functions and occupations"),
    "mandates": _("Mandates and sources of authority"),
    "structure": _("Internal structure or genealogy"),
    "context": _("General context"),
    "extra": _("Other data"),
    "relations": _("Relationships"),
    "resources": _("Related resources"),
    "control": _("Control"),
    "institution": _("Institution"),
    "rules": _("Rules or conventions"),
    "status": _("Status"),
    "detail": _("Level of detail"),
    "events": _("Creation and revisions"),
    "languages": _("Languages and scripts"),
    "sources": _("Sources"),
    "notes": _("Maintenance notes"),
    "deprecated": _("Deprecated"),
    "replaced_by": pgettext("noun", "Merge"),
    "attributes": _("Other attributes (MARC)"),
    "private": _("Private texts"),
    "see_also": _("Other names with a record"),
    "institution_code": _("Institution's code"),
    "scripts": _("Scripts"),
    "private_notes": _("Private notes"),
    "forename": _("Forename"),
    "particle": _("Particle (de, del…)"),
    "surname": _("Surnames, or the first"),
    "second_surname": _("Second surname"),
    "distinct_from": _("Possible duplicates"),
}
NAME_KINDS = {
    "authorized": _("authorized form"),
    "parallel": _("parallel form"),
    "standardized": _("under other rules"),
}
RELATIONS = {
    "hierarchical": _("Hierarchical"),
    "temporal": _("Temporal"),
    "family": pgettext("kind of relationship", "Family"),
    "associative": _("Associative"),
    "superior": _("Subordinate to"),
    "subordinate": _("Superior of"),
    "predecessor": _("Successor of"),
    "successor": _("Predecessor of"),
    "pen_name": _("Is this person's pen name"),
    "real_name": _("Is the real name"),
    "see_also": _("One of several names (663 note)"),
}
KIN = {
    "predecessor": _("Earlier:"),
    "successor": _("Later:"),
}
EVENTS = {
    "created": pgettext("maintenance event", "created"),
    "revised": _("revised"),
    "deleted": _("deleted"),
    "import": _("imported"),
    "create": _("created"),
    "edit": _("edited"),
    "relate": _("related"),
    "deprecate": _("deprecated"),
    "merge": _("merged"),
    "unmerge": _("merge undone"),
    "link": _("linked to a catalogue"),
    "undo": _("change undone"),
    "add": _("created from a list"),
    "fix": _("corrected by the rules"),
}
ROLES = {
    "": _("(not stated)"),
    "birth": pgettext("role of a place", "birth"),
    "death": pgettext("role of a place", "death"),
    "residence": _("residence or seat"),
    "country": _("associated country"),
    "area": _("Geographic area"),
    "province": _("Province of birth"),
    "designation": _("Other designation"),
    "title": _("Title"),
    "activity": _("Field of activity"),
    "affiliation": _("Associated body"),
    "gender": _("Gender"),
    "family_type": _("Type of family"),
    "prominent_member": _("Prominent member"),
    "hereditary_title": _("Hereditary title"),
    "language": _("Language code"),
    "language_name": _("Language"),
    "fuller_name": _("Fuller form of the name"),
    "see_also_text": _("See also: wording"),
    "see_also": _("See also: name"),
    "not_found_in": _("Sources with no result"),
}
FORM_KINDS = {
    "other": _("other"),
    "parallel": _("parallel"),
    "standardized": _("standardized"),
    "authorized": _("authorized"),
}
FORM_COLUMNS = {
    "text": _("Text"),
    "kind": _("Kind"),
    "language": _("Language"),
    "script": _("Script"),
    "rules": _("Rules"),
    "dates": _("Dates"),
    "note": _("Note"),
    "role": _("Role"),
    "title": _("Title"),
    "id": _("Reference or URL"),
    "type": _("Type"),
    "official": _("Official"),
    "private": _("Private"),
    "remove": _("Remove"),
}
FORM_DETAILS = {
    "heading": _("Language and rules of the authorized form"),
    "variants": _("Parallel and standardized forms, and details"),
    "identifiers": _("Official and private ones"),
    "sources": _("Private sources"),
}
STANDARDS = {
    "aranor": _("ARANOR"),
    "estatales": _("Archivos Estatales"),
    "bnmm": _("BNMM"),
}
SEVERITIES = {
    "error": _("Error"),
    "warning": _("Warning"),
}
TYPES_PLURAL = {
    "person": _("Persons"),
    "family": _("Families"),
    "corporate": _("Corporate bodies"),
    "place": _("Places"),
    "subject": _("Subjects"),
}
BROWSE_VIEWS = {
    "": _("With references"),
    "headings": _("No references"),
    "undated": _("Only with no dates"),
}
HEALTH = {
    "duplicates": _("Possible duplicates to review"),
    "findings": _("Findings of the rules"),
    "undated": _("Records with no dates"),
}
PAIR_LISTS = {
    "pending": _("Pending"),
    "unsure": pgettext("several", "Unsure"),
    "same": _("To merge"),
    "different": _("Different"),
    "merged": _("Merged"),
}
PAIR_VERDICTS = {
    "same": _("Same"),
    "different": _("Different"),
    "unsure": _("Unsure"),
    "merged": _("Merged"),
}
HEADING_VERDICTS = {
    "covered": _("Settled by another decision"),
    "linked": _("Linked"),
    "none": _("None"),
    "unsure": _("Unsure"),
}
COLUMN_ROLES = {
    "name": _("The name to match"),
    "surname": _("Surname (joined to the name)"),
    "type": _("Type of entity"),
    "birth": _("Birth or founding"),
    "death": _("Death or dissolution"),
    "date": _("A date at which it existed"),
    "place": _("Place"),
    "occupation": _("Occupation"),
    "identifier": _("Identifier (VIAF, BNE…)"),
}
USES = {
    "linked": pgettext("several", "Linked"),
    "doubtful": _("Doubtful"),
    "missing": _("Missing"),
}
NAME_LISTS = {
    "doubtful": _("To decide"),
    "missing": _("To create"),
    "linked": _("Linked already"),
}
ABOUT_NAME_LISTS = {
    "doubtful": _(
        "Each decision is remembered: it holds for the same name in other rows and"
        " files, in the search and in OpenRefine."
    ),
    "missing": _(
        "Check the authorized form and tick those to create. The spellings are kept as variants."
    ),
    "linked": _("If one is wrong, correct it here."),
}
EMPTY_NAME_LISTS = {
    "doubtful": _("No name is left to decide."),
    "missing": _("No name is left to create."),
    "linked": _("No name is linked yet."),
}
LAST_VERDICTS = {
    "linked": _("Linked"),
    "none": _("None"),
    "unsure": _("Unsure"),
}
FILE_PAGES = {
    "import": _("Import"),
    "export": _("Export"),
    "hand-back": _("Hand back"),
    "backup": _("Backup"),
    "history": pgettext("list of changes", "History"),
    "jobs": _("Jobs"),
    "colleagues": _("Colleagues"),
}
JOB_KINDS = {
    "undo": _("Undoing a change"),
    "check": _("Check against the standard"),
    "fix": _("Correcting headings"),
    "sample": _("Loading the sample"),
    "preview": _("Preview of the import"),
    "load": pgettext("noun", "Import"),
    "match": pgettext("noun", "Matching"),
    "link": _("Linking a catalogue"),
    "deliver": _("Your file, with its links"),
    "create": _("Creating records"),
    "audit": pgettext("noun", "Search for duplicates"),
    "merge": _("Merging duplicates"),
    "export": pgettext("noun", "Export"),
    "hand_back": _("Hand-back"),
    "backup": _("Backup"),
}
JOB_STATES = {
    "draft": _("Not started"),
    "waiting": _("Waiting for its turn"),
    "running": _("Under way"),
    "done": _("Done"),
    "failed": _("It could not be done"),
    "cancelled": _("Cancelled"),
    "interrupted": _("Interrupted"),
}
JOB_STEPS = {
    "Reading": _("Reading the file"),
    "Storing": _("Storing the records"),
    "Indexing": _("Preparing the search"),
    "Matching": _("Matching the names"),
    "Pairing": _("Looking for pairs"),
    "Checking": _("Checking the records"),
    "Exporting": _("Writing the records"),
    "Writing": _("Writing the file"),
    "Guarding": _("Making sure that they are new"),
    "Merging": _("Merging"),
    "Undoing": _("Undoing"),
}
JOB_COUNTS = {
    "removed": pgettext("several", "removed"),
    "restored": _("restored"),
    "edited": _("keep later changes"),
    "added": pgettext("several", "new"),
    "updated": _("updated"),
    "unchanged": _("unchanged"),
    "rejected": _("faulty"),
    "missing": _("not in this file, but kept"),
    "created": pgettext("several", "created"),
    "held": _("held back as like another"),
    "merged": _("records merged"),
    "refused": _("groups left unmerged"),
    "records": _("records"),
    "linked": _("linked"),
    "unlinked": _("not linked"),
    "fixed": _("corrected"),
    "nameless": _("with no authorized form"),
}
CHANGES = {
    "import": pgettext("noun", "Import"),
    "merge": pgettext("noun", "Merge"),
    "add": _("Creation of missing names"),
    "fix": _("Correction of headings"),
    "link": _("Listing of descriptions"),
}
PREVIEWED = {
    "add": _("new"),
    "update": _("changes"),
    "remove": _("removed"),
}
FORMATS = {
    "xlsx": _("Excel"),
    "csv": _("CSV"),
    "eac-cpf": _("EAC-CPF 2.0"),
    "eac-cpf-2010": _("EAC-CPF 2010"),
    "atom-csv": _("AtoM CSV"),
    "marc": _("MARC 21"),
    "marcxml": _("MARCXML"),
    "skos": _("SKOS"),
    "jsonl": _("JSON Lines"),
}
ABOUT_FORMATS = {
    "xlsx": _("One row for each record, to read or correct."),
    "csv": _("The same table, for other programs."),
    "eac-cpf": _("One XML file for each record, in a zip."),
    "eac-cpf-2010": _("The earlier version, which many systems ask for."),
    "atom-csv": _("Its template for authority records."),
    "marc": _("ISO 2709, for library systems."),
    "marcxml": _("The same MARC records, as XML."),
    "skos": _("Turtle, to publish linked data."),
    "jsonl": _("All that coteja keeps of each record."),
}
ERRORS = {
    400: _("The request cannot be used"),
    403: _("Not allowed"),
    404: _("Not found"),
    409: _("That change cannot be made"),
    429: _("Too many attempts"),
    500: _("Something went wrong"),
    503: _("The file is not available just now"),
}
ERROR_ADVICE = {
    400: _("Go back and check what you entered."),
    403: _("Nothing was changed."),
    404: _("There is no page or record at this address."),
    409: _("Someone may have changed the record. Go back and reload the page."),
    429: _("Wait a minute and try again."),
    500: _("Tell whoever runs the service."),
    503: _("This does not mean that the name is missing. Try again in a few seconds."),
}
