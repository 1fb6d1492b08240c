"""The panel that the player shows beside a lesson or a problem."""

from collections.abc import Sequence

from visualizer.scene.schema import CoachAction, CoachPanel, CoachQuestion, Cue, File
from visualizer.teaching.marking import Verdict

Paragraph = Sequence[str]
"""Plain and bold text in turn."""


def action(kind: str, label: str, primary: bool = False, file: File | None = None) -> CoachAction:
    return CoachAction(type=kind, label=label, primary=primary, file=file)


def panel(
    identity: str,
    title: str,
    progress: str,
    *,
    paragraphs: Sequence[Paragraph] = (),
    verdict: Verdict | None = None,
    actions: Sequence[CoachAction] = (),
    question: CoachQuestion | None = None,
    cue: Cue | None = None,
    tab: str | None = None,
) -> CoachPanel:
    return CoachPanel(
        identity=identity,
        title=title,
        progress=progress,
        paragraphs=list(paragraphs),
        verdict=verdict.document() if verdict else None,
        actions=list(actions),
        question=question,
        cue=cue,
        tab=tab,
    )
