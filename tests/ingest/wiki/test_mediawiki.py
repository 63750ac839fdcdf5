"""Articles from a real MediaWiki, with Virtuoso standing in for Wikidata. All pages are
model-written, except those made from Wikispeedia.
"""

import json
import random
from itertools import count
from pathlib import Path

import pytest

from tanglebow import InputError, SourceError, analyze, load
from tanglebow.core.progress import silent
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.planning import open_dumps

from support import DBO, DBR, LINK, SUBJECT, TYPE, content, data, pairs_of, run, triples
from support.mediawiki import LICENCE, mediawiki
from support.proxy import Reply

WD, WDT = "http://www.wikidata.org/entity/", "http://www.wikidata.org/prop/direct/"
DESCRIPTION = "http://schema.org/description"
HEBREW, CHINESE = "דבורה לוי", "林月華"
_numbers = count(9_000_000)

SALON = {
    "Template:Circle": "[[Ada Vell]] [[Bo Marn]] [[Cy]] [[Eve Hidden]]",
    "Template:Poet": "<includeonly>[[Category:Poets]]</includeonly>",
    "Salon": f"""[[ada_Vell|Ada]] and [[Bo  Marn#Life]] met in [[Norland]]. [[No such page]]
{{{{Infobox|host=[[Cy (old)]]}}}} <!-- [[Eve Hidden]] --> <nowiki>[[Eve Hidden]]</nowiki>
== Guests ==
[[File:Guests.jpg|thumb|[[{HEBREW}]] with [[{CHINESE}]]]] [[AC/DC Smith]] [[Unlisted]]
=== Quarrel ===
[[Ada Vell]], [[{CHINESE}]], [[Salon]], [[Loop 1]], [[wikipedia:Paris]], [[Special:Random]]
== Alone ==
[[Bo Marn]] {{{{Circle}}}} [[{{{{PAGENAME}}}} notes]] [[Category:Salons]]""",
    "Ada Vell": "[[bo Marn]] [[Cy (older)]] {{Circle}} [[Category:Poets]] [[Category:Stubs]]",
    "Bo Marn": f"[[Ada&#32;Vell]] [[{HEBREW}]] {{{{Circle}}}} [[Category:Stubs]] {{{{Poet}}}}",
    "Cy": f"<gallery>\nA.jpg|[[{CHINESE}]]\n</gallery> {{{{Circle}}}} [[Category:Painters]]",
    HEBREW: f"[[{CHINESE}\u200f]] <!-- [[Cy]] --> [[Category:Painters]]",
    CHINESE: f"<ref>[[{HEBREW}]]</ref> [[AC/DC Smith]] [[Category:Painters]]",
    "AC/DC Smith": "[[ADA VELL]] is another title. [[Category:Painters]]",
    "Eve Hidden": "[[Ada Vell]]",
    "Norland": "[[Ada Vell]] [[Bo Marn]]",
    "Unlisted": "[[Ada Vell]]",
    "Cy (old)": "#REDIRECT [[Cy]]",
    "Cy (older)": "#REDIRECT [[Cy (old)]]",
    "The salon": "#REDIRECT [[Salon#Guests]]",
    "Loop 1": "#REDIRECT [[Loop 2]]",
    "Loop 2": "#REDIRECT [[Loop 1]]",
    "Vell": "[[Ada Vell]] or [[Norland]]",
    "Category:Stubs": "__HIDDENCAT__",
    "Category:Old painters": "[[Category:Painters]]",
}
PERSONS = ["Ada Vell", "Bo Marn", "Cy", HEBREW, CHINESE, "AC/DC Smith", "Eve Hidden"]
PAIRS = {
    "Ada Vell-Bo Marn": 2,
    "Ada Vell-Cy": 1,
    f"Bo Marn-{HEBREW}": 1,
    f"Cy-{CHINESE}": 1,
    f"{HEBREW}-{CHINESE}": 2,
    f"AC/DC Smith-{CHINESE}": 1,
}


def give_items(wiki, server, persons, others=()):
    items = {title: f"Q{next(_numbers)}" for title in (*persons, *others)}
    wiki.set_properties("wikibase_item", items)
    kinds = {**dict.fromkeys(others, "Q6256"), **dict.fromkeys(persons, "Q5")}
    server.load(triples(*((WD + items[t], WDT + "P31", WD + kinds[t]) for t in items)), "urn:items")
    return {title: WD + item for title, item in items.items()}


