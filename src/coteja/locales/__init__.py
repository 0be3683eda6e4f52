"""The gettext catalogues. Each `.po` file here, named after its language's code, adds one."""

import zlib
from contextlib import suppress
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from coteja.files import replacing

FOLDER = Path(__file__).parent
SOURCE_LANGUAGE = "en"
LANGUAGES = tuple(dict.fromkeys([*sorted(p.stem for p in FOLDER.glob("*.po")), SOURCE_LANGUAGE]))


@cache
def catalogue(language: str) -> NullTranslations:
    """Compiled on first use and kept as Python keeps bytecode, if the folder can be written."""
    source = FOLDER / f"{language}.po"
    if language not in LANGUAGES or not source.exists():
        return NullTranslations()
    text = source.read_bytes()
    kept = FOLDER / "__pycache__" / f"{language}.{zlib.crc32(text):08x}.mo"
    try:
        compiled = kept.read_bytes()
    except OSError:
        compiled = b""
    if not compiled:
        compiled = _compiled(text)
        with suppress(OSError):
            _keep(compiled, kept, language)
    return GNUTranslations(BytesIO(compiled))


def _compiled(text: bytes) -> bytes:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    stream = BytesIO()
    write_mo(stream, read_po(BytesIO(text)))
    return stream.getvalue()


def _keep(compiled: bytes, path: Path, language: str) -> None:
    path.parent.mkdir(exist_ok=True)
    for earlier in path.parent.glob(f"{language}.*.mo"):
        earlier.unlink()
    with replacing(path) as stream:  # another process reads all of it or none
        stream.write(compiled)
