import pytest

from tests.cli.runner import cli
from tests.formats.oversized import OVERSIZED, toml, write
from visualcsp import InputError
from visualcsp.formats.decoding import Source
from visualcsp.formats.toml_size import check_size

resource = pytest.importorskip("resource")


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (600_000_000, 600_000_000))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@pytest.mark.parametrize("name", OVERSIZED)
def test_each_limit_is_named_before_the_memory_is_spent(name, tmp_path):
    result = cli("solve", *write(name, tmp_path), preexec_fn=capped)
    assert result.returncode == 2
    assert OVERSIZED[name][1] in result.stderr and len(result.stderr) < 500


@pytest.mark.parametrize(
    ("make", "most"),
    [
        (lambda n: toml([f'a = "-1..{n - 2}"', 'b = ["1..99999"]']), 10_000),
        (lambda n: toml([f"a = {['x,y'] * n}  # p, q"]), 10_000),
        (lambda n: toml(['rules = ["alldifferent(a, b, c)"]'], ["a < b"] * n), 500_000),
        (lambda n: toml(["a = [1]"], [f"alldifferent({', '.join('a' * n)})"]), 1_000),
    ],
    ids=["range", "list", "rules", "alldifferent"],
)
def test_the_quick_scan_refuses_just_past_a_limit_and_not_at_it(make, most):
    check_size(Source("big", make(most)))
    with pytest.raises(InputError, match="over the limit"):
        check_size(Source("big", make(most + 1)))


def test_the_quick_scan_takes_no_comma_in_a_term_for_another_term():
    terms = ", ".join(["`a,b`", "max(a, b)"] * 500)
    check_size(Source("big", toml(["a = [1]"], [f"alldifferent({terms})"])))


@pytest.mark.parametrize("indent", ["", "  ", "\t"])
def test_the_quick_scan_ends_the_variables_at_an_indented_header(indent):
    def text(count):
        return toml(["a = [1]"], ["a < 2"] * count).replace("\n", f"\n{indent}")

    check_size(Source("big", text(10_001)))
    with pytest.raises(InputError, match="500,000 constraints"):
        check_size(Source("big", text(500_001)))
