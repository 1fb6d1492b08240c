"""From a trace to its scene."""
