"""Links: `?v=1&s=STATE&step=N`, where STATE is JSON, compressed by zlib, in URL-safe base 64.

Format 2 differs only in how it numbers the steps of a run with splay trees. Format 3 also names a sample in
place of holding it. A link has the earliest format that serves.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import msgspec

from flowcore import InputError, Network
from flowcore.formats.json_text import parse_json
from flowcore.formats.node_link import node_link_document, read_node_link
from flowcore.formats.reading import Reading
from visualizer.bundled.samples import samples
from visualizer.replay.run import build_scene, round_to_play
from visualizer.scene.document import Level
from visualizer.views.settings import Settings

MOST_CHARACTERS = 8000
"""Servers and mail programs commonly cut longer links."""
_MOST_BYTES = 1_000_000
_MOST_NODES_WITH_SPLAY_TREES_IN_FORMAT_1 = 38
_DAMAGED = "this link is damaged; perhaps it was cut short. Copy all of it, or ask for it again."


class Linked(NamedTuple):
    settings: Settings
    network: Network | None
    step: int


def link_query(settings: Settings, network: Network | None) -> str:
    """The player adds the step. A link leaves out defaults and samples, so neither may ever change."""
    changed = {key: value for key, value in vars(settings).items() if value != getattr(Settings, key)}
    state: dict[str, object] = {"settings": changed}
    version = 3
    if network is None or network != samples().get(settings.graph):
        state["network"] = network and node_link_document(network)
        version = 2 if _has_splay_trees(settings) else 1
    text = json.dumps(state, separators=(",", ":")).encode()
    packed = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
    if len(packed) > MOST_CHARACTERS or len(text) > _MOST_BYTES:
        raise InputError(
            f"A link holds {MOST_CHARACTERS:,} characters, and this needs more. Share it as a web page."
        )
    return f"v={version}&s={packed}"


def read_link(query: Mapping[str, str]) -> Linked:
    if (version := query.get("v", "1")) not in ("1", "2", "3"):
        raise InputError("this link has a format that is newer than we read. Upgrade flow-rounding.")
    packed, unpacker = query.get("s", ""), zlib.decompressobj()
    oversized = InputError("this link is larger than any that we make. Ask for the graph as a file.")
    if len(packed) > MOST_CHARACTERS:
        raise oversized
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(f"{packed}=="), _MOST_BYTES + 1)
        if len(text) <= _MOST_BYTES:
            linked = _linked(text.decode() if unpacker.eof else "", query.get("step", "0"))
            return _migrated(linked) if version == "1" and _has_splay_trees(linked.settings) else linked
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        RecursionError,
        zlib.error,
        msgspec.MsgspecError,
    ):
        raise InputError(_DAMAGED) from None
    raise oversized


def _linked(text: str, step: str) -> Linked:
    settings, state = msgspec.convert(json.loads(text)["settings"], Settings), parse_json(text)
    settings.check()
    network = None
    if "network" not in state:
        network = samples()[settings.graph]
    elif state["network"] is not None:
        network = read_node_link(state["network"], Reading(links="id")).network
    return Linked(settings, network, min(max(0, int(step)), 10**9))


def _has_splay_trees(settings: Settings) -> bool:
    return settings.detail and settings.algorithm == "linkcut"


def _migrated(linked: Linked) -> Linked:
    """Of the steps inside the splay trees, format 1 counted only the rotations."""
    settings, network, step = linked
    if network is None or not step:
        return linked
    if len(network.nodes) > _MOST_NODES_WITH_SPLAY_TREES_IN_FORMAT_1:
        return Linked(replace(settings, detail=False), network, step)
    try:
        trace = round_to_play(network, True, **settings.keywords()).recorded
    except InputError:
        return linked  # The page says what is wrong.
    steps = build_scene(trace, with_structure=False).steps
    counted = [at for at, each in enumerate(steps) if each.level < Level.ROTATION or each.kind == "rotation"]
    return Linked(settings, network, counted[min(step, len(counted) - 1)])
