import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow.ingest.wiki.wikitext import clean_title, read_sections


def links(text, parent=None):
    return [target for section in read_sections(text, parent) for target in section.links]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[[A]]s [[B|b]] [[C#Life|c]] [[#Life]] [[:D]]", ["A", "B", "C", "D"]),
        ("[[ A_b\u00a0 c ]] [[Rene\u0301]] [[\u200fאבי]]", ["A b c", "René", "אבי"]),
        ("[[A &amp; B]] [[Ren%C3%A9]] [[A&#32;B]] [[100%]]", ["A & B", "René", "A B", "100%"]),
        ("[[R&copy]] [[A&#35;part]]", ["R&copy", "A"]),
        ("{{Box|spouse={{Married|[[A]]|1900}}|[[B{{!}}b]]}} {{Nav|C}}", ["A", "B"]),
        ("[[File:X.jpg|thumb|[[A]] and [[B|b]]]]", ["File:X.jpg", "A", "B"]),
        ("<gallery>\nX.jpg|[[A]]\nY.jpg|<nowiki>[[B]]</nowiki>\n</gallery>", ["A"]),
        ("<imagemap>\nFile:X.jpg|[[A]]\nrect 0 0 9 9 [[B]]\n</imagemap>", ["A", "B"]),
        ("x<ref name=a>[[A]]</ref>\n{|\n| [[B]] || [[C]]\n|}\n* [[D]]", ["A", "B", "C", "D"]),
        ("<!-- [[A]] --> <nowiki>[[B]]</nowiki> <PRE>[[C]]</PRE> <math>[[D]]</math>", []),
        ("[[A<!-- sic -->b]] <nowiki><!--</nowiki> [[B]] <!-- open [[C]]", ["Ab", "B"]),
        ("<nowiki/>[[A]] [<nowiki/>[B]] <!-- <nowiki> --> [[C]] </nowiki>", ["A", "C"]),
        ("<includeonly>{{X|[[A]]}}</includeonly><noinclude>[[B]]</noinclude>", ["B"]),
        ("''[[A]] '''[[B|''b]]\n[[C]]'' [[D", ["A", "B", "C"]),
        ("[[A|unclosed [[B]] [[C\nD]] [[[E]]] [[F|two\nlines]]", ["B", "F"]),
        ("[[File:X.jpg|[http://a.example b]]] [[http://a.example]] [[A]]", ["File:X.jpg", "A"]),
        ("[[A<nowiki>b</nowiki>]] [[B|<nowiki>]]</nowiki>]] <timeline>[[C]]</timeline>", ["B"]),
    ],
)
def test_the_links_that_a_reader_sees(text, expected):
    assert links(text) == expected


def test_links_to_subpages():
    text = "[[/Kin/]] [[../]] [[../Bo]] [[AC/DC]]"
    assert links(text, "Cast/Ada") == ["Cast/Ada/Kin", "Cast", "Cast/Bo", "AC/DC"]
    assert links("[[/dev/null]]") == ["/dev/null"]


@pytest.mark.parametrize(
    ("line", "headings"),
    [
        ("=== Uneven ==", ["= Uneven"]),
        ("== {{Anchor|x}}<b>Life</b> [http://a.example at sea] ==", ["Life at sea"]),
        ("== <nowiki>[[A]] ''b''</nowiki> ==", ["[[A]] ''b''"]),
        ("== Not one == since text follows", []),
        ("<pre>\n== Code ==\n</pre>", []),
    ],
)
def test_what_is_a_heading(line, headings):
    assert [section.headings[-1] for section in read_sections(line)[1:]] == headings


def test_sections_have_plain_headings_and_only_their_own_links():
    text = (
        "[[A]]\n== ''The'' [[B|war]]<ref>x</ref> == <!-- note -->\n<div>\n[[C]]\n"
        "=== {{Lang|D}} ===\n[[E]]\n</div>\n== End &amp; after ==\n[[{{Name}}]]"
    )
    assert [(s.headings, s.links, s.computed) for s in read_sections(text)] == [
        ((), ["A"], []),
        (("The war",), ["B", "C"], []),
        (("The war", "D"), ["E"], []),
        (("End & after",), [], ["{{Name}}"]),
    ]


PIECES = ["[[", "]]", "{{", "}}", "|", "A", "_", ":", "#", "\n", "==", "<!--", "%7C", "&#31;"]
PIECES += ["<gallery>", "</gallery>", "<ref>", "</ref>", "<includeonly>", "</includeonly>", "%FF"]


@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_gives_only_titles_that_are_safe_to_join_in_a_request(text):
    for target in links(f"[[{text}]] {text}"):
        assert clean_title(target) or target.strip(":") == ""
        assert not set(target) & set("|\x1f\n#")
