"""Give a new record the next id of the archive's series."""

import json
import re
from collections import Counter
from typing import NamedTuple

from coteja.errors import InputError
from coteja.indexing.store.transaction import Transaction
from coteja.language import _

SAMPLE_SIZE = 500
_PATTERN = re.compile(r"(.*?)(#+)([^#]*)")
_NUMBERED = re.compile(r"(.*?)([0-9]{1,18})([^0-9]*)", re.DOTALL)


class Series(NamedTuple):
    prefix: str
    width: int  # of the serial number, padded with zeros
    suffix: str = ""

    def id(self, serial: int) -> str:
        return f"{self.prefix}{serial:0{self.width}}{self.suffix}"


DEFAULT_SERIES = Series("RA", 6)


def series_of(pattern: str) -> Series:
    """Read the `id_pattern` setting, such as `ES-22125AHP/RA######`."""
    if not (parts := _PATTERN.fullmatch(pattern)):
        raise InputError(_("needs a # for each digit, as in ES-22125AHP/RA######"), "id_pattern")
    return Series(parts[1], len(parts[2]), parts[3])


def next_id(transaction: Transaction, series: Series | None = None) -> str:
    """One past the highest that the series ever had: an id is never given twice."""
    series = series or usual_series(transaction)
    serial = _highest_serial(transaction, series) + 1
    while transaction.row("SELECT 1 FROM records WHERE id = ?", series.id(serial)):
        serial += 1
    return series.id(serial)


def usual_series(transaction: Transaction) -> Series:
    size = transaction.size()
    numbers = json.dumps(list(range(size, 0, -max(1, size // SAMPLE_SIZE))))
    sql = "SELECT id FROM records WHERE number IN (SELECT value FROM json_each(?))"
    # A URI is minted by whoever owns its host.
    ids = [key for (key,) in transaction.rows(sql, numbers) if "://" not in key]
    numbered = [parts.groups() for key in ids if (parts := _NUMBERED.fullmatch(key))]
    frames = Counter((prefix, suffix) for prefix, _, suffix in numbered)
    # Among hashes and UUIDs, a few share a frame by chance: that is no series.
    if not frames or frames.most_common(1)[0][1] < max(min(2, len(ids)), len(ids) / 10):
        return DEFAULT_SERIES
    prefix, suffix = frames.most_common(1)[0][0]
    widths = (len(digits) for head, digits, tail in numbered if (head, tail) == (prefix, suffix))
    padded = any(head == prefix and digits[0] == "0" != digits for head, digits, _ in numbered)
    return Series(prefix, Counter(widths).most_common(1)[0][0] if padded else 1, suffix)


def _highest_serial(transaction: Transaction, series: Series) -> int:
    """Remembers how far it has read, so that only the first call goes through the whole file."""
    key = f"series {series.prefix}#{series.suffix}"
    remembered = transaction.row("SELECT value FROM meta WHERE key = ?", key)
    read, highest = json.loads(remembered[0]) if remembered else (0, 0)
    # The first time, the index of ids is far less to read than the records themselves.
    unread = "number > ?4" if read else "id >= ?1 AND +number > ?4"
    (newest,) = transaction.row(
        "SELECT max(CAST(serial AS INTEGER)) FROM ("
        "  SELECT id, substr(id, length(?1) + 1, length(id) - ?3) AS serial"
        f"  FROM records WHERE {unread}"
        ") WHERE id = ?1 || serial || ?2 AND length(serial) <= 18 AND serial NOT GLOB '*[^0-9]*'",
        series.prefix,
        series.suffix,
        len(series.prefix + series.suffix),
        read,
    )
    state = [transaction.size(), max(highest, newest or 0)]
    transaction.db.execute("REPLACE INTO meta VALUES (?, ?)", (key, json.dumps(state)))
    return int(state[1])
