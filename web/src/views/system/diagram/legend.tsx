// The units, and the symbols in use. It is inside the SVG, so that a download or a print stands alone.
import type { Diagram } from "../../../replies";
import { _ } from "../../../state/language";
import { shownUnit } from "../../../state/units";
import { OUTFLOW, type Shown, textWidth } from "./labels";
import { drawSymbol, SYMBOLS, type SymbolName, symbolOf } from "./symbols";

const [SYMBOL_WIDTH, GAP] = [24, 14];

function noteOn({ pressure_unit, flow_unit }: Diagram, shown: Shown): string {
  if (shown === "sizes") return _("Nominal size, or bore if there is none");
  return shown === "flows"
    ? _("Flows in {unit}", { unit: flow_unit })
    : _("Pressures in {unit}", { unit: shownUnit(pressure_unit) });
}

function symbolsIn({ nodes, links }: Diagram): SymbolName[] {
  const used = new Set<string | false | undefined>();
  for (const { symbol, is_governing, is_failing } of [...nodes, ...links])
    used
      .add(symbol)
      .add(is_governing && "governing")
      .add(is_failing && "failing");
  for (const link of links) used.add(symbolOf(link)).add(!link.way && "still");
  return (Object.keys(SYMBOLS) as SymbolName[]).filter((name) => used.has(name));
}

/** In rows, from y = 0. `remark` goes last. */
export function legendOf(diagram: Diagram, shown: Shown, width: number, fontSize: number, remark?: string) {
  const hasOutflows = shown === "flows" && diagram.nodes.some(({ flow }) => flow);
  const entries: { text: string; symbol?: SymbolName }[] = [
    { text: noteOn(diagram, shown) },
    ...(hasOutflows ? [{ text: `${OUTFLOW} ${_("Outflow")}` }] : []),
    ...symbolsIn(diagram).map((symbol) => ({ text: SYMBOLS[symbol][0], symbol })),
    ...(remark ? [{ text: remark }] : []),
  ];
  const rowHeight = Math.max(22, 1.5 * fontSize);
  let [x, y] = [0, rowHeight / 2];
  const items = entries.map(({ text, symbol }, at) => {
    const indent = symbol ? SYMBOL_WIDTH : 0;
    const length = textWidth(text, !at);
    const size = Math.min(fontSize, (width - indent) / length);
    if (x && x + indent + length * size > width) [x, y] = [0, y + rowHeight];
    const transform = `translate(${x} ${y})`;
    x += indent + length * size + GAP;
    return (
      <g key={text} transform={transform}>
        {symbol && <g transform="translate(10 0) scale(.85)">{drawSymbol(symbol)}</g>}
        <text class={at ? undefined : "value"} x={indent} y={0.35 * size} font-size={size}>
          {text}
        </text>
      </g>
    );
  });
  return { items, height: Math.ceil(y + rowHeight / 2) };
}
