from flowcore import build

# A compiled module has no docstrings to test. `make test-pure` collects these.
collect_ignore = list(build.SOURCES.values()) if build.IS_COMPILED else []
