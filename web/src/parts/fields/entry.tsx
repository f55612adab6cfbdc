// One row of a list of pipes or nodes: a line of summary, which opens to its fields.
import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import type { Value } from "../../replies";
import { flagAt, isInside, isRecord, listAt, textAt } from "../../state/case";
import { _, ngettext } from "../../state/language";
import { copyOf } from "../../state/memo";
import { shownUnit } from "../../state/units";
import { RemoveButton } from "../icon";
import { removeItem } from "./changes";
import { AnswerContext } from "./form";
import { optionName } from "./section";

const CARRIED_ON = [
  "diameter",
  "series",
  "nominal",
  "area",
  "perimeter",
  "hydraulic_radius",
  "c",
  "roughness",
  "cr",
  "friction_factor",
  "material",
  "age",
  "c_source",
  "rating",
];

/** A section's elevation is that of its end. */
export function summaryOf(section: Value, isSection = true): string {
  const text = (...path: string[]) => shownUnit(textAt(section, ...path));
  const given = (say: (value: string) => string, ...path: string[]) => text(...path) && say(text(...path));
  const labelled = (symbol: string, ...path: string[]) => given((value) => `${symbol} ${value}`, ...path);
  const counted = (say: (count: number) => string, ...path: string[]) => {
    const { length } = listAt(section, path);
    return length > 0 && say(length).replace(/(\d) /, "$1\u00a0");
  };
  const material = optionName([isSection ? "sections" : "links", 0, "material"], text("material"));
  return [
    given((head) => _("head {head}", { head }), "pump", "head"),
    labelled("×", "pump", "count"),
    counted((count) => ngettext("{count} curve point", "{count} curve points", count), "pump", "curve"),
    counted((count) => ngettext("{count} branch", "{count} branches", count), "parallel"),
    given((setting) => _("set to {setting}", { setting }), "valve", "setting"),
    text("length"),
    labelled("⌀", "diameter") || given((size) => _("size {size}", { size }), "nominal"),
    labelled("C", "c") || labelled("ε", "roughness") || labelled("Cr", "cr") || material,
    given((count) => _("outlets × {count}", { count }), "outlets", "count"),
    given((flow) => _("{flow} each", { flow }), "outlets", "emitter", "flow") ||
      labelled("K", "outlets", "emitter", "k"),
    counted((count) => ngettext("{count} profile point", "{count} profile points", count), "profile"),
    given((rating) => _("rated {rating}", { rating }), "rating"),
    given(
      (elevation) => (isSection ? _("to {elevation}", { elevation }) : _("at {elevation}", { elevation })),
      "elevation",
    ),
    given((pressure) => _("pressure {pressure}", { pressure }), "pressure"),
    text("fittings") ||
      counted((count) => ngettext("{count} fitting", "{count} fittings", count), "fittings"),
    given((flow) => _("demand {flow}", { flow }), "draw"),
    given((flow) => _("sprinkler {flow}", { flow }), "emitter", "flow") || labelled("K", "emitter", "k"),
    given((exponent) => _("exponent {exponent}", { exponent }), "emitter", "exponent"),
    ...["minimum_flow", "minimum_pressure"].map((name) =>
      given((minimum) => _("min {minimum}", { minimum }), name),
    ),
    given((maximum) => _("max {maximum}", { maximum }), "maximum_pressure"),
    given((pressure) => _("static {pressure}", { pressure }), "supply", "static"),
    text("one_way") === "true" && _("check valve"),
    flagAt(section, "optional") && _("optional"),
    flagAt(section, "existing") && _("existing"),
    JSON.stringify(section).includes('"closed":true') && _("closed"),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The summary of only these fields. */
export const summaryOfSome = (row: Value, names: string[]) =>
  summaryOf(
    Object.fromEntries(names.flatMap((name) => (isRecord(row) && row[name] ? [[name, row[name]]] : []))),
  );

/** A new pipe starts with the size, coefficient and rating of the last. */
export function nextPipe(sections: Value[]): Value {
  const last = sections.findLast((each) => isRecord(each) && !each.pump && !each.parallel);
  return copyOf(last, (name) => CARRIED_ON.includes(name));
}

/** A first word that does not fit beside the result goes under it, whole. */
function Title({ text }: { text: string }) {
  const [first = ""] = text.split(" ");
  return (
    <>
      <span class="first-word">{first}</span>
      {text.slice(first.length)}
    </>
  );
}

interface Props {
  list: string;
  index: number;
  title: string;
  /** The name of its remove button. */
  remover: string;
  summary: string;
  /** Beside the title. */
  result?: ComponentChildren;
  /** Why it fails a check. */
  fault?: string;
  /** Not above the open row, which would move as it is typed in. */
  saysFault?: boolean;
  isOpen: boolean;
  open(index: number): void;
  /** Beside the remove button of the open row. */
  action?: ComponentChildren;
  children(): ComponentChildren;
}

export function Entry(props: Props) {
  const { list, index, title, remover, summary, result, fault, isOpen, open, action, children } = props;
  const errors = useContext(AnswerContext)?.errors ?? [];
  const error = !isOpen && errors.find(({ field }) => isInside(field, `${list}[${index}]`));
  return (
    <li class={[isOpen && "open", fault && "failing"].filter(Boolean).join(" ")}>
      <div class="item-head">
        <button type="button" class="entry" aria-expanded={isOpen} onClick={() => open(isOpen ? -1 : index)}>
          {!isOpen && result}
          <Title text={title} />
          <span class={error ? "aside ink-bad" : "aside"}>{error ? error.reason : summary}</span>
          {fault && !error && <span class={props.saysFault ? "aside ink-bad" : "unseen"}>{fault}</span>}
        </button>
        {isOpen && action}
        {isOpen && (
          <RemoveButton
            label={remover}
            onClick={() => {
              removeItem([list], index);
              open(-1);
            }}
          />
        )}
      </div>
      {isOpen && children()}
    </li>
  );
}
