"""The indices behind one name: whose they are, making one, switching to it and deleting the rest.

The name `coteja` is an alias of the live build, `coteja.1f0c…`. A name cannot hold a dot, so no
file's builds are taken for another's, and each build's mapping names the store that made it.
"""

import math
import re
import uuid
from contextlib import suppress
from typing import Any, NamedTuple

import msgspec

from coteja.errors import ForeignIndexError, UnavailableError
from coteja.indexing.engines.opensearch.analysis import analysis
from coteja.indexing.engines.opensearch.client import Client, RejectedError
from coteja.indexing.engines.opensearch.mapping import LIVE, PROPERTIES
from coteja.language import _
from coteja.settings import Settings

_ZONES = re.compile(r"multiple of total awareness attributes \[([1-9][0-9]*)\]")


class _Mappings(msgspec.Struct):
    meta: dict[str, Any] = msgspec.field(name="_meta", default_factory=dict)


class _Index(msgspec.Struct):
    aliases: dict[str, object] = {}
    mappings: _Mappings = msgspec.field(default_factory=_Mappings)


class _Found(NamedTuple):
    name: str
    owner: str | None  # the store that built it; a copy under another name is nobody's
    serves: bool  # whether the file's name leads to it


class _Health(msgspec.Struct):
    status: str
    initializing_shards: int
    number_of_in_flight_fetch: int


class _Acknowledgement(msgspec.Struct):
    acknowledged: bool


def write_alias(build: str) -> str:
    """Writes insist on this alias: sent to the name of a deleted index, they would create it."""
    return f"{build}.write"


class Builds:
    def __init__(self, client: Client, settings: Settings) -> None:
        self._client, self._settings, self._name = client, settings, settings.index
        self._zones = 1

    def check(self, store_id: str) -> None:
        """Refuse a name that is taken by anything but this store's index; with no store, any's."""
        for index in self._survey():
            if index.serves and not (index.owner and store_id in {index.owner, ""}):
                raise self.refusal(made_by_coteja=bool(index.owner))

    def refusal(self, *, made_by_coteja: bool) -> ForeignIndexError:
        whose = (
            _("belongs to another data folder") if made_by_coteja else _("was not made by coteja")
        )
        return ForeignIndexError(
            _(
                "{address}: the index `{name}` {whose}; choose another name with --index",
                address=self._client.address,
                name=self._name,
                whose=whose,
            )
        )

    def create(self, store_id: str) -> str:
        build = f"{self._name}.{uuid.uuid4().hex[:12]}"
        definition: dict[str, dict[str, object]] = {
            "settings": {
                "number_of_shards": self._settings.shards,
                "number_of_replicas": 0,  # copying a finished shard is cheaper than indexing twice
                "refresh_interval": -1,
                "analysis": analysis(),
            },
            "mappings": {
                "_meta": {"coteja_store": store_id},
                "dynamic": False,
                "properties": PROPERTIES,
            },
            "aliases": {write_alias(build): {}},
        }
        try:
            self._change("PUT", f"/{build}", definition)
        except RejectedError as error:
            # A cluster that balances zones. We may not be allowed to read how many it has.
            if not (refusal := _ZONES.search(str(error))):
                raise
            self._zones = int(refusal[1])
            del definition["settings"]["number_of_replicas"]
            definition["settings"]["auto_expand_replicas"] = self._up_to(0)
            self._change("PUT", f"/{build}", definition)
        return build

    def compact(self, build: str) -> None:
        """Merge each shard into one segment: a search looks up every key in every segment."""
        path = f"/{build}/_forcemerge?max_num_segments=1"
        with suppress(UnavailableError):  # a long merge goes on without us, and none is needed
            self._client.ask("POST", path, dict, slow=True)

    def replicate(self, build: str) -> None:
        """Add as many of the wanted replicas as there are nodes for, and wait for the copies."""
        serving = {
            "auto_expand_replicas": self._up_to(self._settings.replicas),
            "refresh_interval": "30s",  # commits refresh; this only brings in merged segments
        }
        self._change("PUT", f"/{build}/_settings", serving)
        while (health := self._health(build)).status != "green":
            if health.status == "red":
                raise self._client.rejected(_("the new index has lost a shard"))
            if not health.initializing_shards and not health.number_of_in_flight_fetch:
                return  # no node will take a copy just now

    def switch(self, build: str, store_id: str) -> None:
        """Move the name to a build in one step."""
        former = [each.name for each in self._survey() if each.serves and each.owner == store_id]
        actions: list[object] = [
            {"remove": {"index": name, "alias": self._name}} for name in former
        ]
        # An alias has one write index at most: of two stores that race for a name, one fails.
        alias = {"index": build, "alias": self._name, "filter": LIVE, "is_write_index": True}
        self._change("POST", "/_aliases", {"actions": [*actions, {"add": alias}]})

    def delete_unused(self, store_id: str) -> None:
        """Call only with the store's build lock held: any build but the live one is a leftover."""
        for index in self._survey():
            if index.owner == store_id and not index.serves:
                self._change("DELETE", f"/{index.name}")

    def _up_to(self, replicas: int) -> str:
        """At least these replicas, and as many copies in each zone."""
        return f"0-{math.ceil((replicas + 1) / self._zones) * self._zones - 1}"

    def _survey(self) -> list[_Found]:
        path = (
            f"/{self._name},{self._name}.*?ignore_unavailable=true&expand_wildcards=all"
            "&filter_path=*.aliases,*.mappings._meta,*.settings.index.uuid"
        )
        indices = self._client.ask("GET", path, dict[str, _Index])
        return [self._described(name, index) for name, index in indices.items()]

    def _described(self, name: str, index: _Index) -> _Found:
        is_build = re.fullmatch(rf"{self._name}\.[0-9a-f]{{12}}", name)
        owner = index.mappings.meta.get("coteja_store") if is_build else None
        return _Found(
            name, owner, self._name in index.aliases or not name.startswith(f"{self._name}.")
        )

    def _health(self, build: str) -> _Health:
        path = f"/_cluster/health/{build}?wait_for_status=green&timeout=2s"
        return self._client.ask("GET", path, _Health, slow=True)

    def _change(self, method: str, path: str, body: object = None) -> None:
        if not self._client.ask(method, path, _Acknowledgement, body, slow=True).acknowledged:
            raise self._client.rejected(_("not every node confirmed a change in time"))
