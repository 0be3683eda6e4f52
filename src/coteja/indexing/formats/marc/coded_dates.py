"""Field 046: exact dates become a birth and a death, and vague ones the record's `dates`."""

from coteja.analyzers.dates.edtf import Coded, read_edtf
from coteja.indexing.formats.marc.model import Field, Subfield
from coteja.indexing.formats.written_dates import AS_WRITTEN
from coteja.indexing.record import Record

TAG = "046"
STARTS, ENDS = "fqs", "grt"
NARROW = 10  # years: a wider guess is no birth or death


def read(record: Record, field: Field) -> None:
    is_personal = record.type in {"person", "family"}
    start, end = (_coded(record, field, c[:2] if is_personal else c) for c in (STARTS, ENDS))
    if start and end and start.first > end.last:  # which of them is wrong, nobody can tell
        stated = (field.first(code) for code in STARTS + ENDS)
        record.extra[f"{TAG} $f-$g{AS_WRITTEN}"] = " / ".join(filter(None, stated))
        return
    record.birth = (start.iso if start else "") or record.birth
    record.death = (end.iso if end else "") or record.death
    if any(date and not date.iso for date in (start, end)):
        record.dates = record.dates or _in_words(start, end)
    elif is_personal and (active := list(filter(None, (_coded(record, field, c) for c in "st")))):
        record.dates = record.dates or _activity(active)


def amended(field: Field, old: Record, new: Record) -> Field | None:
    """With only the date that was changed; None once it has no date left."""
    is_personal = old.type in {"person", "family"}
    parts = list(field.subfields)
    for codes, was, now in ((STARTS, old.birth, new.birth), (ENDS, old.death, new.death)):
        if not field.values("2") and len(now) == len("1746-03-30"):
            now = now.replace("-", "")  # only EDTF, which $2 must name, has the hyphens
        held = [at for at, part in enumerate(parts) if part.code in codes[: 3 - is_personal]]
        if was == (new.birth if codes == STARTS else new.death):
            continue
        if held:
            at = min(held, key=lambda at: codes.index(parts[at].code))
            parts[at : at + 1] = [Subfield(parts[at].code, now)] if now else []
        elif now and (code := _partner(parts, codes, is_personal)):
            at = next(at for at, part in enumerate(parts) if part.code == code) + (codes == ENDS)
            parts.insert(at, Subfield(codes[(STARTS + ENDS).index(code) % 3], now))
    has_date = any(part.code.isalpha() and part.code not in "uv" for part in parts)
    return field._replace(subfields=tuple(parts)) if has_date else None


def _partner(parts: list[Subfield], codes: str, is_personal: bool) -> str:
    """The code of the field's other end."""
    others = (ENDS if codes == STARTS else STARTS)[: 3 - is_personal]
    return next((part.code for part in parts if part.code in others), "")


def _coded(record: Record, field: Field, codes: str) -> Coded | None:
    code = next((code for code in codes if field.first(code)), "")
    if not code:
        return None
    if (date := read_edtf(field.first(code))) is None:
        record.extra[f"{TAG} ${code}{AS_WRITTEN}"] = field.first(code)
    return date


def _in_words(start: Coded | None, end: Coded | None) -> str:
    """As `parse_dates` reads them."""
    known = [date for date in (start, end) if date]
    if all(date.last - date.first <= NARROW for date in known) and known[0].first > 0:
        return "-".join(map(_about, (start, end)))
    if len(known) == 1 and known[0].first > 0 and known[0].last - known[0].first == 99:
        century = f"{known[0].first // 100:02}XX"
        return f"{century}-" if start else f"-{century}"
    return _activity(known)


def _about(date: Coded | None) -> str:
    return f"{'' if date.iso else 'ca. '}{(date.first + date.last) // 2}" if date else ""


def _activity(dates: list[Coded]) -> str:
    years = sorted({min(date.first for date in dates), max(date.last for date in dates)})
    return "fl. " + "-".join(f"{-year} a.C." if year < 0 else str(year) for year in years)
