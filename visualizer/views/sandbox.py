"""Sandbox: the link-cut trees by themselves. The user makes the calls."""

from flowcore import InputError
from flowcore.tracing import sandbox
from visualizer.replay.request import Own
from visualizer.replay.sandbox import sandbox_scene
from visualizer.scene.schema import Level
from visualizer.views.kinds import Played
from visualizer.views.requests import Sandbox


def view(request: Sandbox, _own: Own) -> Played:
    other_rule = request.changed(single_rotations=not request.single_rotations)
    refusal = _refusal(request, request.refused) if request.refused else ""
    scene = sandbox_scene(trees(request), trees(other_rule), refusal)
    level = Level.OPERATION if request.calls[-1:] == (sandbox.SWEEP,) else Level.ROTATION
    return Played(scene, {"level": level}, formats=())


def trees(request: Sandbox) -> sandbox.Sandbox:
    """The trees after the request's calls. Raises InputError if one is illegal."""
    zig_zig = not request.single_rotations
    return sandbox.Sandbox(request.start, request.size, request.seed, request.calls, zig_zig)


def after_call(request: Sandbox, call: str) -> Sandbox:
    if _refusal(request, call):
        return request.changed(refused=call)
    return request.changed(calls=(*request.calls, call))


def _refusal(request: Sandbox, call: str) -> str:
    """Why this call cannot come next, or nothing if it can."""
    try:
        trees(request.changed(calls=(*request.calls, call)))
    except InputError as error:
        return error.in_app
    return ""
