"""The workbench answers only its own page, and reads only what that page has handed over."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from tanglebow import InputError
from tanglebow.core import limits
from tanglebow.ingest.options import LoadOptions
from tanglebow.options import ExportOptions
from tanglebow.workbench import request
from tanglebow.workbench.uploads import Uploads

TIES = "source,target\nAnn,Bob\nBob,Cy\nAnn,Cy\n"
SECRET = "Hidden"


@pytest.fixture
def private(workbench):
    """A file that was never handed over, in the folder where the server was started."""
    (path := workbench.folder / "private.csv").write_text(TIES.replace("Ann", SECRET))
    return path


def test_it_listens_on_loopback_alone(workbench):
    sockets = psutil.Process(workbench.process.pid).net_connections()
    assert [tuple(s.laddr) for s in sockets if s.status == "LISTEN"] == [
        ("127.0.0.1", workbench.port)
    ]


@pytest.mark.parametrize(
    ("method", "path"),
    [("GET", "/api/start"), ("POST", "/api/run"), ("PUT", "/api/files/" + "a" * 32)],
)
def test_every_call_needs_the_token(workbench, method, path):
    token = workbench.token
    for wrong in (None, "Bearer ", f"Bearer {token[:-1]}", "Bearer é", token, "Bearer None"):
        response = workbench.send(method, f"{path}?token={token}", Authorization=wrong)
        assert response.status == 401
        assert token.encode() not in response.read()


@pytest.mark.parametrize("path", ["/", "/api/start"])
def test_other_hosts_and_origins_are_refused(workbench, path):
    own = f"localhost:{workbench.port}"
    assert workbench.send("GET", path, Host=own, Origin=f"http://{own}").status == 200
    for host in ("site.example", f"site.example:{workbench.port}", "127.0.0.1:1", f"{own}.example"):
        assert workbench.send("GET", path, Host=host).status == 403
    for origin in ("null", "http://site.example", f"http://127.0.0.1:{workbench.port + 1}"):
        assert workbench.send("GET", path, Origin=origin).status == 403


def test_the_token_is_in_no_address_cookie_or_log(workbench, blank_page):
    page, seen = blank_page, []
    page.on("request", lambda each: seen.append(each.url + each.headers.get("referer", "")))
    page.goto(workbench.address)
    page.wait_for_selector("#examples button")
    assert workbench.token not in page.url + "".join(seen)
    assert not page.context.cookies()
    assert workbench.printed().count(workbench.token) == 1


def test_a_page_without_the_token_says_what_to_do(workbench, blank_page):
    page = blank_page
    page.goto(workbench.address.partition("#")[0])
    assert "Open the whole address" in page.inner_text("#alert .error")
    page.goto(workbench.address)
    page.wait_for_selector("#examples button")
    assert not page.inner_text("#alert")


def test_no_path_is_taken_as_a_source(workbench, private):
    climbing = "../../../../private.csv"
    names = (private, f" {private}", private.as_uri(), climbing, f"a/{climbing}", "~", "..", "./")
    for name in (*names, r"C:\private.csv", r"\\host\share", "FILE:private.csv"):
        assert "looks like a path" in workbench.run("read", name=str(name))["error"]
    problem = workbench.run("read", name="private.csv")["problem"]
    assert problem.startswith("There is no file private.csv.")
    for title in ("AC/DC", "...And Justice for All", ".NET", "https://a.example/wiki/A/../B"):
        assert request.parse_request({"task": "read", "name": title}).name == title


def test_no_option_takes_a_path(workbench, private):
    ties = workbench.upload("ties.csv", TIES, "source")
    paths = [
        n for n, field in ExportOptions.model_fields.items() if "Path" in str(field.annotation)
    ]
    assert {"nodes", "dump", "query", "profile", "store", "ontology", "context"} <= set(paths)
    for name in (*paths, "adapter_option"):
        for part in ("reading", "figure", "paper"):
            response = workbench.begin("read", files=[ties], **{part: {name: str(private)}})
            assert response.status == 400, (name, part)
    for name in ("endpoint", "wiki"):
        found = workbench.run("read", name="Salon", reading={name: private.as_uri()})
        assert "is not a" in found["problem"]


def test_every_source_option_is_offered_or_refused_on_purpose():
    offered = {*request.SOURCE_OPTIONS, *request.ONE_FILE, *request.SEVERAL_FILES, "title"}
    refused = {"store", "adapter_option", "refresh", "offline"}
    assert LoadOptions.model_fields.keys() - offered == refused


def test_a_file_finds_only_the_neighbours_that_came_with_it(workbench):
    edges = workbench.upload("staff_multiplex.edges", "1 1 2 1\n1 2 3 1\n")
    names = workbench.upload("staff_nodes.txt", f"nodeID nodeLabel\n1 {SECRET}\n2 Bob\n3 Cy\n")
    assert SECRET in json.dumps(workbench.run("read", files=[edges, names])["pairs"])
    for files in ([edges], [edges, names | {"role": "unused"}]):
        assert workbench.run("read", files=files)["pairs"][0] == {"a": "1", "b": "2", "weight": 1}


def test_a_file_cannot_include_another(workbench, private):
    terms = private.with_name("terms.jsonld")
    terms.write_text(json.dumps({"@context": {"@vocab": f"http://a.example/{SECRET}"}}))
    graph = {"@id": "http://a.example/a", "knows": {"@id": "http://a.example/b"}}
    entity = f'<!DOCTYPE x [<!ENTITY e SYSTEM "{private.as_uri()}">]>'
    rdf = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="http://a.example/"'
    files = {
        "a.jsonld": json.dumps({"@context": terms.as_uri(), **graph}),
        "b.jsonld": json.dumps({"@context": {"@import": str(terms)}, **graph}),
        "c.rdf": f"{entity}<r:RDF {rdf}><r:Description><a:b>&e;</a:b></r:Description></r:RDF>",
        "d.graphml": f'{entity}<graphml><graph><edge source="&e;" target="b"/></graph></graphml>',
    }
    for name, text in files.items():
        found = workbench.run("read", files=[workbench.upload(name, text)])
        assert found["problem"], name
        assert SECRET not in json.dumps(found)


@pytest.mark.parametrize(
    "name", ["../../up.csv", "/tmp/root.csv", "~root", "-o.csv", "..", "a\0\n.csv", "é" * 300]
)
def test_a_file_name_stays_in_its_folder(workbench, name):
    found = workbench.run("read", files=[workbench.upload(name, TIES)])
    assert (found["problem"], len(found["pairs"])) == (None, 3)
    saved = found["files"][0]["name"]
    assert {path.parts[-3] for path in workbench.folder.rglob(saved)} == {"sources"}
    assert request.safe_name(saved) == saved == Path(saved).name


def test_only_the_page_and_its_results_are_served(workbench, private):
    drawn = workbench.run("draw", files=[workbench.upload("ties.csv", TIES, "source")])
    assert b"Ann" in workbench.fetch(drawn, "rainbow.svg")
    up = "..%2F" * 4
    for path in ("/static/..%2Froutes.py", f"{drawn['address']}{up}private.csv", "/results/"):
        assert workbench.send("GET", path).status == 404
    assert workbench.send("GET", "/results/../store.sqlite").status == 404
    assert workbench.send("GET", f"/results/{'0' * 32}/index.html").status == 404


def test_uploads_and_requests_are_limited(workbench):
    path, too_long = "/api/files/" + "b" * 32, {"Content-Length": str(limits.FILE_BYTES + 1)}
    response = workbench.send("PUT", path, **too_long)
    assert (response.status, b"up to 512 MB" in response.read()) == (413, True)
    assert workbench.send("POST", "/api/run", b" " * (2**20 + 1)).status == 413
    assert workbench.send("POST", "/api/run", b"{").status == 400
    assert workbench.send("PUT", "/api/files/name.csv", b"").status == 404


def test_an_upload_without_a_stated_size_is_limited_and_leaves_nothing(tmp_path):
    uploads, messages = Uploads(tmp_path / "uploads", file_bytes=10, total_bytes=15), []

    async def save_all():
        async def chunks(size):
            for _ in range(size):
                yield b"x"

        for name, size in (("a", 11), ("b", 10), ("c", 6), ("d", 5)):
            try:
                await uploads.save(name, chunks(size))
            except InputError as error:
                messages.append(str(error))

    # In a thread, since Playwright keeps an event loop running in this one.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(asyncio.run, save_all()).result(60)
    assert sorted(path.name for path in uploads.folder.iterdir()) == ["b", "d"]
    assert ["takes files" in messages[0], "holds at most" in messages[1]] == [True, True]
