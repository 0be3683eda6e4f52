"""The columns of AtoM's authority record file, and the fields that they stand for."""

from coteja.indexing.record import FormKind

Cells = dict[str, str]  # one row, by AtoM's column names

ORIGINAL = "atom-csv"
NAME, IDENTIFIER, NUMBER = "authorizedFormOfName", "descriptionIdentifier", "legacyId"
FORMS: dict[str, FormKind] = {
    "parallelFormsOfName": "parallel",
    "standardizedFormsOfName": "standardized",
    "otherFormsOfName": "other",
}
PROSE = {
    "datesOfExistence": "dates",
    "history": "history",
    "internalStructures": "structure",
    "generalContext": "context",
}
# Free text in AtoM; here, one term for each line.
TERMS = {"places": "places", "legalStatus": "legal_status", "mandates": "mandates"}
CONTROL_TEXTS = {
    "institutionIdentifier": "institution_code",
    "status": "status",
    "levelOfDetail": "detail",
}
CONTROL_LISTS = {"rules": "rules", "sources": "sources", "maintenanceNotes": "notes"}
ACCESS_POINTS = ["subjectAccessPoints", "placeAccessPoints"]
UNMODELLED = [*ACCESS_POINTS, "digitalObjectPath", "digitalObjectURI"]
# The role of an occupation that came from the prose of `functions`, not from an access point.
FUNCTION = "function"

AUTHORITY_COLUMNS = [
    "culture",
    "typeOfEntity",
    "authorizedFormOfName",
    *FORMS,
    "corporateBodyIdentifiers",
    "datesOfExistence",
    "history",
    "places",
    "legalStatus",
    "functions",
    "mandates",
    "internalStructures",
    "generalContext",
    "descriptionIdentifier",
    "institutionIdentifier",
    "rules",
    "status",
    "levelOfDetail",
    "revisionHistory",
    "sources",
    "maintenanceNotes",
    "actorOccupations",
    "actorOccupationNotes",
    *UNMODELLED,
]
RELATION_COLUMNS = [
    "subjectAuthorizedFormOfName",
    "relationType",
    "objectAuthorizedFormOfName",
    "description",
    "date",
    "startDate",
    "endDate",
    "culture",
]
