"""Comparing a moment with what the oracle expects, field by field."""

from dataclasses import fields, is_dataclass

UNSET = "(not set)"


class Record:
    """What the oracle expects of a dataclass or a named tuple: the name of its type, and every field.

    A field may be a function, where several values would be right. It gets the value, and asserts.
    """

    def __init__(self, type_name, /, **values):
        self.type_name, self.values = type_name, values

    def __getattr__(self, name):
        return self.values[name]

    def but(self, **values):
        return Record(self.type_name, **self.values | values)


def field_names(record):
    return [field.name for field in fields(record)] if is_dataclass(record) else record._fields


def match(actual, expected, place):
    if isinstance(expected, Record):
        assert type(actual).__name__ == expected.type_name, place
        names = field_names(actual)
        unmatched = set(names) ^ set(expected.values)
        assert not unmatched, f"{place}: {expected.type_name} and its oracle differ in the fields {unmatched}"
        for name in names:
            match(getattr(actual, name, UNSET), expected.values[name], f"{place}.{name}")
    elif callable(expected):
        expected(actual)
    elif isinstance(expected, list):  # Any sequence will do.
        assert len(actual) == len(expected), place
        for at, pair in enumerate(zip(actual, expected, strict=True)):
            match(*pair, f"{place}[{at}]")
    else:
        assert actual == expected, f"{place} is {actual!r}, and should be {expected!r}"


def colour_check(palette):
    """A function that takes the groups on show at each moment in turn, and gives a check of their colours."""
    earlier, has_run_out = {}, False

    def check(groups, colours):
        nonlocal earlier, has_run_out
        large = {group for group in groups if len(group) > 1}
        assert large <= colours.keys() <= groups
        assert all(colour in (palette if group in large else ["muted"]) for group, colour in colours.items())
        has_run_out |= len(large) >= len(palette)
        if not has_run_out:
            assert len({colours[group] for group in large}) == len(large)
            assert all(colours[group] == earlier[group] for group in large & earlier.keys())
            heir = only_largest(large - earlier.keys(), len)
            source = heir and only_largest(earlier.keys() - large, lambda old: len(old & heir))
            if source and source & heir:
                assert colours[heir] == earlier[source]
        earlier = {group: colours[group] for group in large}

    return lambda groups: lambda colours: check(groups, colours)


def only_largest(items, size):
    """None if there is a tie."""
    ranked = sorted(items, key=size, reverse=True)
    return ranked[0] if ranked and [*map(size, ranked)].count(size(ranked[0])) == 1 else None
