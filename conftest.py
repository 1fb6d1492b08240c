import gc

from hypothesis import HealthCheck, Phase, settings
from hypothesis.internal.conjecture import providers

from flowcore import build

# A compiled module has no docstrings to test. `make test-pure` collects these.
collect_ignore = list(build.SOURCES.values()) if build.IS_COMPILED else []

# Scenes are many small objects. At Python's usual threshold, collecting takes a tenth of their tests' time.
gc.set_threshold(100_000)

# Hypothesis draws some of its values from the constants in whichever of our modules are imported. Then
# any edit, or running a test by itself, would change a test's examples. It has no setting for this.
providers.is_local_module_file = lambda path: False

# Choose one with --hypothesis-profile. `tests.strategies.examples` scales by max_examples.
SEEDED = settings(
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
    report_multiple_bugs=False,
    phases=[Phase.explicit, Phase.generate, Phase.shrink],
    max_examples=100,
)
settings.register_profile("seeded", SEEDED)
settings.register_profile("soak", SEEDED, max_examples=1_000)
settings.register_profile("no-shrinking", SEEDED, phases=[Phase.explicit, Phase.generate])
settings.load_profile("seeded")