@pytest.fixture(scope="module")
def salon(wiki, server):
    """The options that read the salon."""
    wiki.save(SALON)
    wiki.set_properties("disambiguation", {"Vell": ""})
    item = give_items(wiki, server, PERSONS, ["Norland"])
    facts = triples(
        (item["Ada Vell"], WDT + "P26", item["Bo Marn"]),
        (item["Ada Vell"], WDT + "P3373", item[HEBREW]),
        (item["Ada Vell"], DESCRIPTION, '"poet"@en'),
        (item["Ada Vell"], DESCRIPTION, '"Dichterin"@de'),
        (item["Cy"], DESCRIPTION, '"painter"@mul'),
        (item["Cy"], DESCRIPTION, '"artiste"@fr'),
    )
    server.load(facts, "urn:items")
    return {"wiki": wiki.url, "endpoint": server.url}


def test_the_network_follows_the_pages_own_wikitext(salon, wiki):
    found = load("the salon", **salon)
    assert (found.title, pairs_of(found)) == ("Salon", PAIRS)
    assert [(x.label, x.kind) for x in found.layers] == [
        ("Wiki link", "link"),
        ("spouse", "relation"),
        ("Painters", "category"),
        ("Poets", "category"),
    ]
    nodes = {node.label: node.attributes for node in found.nodes}
    assert [nodes[name]["description"] for name in ("Ada Vell", "Cy")] == ["poet", "painter"]
    assert nodes["AC/DC Smith"]["link"] == f"{wiki.root}/index.php/AC/DC_Smith"
    assert {s.reason: s.places for s in found.provenance.skipped} == {
        "a relation between two pages that do not link to each other": (
            f"Ada Vell, sibling, {HEBREW}",
        ),
        "a link to a page that does not exist": ("No such page",),
        "a page without a Wikidata item, so of no known class": ("Unlisted",),
        "a link whose target is given by a template": ("Salon: {{PAGENAME}} notes",),
    }
    label = {node.id: node.label for node in found.nodes}
    boxes = analyze(found, sets="groups").sets
    assert {box.names: {label[member] for member in box.members} for box in boxes} == {
        ("Introduction",): {"Ada Vell", "Bo Marn", "Cy"},
        ("Guests",): {HEBREW, CHINESE, "AC/DC Smith"},
        ("Quarrel",): {"Ada Vell", CHINESE},
    }
    unfollowed = load("Salon", no_redirects=True, **salon)
    assert pairs_of(unfollowed) == {pair: n for pair, n in PAIRS.items() if "Cy" not in pair}


def test_members_by_category_ask_nothing_of_wikidata(salon, wiki, proxy):
    options = {"wiki": wiki.url, "endpoint": proxy.url}
    found = load(f"{wiki.root}/index.php?title=Salon", class_="category:painters", **options)
    assert pairs_of(found) == {k: n for k, n in PAIRS.items() if CHINESE in k}
    assert "1 subcategory" in found.provenance.warnings[0]
    assert "Wikidata" not in found.provenance.credit
    hidden = load("Salon", class_="Category:Stubs", **options)
    assert (pairs_of(hidden), hidden.node_noun) == ({"Ada Vell-Bo Marn": 2}, "page")
    assert len(load("Salon", class_=["Category:Poets", "Category:Painters"], **options).nodes) == 6
    assert not proxy.log
    assert pairs_of(load("Category:Poets", **options)) == {"Ada Vell-Bo Marn": 2}


def test_what_is_wrong_with_an_article_is_named(salon, wiki):
    for title, more, message in [
        ("Ada V", {}, "There is no article “Ada V” in Test Wiki.*Did you mean “Ada Vell”"),
        ("Vell", {}, "disambiguation page. Choose among “Ada Vell” and “Norland”"),
        ("Loop 1", {}, "a redirect that leads to no page"),
        ("A|Salon", {}, "cannot be a page's title"),
        ("wikipedia:Paris", {}, "There is no article"),
        ("Special:Random", {}, "There is no article"),
        ("AC/DC Smith", {}, "has no links to other articles"),
        ("Salon", {"class_": "Category:Nobody"}, "There is no category “Category:Nobody”"),
        ("Salon", {"class_": "Category:Salons"}, "none is directly in.*“Category:Painters”"),
        ("Salon", {"class_": "wd:Q1"}, r"Wikidata knows none of them.*wd:Q1"),
    ]:
        with pytest.raises(InputError, match=message):
            load(title, **salon, **more)
    for address in (wiki.root + "/index.php", wiki.root + "/w/api.php"):
        with pytest.raises(SourceError, match="Special:Version"):
            load("Salon", **salon | {"wiki": address})


