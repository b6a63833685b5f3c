import random
from pathlib import Path

import pytest
import sensorcover as sc
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def figure1(root):
    return sc.read(root / "certificates" / "figure1.json")


@pytest.fixture(scope="session")
def unsolvable():
    """A dense graph with long batteries, whose bounds stay far apart."""
    rng = random.Random(1)
    sees = [[row == column or rng.random() < 0.2 for column in range(200)] for row in range(200)]
    return sc.Instance.from_matrix(sees, [rng.randint(100, 900) for _ in sees])
