from dataclasses import replace

import pytest

from tanglebow import Group, InputError, Node, Tie

from support import network


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"nodes": [Node("a", "1"), Node("a", "2")]}, "More than one node"),
        ({"ties": [Tie("a", "z", "x")]}, "does not have"),
        ({"ties": [Tie("a", "b", "z")]}, "does not have"),
        ({"ties": [Tie("a", "a", "x")]}, "to itself"),
        ({"ties": [Tie("a", "b", "x", float("nan"))]}, "finite weight"),
        ({"ties": [Tie("a", "b", "x", -1)]}, "finite weight"),
        ({"groups": [Group("g", "", ("a", "z"))]}, "does not have"),
        ({"nodes": [Node(1, "1")]}, "must be text"),
    ],
)
def test_a_network_that_contradicts_itself_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        replace(network([("a", "b", "x")]), **change)
