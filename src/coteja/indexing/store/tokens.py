"""Named tokens, and the browser sessions opened with them. Both are stored as digests."""

import json
import secrets
import time
from hashlib import sha256
from typing import NamedTuple

from coteja.errors import ConflictError, InputError, NotFoundError
from coteja.indexing.store.store import Store
from coteja.indexing.store.transaction import Transaction
from coteja.language import _

MAX_NAME_LENGTH = 100
SESSION_SECONDS = 12 * 60 * 60
LINK_SECONDS = 24 * 60 * 60


class Holder(NamedTuple):
    """Whoever has a token."""

    name: str  # the author of their changes
    reading_key: str  # stands in the URLs of a private service, and never allows writing
    created: str


class Tokens:
    def __init__(self, store: Store) -> None:
        self.store = store

    def add(self, name: str) -> str:
        """Make a token. This is the only time that it can be seen."""
        name = " ".join(name.split())
        if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
            raise InputError(
                _(
                    "a token's name needs 1 to {max_name_length} printable characters",
                    max_name_length=MAX_NAME_LENGTH,
                )
            )
        with self.store.transaction("token") as transaction:
            if transaction.row("SELECT 1 FROM tokens WHERE name = ?", name):
                raise ConflictError(
                    _("`{name}` has a token already; revoke it to make another", name=name)
                )
            return _insert(transaction, name)

    def renew(self, name: str) -> str:
        """A new token in place of one that was lost. Its sessions and its reading key go on."""
        token = _new_token()
        with self.store.transaction("token") as transaction:
            sql = "UPDATE tokens SET digest = ? WHERE name = ?"
            if not transaction.db.execute(sql, (_digest(token), name)).rowcount:
                raise NotFoundError(_("no token is named `{name}`", name=name))
        return token

    def owner(self) -> str:
        """The holder of the oldest token, who alone manages the others in the pages."""
        return str((self.store.row("SELECT name FROM tokens ORDER BY rowid LIMIT 1") or [""])[0])

    def invite_owner(self, name: str) -> str | None:
        """A code that logs the owner in once; None where tokens were made by other means first.

        An owner who came in by such a code has seen no token, and so gets one at every start.
        """
        owner = self.owner()
        if owner and not self.store.row(f"{_META} AND value = ?", "invited owner", owner):
            return None
        code = secrets.token_urlsafe(32)
        invitation = json.dumps([_digest(code), owner or name, time.time() + LINK_SECONDS])
        with self.store.transaction("token") as transaction:
            transaction.db.execute("REPLACE INTO meta VALUES ('invitation', ?)", (invitation,))
        return code

    def by_invitation(self, code: str) -> Holder | None:
        """Use the code up."""
        if not (row := self.store.row(_META, "invitation")):
            return None
        digest, name, expires = json.loads(row[0])
        if digest != _digest(code) or expires < time.time():
            return None
        with self.store.transaction("token") as transaction:
            sql = "DELETE FROM meta WHERE key = 'invitation' AND value = ?"
            if not transaction.db.execute(sql, row).rowcount:
                return None
            if not self.owner():
                _insert(transaction, name)
                transaction.db.execute("REPLACE INTO meta VALUES ('invited owner', ?)", (name,))
        return self._holder("name = ?", name)

    def revoke(self, name: str) -> None:
        """End a token, its reading key and its sessions, in every worker at once."""
        with self.store.transaction("token") as transaction:
            if not transaction.db.execute("DELETE FROM tokens WHERE name = ?", (name,)).rowcount:
                names = ", ".join(holder.name for holder in self.holders()) or "none"
                raise NotFoundError(
                    _("no token is named `{name}` (there are: {names})", name=name, names=names)
                )
            transaction.db.execute("DELETE FROM sessions WHERE token = ?", (name,))

    def holders(self) -> list[Holder]:
        return [Holder(*row) for row in self.store.rows(f"{_HOLDERS} ORDER BY name")]

    def by_token(self, token: str) -> Holder | None:
        return self._holder("digest = ?", _digest(token))

    def by_reading_key(self, key: str) -> Holder | None:
        return self._holder("reading_key = ?", key) if key.isascii() else None

    def by_session(self, session: str) -> Holder | None:
        current = "name = (SELECT token FROM sessions WHERE digest = ? AND expires > ?)"
        return self._holder(current, _digest(session), time.time())

    def open_session(self, holder: Holder) -> str:
        session, now = secrets.token_urlsafe(32), int(time.time())
        with self.store.transaction("session") as transaction:
            transaction.db.execute("DELETE FROM sessions WHERE expires <= ?", (now,))
            row = (_digest(session), holder.name, now + SESSION_SECONDS)
            transaction.db.execute("INSERT INTO sessions VALUES (?, ?, ?)", row)
        return session

    def close_session(self, session: str) -> None:
        with self.store.transaction("session") as transaction:
            transaction.db.execute("DELETE FROM sessions WHERE digest = ?", (_digest(session),))

    def _holder(self, condition: str, *values: object) -> Holder | None:
        row = self.store.row(f"{_HOLDERS} WHERE {condition}", *values)
        return Holder(*row) if row else None


_HOLDERS = "SELECT name, reading_key, created FROM tokens"
_META = "SELECT value FROM meta WHERE key = ?"


def _new_token() -> str:
    return f"coteja_{secrets.token_urlsafe(32)}"


def _insert(transaction: Transaction, name: str) -> str:
    token = _new_token()
    row = (name, _digest(token), secrets.token_hex(16), transaction.at)
    transaction.db.execute("INSERT INTO tokens VALUES (?, ?, ?, ?)", row)
    return token


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow, salted hash would add nothing.
    return sha256(secret.encode(errors="replace")).hexdigest()
