"""What every process of these tests would otherwise spend its first second loading."""

from importlib import import_module

from coteja.indexing.search.completion_keys import completion_keys
from coteja.indexing.search.entry import entry_of
from coteja.indexing.search.indexer import keys_version
from coteja.indexing.search.keys import keys_of, sounds_of
from coteja.reconcile.cli import COMMANDS, coteja
from tests.support import sample_records

for name in COMMANDS:
    coteja.get_command(None, name)
for module in (
    "coteja.indexing.engines.opensearch.engine",
    "coteja.indexing.formats.marc.serialisation",
    "coteja.indexing.formats.tables.authorities",
    "coteja.reconcile.editing.editor",
    "tests.faults.support",
):
    import_module(module)
keys_version()
for record in sample_records()[::20]:
    keys_of(entry := entry_of(record), sounds_of(entry))
    completion_keys(entry)
