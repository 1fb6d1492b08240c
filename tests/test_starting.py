"""Each way of starting the server, with stand-ins for the browser and for the address look-ups."""

import os
import sys
import time
from urllib.request import urlopen

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from scripts.driving import STREAMLIT, serving

pytestmark = pytest.mark.slow

FLOWROUND = (sys.executable, "-m", "visualizer", "app")
# The stubs are in place before any server code runs, so no look-up can reach the network.
STUBBED_STREAMLIT = """
import os, pathlib, requests, streamlit.net_util
from unittest.mock import patch

def record(session, method, url, **options):
    pathlib.Path(os.environ["LOOKUPS"]).write_text(url)
    raise requests.ConnectionError

patch.object(requests.Session, "request", record).start()
patch.object(streamlit.net_util, "get_internal_ip", lambda: "127.0.0.1").start()

from streamlit.web.cli import main
main()
"""


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """The file in which a stand-in browser lists the addresses that it could load."""
    if os.name == "nt":
        pytest.skip("the stand-in browser is a script with a #! line")
    log, browser = tmp_path / "opened.txt", tmp_path / "browser"
    log.touch()
    browser.write_text(
        f"#!{sys.executable}\nimport sys, urllib.request\n"
        f"print(urllib.request.urlopen(sys.argv[1]).url, file=open({str(log)!r}, 'a'))\n"
    )
    browser.chmod(0o755)
    monkeypatch.setenv("BROWSER", str(browser))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    # Unless it is headless, Streamlit updates files of its own in the home folder.
    monkeypatch.setenv("HOME", str(tmp_path))
    return log


def settle(url):
    """Visits the app, and leaves time for a browser that should not start."""
    urlopen(url).close()
    time.sleep(1.5)


@pytest.mark.parametrize(
    ("command", "display", "path"),
    [
        ((*FLOWROUND, "--port"), ":0", ""),
        ((*STREAMLIT, "app", "--server.port"), "", ""),
        ((*STREAMLIT, "app", "--server.baseUrlPath", "flows", "--server.port"), ":0", "/flows"),
    ],
)
def test_the_browser_opens_once(command, display, path, opened, monkeypatch):
    monkeypatch.setenv("DISPLAY", display)
    with serving(command) as server:
        deadline = time.monotonic() + 60
        while not opened.read_text() and time.monotonic() < deadline:
            time.sleep(0.1)
        settle(server.url + path)
    assert [url.rstrip("/") for url in opened.read_text().split()] == [server.url + path]


@pytest.mark.parametrize(
    "arguments", [[(*FLOWROUND, "--no-browser", "--port")], []], ids=["flag", "tests and benchmarks"]
)
def test_the_browser_stays_closed_when_told_to(arguments, opened, monkeypatch):
    monkeypatch.setenv("DISPLAY", ":0")
    with serving(*arguments) as server:
        settle(server.url)
    assert opened.read_text() == ""


def accepts(server, origin):
    """A proxy that rewrites Host passes on the visitor's Origin, and the two no longer match."""
    try:
        with connect(server.url.replace("http", "ws") + "/_stcore/stream", origin=origin, proxy=None):
            return True
    except InvalidStatus:
        return False


@pytest.mark.parametrize("is_ours", [True, False], ids=["the app", "a plain script, to show the stub works"])
def test_a_proxy_causes_no_lookup_of_the_public_address(is_ours, tmp_path, monkeypatch):
    lookups, plain = tmp_path / "lookups.txt", tmp_path / "plain.py"
    plain.touch()
    monkeypatch.setenv("LOOKUPS", str(lookups))
    monkeypatch.setenv("STREAMLIT_SERVER_CORS_ALLOWED_ORIGINS", "https://class.example")
    flags = "--server.headless true --server.address 127.0.0.1 --browser.gatherUsageStats false --server.port"
    command = (sys.executable, "-c", STUBBED_STREAMLIT, "run", "app" if is_ours else str(plain))
    with serving((*command, *flags.split())) as server:
        assert accepts(server, "https://class.example")
        assert not lookups.exists()
        assert not accepts(server, "https://unlisted.example")
    assert lookups.exists() != is_ours
