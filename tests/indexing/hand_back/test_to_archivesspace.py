"""Handing back to ArchivesSpace."""

from lxml import etree

AGENT = """<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">
<control>{id}</control><cpfDescription><identity><entityType>person</entityType>
<nameEntry><part>{name}</part><authorizedForm>local</authorizedForm></nameEntry>{other}</identity>
<description>{description}</description><relations>{relations}</relations>
</cpfDescription></eac-cpf>"""
RELATED = """<cpfRelation cpfRelationType="family" xlink:href="http://x.test/agents/people/9">
<relationEntry>{}</relationEntry></cpfRelation>"""


def agent(name, key="", variants=(), description="", related=""):
    return AGENT.format(
        id=f"<recordId>{key}</recordId>" if key else "",
        name=name,
        other="".join(f"<nameEntry><part>{text}</part></nameEntry>" for text in variants),
        description=description,
        relations=RELATED.format(related) if related else "",
    )


def test_only_new_agents_are_imported_and_the_rest_is_by_hand(office):
    names = {"1.xml": "Vidal, Rosa", "2.xml": "Vidal Roca, Rosa", "3.xml": "Sanz, Luis"}
    office.load(
        {file: agent(name) for file, name in names.items()} | {"4.xml": agent("Paz, Eva", "E")}
    )
    assert office.hand_back("archivesspace").is_empty
    ids = {record.name: record.id for record in office.live()}
    office.merge(ids["Vidal, Rosa"], ids["Vidal Roca, Rosa"])
    office.edit(ids["Sanz, Luis"], name="Sanz Gil, Luis", variants=["Sanz, Luis"])
    new = office.create("person", "Ibáñez, Marta", death="1812")
    office.editor.relate(new, {"id": "E", "category": "family"})
    summary = office.hand_back("archivesspace")
    assert (summary.new, summary.renamed, summary.merged, summary.relations) == (1, 1, 1, 1)
    (path,) = (office.out / "new").iterdir()
    document = etree.parse(path)
    assert not document.xpath("//*[local-name() = 'cpfRelation' or local-name() = 'dateRange']")
    (death,) = document.findall(".//{*}existDates/{*}date")
    assert "Name forms, add: Vidal Roca, Rosa" in office.readme

    # It takes any single date for a beginning, and gives back only its words.
    date = f'<date localType="existence" standardDate="1812">{death.text}</date>'
    dates = f"<existDates>{date}</existDates>"
    exported = {
        "1.xml": agent("Vidal, Rosa", variants=["Vidal Roca, Rosa"]),
        "3.xml": agent("Sanz Gil, Luis", variants=["Sanz, Luis"]),
        "4.xml": agent("Paz, Eva", "E", related="Ibáñez, Marta"),
        "5.xml": agent("Ibáñez, Marta", new, description=dates, related="Paz"),
    }
    assert office.load(exported).added == 0
    assert office.hand_back("archivesspace").is_empty, office.readme
    assert not office.files()
    assert (office.store.get(new).birth, office.store.get(new).death) == ("", "1812")


def test_nothing_that_would_fail_the_import_job_is_in_a_file(office):
    office.create("person", "Séneca", birth="-0004", death="0065")
    office.create("person", "Lucano", birth="0039", death="0065")
    office.create("corporate", "Junta " + "muy " * 70 + "ilustre")
    assert office.hand_back("archivesspace").by_hand == 1
    ends = {
        document.findtext(".//{*}part"): [
            (end.text, end.get("standardDate")) for end in document.find(".//{*}dateRange")
        ]
        for document in map(etree.parse, (office.out / "new").iterdir())
    }
    assert ends == {
        "Séneca": [("-0004", None), ("0065", None)],
        "Lucano": [("0039", "0039"), ("0065", "0065")],
    }
