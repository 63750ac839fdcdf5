"""Commands that are offered for copying, as each shell would read them.

sh is the real one. cmd.exe and PowerShell are models of their documented rules.
"""

import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow.core.spelling import as_flags, for_report, option, shell_quote, spell
from tanglebow.options import ReportOptions
from tanglebow.pipeline.flags import stated_flags
from tanglebow.workbench.reproduce import command

USUAL = [
    *("born<1650", "Jean Valjean", "D'Artagnan", "a&b|c^d", "a,b", "@home", "x;y", "(1)", "#1"),
    *(r"C:\My files\a.csv", "Zoé", "50%", "Oklahoma!", "US$ 5", "~", "*", "-a.csv", "{a}", ""),
]
RARE = ["$HOME", "a`b", 'The "Duke"', "“Duke” of x", "dir\\", 'a\\"b', "a!b", r"\\host\share"]
words = st.text("ab1é -.,;:=@#%&|<>^(){}$!*?~'\"`“”’\\", max_size=8)


def by_sh(word):
    done = subprocess.run(["sh", "-c", f"printf '[%s]' {word}"], capture_output=True, check=True)
    return done.stdout.decode()[1:-1]


def by_c_runtime(word):
    """One argument of a Windows command line."""
    value, quoted, rest = "", False, word
    while rest:
        slashes, quote = re.match(r'(\\*)("?)', rest).groups()
        if not quote:
            assert quoted or rest[0] != " "
            value, rest = value + rest[0], rest[1:]
            continue
        value, rest = value + "\\" * (len(slashes) // 2), rest[len(slashes) + 1 :]
        if len(slashes) % 2:
            value += '"'
        elif quoted and rest.startswith('"'):
            value, rest = value + '"', rest[1:]
        else:
            quoted = not quoted
    assert not quoted
    return value


def by_cmd(word):
    assert not re.search(r"[&|<>^()]", "".join(word.split('"')[::2]))
    return by_c_runtime(word)


def by_powershell(word):
    if not word.startswith('"'):
        assert not re.search(r"""[\s,;@#&|<>(){}$`'"“”’]|^-[a-z].*[.:]|^$""", word)
        return word
    assert re.fullmatch(r'"(`.|""|\$(?![\w{(?$^:])|[^`"“”„$])*"', word)
    return re.sub(r'`(.)|"(")', r"\1\2", word[1:-1])


def on(shell, make):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "platform", "linux" if shell == "sh" else "win32")
        patch.setenv("PROMPT", "$P$G") if shell == "cmd" else patch.delenv("PROMPT", False)
        return make()


@pytest.mark.parametrize("value", USUAL)
def test_a_usual_value_is_quoted_once_for_all_shells(value):
    word = shell_quote(value, saved=True)
    assert by_sh(word) == by_cmd(word) == by_powershell(word) == value


@given(st.sampled_from(USUAL + RARE) | words)
def test_any_value_reaches_the_program_in_the_shell_in_use(value):
    assert by_sh(on("sh", lambda: shell_quote(value))) == value
    assert by_cmd(on("cmd", lambda: shell_quote(value))) == value
    if not re.search(r'\\("|$)', value):  # There PowerShell passes on the doubled backslash.
        assert by_powershell(on("PowerShell", lambda: shell_quote(value))) == value


@pytest.mark.parametrize("value", RARE)
def test_what_a_report_saves_is_the_same_on_every_system(value):
    def saved():
        return for_report(option("exclude", value)), *stated_flags(ReportOptions(exclude=[value]))

    assert len({*on("sh", saved), *on("cmd", saved), *on("PowerShell", saved)}) == 1
    assert by_sh(saved()[0].removeprefix("--exclude ")) == value


def test_errors_inspections_and_the_workbench_quote_alike():
    def offered():
        return [
            spell(option("column", "layer=Act no."), "command line"),
            as_flags({"column": {"layer": "Act no."}}),
            command("report", r"C:\It's.csv", {"exclude": ["A & B"]}),
        ]

    assert on("cmd", offered) == [
        *['--column "layer=Act no."'] * 2,
        'tanglebow report "C:\\It\'s.csv" --exclude "A & B"',
    ]
