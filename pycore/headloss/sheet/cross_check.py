"""The links and nodes by Darcy-Weisbach, beside Hazen-Williams' figures."""

from headloss.cases.table import Table
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.element import Cells, Columns
from headloss.kinds.piping.fields import PRESSURE
from headloss.language import _
from headloss.sheet.columns import Entry, failing_at, table_of
from headloss.sheet.links import Naming
from headloss.sheet.order import Listing


def darcy_tables(
    assessment: Assessment, listing: Listing, name: Naming, link_noun: str, node_noun: str
) -> list[Table]:
    checks = assessment.darcy_checks
    if checks is None:
        return []
    ours, darcy = assessment.state, checks.state
    display = ours.model.setting.display

    def of_link(at: int) -> Cells:
        direction = -1 if ours.flows[at] < 0 else 1
        cells: Cells = {"flow": direction * ours.flows[at], "darcy": direction * darcy.flows[at]}
        if at in ours.model.pipework:
            cells["loss"] = ours.model.links[at].element.solved_loss(ours.links[at])
            cells["darcy_loss"] = darcy.model.links[at].element.solved_loss(darcy.links[at])
        return cells

    link_columns: Columns = {
        "flow": (_("Flow"), pipe_fields.FLOW),
        "darcy": (_("By D-W"), pipe_fields.FLOW),
        "loss": (_("Loss"), PRESSURE),
        "darcy_loss": (_("D-W loss"), PRESSURE),
    }
    links = [Entry({"name": name(at)}, of_link(at)) for at in listing.links]

    node_columns: Columns = {
        "pressure": (_("Pressure"), PRESSURE),
        "darcy": (_("By D-W"), PRESSURE),
        "minimum": (_("Minimum"), PRESSURE),
    }
    failing = {
        "darcy": checks.failing(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC, rules.SUPPLY, rules.MAIN)
    }
    nodes = []
    for at in listing.nodes:
        node = ours.model.nodes[at]
        cells = {"pressure": ours.heads[at], "darcy": darcy.heads[at], "minimum": node.minimum_pressure}
        nodes.append(Entry({"name": node.id}, cells, failing_at(at, failing)))

    caption = _("The whole case is solved again by Darcy-Weisbach (D-W), so the flows may differ too.")
    return [
        table_of(
            "darcy-links",
            _("Flows by both equations"),
            caption,
            {"name": link_noun},
            link_columns,
            links,
            display,
        ),
        table_of(
            "darcy-nodes",
            _("Pressures by both equations"),
            "",
            {"name": node_noun},
            node_columns,
            nodes,
            display,
        ),
    ]
