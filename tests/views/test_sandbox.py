from visualizer.views import view_for
from visualizer.views.requests import Sandbox
from visualizer.views.sandbox import after_call


def test_a_refused_call_is_explained_and_then_forgotten():
    cut = after_call(Sandbox(), "Cut C D")
    refused = after_call(cut, "Cut C D")
    assert refused.calls == cut.calls == ("Cut C D",)
    assert "No edge joins C and D" in view_for(refused).scene.steps[-1].text
    assert after_call(refused, "Evert H") == Sandbox(calls=("Cut C D", "Evert H"))


def test_a_new_start_drops_the_calls_and_the_other_rule_keeps_them():
    request = Sandbox(calls=("Evert H",))
    assert request.changed(size=5) == Sandbox(size=5)
    assert request.changed(single_rotations=True).calls == ("Evert H",)
