"""What to say and show at each event of a run. Each algorithm has one file, which ends in its `Narrator`."""

from visualizer.scene.narration import batch, clustered, linkcut, naive, stripping

NARRATORS = {
    "naive": naive.NARRATOR,
    "linkcut": linkcut.NARRATOR,
    "batch": batch.NARRATOR,
    "clustered": clustered.NARRATOR,
    "stripping": stripping.NARRATOR,
}
ALGORITHM_TITLES = {name: narrator.title for name, narrator in NARRATORS.items() if name != "stripping"}