def test_a_config_builds_it_once_and_the_report_has_revisions_and_credit(salon, wiki, serve):
    api = serve(wiki.url, path="/api.php")
    Path("tanglebow.toml").write_text(
        f"[defaults]\nviews = 'none'\ncontact = 'me@example.org'\n[[report]]\nsource = 'Salon'\n"
        f"wiki = '{api.url}'\nendpoint = '{salon['endpoint']}'\n"
    )
    assert "1 built" in run("build").stdout
    asked = len(api.log)
    assert "1 unchanged" in run("build", "--offline").stdout
    assert len(api.log) == asked
    assert all("(me@example.org)" in each.headers["User-Agent"] for each in api.log)
    report = json.loads(Path("site/salon/report.json").read_bytes())
    titles = "|".join(["Salon", *(node["label"] for node in report["nodes"])])
    latest = {p["title"]: p["lastrevid"] for p in wiki.query(prop="info", titles=titles)["pages"]}
    assert f"revision {latest.pop('Salon')} " in report["source"]["reading"]
    assert {n["label"]: int(n["attributes"]["revision"]) for n in report["nodes"]} == latest
    page = Path("site/salon/index.html").read_text("utf-8")
    assert LICENCE in page
    assert "Contributors to Test Wiki" in page
    assert "me@example.org" not in page + json.dumps(report)


def without_a_page(reply):
    answer = json.loads(reply.body)
    answer["query"]["pages"].pop()
    return Reply.of(answer)


FAULTS = {
    "cut JSON": lambda reply: Reply(body=reply.body[:-9]),
    "HTML": lambda reply: Reply(body=b"<html>Maintenance</html>"),
    "hang-up": lambda reply: "drop",
    "504": lambda reply: Reply(504),
    "database": lambda reply: Reply.of({"errors": [{"code": "internal_api_error_DBQueryError"}]}),
    "a page is missing": without_a_page,
}


def test_through_the_faulty_proxy_the_network_is_whole_or_nothing_is_stored(salon, wiki, serve):
    whole = content(load("Salon", **salon))
    api = serve(wiki.url, path="/api.php")
    options = salon | {"wiki": api.url}

    def titles(exchange):
        return exchange.form.get("titles", "").split("|")

    for name, fault in FAULTS.items():
        api.fault = lambda e, fault=fault: fault(e.reply) if titles(e)[5:] else None
        assert content(load("Salon", refresh=True, store="whole", **options)) == whole, name
        api.fault = lambda e, fault=fault: fault(e.reply) if CHINESE in titles(e) else None
        with pytest.raises(SourceError, match="nothing was stored"):
            load(CHINESE, **options)
    with pytest.raises(SourceError, match="offline"):
        load(CHINESE, offline=True, **options)


def test_it_waits_for_a_lagging_wiki_and_resumes_after_a_failure(salon, wiki, serve, waits, home):
    api = serve(wiki.url, path="/api.php")
    options = salon | {"wiki": api.url}
    lag = Reply.of({"errors": [{"code": "maxlag", "text": "Waiting"}]}, **{"Retry-After": 7})
    faults = {1: lag, 2: Reply(429, {"Retry-After": 3}), 6: Reply(403)}
    api.fault = lambda exchange: faults.get(exchange.number)
    with pytest.raises(SourceError, match=r"HTTP 403.*`contact`"):
        load("Salon", **options)
    assert waits == [7, 3]
    answered = [e.form for e in api.log if e.number not in faults]
    api.fault, api.log = lambda exchange: None, []
    assert pairs_of(load("Salon", **options)) == PAIRS
    assert not [e for e in api.log if e.form in answered]
    assert not list((home / "unfinished").iterdir())


def test_wikispeedias_links_give_the_same_network_as_the_dump(wiki, server):
    folder = data("wikispeedia-as-dbpedia")
    dumps = open_dumps([folder], silent)
    linked = {o for _, _, o in dumps.find([DBR + "Philosophy"], [LINK])}
    persons = {s for s, _, _ in dumps.find(linked, [TYPE], [DBO + "Person"])}
    pages = {}
    for s, _, o in sorted(dumps.find({DBR + "Philosophy", *persons}, [LINK, SUBJECT])):
        pages[local_name(s)] = pages.get(local_name(s), "") + f" [[{local_name(o)}]]"
    wiki.insert(dict.fromkeys(set(map(local_name, linked)) - pages.keys(), "A page."), {}, {})
    wiki.save(pages)
    give_items(wiki, server, [*map(local_name, persons)], [*map(local_name, linked - persons)])
    found = load("Philosophy", wiki=wiki.url, endpoint=server.url)
    expected = load("Philosophy", dump=folder)
    assert pairs_of(found) == pairs_of(expected)
    assert (len(found.nodes), len(pairs_of(found)), sum(pairs_of(found).values())) == (36, 113, 160)
    assert [x.label for x in found.layers] == [x.label for x in expected.layers]
    assert len(found.ties) == len(expected.ties)


