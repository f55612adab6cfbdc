// A lateral and a profile need the elevations of their ends, so those nodes' own fields are in the link's row too.
import { FieldInput } from "../../parts/fields/field";
import { ScopeContext } from "../../parts/fields/form";
import { type Path, withValue } from "../../state/case";
import { _ } from "../../state/language";
import { current, edit } from "../../state/session";
import { nameIn, rowsOf } from "./editing";

function EndElevation({ link, end }: { link: Path; end: string }) {
  const [id, nodes] = [nameIn(current.value, ...link, end), rowsOf("nodes")];
  if (!id) return null;
  const listed = nodes.findIndex((node) => nameIn(node, "id") === id);
  const row = ["nodes", listed < 0 ? nodes.length : listed];
  // A node that only links name gets its row with the first key.
  const read = () => (listed < 0 ? withValue(current.value, row, { id }) : current.value);
  return (
    <ScopeContext.Provider value={{ read, write: edit, prefix: `${end}.` }}>
      <FieldInput name="elevation" within={row} label={_("Elevation of {node}", { node: id })} />
    </ScopeContext.Provider>
  );
}

export function EndElevations({ link }: { link: Path }) {
  return (
    <>
      <EndElevation link={link} end="from" />
      <EndElevation link={link} end="to" />
    </>
  );
}
