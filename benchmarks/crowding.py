"""Gold sets hidden among made-up persons, by the tool that comes with the reference data."""

import subprocess
import sys
from pathlib import Path

# One of each type of entity, since sets of one type share entities; and how much each may lose.
HIDDEN_SETS = {"organisations": 0.02, "municipios": 0.02, "subjects": 0.02, "philobiblon": 0.04}


def crowd_of(shared: Path, size: int, folder: Path) -> Path:
    """The native table of so many records; one that the folder has already is kept."""
    if not (table := folder / f"crowd-{size}.csv").exists():
        folder.mkdir(parents=True, exist_ok=True)
        sets = [shared / "gold" / name for name in HIDDEN_SETS]
        tool = shared / "tools" / "crowd.py"
        subprocess.run([sys.executable, tool, table, *sets, "--records", str(size)], check=True)
    return table
