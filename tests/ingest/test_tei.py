"""Plays in TEI. The small ones are model-written."""

import csv
import gzip
import json
from pathlib import Path

import networkx as nx
import pytest

from tanglebow import InputError, analyze, load
from tanglebow.site_build.config import read_config

from support import data, pairs_of, run, saved

CAST = """<profileDesc><particDesc><listPerson>
<person xml:id="a" sex="FEMALE"><persName xml:lang="en">Ann</persName>
  <persName><forename>Anna</forename><surname>Berg</surname></persName></person>
<person xml:id="b" sex="1"><persName>Bo</persName></person>
<personGrp xml:id="c" sex="UNKNOWN"><name>Crowd</name></personGrp>
<person xml:id="d"><persName>Dee</persName><sex value="F"/></person>
<person xml:id="mute"><persName>Page</persName></person>
<listRelation><relation name="parent_of" active="#a" passive="#b #d #nobody"/>
<relation name="friends" mutual="#b #c"/></listRelation>
</listPerson></particDesc></profileDesc>"""


def speeches(who):
    return "".join(f'<sp who="#{each}"><p>Ah.</p></sp>' for each in who)


def div(kind, *inside, tag="div", more=""):
    body = "".join(each if "<" in each else speeches(each) for each in inside)
    return f'<{tag} type="{kind}" {more}>{body}</{tag}>'


def play(*body, header="", front="", title="Fog"):
    return f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>
