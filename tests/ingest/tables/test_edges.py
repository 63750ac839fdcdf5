"""Edge lists, as people save them."""

import io
import pickle
import unicodedata
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tanglebow import InputError
from tanglebow.core import limits

from support import content, pairs_of, saved

CLEAN = "Source,Target,Weight\nZoé,NA,1.5\nNA,007,2\n007,Zoé,3\n"
SAVED = {
    "BOM": "\ufeff" + CLEAN,
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "Mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "title": "Letters, 1650 to 1700\n,,\n" + CLEAN,
    "empty rows and columns": ",,,,\n" + CLEAN.replace("\n", ",,\n\n") + "NA,NA,NA\n",
    "headers": CLEAN.replace("Source,Target,Weight", " FROM ,to\xa0, weight "),
    "numbered ends": CLEAN.replace("Source,Target", "Person 1,Person 2"),
    "decomposed": CLEAN.replace("é", unicodedata.normalize("NFD", "é"), 1),
    "no header": CLEAN.partition("\n")[2],
    "unknown header": CLEAN.replace("Source,Target", "Mentor,Pupil"),
    "spaces and comments": "# A network\n# From To Weight\n"
    + CLEAN.partition("\n")[2].replace(",", "  "),
    "an index": ",Source,Target,Weight\n0,Zoé,NA,1.5\n1,NA,007,2\n2,007,Zoé,3\n",
    "totals": CLEAN + "Total,,6.5\n",
    "header again": CLEAN.replace("2\n", "2\nSource,Target,Weight\n"),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_it_is_really_saved_is_the_clean_one(way):
    clean = saved("input.csv", CLEAN)
    assert pairs_of(clean) == {"NA-Zoé": 1.5, "007-NA": 2, "007-Zoé": 3}
    assert content(saved("input.csv", SAVED[way])) == content(clean)


def test_type_is_a_direction_a_sign_or_a_layer_by_its_cells():
    def typed(*cells):
        return saved("input.csv", "Source,Target,Type\na,b,{}\nb,c,{}\n".format(*cells))

    gephi = typed("Directed", "Undirected")
    assert ([tie.directed for tie in gephi.ties], len(gephi.layers)) == ([True, False], 1)
    assert pairs_of(typed("+", "-")) == {"a-b": 1, "b-c": -1}
    assert [layer.label for layer in typed("kin", "trade").layers] == ["kin", "trade"]


def test_what_is_not_kept_is_counted():
    found = saved("input.csv", "from,to,weight,note\na,b,2,x\nb,a,NA,\na,a,1,\nc,,1,\nd,e,0,\n")
    assert pairs_of(found) == {"a-b": 3}
    assert [node.id for node in found.nodes] == list("abcde")
    origin = found.provenance
    assert {s.reason: s.places for s in origin.skipped} == {
        "a node tied to itself": ("line 4",),
        "a row without two names": ("line 5",),
        "a tie of weight 0": ("line 6",),
    }
    assert origin.reading == (
        "Read as an edge list (separated by commas): source “from”, target “to” and weight "
        "“weight”. Not used: “note”. First pair: “a” and “b”. "
        "Repeats of a tie add to its weight: 1."
    )
    assert origin.warnings == ("1 tie without a weight got the weight 1.",)


def test_columns_by_name_or_number_and_times_as_layers():
    text = "Year,Writer,Reader,Letters\n1700,a,b,2\n998,b,c,-3\n1700,c,d,-1\n"
    found = saved("input.csv", text, column={"source": "writer", "target": 3, "weight": "Letters"})
    assert pairs_of(found) == {"a-b": 2, "b-c": -3, "c-d": -1}
    assert [tie.when for tie in found.ties] == ["1700", "998", "1700"]
    found = saved("input.csv", text, column=["source=Writer", "target=Reader", "layer=Year"])
    assert [(layer.id, layer.rank) for layer in found.layers] == [("998", 1), ("1700", 2)]


def test_a_layer_with_both_signs_becomes_two():
    found = saved("input.csv", "Source,Target,Layer,Sign\na,b,kin,1\nb,c,kin,-1\nc,d,war,-\n")
    assert [(x.label, x.sign) for x in found.layers] == [
        ("kin", 1),
        ("kin (negative)", -1),
        ("war", -1),
    ]


def test_a_node_table_gives_labels_and_attributes():
    Path("people.csv").write_text(
        "People\n Name ;ID;Bio;Born;Code\nAnn;1;A poet;1650,5;007\nCy;3;NA;;12\n"
    )
    found = saved("input.csv", "1,2\n2,4\n", nodes="people.csv")
    assert [node.label for node in found.nodes] == ["Ann", "2", "4", "Cy"]
    assert found.nodes[0].attributes == {"description": "A poet", "born": 1650.5, "code": "007"}
    assert found.nodes[3].attributes == {"code": "12"}
    assert found.provenance.warnings == ("The table of nodes lacks 2 nodes: “2” and “4”.",)
    assert [file.name for file in found.provenance.files] == ["input.csv", "people.csv"]


@pytest.mark.parametrize(
    ("text", "option", "pairs"),
    [
        ("Source\tTarget\tWeight\na\tb\t1,234\n", {"decimal": "."}, {"a-b": 1234}),
        ("Source;Target;Weight\na;b;1.234\n", {"decimal": "."}, {"a-b": 1.234}),
        ("Source,Target,Weight\na,b,many\n", {"column": "weight=none"}, {"a-b": 1}),
        (
            "Name,Godfather\na,b\nc,d\n",
            {"column": ["source=Name", "target=Godfather"]},
            {"a-b": 1, "c-d": 1},
        ),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(text, option, pairs):
    with pytest.raises(InputError, match=f"`{next(iter(option))}"):
        saved("input.csv", text)
    assert pairs_of(saved("input.csv", text, **option)) == pairs


def test_a_guess_names_the_option_that_settles_it():
    text = "Host,Guest\nŁuk,b\nb,c\n".encode("cp1250")
    assert [w.rpartition("--")[2] for w in saved("input.csv", text).provenance.warnings] == [
        "encoding.",
        "header yes.",
    ]
    assert pairs_of(saved("input.csv", text, header=True, encoding="cp1250")) == {
        "b-Łuk": 1,
        "b-c": 1,
    }


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        (CLEAN, "give --exclude NA."),
        (
            "Source,Target\n" + "".join(f"a{n},b{n}\n" for n in range(12)),
            "give --format two-mode. If not, give --format edge-list.",
        ),
    ],
)
def test_a_saved_warning_names_flags_in_any_interface(text, ending):
    (warning,) = saved("input.csv", text).provenance.warnings
    assert warning.endswith(ending)


def test_each_interface_spells_the_options_of_an_error():
    with pytest.raises(InputError) as raised:
        saved("input.csv", "Target,Weight\na,1\nb,2\n")
    error = pickle.loads(pickle.dumps(raised.value))  # As from a worker of a site build.
    assert "--column source=NAME --column target=NAME" in error.spelled("command line")
    assert '`format = "matrix"`' in error.spelled("config")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ('Source,Target\n"a,b\nb,c\n', {}, "line 2: a quotation mark"),
        ('Source,Target\n"a,b\nb,c\n"Doe, J",c\n', {}, "line 2: a quotation mark"),
        ("Source,Target\nDoe, John,b\n", {}, "line 2: this row has more cells"),
        ("Source,Target,Weight\na,b,1,5\n", {}, "line 2: this row has more cells"),
        (
            "Source;Target;Weight\na;b;1,5\nb;c;2.5\n",
            {},
            "line 3: “2.5” has a different decimal separator",
        ),
        ("Source,Target\n", {}, "no rows under it"),
        ("", {}, "is empty"),
        ("Target,Weight\na,1\nb,2\n", {}, r'`column=\["source=NAME", "target=NAME"\]`'),
        ("a,b,about 2\nb,c,1\nc,a,3\n", {}, "line 1: “about 2” is not a number"),
        ("a\nb\n", {}, "one column"),
        (CLEAN, {"column": "weight=Wieght"}, "Did you mean “Weight”"),
        (CLEAN, {"column": "wieght=Weight"}, "Did you mean “weight”"),
        (CLEAN, {"min_shared": 2}, "`min_shared` needs nodes in groups"),
        (CLEAN, {"sheet": "x"}, "not a workbook"),
        (CLEAN, {"encoding": "klingon"}, "no encoding"),
        (CLEAN, {"nodes": "none.csv"}, "none.csv cannot be read"),
    ],
)
def test_bad_input_is_named(text, options, message):
    with pytest.raises(InputError, match=message):
        saved("input.csv", text, **options)


