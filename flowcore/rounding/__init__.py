"""The entry points: rounding flows and tables, routing, and replaying a trace."""
