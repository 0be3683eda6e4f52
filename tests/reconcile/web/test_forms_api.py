"""`GET /api/form`."""

import pytest


def test_free_text(sample_client):
    answer = sample_client.get("/api/form?text=Paco Soto y Vega, 1850-1920&lang=en").json()
    assert answer["heading"] == "Soto Vega, Paco (1850-1920)"
    assert (answer["type"], answer["rules"]) == ("person", "estatales")
    assert answer["variants"] == ["Soto y Vega, Paco (1850-1920)"]
    assert any("pet name" in finding["message"] for finding in answer["findings"])


def test_parts(sample_client):
    asked = "forename=Ana&surname=de la Vega&surname=Soto&birth=1850-03-02&rules=bnmm"
    assert (
        sample_client.get(f"/api/form?{asked}").json()["heading"] == "Vega Soto, Ana de la, 1850-"
    )


def test_no_heading(sample_client):
    answer = sample_client.get("/api/form?text=Juan").json()
    assert (answer["heading"], answer["findings"][0]["severity"]) == ("", "error")


@pytest.mark.parametrize("query", ["rules=rda", "type=ship", "text=" + "a" * 1001])
def test_bad_parameters(sample_client, query):
    response = sample_client.get(f"/api/form?{query}")
    assert response.status_code == 422
    assert query.partition("=")[0] in response.text
