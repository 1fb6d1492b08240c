"""What to say and show at each event of a run. Each algorithm has one file, which ends in its `Narrator`."""

from visualizer.narration import acyclic, batch, clustered, linkcut, naive, scaling, stripping, walks

_OF_THE_PAPER = {
    "naive": naive.NARRATOR,
    "linkcut": linkcut.NARRATOR,
    "batch": batch.NARRATOR,
    "clustered": clustered.NARRATOR,
}
NARRATORS = _OF_THE_PAPER | {
    "stripping": stripping.NARRATOR,
    "scaling": scaling.NARRATOR,
    "walks": walks.NARRATOR,
    "acyclic": acyclic.NARRATOR,
}
ALGORITHM_TITLES = {name: narrator.title for name, narrator in _OF_THE_PAPER.items()}
