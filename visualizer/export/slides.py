"""Beamer slides: one for each step, with its picture, narration, card and line of pseudocode."""

from collections.abc import Sequence

from flowcore.errors import InputError
from visualizer.export.latex import PREAMBLE, escaped
from visualizer.export.tikz import COLOURS, Pictures
from visualizer.scene.model import Scene, Step
from visualizer.scene.schema import Card

MOST_SLIDES = 400

_OPENING = rf"""\documentclass[aspectratio=169, 10pt]{{beamer}}
{PREAMBLE}{COLOURS}\setbeamertemplate{{navigation symbols}}{{}}
\setbeamercolor{{frametitle}}{{fg=frink}}
\setbeamerfont{{frametitle}}{{series=\bfseries}}
\setbeamersize{{text margin left=5mm, text margin right=5mm}}
\newsavebox\frbox
% Scales its contents down until they fit this width and height.
\newcommand\frfit[3]{{\sbox\frbox{{#3}}%
  \ifdim\wd\frbox>#1\sbox\frbox{{\resizebox{{#1}}{{!}}{{\usebox\frbox}}}}\fi
  \ifdim\dimexpr\ht\frbox+\dp\frbox>#2\sbox\frbox{{\resizebox*{{!}}{{#2}}{{\usebox\frbox}}}}\fi
  \usebox\frbox}}
\begin{{document}}
"""


def slides(scene: Scene, hold: tuple[int, int], level: int) -> str:
    first, last = hold
    wanted = {at for at in range(first, last + 1) if scene.steps[at].level <= level or at in hold}
    if len(wanted) > MOST_SLIDES:
        raise InputError(
            f"that would be {len(wanted):,} slides, and the limit is {MOST_SLIDES}. Step by cycle, "
            "or choose fewer steps."
        )
    pictures = Pictures(scene.drawing)
    frames = [
        _frame(scene, at, step, pictures.picture(picture, step.turn))
        for at, (step, picture) in enumerate(zip(scene.steps[: last + 1], scene.pictures(), strict=False))
        if at in wanted
    ]
    return _OPENING + "\n".join(frames) + "\\end{document}\n"


def _frame(scene: Scene, at: int, step: Step, picture: str) -> str:
    parts = [escaped(step.text)]
    if step.card:
        parts.append(f"{{\\footnotesize {_card(step.card)}\\par}}")
    if step.line is not None:
        parts.append(
            f"{{\\footnotesize\\ttfamily\\color{{frorange}} {escaped(scene.code[step.line].strip())}\\par}}"
        )
    figures = ", ".join([f"step {at}", *(f"{name} {value}" for name, value in step.figures)])
    parts.append(f"{{\\scriptsize\\color{{frmuted}} {escaped(figures)}\\par}}")
    side = "\\par\\medskip\n".join(parts)
    return rf"""\begin{{frame}}[t]
\frametitle{{{escaped(step.headline)}}}
\begin{{columns}}[T, totalwidth=\textwidth]
\column{{101mm}}\centering\frfit{{101mm}}{{74mm}}{{%
{picture}
}}
\column{{47mm}}\frfit{{47mm}}{{74mm}}{{\parbox[t]{{47mm}}{{\raggedright\small
{side}}}}}
\end{{columns}}
\end{{frame}}
"""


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
