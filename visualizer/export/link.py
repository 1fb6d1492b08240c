"""Links: `/PAGE?v=3&s=STATE&step=N`. STATE is JSON, compressed by zlib, in URL-safe base 64.

The JSON has the request's fields under "settings", and the user's own graph under "network".
`old_links` brings the links of earlier releases up to date.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

import msgspec

from flowcore import InputError
from flowcore.errors import require_one_of
from flowcore.formats.json_text import parse_json
from flowcore.formats.node_link import node_link_document, read_node_link
from flowcore.formats.reading import Reading
from flowcore.generators.families import FAMILIES
from visualizer.bundled.samples import every_sample
from visualizer.export.old_links import Link, migrated, plain_address
from visualizer.methods import ALGORITHM_TITLES
from visualizer.replay.request import OWN, Own
from visualizer.views.requests import PAGES, Compare, GraphRequest, Request

MOST_CHARACTERS = 8000
"""Servers and mail programs commonly cut longer links."""
_MOST_BYTES, _MOST_STEPS = 1_000_000, 10**9
_DAMAGED = "this link is damaged; perhaps it was cut short. Copy all of it, or ask for it again."
_DAMAGE = (
    ValueError,
    TypeError,
    LookupError,
    AttributeError,
    RecursionError,
    zlib.error,
    msgspec.MsgspecError,
)

_LEFT_OUT = {
    "graph": "overlapping",
    "algorithm": "linkcut",
    "seed": 1,
    "rival": "clustered",
    "family": "sparse",
    "view": "",
}
"""What these fields mean when a link leaves them out, on every page. Any other has its request's default."""


def link_query(request: Request, own: Own = None) -> str:
    """The player adds the step. A link names a sample without holding it, so no sample may ever change."""
    left_out = msgspec.to_builtins(type(request)()) | _LEFT_OUT
    settings = {
        name: value for name, value in msgspec.to_builtins(request).items() if value != left_out[name]
    }
    state: dict[str, object] = {"settings": settings}
    if isinstance(request, GraphRequest) and request.graph == OWN:
        state["network"] = node_link_document(request.network(own))
    text = json.dumps(state, separators=(",", ":")).encode()
    packed = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
    if len(packed) > MOST_CHARACTERS or len(text) > _MOST_BYTES:
        raise InputError(
            f"A link holds {MOST_CHARACTERS:,} characters, and this needs more. Share it as a file."
        )
    return f"v=3&s={packed}"


def read_link(page: str, query: Mapping[str, str]) -> tuple[Request, Own, int] | None:
    """The request, the user's own graph and the step, or None if the address asks for nothing.

    The request may be for another page, if the view has moved since the link was made.
    """
    if "s" not in query and "v" not in query:
        link = plain_address(page, query)
        return link and (_request(link), None, 0)
    if (version := query.get("v", "1")) not in ("1", "2", "3"):
        raise InputError("this link has a format that is newer than we read. Upgrade flow-rounding.")
    text = _unpacked(query.get("s", ""))
    try:
        step = min(max(0, int(query.get("step", "0"))), _MOST_STEPS)
        link = Link(page, _LEFT_OUT | json.loads(text)["settings"], None, step)
        link = migrated(_with_graph(link, parse_json(text).get("network")), int(version))
        return _request(link), link.network, link.step
    except _DAMAGE:
        raise InputError(_DAMAGED) from None


def _unpacked(packed: str) -> str:
    unpacker = zlib.decompressobj()
    if len(packed) <= MOST_CHARACTERS:
        try:
            text = unpacker.decompress(base64.urlsafe_b64decode(f"{packed}=="), _MOST_BYTES + 1)
            if len(text) <= _MOST_BYTES:
                return text.decode() if unpacker.eof else ""
        except _DAMAGE:
            raise InputError(_DAMAGED) from None
    raise InputError("this link is larger than any that we make. Ask for the graph as a file.")


def _with_graph(link: Link, document: Any) -> Link:
    """Links of formats 1 and 2 hold even a sample. It counts as the user's own only if it differs."""
    network = None if document is None else read_node_link(document, Reading(links="id")).network
    if network is None or network == every_sample().get(link.settings["graph"]):
        return link
    return link._replace(settings=link.settings | {"graph": OWN}, network=network)


def _request(link: Link) -> Request:
    settings = dict(link.settings)
    if settings.get("view") == "":  # It means the page's first view.
        del settings["view"]
    request = msgspec.convert(settings, PAGES[link.page])
    if isinstance(request, GraphRequest):
        require_one_of("algorithm", request.algorithm, request.methods)
        graphs = [*every_sample(), type(request)().graph] if link.network is None else [OWN]
        require_one_of("graph", request.graph, graphs)
    if isinstance(request, Compare):
        require_one_of("rival", request.rival, ALGORITHM_TITLES)
        require_one_of("family", request.family, FAMILIES)
    return request
