"""A job's state. It is a file, so that all workers see it, even while the store is locked."""

import os
import time
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import msgspec

from coteja.files import replacing
from coteja.language import Stored, restored

State = Literal["draft", "waiting", "running", "done", "failed", "cancelled", "interrupted"]
STATE_FILE, ALIVE_LOCK, CANCEL_MARK = "job.json", "alive.lock", "cancel"
UPLOAD_FILE, OUTPUT_FOLDER = "upload", "out"


class Job(msgspec.Struct):
    id: str
    kind: str
    author: str
    language: str  # of the files that it writes
    options: dict[str, Any] = {}
    file_name: str = ""  # what the sender called the upload; only ever shown
    then: str = ""  # the page to go on to once it is done
    state: State = "draft"
    created: float = msgspec.field(default_factory=time.time)
    launched: float = 0
    step: str = ""  # the label of the progress under way
    done: int = 0
    total: int | None = None
    revision: tuple[int, str] | None = None  # noted just before a change is committed
    result: dict[str, Any] = {}
    # Stored untranslated, for whoever opens the page.
    stored_remarks: list[Stored] = msgspec.field(default_factory=list, name="remarks")
    stored_error: Stored = msgspec.field(default="", name="error")

    @property
    def remarks(self) -> list[str]:
        return list(map(restored, self.stored_remarks))

    @property
    def error(self) -> str:
        return restored(self.stored_error)

    @property
    def active(self) -> bool:
        return self.state in ("waiting", "running")

    @classmethod
    def load(cls, folder: Path) -> "Job":
        return msgspec.json.decode((folder / STATE_FILE).read_bytes(), type=cls)

    def save(self, folder: Path) -> None:
        with replacing(folder / STATE_FILE) as stream:
            stream.write(msgspec.json.encode(self))


if TYPE_CHECKING:
    _Path = Path
else:
    _Path = type(Path())  # before Python 3.12, `Path` itself cannot be extended


class Upload(_Path):
    """A stored upload that goes by its sender's name in messages, and as a source of records."""

    shown_as = ""

    def __str__(self) -> str:
        return self.shown_as or super().__str__()

    def __fspath__(self) -> str:
        return super().__str__()


def upload_of(job: Job, folder: Path) -> Path:
    upload = Upload(os.fspath(folder / UPLOAD_FILE))
    upload.shown_as = job.file_name
    return upload