def test_limits_of_size(monkeypatch):
    with Path("huge.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than 512 MB"):
        saved("input.csv", CLEAN, nodes="huge.csv")
    monkeypatch.setattr(limits, "TABLE_CELLS", 11)
    with pytest.raises(InputError, match="more than 11 cells"):
        saved("input.csv", CLEAN)


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        sheet["A3"].number_format = "000"
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def test_a_workbook_with_its_sheet_of_nodes():
    ties = [["Source", "Target", "Weight"], ["a", "b", 1.125], [7, "b", None]]
    found = saved(
        "input.xlsx", workbook(Notes=[["Hello"]], Data=ties, Nodes=[["Id", "Label"], ["a", "Ann"]])
    )
    assert pairs_of(found) == {"Ann-b": 1.125, "007-b": 1}
    with pytest.raises(InputError, match="“One” and “Two”\\. Choose one with `sheet`"):
        saved("input.xlsx", workbook(One=ties, Two=ties[:2]))
    assert pairs_of(saved("input.xlsx", workbook(One=ties, Two=ties[:2]), sheet="two")) == {
        "a-b": 1.125
    }


def test_a_workbook_expands_no_entity():
    with zipfile.ZipFile(stream := io.BytesIO(workbook(One=[["a", "b"]])), "a") as archive:
        archive.writestr("xl/extra.xml", '<!DOCTYPE x [<!ENTITY e "e">]><x>&e;</x>')
    with pytest.raises(InputError, match="XML entity"):
        saved("input.xlsx", stream.getvalue())
