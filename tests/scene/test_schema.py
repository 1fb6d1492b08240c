"""What the player is sent: it never has to read a number out of display text."""

from flowcore import round_table
from visualizer.scene.table_scene import table_scene


def test_a_picture_says_which_flows_are_fractional():
    first, *_, last = table_scene(round_table([["0.00004", 2]], trace=True)).pictures()
    assert (first["flow"][0], first["flow"][1]) == ("4e−5", "2")
    assert first["fractional"][0] and not first["fractional"].get(1)
    assert not any(last["fractional"].values())
