"""The player in a Jupyter notebook."""

import base64
import html
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Shown:
    """A page that a notebook displays in a frame of its own, so that its keys and styles stay inside."""

    page: str = field(repr=False)
    height: int
    still: str = field(repr=False)
    """An SVG picture, for a notebook that is not trusted."""

    def _repr_html_(self) -> str:
        # Jupyter strips the frame and the style from a notebook that is not trusted, which reveals the rest.
        picture = base64.b64encode(self.still.encode()).decode()
        return (
            f'<iframe title="Flow rounding" srcdoc="{html.escape(self.page)}" allow="fullscreen" '
            f'style="width:100%;height:{int(self.height)}px;border:0"></iframe>'
            f'<div class="flow-still"><img alt="The flow network" src="data:image/svg+xml;base64,{picture}">'
            "<p>To get the player in place of this picture, trust the notebook or run this cell.</p></div>"
            "<style>iframe + .flow-still { display: none; }</style>"
        )
