"""proctex's light against that of the path tracer Mitsuba 3."""