def test_the_number_of_requests_for_150_persons(wiki, server, serve, proxy):
    """With 250 links, 11 redirects and 40 categories each, and 900 links in the article."""
    rng, persons = random.Random(1), [f"Many {n}" for n in range(150)]
    aliases = {f"{person} alias {n}": person for person in persons for n in range(11)}
    linked = {p: rng.sample([other for other in persons if other != p], 12) for p in persons}
    topics = "".join(f"[[Elsewhere {n}]]" for n in range(750))
    pages = {"Many": "".join(f"[[{person}]]" for person in persons) + topics}
    for person, others in linked.items():
        written = [f"{others[0]} alias 3", others[1].lower(), *others[2:]]
        written += (f"Elsewhere {n}" for n in rng.sample(range(9999), 238))
        pages[person] = "".join(f"[[{target}]]" for target in written)
    categories = {p: [f"Many {n}" for n in rng.sample(range(900), 40)] for p in persons}
    wiki.insert(pages, categories, aliases)
    give_items(wiki, server, persons)
    api = serve(wiki.url, path="/api.php")
    found = load("Many", wiki=api.url, endpoint=proxy.url)
    label = {node.id: node.label for node in found.nodes}
    assert {(label[t.a], label[t.b]) for t in found.ties if t.layer == "link"} == {
        (person, other) for person in persons for other in linked[person]
    }
    pairs = {frozenset((person, other)) for person in persons for other in linked[person]}
    shared = sum(len(set(categories[a]) & set(categories[b])) for a, b in pairs)
    assert sum(tie.layer != "link" for tie in found.ties) == shared
    assert (len(api.log), len(proxy.log), api.most_at_once) == (41, 7, 1)
    assert all(
        e.form["maxlag"] == "5" and e.form.get("titles", "").count("|") < 50 for e in api.log
    )


def test_a_private_chinese_wiki_with_small_answers(tmp_path, monkeypatch, serve):
    """Links in the other script, local names of namespaces, a login, and continued wikitext."""
    filler = "字" * 3000
    with mediawiki(tmp_path, "zh") as wiki:
        wiki.save(
            {
                "詩社": "[[林月华]] [[陳東]] [[阿龙]]",
                "林月華": f"[[陈东]] [[分类:詩人]] {filler}",
                "陳東": f"[[林月華]] [[阿龙]] [[Category:詩人]] {filler}",
                "張龍": f"[[Category:詩人]] {filler}",
                "阿龍": "#重定向 [[張龍]]",
            }
        )
        wiki.configure("$wgGroupPermissions['*']['read'] = false; $wgAPIMaxResultSize = 12000;")
        options = {"wiki": wiki.url, "class_": "分类:詩人"}
        with pytest.raises(SourceError, match=r"readapidenied.*TANGLEBOW_PASSWORD"):
            load("诗社", **options)
        monkeypatch.setenv("TANGLEBOW_USER", "Admin")
        monkeypatch.setenv("TANGLEBOW_PASSWORD", "a wrong password")
        with pytest.raises(SourceError, match="did not accept"):
            load("诗社", **options)
        monkeypatch.setenv("TANGLEBOW_PASSWORD", wiki.password)
        found = load("诗社", **options)
    assert (found.title, pairs_of(found)) == ("詩社", {"林月華-陳東": 2, "張龍-陳東": 1})
    assert wiki.password not in repr(found.provenance)


def test_births_and_deaths_come_from_wikidata(wiki, server):
    wiki.save({"Lives": "[[Old Ida]] [[Old Jo]]", "Old Ida": "[[Old Jo]]", "Old Jo": "A poet."})
    item = give_items(wiki, server, ["Old Ida", "Old Jo"])["Old Ida"]
    dates = {"P569": "1601-01-01", "P570": "1633-06-02"}
    kind = "<http://www.w3.org/2001/XMLSchema#dateTime>"
    rows = ((item, WDT + p, f'"{date}T00:00:00Z"^^{kind}') for p, date in dates.items())
    server.load(triples(*rows), "urn:items")
    ida, jo = load("Lives", wiki=wiki.url, endpoint=server.url).nodes
    assert (ida.attributes["birth"], ida.attributes["death"]) == ("1601", "1633-06-02")
    assert "birth" not in jo.attributes
