"""`coteja check`."""

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

import click

from coteja.analyzers.standards.findings import Finding
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.tables.cells import join_values
from coteja.indexing.formats.tables.writer import write_table
from coteja.indexing.record import Record
from coteja.language import Language, _
from coteja.reconcile.checking.fixing import Fix, apply_fixes, certain_fixes
from coteja.reconcile.checking.report import COLUMNS, Report
from coteja.reconcile.checking.selection import under_rules
from coteja.reconcile.checking.whole_file import check_file
from coteja.reconcile.cli.common import (
    current_user,
    opened,
    out_option,
    output,
    progress_bar,
    rules_option,
    tell,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option
from coteja.settings import Settings


@click.command(
    "check",
    cls=Command,
    help=_("Check every heading and record against a standard, or correct the headings."),
)
@with_settings
@rules_option
@option("--rule", "only", multiple=True, help=_("Only this rule, for every record; repeats."))
@option("--fix", is_flag=True, help=_("Apply the suggestions that are certain."))
@option("--dry-run", is_flag=True, help=_("List what --fix would do, and change nothing."))
@option("--strict", is_flag=True, help=_("Exit with status 1 if there is any finding."))
@out_option
def command(
    settings: Settings,
    only: tuple[str, ...],
    fix: bool,
    dry_run: bool,
    strict: bool,
    out: Path | None,
) -> None:
    if dry_run and not fix:
        raise click.UsageError(_("--dry-run goes with --fix"))
    with opened(settings, indexed=False) as authority, output(out) as stream:
        if fix:
            _fix(authority, only, dry_run, stream, out)
            faulty = strict and any(_findings(authority, only))
        else:
            faulty = _check(authority, only, stream, out)
    if strict and faulty:
        raise SystemExit(1)


def _findings(authority: AuthorityFile, only: tuple[str, ...]) -> Iterator[tuple[Record, Finding]]:
    is_wanted = under_rules(only, rules := authority.settings.rules)
    return (pair for pair in check_file(authority, rules, progress_bar) if is_wanted(pair[1]))


def _check(
    authority: AuthorityFile, only: tuple[str, ...], stream: BinaryIO, out: Path | None
) -> bool:
    with Report() as report:
        report.fill(_findings(authority, only), {} if only else authority.counts())
        write_table(COLUMNS, report.rows(authority.settings.language), stream, out)
        counts, certain, general = report.tally(), report.certain_headings(), report.general()
    tell(_("Errors: {error:,}. Warnings: {warning:,}.", **counts))
    if general:
        tell(_("A row with no id holds for many records: --rule lists them."))
    if certain:
        tell(_("Headings that --fix is certain of: {count:,}.", count=certain))
    return any(counts.values())


def _fix(
    authority: AuthorityFile,
    only: tuple[str, ...],
    dry_run: bool,
    stream: BinaryIO,
    out: Path | None,
) -> None:
    settings = authority.settings
    fixes = certain_fixes(authority, settings.rules, only, progress_bar)
    counts = apply_fixes(authority, current_user(), fixes, progress_bar, dry_run=dry_run)
    rows = (_row(fix, settings.language, dry_run) for fix in fixes)
    write_table((*COLUMNS, "status", "held_by"), rows, stream, out)
    fixed, held = counts["fixed"], counts["held"]
    if dry_run:
        tell(
            _(
                "Dry run, nothing changed. To correct: {fixed:,}. To hold: {held:,}.",
                fixed=fixed,
                held=held,
            )
        )
        return
    tell(_("Headings corrected: {count:,}.", count=fixed))
    if fixed:
        tell(_("`coteja undo` takes them back."))
    if held:
        tell(_("Held, and sent to the duplicates queue: {count:,}.", count=held))


def _row(fix: Fix, language: Language, dry_run: bool) -> list[str]:
    found = fix.findings
    rules = join_values(dict.fromkeys(one.rule for one in found))
    message = " ".join(one.message(language) for one in found)
    status = "would_fix" if dry_run and fix.status == "fixed" else fix.status
    severity = min(one.severity for one in found)
    return [fix.id, fix.name, rules, severity, message, fix.suggestion, status, fix.held_by]
