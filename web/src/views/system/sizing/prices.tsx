// The price list, typed or pasted. Only the open row has its fields in the page.
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { changeList } from "../../../parts/fields/changes";
import { focusOn, keepFocusNear } from "../../../parts/fields/focus";
import { AnswerContext, systemOf } from "../../../parts/fields/form";
import { cellsIn, type Source, startImport } from "../../../parts/importing/importing";
import { ImportPanel } from "../../../parts/importing/panel";
import { isInside, pathOf } from "../../../state/case";
import { _ } from "../../../state/language";
import { offerUndo } from "../../../state/session";
import { TablePicker, unitsOf } from "../tables";
import { priceList } from "./fields";
import { controlOf, PriceRow, unitBefore } from "./price-row";

const ROWS_IN_SIGHT = 4;

const STARTING = _("Type each pipe, such as 63 mm PE100 SDR 17, and its price. Or paste both columns here.");
const REPLACING = _("Pasting into any row replaces the list.");

export function PriceList() {
  const answer = useContext(AnswerContext);
  const errors = answer?.errors.filter(({ field }) => isInside(field, "sizes")) ?? [];
  const general = errors.find(({ field }) => field === "sizes")?.reason;
  const wrong = errors.map(({ field }) => pathOf(field)[1]).filter((index) => typeof index === "number");
  // An empty list shows a first row, which is in the case only once it is typed in.
  const isEmpty = priceList().length === 0;
  const rows = isEmpty ? [{}] : priceList();
  const [opened, open] = useState(-1);
  const [showsAll, showAll] = useState(false);
  const isLong = rows.length > ROWS_IN_SIGHT + 1;
  const isInSight = (index: number) =>
    showsAll || !isLong || index < ROWS_IN_SIGHT || Math.abs(index - opened) <= 1 || wrong.includes(index);

  useLayoutEffect(() => {
    if (isEmpty) open(0);
  }, [isEmpty, opened]);
  // It does not take the user away from a row that is being typed.
  useLayoutEffect(() => {
    if (wrong[0] !== undefined && opened < 0) open(wrong[0]);
  }, [wrong[0]]);

  const bring = (cells: Source["cells"]) =>
    startImport({
      op: "system",
      cells: { ...cells, of: "sizes" },
      isInDialog: true,
      onWritten: () => open(-1),
    });

  function paste(event: ClipboardEvent) {
    const text = cellsIn(event);
    if (!text) return;
    event.preventDefault();
    // For cells with no headings. The answer's unit of a price is that of energy, which has the same name.
    const price = unitBefore(rows.length)?.[systemOf(answer)];
    bring({ text, units: { ...unitsOf(answer?.fields), price } });
  }

  function goTo(index: number) {
    if (index === rows.length) changeList(["sizes"], (items) => [...items, {}]);
    open(index);
    focusOn(controlOf(index));
  }
  const add = () => goTo(isEmpty ? 0 : rows.length);

  /** Enter goes from field to field, and from the price to the next row. */
  function onEnter({ key, target }: KeyboardEvent) {
    if (key !== "Enter" || !(target instanceof HTMLInputElement)) return;
    const afterPipe = document.querySelector(controlOf(opened, "rating")) ? "rating" : "price";
    if (target.name.endsWith(".diameter")) focusOn(controlOf(opened, afterPipe));
    else if (target.name.endsWith(".rating")) focusOn(controlOf(opened, "price"));
    else if (target.name.endsWith(".price")) goTo(isEmpty ? 0 : opened + 1);
  }

  function clear() {
    keepFocusNear();
    changeList(["sizes"], () => []);
    offerUndo(_("Removed."));
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears only the fields inside it
    <div class="prices" onPaste={paste} onKeyDown={onEnter}>
      <ImportPanel at={["sizes"]} />
      <p class={general ? "note error" : "aside"}>{general ?? (rows.length > 1 ? REPLACING : STARTING)}</p>
      <ol class="line">
        {rows.map(
          (_row, index) =>
            isInSight(index) && <PriceRow key={index} index={index} isOpen={index === opened} open={open} />,
        )}
      </ol>
      <div class="buttons">
        {isLong && (
          <button type="button" class="quiet" onClick={() => showAll(!showsAll)}>
            {showsAll ? _("Show fewer") : _("Show all {number}", { number: rows.length })}
          </button>
        )}
        <button type="button" class="quiet" aria-label={_("Add a size")} onClick={add}>
          + {_("Size")}
        </button>
        <TablePicker name="price-files" look="quiet" bring={bring}>
          {_("Open a price list…")}
        </TablePicker>
        {rows.length > 1 && (
          <button type="button" class="quiet" onClick={clear}>
            {_("Remove all")}
          </button>
        )}
      </div>
    </div>
  );
}
