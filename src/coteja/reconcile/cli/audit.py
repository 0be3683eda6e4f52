"""`coteja audit`."""

from pathlib import Path
from typing import Any

import click

from coteja.reconcile.audit.auditor import MIN_SCORE, audit
from coteja.reconcile.audit.report import summary, write_report
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    language_option,
    opened,
    out_option,
    output,
    progress_bar,
    tell,
    with_settings,
)
from coteja.settings import Settings
from coteja.workers import cores


def _score(context: click.Context, option: click.Parameter, value: float) -> float:
    if not 0 <= value <= 100:  # unlike click.FloatRange, this refuses `nan`
        raise click.BadParameter("a score is a number from 0 to 100")
    return value


@click.command("audit")
@with_settings
@click.option(
    "--min-score",
    default=MIN_SCORE,
    callback=_score,
    metavar="N",
    help=f"Leave out the pairs that score less [{MIN_SCORE:g}].",
)
@click.option("--type", "entity_type", type=ENTITY_TYPE, help="Only records of this type.")
@click.option("--changed", is_flag=True, help="Only records changed since the last audit.")
@language_option
@out_option
def command(settings: Settings, out: Path | None, **scope: Any) -> None:
    """List the pairs of records that may be one entity, best first, and queue them for review.

    The output is CSV, or xlsx or HTML if the name of --out ends so.
    """
    with output(out) as stream, opened(settings) as authority:
        duplicates = audit(authority, processes=cores(), progress=progress_bar, **scope)
        write_report(duplicates, stream, out, settings.language)
    tell(summary(duplicates))
