"""How wrong may each flow be? If nobody says, the digits of the flows do."""

from fractions import Fraction
from math import lgamma, log
from struct import pack, unpack

from flowcore.model.exact import exact_text
from flowcore.model.network import Network
from flowcore.model.scaled import ScaledFlow

DEFAULT_TOLERANCE = Fraction(1, 10**6)
LARGEST_TOLERANCE = Fraction(1, 10)
_LEAST_DIGITS, _DIGITS_OF_FLOAT32 = 6, 9
_LARGEST_FLOAT32 = 3.4e38
_COINCIDENCE = 1 / 100


def tolerance_of(network: Network, scaled: ScaledFlow) -> Fraction:
    """The default, unless the flows' precision explains why net flows just miss their integers or supplies.

    Then it is the least power of ten that covers those misses. So many near misses must be too unlikely
    to be a coincidence, since exact numbers can lie close to an integer too.

    >>> from flowcore import Edge
    >>> plans = (Network([Edge("a", "x", 100.5), Edge("a", "y", last)]) for last in (199.49997, 199.49))
    >>> [str(tolerance_of(plan, ScaledFlow.of(plan))) for plan in plans]
    ['1/10000', '1/1000000']
    """
    supplies, degrees, unit = network.supplies or {}, scaled.degree, scaled.unit
    misses = []
    for node, net in enumerate(scaled.net):
        if not (supply := supplies.get(scaled.nodes[node])) and not net % unit:
            continue
        miss = abs(
            Fraction(net, unit) - supply
            if supply and supply * unit != net
            else Fraction(scaled.excess(net), unit)
        )
        if degrees[node] and miss > DEFAULT_TOLERANCE * degrees[node]:
            misses.append((miss, degrees[node]))
    error = min(_largest_error(scaled), LARGEST_TOLERANCE) if misses else 0
    near = [(miss, degree) for miss, degree in misses if miss <= error * degree]
    if not near:
        return DEFAULT_TOLERANCE
    ways = lgamma(len(misses) + 1) - lgamma(len(near) + 1) - lgamma(len(misses) - len(near) + 1)
    log_of_chance = ways + len(near) * log(2 * max(miss for miss, _ in near))
    if log_of_chance > log(_COINCIDENCE):
        return DEFAULT_TOLERANCE
    return power_of_ten_from(max(miss / degree for miss, degree in near))


def power_of_ten_from(least: Fraction) -> Fraction:
    power = Fraction(1)
    while power / 10 >= least:
        power /= 10
    return power


def _largest_error(scaled: ScaledFlow) -> Fraction:
    """One unit in the last digit of the largest flow, or in single precision. Short numbers have none."""
    flows = [Fraction(abs(flow), scaled.unit) for flow in set(scaled.flow) if flow % scaled.unit]
    texts = [exact_text(flow) for flow in flows]
    if not texts or any("/" in text for text in texts):
        return Fraction(0)
    digits = max(len(text.replace(".", "").lstrip("0")) for text in texts)
    if digits < _LEAST_DIGITS:
        return Fraction(0)
    largest = max(flows)
    last_digit = Fraction(10) ** (len(str(int(largest))) - digits)
    is_single = digits <= _DIGITS_OF_FLOAT32 or all(map(_is_float32, flows))
    return max(last_digit, largest / 2 ** (23 if is_single else 50))


def _is_float32(flow: Fraction) -> bool:
    """A float32 that was widened to a double prints up to 17 digits."""
    return flow < _LARGEST_FLOAT32 and unpack("f", pack("f", float(flow))) == (float(flow),)
