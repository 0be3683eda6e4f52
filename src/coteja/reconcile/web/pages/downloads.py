"""One record as a file, in the formats of `coteja export`."""

from typing import NamedTuple

from fastapi import APIRouter, Response

from coteja.analyzers.text.folding import fold
from coteja.errors import NotFoundError
from coteja.indexing.exporting import export_record
from coteja.language import _
from coteja.reconcile.web.audience import PER_VISITOR, AudienceDep

router = APIRouter(include_in_schema=False)


class Download(NamedTuple):
    label: str
    suffix: str
    media_type: str


DOWNLOADS = {
    "eac-cpf": Download("EAC-CPF 2.0", "xml", "application/xml"),
    "eac-cpf-2010": Download("EAC-CPF 2010", "xml", "application/xml"),
    "marcxml": Download("MARCXML", "xml", "application/marcxml+xml"),
    "marc": Download("MARC 21 (ISO 2709)", "mrc", "application/marc"),
    "skos": Download("SKOS (Turtle)", "ttl", "text/turtle"),
    "jsonl": Download("JSON", "json", "application/json"),
}


@router.get("/download/{format}/{record_id:path}")
def download(audience: AudienceDep, format: str, record_id: str) -> Response:
    record = audience.require(record_id)
    if format not in DOWNLOADS:
        raise NotFoundError(_("the formats are {downloads}", downloads=", ".join(DOWNLOADS)))
    _format, suffix, media_type = DOWNLOADS[format]
    name = fold(record.id).replace(" ", "-")[-100:] or "record"
    headers = {"Content-Disposition": f'attachment; filename="{name}.{suffix}"', **PER_VISITOR}
    return Response(export_record(record, format), 200, headers, media_type)
