from hypothesis import HealthCheck, settings

import sage_uturn  # noqa: F401  It starts Sage, which must come before any deep import from it.

# The same examples in every run, and no clock in any test.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
