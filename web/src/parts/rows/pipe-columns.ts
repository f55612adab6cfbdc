// The columns of a pipe, which a system's links and a pipeline's sections share.
import type { Value } from "../../replies";
import { textAt } from "../../state/case";
import { data } from "../../state/data";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { methodOf } from "../fields/method";
import type { InputColumn } from "./list";

const SHAPE = ["area", "perimeter", "hydraulic_radius"];

/** A pipe that was picked from the catalogue, as it could have been typed. */
function pickedPipe(row: Value): ReturnType<NonNullable<InputColumn["spelling"]>> {
  const [series, nominal] = [textAt(row, "series"), textAt(row, "nominal")];
  if (!nominal || textAt(row, "diameter")) return undefined;
  const size = data.series.find(({ id }) => id === series)?.sizes.find(([value]) => value === nominal);
  return { text: `${size?.[1] ?? nominal} ${series}`.trim(), values: { series, nominal } };
}

/** The method's own comes first. With no method chosen, pipes that have only a roughness mean Darcy-Weisbach. */
function coefficientInUse(rows: Value[]): string {
  const has = (name: string) => rows.some((row) => textAt(row, name));
  const isImplied = !textAt(current.value, "method") && has("roughness") && !has("c");
  return isImplied ? "roughness" : (data.coefficients[methodOf()] ?? "c");
}

/** What a pipe takes from the catalogue that no column shows. */
export function catalogueRemark(row: Value): string {
  const typed = pickedPipe(row) ? "" : textAt(row, "series");
  const series = data.series.find(({ id }) => id === typed)?.name ?? typed;
  const age = textAt(row, "age");
  return [series, age && _("age {age}", { age })].filter(Boolean).join(" · ");
}

interface Suits {
  isPipe(row: Value): boolean;
  /** A loss becomes a pipe by being given a length. A valve has a size and fittings too. */
  hasLength?(row: Value): boolean;
  hasSize?(row: Value): boolean;
  hasFittings?(row: Value): boolean;
}

export function pipeColumns(rows: Value[], suits: Suits) {
  const { isPipe, hasLength = isPipe, hasSize = isPipe, hasFittings = isPipe } = suits;
  const coefficient = coefficientInUse(rows);
  const coefficientColumn = (place: string): InputColumn => ({
    place,
    heading: place === "c" ? "C" : undefined,
    width: place === "roughness" ? 8 : 4,
    suits: isPipe,
  });
  const usual: InputColumn[] = [
    { place: "length", suits: hasLength },
    {
      place: "diameter",
      heading: _("Pipe or bore"),
      width: 8,
      isWords: true,
      suits: hasSize,
      // Beside a “?”, a series says where the size is to come from.
      replaces: (text) => ["nominal", ...SHAPE, ...(text.trim() === "?" ? [] : ["series"])],
      spelling: pickedPipe,
    },
    {
      ...coefficientColumn(coefficient),
      replaces: () => ["material", "age", "c_source"],
      mayBeLookedUp: true,
    },
    { place: "fittings", heading: _("Fittings"), width: 7, mayBeCut: true, suits: hasFittings },
  ];
  const others: InputColumn[] = [
    { place: "material", width: 8, mayBeCut: true, suits: isPipe, replaces: () => [coefficient, "c_source"] },
    ...Object.values(data.coefficients)
      .filter((name) => name !== coefficient)
      .map(coefficientColumn),
    { place: "rating", isWords: true, mayBeLookedUp: true, suits: hasSize },
    ...["friction_factor", ...SHAPE].map((place) => ({ place, suits: isPipe })),
  ];
  return { usual: usual.map((column) => ({ ...column, isUsual: true })), others };
}
