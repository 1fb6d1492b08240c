"""What every LaTeX file starts with, and escaping, so that a node's name is printed and never run."""

import unicodedata

PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern}
\usepackage{tikz}
\renewcommand{\familydefault}{\sfdefault}
\newsavebox\frbox
% Scales its contents down until they fit this width and height.
\newcommand\frfit[3]{\sbox\frbox{#3}%
  \ifdim\wd\frbox>#1\sbox\frbox{\resizebox{#1}{!}{\usebox\frbox}}\fi
  \ifdim\dimexpr\ht\frbox+\dp\frbox>#2\sbox\frbox{\resizebox*{!}{#2}{\usebox\frbox}}\fi
  \usebox\frbox}
% Words in a picture: x, y of the baseline, anchor, colour behind (or none), and the words.
% TikZ's own nodes are slow to compile.
\newcommand\frwords[5]{\pgftext[#3, base, x=#1pt, y=-#2pt]{\fboxsep=1.5pt
  \ifx\relax#4\relax#5\else\kern-\fboxsep\colorbox{#4}{#5}\kern-\fboxsep\fi}}
"""

_SPECIAL = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    # Braces keep these from joining into a ligature, or being read as a command's option.
    **{c: f"{{{c}}}" for c in "-[]*"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}", ",": ",{}", "\u00a0": "~",
    "→": r"$\rightarrow$", "←": r"$\leftarrow$", "−": r"\textminus{}", "∞": r"$\infty$", "≤": r"$\le$",
    "≥": r"$\ge$", "₂": "$_2$",
    "≈": r"$\approx$", "′": "$'$", "⌊": r"$\lfloor$", "⌋": r"$\rfloor$", "✓": r"$\surd$", "✗": r"$\times$",
}  # fmt: skip
_KEPT = set("…–—‘’“”•€") | set(map(chr, range(0xA1, 0x17F))) - set("\u00adĦħĸĿŀŉŦŧ")
_GREEK_CAPITALS = set("ΓΔΘΛΞΠΣΦΨΩ")


def escaped(text: str) -> str:
    r"""A letter that pdflatex has no font for is written by its code, so that names stay distinct.

    >>> print(escaped(r"\x{5}% β 中"))
    \textbackslash{}x\{5\}\% $\beta$ {[}U+4E2D{]}
    """
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def _letter(letter: str) -> str:
    if letter in _SPECIAL:
        return _SPECIAL[letter]
    if " " <= letter <= "~" or letter in _KEPT:
        return letter
    if letter in _GREEK_CAPITALS or ("\u03b1" <= letter <= "\u03c9" and letter not in "\u03bf\u03c2"):
        name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        return f"$\\{name.capitalize() if letter.isupper() else name}$"
    return " " if letter.isspace() else f"{{[}}U+{ord(letter):04X}{{]}}"
