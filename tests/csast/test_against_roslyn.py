"""Random trees and edits, judged by Roslyn's parser. `python -m tests.csast.sweep` tries many more."""

import attrs
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

import csast as cs
from csast._nodes.kinds import KINDS
from tests.csast.properties import edit_fault, forms, grouping_fault, printing_fault
from tests.csast.random_edits import Edits
from tests.csast.random_trees import Trees
from tests.csast.test_round_trips import WRITTEN

# A seed does not shrink, so a failure is shown as it was found.
RANDOMS = st.randoms(use_true_random=True)
WIDTHS = st.integers(40, 200)


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def test_random_trees_hold_every_kind_of_node():
    seen = {type(node) for seed in range(700) for node in Trees(seed).file().walk()}
    # Extension blocks are newer than the Roslyn that judges.
    assert {kind for kind in KINDS.values() if attrs.has(kind)} - seen == {cs.ExtensionBlock}


@seeded(400)
@given(RANDOMS, WIDTHS)
def test_roslyn_reads_a_printed_tree_as_that_tree(roslyn, rng, width):
    assert printing_fault(roslyn, Trees(rng).file(), width) == ""


@seeded(150)
@given(RANDOMS, WIDTHS)
def test_random_edits_of_random_files_change_only_their_own_text(roslyn, rng, width):
    text = rng.choice(forms(cs.render(Trees(rng).file(), width=width)))
    if not cs.verify(text):
        tree = cs.parse(text)
        assert grouping_fault(roslyn, tree, text) == ""
        edits = Edits(tree, rng)
        for edit in filter(None, [edits.one() for _ in range(3)]):
            assert edit_fault(roslyn, text, edit) == "", edit.description


@seeded(12)
@given(RANDOMS)
def test_random_edits_of_a_hand_formatted_file_change_only_their_own_text(roslyn, rng):
    text = rng.choice(forms(WRITTEN.read_bytes().decode()))
    edits = Edits(cs.parse(text), rng)
    for edit in filter(None, [edits.one() for _ in range(10)]):
        assert edit_fault(roslyn, text, edit) == "", edit.description