<title type="sub">A farce</title><title>{title}</title>
<author><persName>Model</persName><idno>Q1</idno></author></titleStmt>
<publicationStmt><publisher>Tests</publisher><availability><licence>CC0</licence></availability>
</publicationStmt><sourceDesc><availability><licence>Other</licence></availability></sourceDesc>
</fileDesc>{header}</teiHeader><text><front>{front}</front><body>{"".join(body)}</body></text></TEI>"""


FOG = play(
    div("act", div("scene", "aba"), div("scene", "abc")),
    div("act", div("scene", "d"), div("scene", "<stage>Nobody.</stage>"), div("scene", "cb")),
    header=CAST,
)


def scenes(network):
    return [(group.attributes["when"], "".join(group.members)) for group in network.groups]


def test_the_five_plays_have_dracors_published_numbers():
    folder = data("dracor")
    rows = list(csv.DictReader((folder / "published.csv").read_text("utf-8").splitlines()))
    assert len(rows) == 5
    for row in rows:
        network = load(next(folder.glob(f"*-{row['filename']}.xml")))
        graph = nx.Graph((tie.a, tie.b) for tie in network.ties)
        graph.add_nodes_from(node.id for node in network.nodes)
        found = len(graph), graph.size(), len(network.groups), nx.number_connected_components(graph)
        keys = "size", "numEdges", "numOfSegments", "numConnectedComponents"
        assert found == tuple(int(row[key]) for key in keys), row["title"]
        assert nx.average_clustering(graph) == pytest.approx(float(row["C"]))


def test_scenes_acts_cast_and_header():
    network = saved("fog.xml", FOG)
    assert scenes(network) == [
        ("1.1", "ab"),
        ("1.2", "abc"),
        ("2.1", "d"),
        ("2.2", ""),
        ("2.3", "cb"),
    ]
    assert pairs_of(network) == {"Anna Berg-Bo": 2, "Anna Berg-Crowd": 1, "Bo-Crowd": 2}
    assert [(x.label, x.kind, x.rank) for x in network.layers] == [
        *(("Act 1", "part", 1), ("Act 2", "part", 2)),
        *(("Parent of", "relation", None), ("Friends", "relation", None)),
    ]
    assert [t.when for t in network.ties if t.weight and {t.a, t.b} == {"b", "c"}] == ["1.2", "2.3"]
    assert [(t.a, t.b, t.directed) for t in network.ties if not t.weight] == [
        ("a", "b", True),
        ("b", "c", False),
    ]
    about = {node.id: node.attributes for node in network.nodes}
    assert [about[x]["sex"] for x in "abcd"] == ["female", "male", "unknown", "female"]
    assert [about[x]["kind"] for x in "ac"] == ["person", "group"]
    assert about["a"]["description"] == "parent of Bo and Dee"
    assert about["b"]["description"] == "child of Anna Berg; friend of Crowd"
    origin = network.provenance
    assert (network.title, origin.licence) == ("Fog", "CC0")
    assert origin.credit == "Model; TEI edition published by Tests"
    assert [each.places for each in origin.skipped] == [("Page",), ("a and nobody",)]
    assert "1 of 3 relations" in origin.reading
    assert analyze(network).colouring.color == "parts"


def cited(scene, act="/tei:TEI/tei:text/tei:body/tei:div"):
    inner = f'<citeStructure unit="scene" match="{scene}"/>'
    outer = f'<citeStructure unit="act" match="{act}">{inner}</citeStructure>'
    return f"<encodingDesc><refsDecl>{outer}</refsDecl></encodingDesc>"


NESTED = div("act", div("scene", div("x", "ab"), div("x", "c")), div("song", "ad"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (play(NESTED, header=cited("tei:div[@type='scene']")), [("1.1", "abc")]),
        (play(speeches("abc")), [("1", "abc")]),
        (
            play(
                div("prologue", "a", tag="div1"),
                div(
                    "act", div("scene", "ab", tag="div2"), div("scene", "c", tag="div2"), tag="div1"
                ),
            ),
            [("0.1", "a"), ("1.1", "ab"), ("1.2", "c")],
        ),
        (
            play(
                div("x", div("strophe", "a", tag="div2"), "b", tag="div1"),
                div("x", "c", tag="div1"),
            ),
            [("1", "ab"), ("2", "c")],
        ),
        (play(NESTED), [("1.1", "ab"), ("1.2", "c"), ("1.3", "ad")]),
        (play(div("play", div("scene", "ab"), div("scene", "bc"))), [("1", "ab"), ("2", "bc")]),
        (
            play(
                div("act", div("scene", "a"), div("act", "b"), div("scene", "c")), div("act", "d")
            ),
            [("1.1", "a"), ("1.2", "b"), ("1.3", "c"), ("2.1", "d")],
        ),
        (play(div("act", div("scene", "ab", more='n="4"'), more='n="3"')), [("3.4", "ab")]),
        (
            play(
                *(div("prologue", "a"), div("induction", "b"), div("act", div("scene", "ab"))),
                *(div("interlude", "c"), div("act", "bc"), div("epilogue", "a")),
            ),
            [("0.1", "a"), ("0.2", "b"), ("1.1", "ab"), ("1.2", "c"), ("2.1", "bc"), ("3.1", "a")],
        ),
    ],
    ids=["cited", "no div", "div2", "div1", "div", "no acts", "act in act", "excerpt", "frame"],
)
def test_segments_and_their_numbers(text, expected):
    network = saved("play.xml", text)
    assert scenes(network) == expected
    assert not network.provenance.warnings


@pytest.mark.parametrize(
    "xpath",
    [
        "div[starts-with(@type, 's')]",
        "/tei:TEI//tei:body//tei:div[@type = ('scene', 'song') and not(@n = 'tei:x')]",
        "tei:div[position() = last()] | tei:div[count(tei:div) = 2]",
    ],
)
def test_a_scene_rule_is_xpath_2(xpath):
    network = saved("play.xml", play(NESTED, header=cited(xpath)))
    assert (scenes(network), network.provenance.warnings) == ([("1.1", "abc"), ("1.2", "ad")], ())


@pytest.mark.parametrize(
    ("xpath", "problem"),
    [
        ("div[", "cannot evaluate"),
        ("util:eval('div')", "cannot evaluate"),
        ("doc('play.xml')//div", "cannot evaluate"),
        ("lg", "matches no element"),
        ("div/@type", "matches no element"),
    ],
)
def test_a_scene_rule_that_cannot_be_used_is_reported(xpath, problem):
    network = saved("play.xml", play(NESTED, header=cited(xpath)))
    assert len(network.groups) == 3
    assert problem in network.provenance.warnings[0]


def corpus(kind=None, root="teiCorpus", plays=""):
    rule = f"""<encodingDesc><refsDecl><citeStructure unit="scene"
        match="/tei:TEI//tei:div[@type='{kind}']"/></refsDecl></encodingDesc>"""
    return f"<{root}><teiHeader>{rule if kind else ''}</teiHeader>{plays}</{root}>"


def casts(path, **options):
    return [members for _, members in scenes(load(path, **options))]


@pytest.mark.parametrize("root", ["teiCorpus", "dracorCorpus"])
@pytest.mark.parametrize("place", ["corpus.xml", "tei/corpus.xml"])
def test_a_stored_play_follows_the_scene_rule_of_its_corpus(place, root):
    Path("tei").mkdir()
    Path("tei/play.xml").write_text(play(NESTED))
    assert casts("tei/play.xml", store="s.db") == ["ab", "c", "ad"]
    for kind, expected in (("scene", ["abc"]), ("act", ["abcd"]), (None, ["ab", "c", "ad"])):
        Path(place).write_text(corpus(kind, root))
        assert casts("tei/play.xml", store="s.db") == expected
    assert len(load("tei/play.xml", store="s.db").provenance.files) == 1


def test_which_scene_rule_applies():
    Path("other").mkdir()
    Path("corpus.xml").write_text(corpus("act"), "utf-16")
    for name in ("plain.xml", "other/plain.xml"):
        Path(name).write_text(play(NESTED))
    Path("own.xml").write_text(play(NESTED, header=cited("div[@type='song']")))
    Path("within.xml").write_text(corpus("scene", plays=play(NESTED)))
    assert [casts(name) for name in ("own.xml", "within.xml", "plain.xml", "other/plain.xml")] == [
        ["ad"],
        ["abc"],
        ["abcd"],
        ["ab", "c", "ad"],
    ]
    Path("corpus.xml").write_text(corpus("act")[:-5])
    with pytest.raises(InputError, match=r"corpus.xml, line 2: this is not valid XML"):
        load("plain.xml")


def test_p4_with_a_cast_list_and_speakers_by_label():
    text = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE TEI.2 SYSTEM "tei2.dtd" [ <!-- none --> ]><TEI.2><text><front><castList>
<castItem><role id="ren">René,</role> <roleDesc>a cook.</roleDesc></castItem>
<castItem><role>Mona</role></castItem></castList><sp who="ren"><p>Hush.</p></sp></front><body>
<div1><sp who="ren zed"/><sp who="zed"><speaker>Zed.</speaker></sp><sp who="Old Man"/></div1>
<div1><sp><speaker>RENE and MONA:</speaker></sp><sp><speaker>Boy <stage>aside</stage></speaker></sp>
<sp><speaker>BOY.</speaker></sp><sp><p>Who?</p></sp></div1></body></text></TEI.2>"""
    network = saved("old.sgm", text.encode("latin-1"))
    labels = {node.id: node.label for node in network.nodes}
    assert [[labels[id_] for id_ in group.members] for group in network.groups] == [
        ["René", "Zed", "Old Man"],
        ["René", "Mona", "Boy"],
    ]
    assert (network.title, network.nodes[0].attributes) == ("old", {"description": "a cook"})
    by_label, unlisted = network.provenance.warnings
    assert "3 of 7 speeches" in by_label
    assert "“zed”, “Old Man” and “Boy”" in unlisted
    assert [each.reason for each in network.provenance.skipped] == [
        "a speech outside the scenes",
        "a speech that names no speaker",
    ]


