"""One HTML file with the whole player. It needs no network and no server."""

import html
import json

from visualizer import player
from visualizer.scene import theme
from visualizer.scene.document import Scene

_POLICY = "default-src 'none'; script-src 'unsafe-inline'{}; style-src 'unsafe-inline'; img-src data: blob:"


def page(scene: Scene, hold: tuple[int, int] | None = None, level: int | None = None) -> str:
    plotly = f'<script type="text/plain" id="plotly">{player.packed_plotly()}</script>'
    body = f"<h1>{html.escape(scene.title)}</h1>"
    return html_page(scene.title, body, player.view(scene, hold=hold, level=level), "in_page.js", plotly)


def html_page(title: str, body: str, view: object, entry: str, plotly: str = "", scripts: str = "") -> str:
    """`entry` is the player's script, which reads `view`. `scripts` says where others may come from."""
    title = html.escape(title)
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY.format(scripts and " " + scripts)}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ margin: 0 14px; font-family: {theme.FONT}; --above: 36px; }}
body {{ background: {theme.LIGHT["paper"]}; color: {theme.LIGHT["muted"]}; }}
@media (prefers-color-scheme: dark) {{
  body {{ background: {theme.DARK["paper"]}; color: {theme.DARK["muted"]}; }}
}}
main > h1 {{ margin: 0; font-size: 15px; line-height: 36px; white-space: nowrap; overflow: hidden; }}
{player.style()}
</style>
</head>
<body>
<main>{body}<noscript>This page needs JavaScript.</noscript></main>
<script type="text/plain" id="view">{player.packed(json.dumps(view).encode())}</script>
{plotly}
<script type="module">{player.script(entry)}</script>
</body>
</html>
"""
