"""What the web server needs: the script to run, a route for plotly.js, and what to do on starting."""

import gzip
import os
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path
from threading import Thread

import plotly
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route
from streamlit import config, net_util
from streamlit.web.server import server_util

from visualizer.player import plotly_file

SCRIPT = Path(__file__).parent / "script" / "main.py"


def plotly_url() -> str:
    """Streamlit adds the base path to its own routes only.

    Without a base path the URL is relative, so that it also works behind a proxy that strips a prefix.
    """
    base = config.get_option("server.baseUrlPath").strip("/")
    path = f"flow-rounding/plotly-{plotly.__version__}.min.js"
    return f"/{base}/{path}" if base else path


@cache
def _compressed_plotly() -> bytes:
    """Compressed once. The server would otherwise do it again for each visitor."""
    return gzip.compress(plotly_file().read_bytes(), compresslevel=6)


def routes() -> list[Route]:
    def plotly_script(request: Request) -> Response:
        headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
        if "gzip" not in request.headers.get("Accept-Encoding", ""):
            return FileResponse(plotly_file(), headers=headers)
        return Response(
            _compressed_plotly(), headers=headers | {"Content-Encoding": "gzip"}, media_type="text/javascript"
        )

    return [Route("/" + plotly_url().lstrip("/"), plotly_script)]


def _wants_browser() -> bool:
    # Streamlit assumes headless on Linux without a display, but BROWSER names one there too, as under WSL.
    if os.environ.get("BROWSER") and not config.is_manually_set("server.headless"):
        return True
    return not config.get_option("server.headless")


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    """Runs once, when the port is open and before the first request."""
    # Streamlit asks an outside service for this machine's public address whenever a WebSocket comes from
    # an origin that it does not know, and has no option to turn that off.
    net_util.get_external_ip = cache(lambda: None)
    # Streamlit opens a browser for a plain script, but not for an `st.App`.
    if _wants_browser():
        host = server_util.get_display_address(config.get_option("server.address") or "localhost")
        url = server_util.get_url(f"[{host}]" if ":" in host else host)
        # In a thread, because some browser commands return only when their window closes.
        Thread(target=webbrowser.open, args=[url], daemon=True).start()
    yield
