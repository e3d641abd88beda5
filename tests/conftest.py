import pytest
from hypothesis import HealthCheck, settings

import sage_uturn  # noqa: F401  It starts Sage, which must come before any deep import from it.

# The same examples in every run, and no clock in any test.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def without_paths(monkeypatch):
    """A plain grid goes to the frontier kernel, so that it can be compared with the kernel of paths."""
    monkeypatch.setattr("sage_uturn.transfer._planner.Planner._paths", property(lambda planner: None))
