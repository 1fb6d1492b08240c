"""Colours for groups that merge and split, so that a viewer can follow each group from step to step."""

from collections import Counter
from collections.abc import Sequence

from visualizer.moments.moment import Colours, Group

ALONE = "muted"
"""The colour of a group of one."""


def recoloured(colours: Colours, groups: Sequence[Group], palette: Sequence[str]) -> Colours:
    """The new groups replace the old ones that they overlap.

    The largest goes first, and inherits the colour of the old group that it shares most with.
    """
    touched = frozenset().union(*groups)
    replaced = {old: colour for old, colour in colours.items() if not old.isdisjoint(touched)}
    now = {old: colour for old, colour in colours.items() if old not in replaced}
    replaced = {old: colour for old, colour in replaced.items() if colour != ALONE}
    for group in sorted(groups, key=len, reverse=True):
        if len(group) == 1:
            now[group] = ALONE
            continue
        uses = Counter([*now.values(), *replaced.values()])
        least_used = min(palette, key=uses.__getitem__)
        closest = max(replaced, key=lambda old: len(old & group), default=frozenset())
        now[group] = replaced.pop(closest) if closest & group else least_used
        if closest != group and uses[now[group]] > 1 and not uses[least_used]:
            now[group] = least_used  # It shared its colour with another group, and need not any more.
    return now
