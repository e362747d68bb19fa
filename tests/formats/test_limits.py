import pytest

from tests.cli.runner import cli
from tests.formats.oversized import OVERSIZED, write

resource = pytest.importorskip("resource")


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (600_000_000, 600_000_000))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@pytest.mark.parametrize("name", OVERSIZED)
def test_each_limit_is_named_before_the_memory_is_spent(name, tmp_path):
    result = cli("solve", *write(name, tmp_path), preexec_fn=capped)
    assert result.returncode == 2
    assert OVERSIZED[name][1] in result.stderr and len(result.stderr) < 500
