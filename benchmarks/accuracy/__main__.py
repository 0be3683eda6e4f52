"""Print coteja's accuracy beside that of rapidfuzz, TF-IDF trigrams and nomenklatura's logic-v2.

    python -m benchmarks.accuracy [--sets SET...] [--tools TOOL...]

coteja's figures are held out: each query is answered by a model that was fitted, there and then,
without its entity. The peers make no decision to match, so only their rankings are measured.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.accuracy.peers import PEERS, Peers
from benchmarks.grading import grade, verdict_of
from fitting.cases import GOLD_SETS, gold
from fitting.held_out import HeldOut, measures
from fitting.training import Training

Measures = dict[str, float | None]

TOOLS = (*PEERS, "coteja")
OF_RANKINGS = ("quality", "top1", "top5")
OF_DECISIONS = ("precision", "linked", "absent_linked", "calibration")


def measured(
    tool: str, shared: Path, sets: Sequence[str], work: Path | None
) -> Iterator[tuple[str, Measures]]:
    if tool == "coteja":
        models = HeldOut(Training(shared, work))
        yield from (
            (name, measures(models.outcomes(gold(shared / "gold" / name)))) for name in sets
        )
        return
    for name in sets:
        world = gold(shared / "gold" / name)
        verdicts = map(verdict_of, PEERS[tool](Peers(world)))
        yield name, grade(zip((case.expected for case in world.cases), verdicts, strict=True))


def table(title: str, sets: Sequence[str], columns: dict[str, list[float | None]]) -> str:
    lines = [f"\n| {' | '.join([title, *columns])} |", "|---" * (len(columns) + 1) + "|"]
    for name, *figures in zip(sets, *columns.values(), strict=True):
        cells = ("-" if figure is None else f"{figure:.3f}" for figure in figures)
        lines.append(f"| {name} | {' | '.join(cells)} |")
    return "\n".join(lines)


def report(results: dict[str, dict[str, Measures]], sets: Sequence[str]) -> Iterator[str]:
    def column(tool: str, measure: str) -> list[float | None]:
        return [results[tool][name][measure] for name in sets]

    for measure in OF_RANKINGS:
        yield table(f"`{measure}`", sets, {tool: column(tool, measure) for tool in results})
    if "coteja" in results:
        yield table("coteja", sets, {f"`{one}`": column("coteja", one) for one in OF_DECISIONS})


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--sets", nargs="+", choices=GOLD_SETS, default=GOLD_SETS)
    parser.add_argument("--tools", nargs="+", choices=TOOLS, default=TOOLS)
    parser.add_argument("--work", type=Path, metavar="DIR", help="as for fitting.matcher")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    given = parser.parse_args()
    if not (given.shared / "gold").is_dir():
        sys.exit(f"{given.shared / 'gold'} is missing: name the reference data with --shared")
    results: dict[str, dict[str, Measures]] = {}
    for tool in given.tools:
        for name, figures in measured(tool, given.shared, given.sets, given.work):
            results.setdefault(tool, {})[name] = figures
            print(f"{tool}, {name}: quality {figures['quality']}", file=sys.stderr)
    print(*report(results, given.sets), sep="\n")


if __name__ == "__main__":
    main()
