"""The findings of the last check, by rule, and the corrections that can be applied from there."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Form, Query, Request, Response

from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.standard import RULE_SETS, RuleSet
from coteja.reconcile.checking.report import REPORT_FILE, Report
from coteja.reconcile.checking.selection import under_rules
from coteja.reconcile.jobs.job import Job
from coteja.reconcile.jobs.kinds.check import TABLE
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.bodies import decode_json
from coteja.reconcile.web.pages.jobs import moment, start_job
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.service import Service, ServiceDep

router = APIRouter(prefix="/check", include_in_schema=False)

PAGE = 50


@router.get("")
def check_page(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    rule: str = "",
    page: Annotated[int, Query(ge=1)] = 1,
) -> Response:
    if not (job := _last_check(service)):
        rules = service.settings.rules
        return render(request, "check/rules.html", job=None, rules=rules, standards=RULE_SETS)
    with Report(service.jobs.folder(job) / REPORT_FILE) as report:
        groups = {group.example.key: group for group in report.groups()}
        common = {"job": job, "rules": job.options["rules"], "in_general": _in_general}
        if group := groups.get(rule):
            last_page = -(-group.found // PAGE)
            page = min(page, last_page)
            lines = report.page(rule, (page - 1) * PAGE, PAGE)
            paged = {"page": page, "last_page": last_page, "lines": lines, "group": group}
            return render(request, "check/findings.html", 200, **common, **paged)
        return render(
            request,
            "check/rules.html",
            200,
            **common,
            standards=RULE_SETS,
            groups=list(groups.values()),
            general={one.finding.key for one in report.general()},
            certain=report.certain_headings(),
            changed=service.authority.store.count_changed(job.result["revision"]),
            table=f"/jobs/{job.id}/files/{TABLE}",
            moment=moment,
        )


@router.post("")
def check(request: Request, author: Cataloguer, rules: Annotated[RuleSet, Form()]) -> Response:
    return start_job(request, author, "check", {"rules": rules, "back": "/check"}, then="/check")


@router.post("/fix")
def fix_certain(request: Request, author: Cataloguer, rules: RuleSet, rule: str = "") -> Response:
    only = [rule] if rule else []
    under_rules(only, rules)
    return _start_fix(request, author, rules, only=only, chosen=None)


@router.post("/accept")
def fix_ticked(
    request: Request,
    author: Cataloguer,
    rules: RuleSet,
    accepted: Annotated[list[str] | None, Form()] = None,
) -> Response:
    """Each is a record's id and its suggestion as JSON, which no browser rewrites."""
    if not accepted:
        return redirect(request, "/check")
    chosen = dict(decode_json(one.encode(), tuple[str, str]) for one in accepted)
    return _start_fix(request, author, rules, only=[], chosen=chosen)


def _start_fix(request: Request, author: str, rules: RuleSet, **what: object) -> Response:
    return start_job(request, author, "fix", {"rules": rules, "back": "/check", **what})


def _last_check(service: Service) -> Job | None:
    return next((job for job in service.jobs.all("check", "fix") if job.state == "done"), None)


def _in_general(finding: Finding) -> Finding:
    """With no one record's text in its message."""
    return replace(finding, values=dict.fromkeys(finding.values, "…"))
