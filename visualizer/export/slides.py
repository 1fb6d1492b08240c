"""Beamer slides: one for each step, laid out as the player opens it, with or without the data structure."""

from collections.abc import Sequence

from flowcore.errors import InputError
from visualizer.export.latex import PREAMBLE, escaped
from visualizer.export.shape_marks import shapes_figure
from visualizer.export.tikz import COLOURS, Pictures, tikz
from visualizer.scene.document import Scene, Step
from visualizer.scene.schema import Card

MOST_SLIDES = 400
_MOST_CALLS = 4
_OUTSIDE_THE_RUN = ("problem", "reduction", "end")

OPENING = rf"""\documentclass[aspectratio=169, 10pt]{{beamer}}
{PREAMBLE}{COLOURS}\setbeamertemplate{{navigation symbols}}{{}}
\setbeamercolor{{frametitle}}{{fg=frink}}
\setbeamerfont{{frametitle}}{{series=\bfseries}}
\setbeamersize{{text margin left=5mm, text margin right=5mm}}
\DeclareUnicodeCharacter{{2026}}{{...}} % LaTeX's own dots are too wide for the labels.
% Like \frfit, at the top left of a box that has exactly this size.
\newcommand\frpane[3]{{\leavevmode\vbox to#2{{\hbox to#1{{\frfit{{#1}}{{#2}}{{#3}}\hss}}\vss}}}}
\begin{{document}}
"""


def steps_with_slides(levels: Sequence[int], hold: tuple[int, int], level: int) -> set[int]:
    """`levels` has each step's level. Raises InputError if there would be too many slides."""
    wanted = {at for at in range(hold[0], hold[1] + 1) if levels[at] <= level or at in hold}
    if len(wanted) > MOST_SLIDES:
        raise InputError(
            f"that would be {len(wanted):,} slides, and the limit is {MOST_SLIDES}. Step by cycle, "
            "or choose fewer steps."
        )
    return wanted


def slides(scene: Scene, hold: tuple[int, int], level: int) -> str:
    wanted, last = steps_with_slides([step.level for step in scene.steps], hold, level), hold[1]
    structure = scene.structure if scene.view != "graph" else None
    moments = zip(scene.steps[: last + 1], scene.pictures(), scene.structure_pictures(), strict=False)
    frames = []
    for at, (step, picture, shapes) in enumerate(moments):
        if at not in wanted:
            continue
        if structure and not scene.graph:
            body = _one_pane(scene, at, step, tikz(shapes_figure(shapes, structure["canvas"])))
        elif structure and scene.graph and shapes and step.kind not in _OUTSIDE_THE_RUN:
            graph = Pictures(scene.graph["narrow"] or scene.drawing, scene.styles).picture(picture)
            body = _two_panes(at, step, graph, tikz(shapes_figure(shapes, structure["canvas"])))
        else:
            body = _one_pane(
                scene, at, step, Pictures(scene.drawing, scene.styles).picture(picture, step.turn)
            )
        title = rf"\kern2mm\frfit{{150mm}}{{\maxdimen}}{{{escaped(step.headline)}}}"
        frames.append(f"\\begin{{frame}}[t]\n\\frametitle{{{title}}}\n{body}\n\\end{{frame}}\n")
    return OPENING + "\n".join(frames) + "\\end{document}\n"


def _one_pane(scene: Scene, at: int, step: Step, picture: str) -> str:
    parts = [escaped(step.text)]
    if step.card:
        parts.append(f"{{\\footnotesize {_card(step.card)}\\par}}")
    if step.line is not None:
        parts.append(
            f"{{\\footnotesize\\ttfamily\\color{{frorange}} {escaped(scene.code[step.line].strip())}\\par}}"
        )
    parts.append(f"{{\\scriptsize\\color{{frmuted}} {_figures(at, step)}\\par}}")
    side = "\\par\\medskip\n".join(parts)
    return rf"""\begin{{columns}}[T, totalwidth=\textwidth]
\column{{101mm}}\centering\frfit{{101mm}}{{74mm}}{{%
{picture}
}}
\column{{47mm}}\frfit{{47mm}}{{74mm}}{{\parbox[t]{{47mm}}{{\raggedright\small
{side}}}}}
\end{{columns}}"""


def _two_panes(at: int, step: Step, graph: str, structure: str) -> str:
    """Each part has a place of its own, so that nothing jumps from one slide to the next."""
    text = rf"\parbox{{94mm}}{{\raggedright\footnotesize {escaped(step.text)}}}"
    return rf"""\frpane{{94mm}}{{17mm}}{{{text}}}\hfill
\frpane{{53mm}}{{17mm}}{{{_stack(step.stack)}}}\par\nointerlineskip\vskip3mm
\frpane{{43mm}}{{54mm}}{{%
{graph}
}}\hfill
\frpane{{105mm}}{{54mm}}{{%
{structure}
}}\par\nointerlineskip\vskip1mm
\frpane{{150mm}}{{3mm}}{{\tiny\color{{frmuted}}{_figures(at, step)}}}"""


def _stack(stack: Sequence[tuple[str, str]]) -> str:
    calls = [stack[0], *stack[1 - _MOST_CALLS :]] if len(stack) > _MOST_CALLS else stack
    lines = "\\\\\n".join(
        rf"\hspace*{{{0.8 * depth:.1f}em}}\textcolor{{fr{'orange' if depth == len(calls) - 1 else 'muted'}}}"
        rf"{{\bfseries {escaped(call)}}} {escaped(why)}"
        for depth, (call, why) in enumerate(calls)
    )
    look = r"draw=frrule, text=frmuted, rounded corners=3pt, align=left, font=\fontsize{6}{8}\selectfont"
    return lines and rf"\tikz\node[{look}, inner sep=3pt] {{{lines}}};"


def _figures(at: int, step: Step) -> str:
    return escaped(", ".join([f"step {at}", *(f"{name} {value}" for name, value in step.figures)]))


def _card(card: Card) -> str:
    if card["kind"] == "remarks":
        return "\\par ".join(map(escaped, card["remarks"]))
    if card["kind"] == "choice":
        head = ["edge", "flow + owed" if card["owed"] else "flow", *(["cost"] if card["costs"] else [])]
        rows = [[row["edge"], row["flow"], row["cost"]][: len(head)] for row in card["rows"]]
        if card["more"]:
            rows.append([f"{card['more']} more"])
        ways = [
            f"{way['name']}{' ✓' if way['chosen'] else ''}: {', '.join(way['lines'])}" for way in card["ways"]
        ]
        return "\\par\\smallskip ".join([_tabular(head, rows), *map(escaped, ways)])
    checks = [
        f"{ {True: '✓', False: '✗', None: '•'}[holds] } {text}" for holds, text in card.get("checks", ())
    ]
    return "\\par ".join([_tabular(card["head"], card["rows"]), *map(escaped, checks)])


def _tabular(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    top, *body = (" & ".join(map(escaped, row)) + r" \\" for row in (head, *rows))
    table = "\n".join(
        [f"\\begin{{tabular}}{{@{{}}{'l' * len(head)}@{{}}}}", top, r"\hline", *body, r"\end{tabular}"]
    )
    return f"\\frfit{{47mm}}{{40mm}}{{{table}}}"