@pytest.mark.parametrize("name", ["a.tei", "a.rdf", "a.graphml", "a.txt", "a.dat", "a", "a.xml.gz"])
def test_a_play_is_recognised_whatever_its_name(name):
    text = f"<?xml version='1.0'?>\n<!-- <graphml> <gexf> -->{FOG}".encode()
    network = saved(name, gzip.compress(text) if name.endswith(".gz") else text)
    assert (network.provenance.kind, len(network.groups)) == ("tei", 5)


def test_a_corpus_asks_which_play():
    Path("all.xml").write_text(f"<teiCorpus>{FOG}{play(speeches('xy'), title='Sun')}</teiCorpus>")
    with pytest.raises(InputError, match=r"2 plays: 1 “Fog” and 2 “Sun”.*sheet"):
        load("all.xml")
    assert [load("all.xml", sheet=name).title for name in ("sun", "1")] == ["Sun", "Fog"]
    assert saved("one.xml", f"<teiCorpus>{FOG}</teiCorpus>").title == "Fog"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (play("<p>A letter.</p>"), "not a play"),
        ('<teiCorpus><xi:include href="a.xml"/></teiCorpus>', "XInclude"),
        (play("<sp><p>Ah.</p></sp>"), "names its speaker"),
        (FOG[:-30], "line .* not valid XML"),
        ('<!DOCTYPE TEI [<!ENTITY x "y">]>' + FOG, "does not expand entities"),
        ("<html></html>", "is not TEI"),
    ],
)
def test_what_is_no_play_gets_a_clear_error(text, message):
    with pytest.raises(InputError, match=message):
        saved("bad.tei", text)


def test_a_folder_of_plays_says_how_to_build_it_and_builds():
    Path("plays").mkdir()
    Path("plays/fog.xml").write_text(FOG)
    Path("plays/sun.tei").write_text(play(speeches("xy"), title="Sun"))
    Path("plays/corpus.xml").write_text(corpus(root="dracorCorpus"))
    Path("plays/notes.txt").write_text("Not a play.")
    with pytest.raises(InputError, match=r"2 TEI files.*tanglebow build") as error:
        load("plays")
    config = "\n".join(str(error.value).splitlines()[1:])
    Path("tanglebow.toml").write_text(config + '\nviews = "none"')
    done = run("build")
    assert done.returncode == 0, done.stderr
    reports = Path("site").glob("*/report.json")
    assert {json.loads(path.read_text("utf-8"))["title"] for path in reports} == {"Fog", "Sun"}
    Path("plays/facts.nt").write_text("<urn:a> <urn:knows> <urn:b> .\n")
    assert [job.source for job in read_config(Path("tanglebow.toml"), {}).jobs] == ["plays/"]
