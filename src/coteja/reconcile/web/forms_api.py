"""`GET /api/form`: the authorized form of a name."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, Field

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.findings import LONGEST_HEADING, Severity
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from coteja.analyzers.standards.standard import RuleSet
from coteja.reconcile.checking.gazetteer import places_of
from coteja.reconcile.web.service import language_of, service_of

router = APIRouter(tags=["standards"])

_MOST_REPEATS = 20

Text = Annotated[str, Field(max_length=LONGEST_HEADING)]


class Asked(BaseModel):
    text: Text = Field("", description="The name in any order or convention")
    type: EntityType | None = Field(None, description="Guessed from the text if not given")
    rules: RuleSet | None = Field(None, description="The service's own if not given")
    forename: Text = ""
    surname: list[Text] = Field([], max_length=_MOST_REPEATS)
    ordinal: Text = ""
    determiner: Text = ""
    dates: Text = ""
    birth: Text = ""
    death: Text = ""
    qualifier: list[Text] = Field([], max_length=_MOST_REPEATS)
    name_language: Text = Field("", description="ISO 639-1; it settles the entry word")

    def parts(self) -> Parts:
        same = {"ordinal", "determiner", "dates", "birth", "death", "name_language"}
        return Parts(
            forenames=self.forename,
            surnames=tuple(self.surname),
            qualifiers=tuple(self.qualifier),
            **self.model_dump(include=same),
        )


class Remark(BaseModel):
    rule: str
    severity: Severity
    message: str
    suggestion: str


class Form(BaseModel):
    heading: str = Field(description="Empty when the standard allows none")
    type: EntityType
    rules: RuleSet
    variants: list[str]
    other_readings: list[str] = Field(description="Headings for other ways to read the text")
    findings: list[Remark]


@router.get("/api/form")
def form(request: Request, asked: Annotated[Asked, Query()]) -> Form:
    """The heading that a standard gives to a name, from free text, from parts or from both."""
    parts, language = asked.parts(), language_of(request)
    type = asked.type or parts.likely_type(asked.text)
    rules = asked.rules or service_of(request).settings.rules
    proposal = propose(asked.text, type, rules, parts, places_of(service_of(request).matcher))
    findings = [
        Remark(
            rule=f.rule, severity=f.severity, message=f.message(language), suggestion=f.suggestion
        )
        for f in proposal.findings
    ]
    return Form(
        heading=proposal.heading,
        type=type,
        rules=rules,
        variants=list(proposal.variants),
        other_readings=proposal.other_readings,
        findings=findings,
    )
