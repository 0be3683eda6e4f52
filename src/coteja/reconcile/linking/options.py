"""What the user asks of one run."""

from dataclasses import dataclass, field

from coteja.indexing.formats.descriptions.base import CatalogueOptions
from coteja.indexing.systems.copies import System


@dataclass(frozen=True)
class LinkOptions:
    catalogue: CatalogueOptions = field(default_factory=CatalogueOptions)
    prefix: str = ""  # written before each id: `(SpMaBN)`, or the start of a URI
    replace: bool = False
    register: bool = False
    author: str = ""
    whole_headings: bool = False  # never link the first part of a heading alone
    system: System | None = None  # where the output goes; by default, what the catalogue suggests

    @property
    def policy(self) -> "Policy":
        return Policy(self.prefix, self.replace, self.whole_headings, self.system)


@dataclass(frozen=True)
class Policy:
    """The options that bear on judging, which are sent to worker processes."""

    prefix: str = ""
    replace: bool = False
    whole_headings: bool = False
    system: System | None = None
