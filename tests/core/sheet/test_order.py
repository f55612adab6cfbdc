"""Links are listed as a reviewer checks them: from the governing outlet back to the source."""

from tests.core.kinds.system.sprinklers.forms import written
from tests.core.sheet.sheets import column, pipe, sheet_of, system, table_in

BRANCHES = [
    pipe("S", "A"),
    pipe("A", "Near", "10 m"),
    pipe("A", "B"),
    pipe("B", "Far"),
    pipe("B", "Mid", "50 m"),
]
TREE = system(BRANCHES, Near=5, Far=5, Mid=5)
WITH_DEAD_END = system([*BRANCHES, pipe("A", "X"), pipe("X", "Y")], Near=5, Far=5, Mid=5)


def listed(case, section="links", *extras):
    return column(table_in(sheet_of(case, *extras), section), "name")


def test_a_tree_goes_from_its_remotest_outlet_to_the_source_and_then_takes_each_branch():
    links = table_in(sheet_of(TREE), "links")
    assert column(links, "name") == ["B → Far", "A → B", "S → A", "B → Mid", "A → Near"]
    assert column(links, "route") == ["1", "", "", "2", "3"]
    assert listed(TREE, "nodes") == ["Far", "B", "A", "S", "Mid", "Near"]


def test_the_order_and_direction_of_typing_make_no_difference():
    backwards = [link | {"from": link["to"], "to": link["from"]} for link in reversed(BRANCHES)]
    assert listed(system(backwards, Near=5, Far=5, Mid=5)) == listed(TREE)


def test_the_outlet_that_governs_comes_first_though_it_is_near():
    nodes = [node | {"elevation": "25 m"} if node["id"] == "Near" else node for node in TREE["nodes"]]
    assert listed(TREE | {"nodes": nodes}) == ["A → Near", "S → A", "B → Far", "A → B", "B → Mid"]


def test_a_loop_follows_its_larger_flow_first():
    narrow = [pipe("A", "Narrow", diameter="50 mm"), pipe("Narrow", "T", diameter="50 mm")]
    loop = system([pipe("S", "A"), *narrow, pipe("A", "Wide"), pipe("T", "Wide")], T=10)
    assert listed(loop) == ["Wide → T", "A → Wide", "S → A", "Narrow → T", "A → Narrow"]


def test_water_that_a_pump_drives_round_a_loop_is_listed():
    pump = {"from": "S", "to": "A", "pump": {"curve": [["10 L/s", "5 m"]]}}
    assert sorted(listed(system([pump, pipe("A", "B"), pipe("B", "S")]))) == ["A → B", "B → S", "S → A"]


def test_each_route_of_a_grid_is_unbroken_and_ends_on_an_earlier_one():
    case = written(layout="grid", lines="5", heads="8")
    links, routes = table_in(sheet_of(case), "links"), []
    for number, name in zip(column(links, "route"), column(links, "name"), strict=True):
        if number:
            routes.append([])
        routes[-1].append(name.partition(" (")[0].split(" → "))
    typed = sorted(sorted([link["from"], link["to"]]) for link in case["links"])
    assert sorted(sorted(ends) for route in routes for ends in route) == typed
    met = {"Source"}
    for route in routes:
        assert [start for start, _end in route[:-1]] == [end for _start, end in route[1:]]
        assert route[-1][0] in met
        met.update(node for ends in route for node in ends)


def test_idle_links_and_nodes_are_counted_and_left_out():
    sheet = sheet_of(WITH_DEAD_END)
    links, nodes = table_in(sheet, "links"), table_in(sheet, "nodes")
    assert (column(links, "name"), column(nodes, "name")) == (listed(TREE), listed(TREE, "nodes"))
    assert "2 links carry no flow" in links["caption"]
    assert "2 nodes have no flow" in nodes["caption"]


def test_idle_links_and_nodes_come_last_if_they_are_asked_for():
    assert listed(WITH_DEAD_END, "links", "idle") == [*listed(TREE), "A → X", "X → Y"]
    assert "left out" not in table_in(sheet_of(WITH_DEAD_END, "idle"), "nodes")["caption"]


def test_an_idle_node_that_fails_is_never_left_out():
    high = {"elevation": "35 m", "minimum_pressure": "10 m"}
    nodes = [node | high if node["id"] == "Y" else node for node in WITH_DEAD_END["nodes"]]
    table = table_in(sheet_of(WITH_DEAD_END | {"nodes": nodes}), "nodes")
    assert [row["cells"][0]["text"] for row in table["rows"] if row["is_failing"]] == ["Y"]
