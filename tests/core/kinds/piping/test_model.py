"""Both kinds read into one model and solve to one state, and a changed copy leaves the first as it was."""

import pytest

from headloss.kinds import kind_named
from headloss.kinds.system.solving.solver import solve_model
from tests.core.kinds.pipeline.random_lines import as_case, random_line


def test_a_changed_copy_solves_anew_and_shares_the_rest():
    """Each device loses 1 m at 1 L/s, so 2 L/s lose 1 m through both, and 4 m through one."""
    device = {"from": "A", "to": "B", "fittings": [{"loss": "1 m", "at": "1 L/s"}]}
    nodes = [{"id": "A", "pressure": "10 m"}, {"id": "B", "draw": "2 L/s"}]
    model = kind_named("system").solution({"nodes": nodes, "links": [device, device]}).typed.model
    changed = model.with_links({1: model.links[1]._replace(is_closed=True)}).with_pressure(0, 20)
    assert solve_model(changed, None).heads == pytest.approx([20, 16])
    assert solve_model(model, None).heads == pytest.approx([10, 9])
    assert changed.links[0] is model.links[0]
    assert changed.nodes[1] is model.nodes[1]


@pytest.mark.parametrize("seed", range(20))
def test_the_march_and_the_gradient_method_give_one_state(seed):
    marched = kind_named("pipeline").solution(as_case(random_line(seed))).state
    solved = solve_model(marched.model, None)
    for name in ("flows", "outflows", "inflows", "total_flow"):
        assert getattr(marched, name) == pytest.approx(getattr(solved, name), rel=1e-6, abs=1e-9), name
    assert marched.heads == pytest.approx(solved.heads)
    # The march gives no grade inside a branch that is idle.
    idle_ends = {link.end for link, flow in zip(marched.model.links, marched.flows, strict=True) if not flow}
    for at in set(range(len(solved.grades))) - idle_ends:
        assert marched.grades[at] == pytest.approx(solved.grades[at])
