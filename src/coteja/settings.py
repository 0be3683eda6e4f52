"""Every setting, from `coteja.toml` in the data folder, the environment and the command line."""

import os
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal, get_args

import msgspec
from msgspec import Meta

from coteja.errors import InputError
from coteja.language import Language, _

SETTINGS_FILE = "coteja.toml"
EQUIVALENTS_FILE = "equivalents.txt"

_INDEX_NAME = Meta(pattern=r"^[a-z0-9][a-z0-9_-]{0,99}\Z")
# What the values with bounds must be.
_BOUNDS = {
    "threshold": _("above 0, and 100 at most"),
    "index": _("a letter from a to z or a digit, then up to 99 more of those, - or _"),
    "shards": _("a whole number from 1"),
    "replicas": _("a whole number from 0"),
    "opensearch_timeout": _("a number of seconds above 0"),
}


class Settings(msgspec.Struct, frozen=True, kw_only=True):
    """Each field can be set in the settings file, or as `COTEJA_<FIELD>` in the environment."""

    data: str = "coteja-data"
    name: str = "coteja"  # how OpenRefine and the pages call this authority file
    language: Language = "es"
    threshold: Annotated[float, Meta(gt=0, le=100)] = 90
    rules: Literal["aranor", "estatales", "bnmm"] = "estatales"
    id_pattern: str = ""  # empty: continue the series that the file already uses

    opensearch: str = ""  # one URL or several, with commas; empty for the embedded engine
    index: Annotated[str, _INDEX_NAME] = "coteja"
    shards: Annotated[int, Meta(ge=1)] = 1
    replicas: Annotated[int, Meta(ge=0)] = 1
    opensearch_timeout: Annotated[float, Meta(gt=0)] = 10
    opensearch_ca: str = ""

    read_only: bool = False
    private: bool = False  # reading needs a token too
    public_url: str = ""  # the address that clients see, when behind a proxy
    proxies: str = "127.0.0.1,::1"  # addresses or networks whose forwarded headers are believed
    hosts: str = ""  # further names under which loopback is reached
    request_log: bool = True

    @property
    def folder(self) -> Path:
        return Path(self.data)

    @property
    def stateless(self) -> bool:
        """Whether everything is read from the cluster, with no data folder."""
        return self.read_only and bool(self.opensearch)


def load_settings(**given: object) -> Settings:
    """Arguments that are not None override the environment, which overrides the settings file."""
    values = {name: _checked(name, value) for name, value in given.items() if value is not None}
    for name in Settings.__struct_fields__:
        variable = f"COTEJA_{name.upper()}"
        if name not in values and (text := os.environ.get(variable)):
            values[name] = _checked(name, text, variable)
    path = Settings(**values).folder / SETTINGS_FILE
    for name, value in _read_file(path).items():
        if name not in values:
            values[name] = _checked(name, value, str(path))
    return Settings(**values)


def _read_file(path: Path) -> dict[str, object]:
    if not path.is_file():
        return {}
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError(
            _("save this file as UTF-8"), str(path), _("byte {number}", number=error.start)
        ) from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(str(error), str(path)) from error


def _checked(name: str, value: object, origin: str = "") -> Any:
    """No error repeats the value, which may hold a password."""
    kinds = Settings.__annotations__
    if name not in kinds:
        (closest,) = get_close_matches(name.lower(), kinds, 1, 0)
        raise InputError(
            _(
                "no setting is called `{name}`; the closest is `{closest}`",
                name=name,
                closest=closest,
            ),
            origin,
        )
    plain = os.fspath(value) if isinstance(value, os.PathLike) else value
    try:
        return msgspec.convert(plain, kinds[name], strict=False)
    except msgspec.ValidationError as error:
        raise InputError(
            _("`{name}` must be {expected}", name=name, expected=_expected(name)), origin
        ) from error


def _expected(name: str) -> str:
    if name in _BOUNDS:
        return _BOUNDS[name]
    kind = Settings.__annotations__[name]
    if choices := get_args(kind):
        return _("one of {choices}", choices=", ".join(choices))
    return _("true or false") if kind is bool else _("one text, in quotes")
