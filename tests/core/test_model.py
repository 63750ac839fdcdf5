import copy
import pickle
from dataclasses import FrozenInstanceError, asdict, replace

import pytest

from tanglebow import Group, InputError, Node, Tie
from tanglebow.core.model import changed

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


def test_ties_behave_as_a_field_though_they_are_made_on_demand():
    made = network([("b", "a", "xy", 2.5)])
    expected = (Tie("b", "a", "x", 2.5), Tie("b", "a", "y", 0))
    assert pickle.loads(pickle.dumps(made)).ties == made.ties == expected
    assert asdict(made)["ties"] == tuple(map(asdict, expected))
    assert len({made, replace(made), copy.deepcopy(made)}) == 1
    assert replace(made, ties=expected[:1]) != made != replace(made, ties=expected[::-1])
    assert changed(made, nodes=made.nodes[::-1]).ties == expected
    with pytest.raises(FrozenInstanceError):
        made.ties = ()
