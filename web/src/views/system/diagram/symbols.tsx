// The symbols, each about its own centre. One that has a direction points along x.
import type { Arrow } from "../../../replies";
import { _ } from "../../../state/language";
import { ORIGIN, type Point } from "./geometry";

const dot = (radius: number, look: string, { x, y } = ORIGIN, size = 1) => (
  <circle
    class={look}
    cx={x}
    cy={y}
    r={radius * size}
    style={size === 1 ? undefined : { strokeWidth: 1.5 * size }}
  />
);

const demand = (at: Point, size: number) => dot(4.5, "water", at, size);
const sprinkler = (at: Point, size: number) => (
  <>
    {dot(5.5, "hollow wet", at, size)}
    {dot(2, "water", at, size)}
  </>
);

/** The symbols that are only circles, which can be drawn at any place and size. */
export const DOTS: Record<string, typeof demand | undefined> = {
  joint: (at, size) => dot(3, "solid", at, size),
  demand,
  sprinkler,
};

/** Each is its name in the legend, and its drawing. They are in the legend's order. */
export const SYMBOLS = {
  reservoir: [
    _("Reservoir or tank"),
    () => (
      <>
        <path class="hollow" d="M-10 -8-7 7H7L10 -8" />
        <path class="water" d="M-8.2 -3-6.4 6.3H6.4L8.2 -3Z" />
      </>
    ),
  ],
  pressure: [_("Fixed pressure"), () => <path class="solid" d="M-6 -6H6V6H-6Z" />],
  supply: [
    _("Flow test"),
    () => <path class="solid" d="M-4 -4a4 5 0 0 1 8 0v1h4v4h-4v5h2.5v3h-13v-3h2.5v-5h-4v-4h4Z" />,
  ],
  inflow: [_("Inflow"), () => <path class="hollow" d="M-6 -6H6V6H-6ZM-3.5 0H3.5M0 -3.5V3.5" />],
  pump: [
    _("Pump"),
    () => (
      <>
        {dot(9, "hollow")}
        <path class="solid" d="M8 0-4 6.5V-6.5Z" />
      </>
    ),
  ],
  valve: [_("Control valve"), () => <path class="hollow" d="M-9 -6.5V6.5L9 -6.5V6.5Z" />],
  tank: [
    _("Break-pressure tank"),
    () => (
      <>
        <path class="hollow" d="M-9 -8H9V8H-9Z" />
        <path class="water" d="M-8.2 -3H-1V7.2H-8.2ZM1 2H8.2V7.2H1Z" />
      </>
    ),
  ],
  check: [_("Check valve"), () => <path class="hollow" d="M-5 -5.5V5.5L5 0ZM5 -5.5V5.5" />],
  shut: [_("Closed"), () => <path class="hollow" d="M-6 -6 6 6M-6 6 6 -6" />],
  sprinkler: [_("Sprinkler"), () => sprinkler(ORIGIN, 1)],
  demand: [_("Demand"), () => demand(ORIGIN, 1)],
  lateral: [
    _("Lateral"),
    () => (
      <>
        <path class="pipe" d="M-10 0H10" />
        <path class="outlets" d="M-8 0H10" />
      </>
    ),
  ],
  still: [_("No flow"), () => <path class="pipe still" d="M-10 0H10" />],
  governing: [_("Governs"), () => dot(9.5, "ring")],
  failing: [
    _("Fails"),
    () => (
      <>
        <path class="badge" d="M0 -8 8 6H-8Z" />
        <path class="badge-mark" d="M0 -3V.8M0 3.7v.1" />
      </>
    ),
  ],
} as const;

export type SymbolName = keyof typeof SYMBOLS;

export const drawSymbol = (name: SymbolName) => SYMBOLS[name][1]();

/** What is drawn at a link's middle in place of its arrow. */
export function symbolOf({ is_pump, symbol, is_shut, has_check_valve }: Arrow): SymbolName | undefined {
  if (is_pump) return "pump";
  if (symbol === "valve" || symbol === "tank") return symbol;
  if (is_shut) return "shut";
  return has_check_valve ? "check" : undefined;
}
