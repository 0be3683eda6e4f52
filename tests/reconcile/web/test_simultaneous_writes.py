"""Writers that race each other, in separate server processes."""

import threading
from concurrent.futures import ThreadPoolExecutor

import httpx2

from coteja.indexing.record import Record
from tests.reconcile.serving import serving
from tests.reconcile.web.browsing import bearer
from tests.support import add

SPELLINGS = ("Jiménez de Arce, Gonzalo", "Gonçalo Ximénez de Arze")
CLIENTS = 12


def test_twelve_requests_for_one_person_create_one_record(authority, settings):
    add(authority, Record("RA01", "person", "Goya Lucientes, Francisco de"))
    start = threading.Barrier(CLIENTS)
    client = httpx2.Client(headers=bearer(authority), trust_env=False, timeout=120)
    with client, serving(settings) as one, serving(settings) as two:

        def create(number):
            record = {"type": "person", "name": SPELLINGS[number // 2 % 2]}
            start.wait()
            return client.post(f"{(one, two)[number % 2].url}/api/records", json=record)

        def edit(number):
            url = f"{(one, two)[number % 2].url}/api/records/RA02"
            version = {"If-Match": client.get(url).headers["etag"]}
            start.wait()
            return client.patch(url, json={"place": f"Lugar {number}"}, headers=version)

        with ThreadPoolExecutor(CLIENTS) as pool:
            created = sorted(pool.map(create, range(CLIENTS)), key=lambda r: r.status_code)
            assert [answer.status_code for answer in created] == [201] + [409] * 11
            assert {answer.json()["candidates"][0]["id"] for answer in created[1:]} == {"RA02"}
            for server in (one, two):
                assert "RA02" in server.get("/api/autocomplete?q=gonzalo+arce").text
            edited = sorted(answer.status_code for answer in pool.map(edit, range(CLIENTS)))
            assert edited == [200] + [412] * 11
    assert authority.counts() == {"person": 2}
