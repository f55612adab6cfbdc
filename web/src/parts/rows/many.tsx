// One change to many rows, or their removal.
import { useState } from "preact/hooks";
import { _, ngettext } from "../../state/language";
import { unitOptions } from "../../state/units";
import { DialogButton } from "../dialog";
import { Options, Row } from "../fields/row";
import { fieldOfColumn, headingOf, unitOf, unitsOffered } from "./columns";
import type { InputColumn } from "./list";
import type { Rows } from "./use-rows";
import { removeRows, writeCells } from "./writing";

/** No two rows share these. */
const NAMES = ["id", "from", "to"];

/** A longer list can be searched. */
const FEW = 12;

interface Given {
  text: string;
  unit?: string;
}

interface ValueProps {
  rows: Rows;
  column: InputColumn;
  given: Given;
  give(next: Given): void;
}

function NewValue({ rows, column, given, give }: ValueProps) {
  const field = fieldOfColumn(rows, column);
  const units = unitsOffered(rows, column).filter(Boolean);
  const choices: [string, string][] | undefined =
    field?.type === "flag" ? [["true", _("yes")]] : field?.type === "choice" ? field.options : undefined;
  const type = ({ currentTarget }: { currentTarget: { value: string } }) =>
    give({ ...given, text: currentTarget.value });
  return (
    <Row id="many-value" label={_("New value")} help={field?.help ?? ""}>
      <div class="control">
        {choices ? (
          <select id="many-value" value={given.text} onChange={type}>
            <Options options={[["", field?.type === "flag" ? _("no") : _("Not set")], ...choices]} />
          </select>
        ) : (
          <input
            id="many-value"
            type="text"
            inputMode={field?.type === "quantity" && !column.isWords ? "decimal" : "text"}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            value={given.text}
            onInput={type}
          />
        )}
        {units.length > 0 && (
          <select
            aria-label={_("Unit of {label}", { label: _("New value") })}
            value={given.unit ?? unitOf(rows, column)}
            onChange={({ currentTarget }) => give({ ...given, unit: currentTarget.value })}
          >
            <Options options={unitOptions(units)} />
          </select>
        )}
      </div>
    </Row>
  );
}

interface Props {
  rows: Rows;
  /** Once rows have gone. */
  onRemoved(): void;
}

function ManyRows({ rows, onRemoved, close }: Props & { close(): void }) {
  const { list, all } = rows;
  const columns = list.inputs().filter(({ place }) => !NAMES.includes(place));
  const [place, setPlace] = useState("");
  const [given, give] = useState<Given>({ text: "" });
  const [search, setSearch] = useState("");
  const [unticked, setUnticked] = useState(new Set<number>());
  const column = columns.find((each) => each.place === place);
  const described = all.map((row, index) => ({
    index,
    title: list.title(row, index),
    more: list.summary(row),
  }));
  const sought = search.trim().toLowerCase();
  const listed = described.filter(({ title, more }) => `${title} ${more}`.toLowerCase().includes(sought));
  const chosen = listed.map(({ index }) => index).filter((index) => !unticked.has(index));
  const isAll = chosen.length === listed.length;

  function tick(index: number): void {
    const next = new Set(unticked);
    if (!next.delete(index)) next.add(index);
    setUnticked(next);
  }

  function choose(next: string): void {
    setPlace(next);
    give({ text: "" });
    setTimeout(() => document.getElementById("many-value")?.focus());
  }

  function change(): void {
    if (!column || !chosen.length) return;
    const unit = given.unit ?? unitOf(rows, column);
    close();
    writeCells(
      rows,
      chosen.map((row) => ({ row, column, text: given.text, unit })),
    );
  }

  function remove(): void {
    close();
    removeRows(rows, chosen);
    onRemoved();
  }

  function onEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    if (event.target.id === "many-value" && given.text) change();
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears only the fields inside it
    <div class="many" onKeyDown={onEnter}>
      <Row id="many-field" label={_("Field")} help={_("The field to change in each selected row.")}>
        <div class="control">
          <select id="many-field" value={place} onChange={({ currentTarget }) => choose(currentTarget.value)}>
            <option value="" disabled>
              {_("Choose…")}
            </option>
            <Options options={columns.map((each) => [each.place, headingOf(rows, each)])} />
          </select>
        </div>
      </Row>
      {column && <NewValue key={place} rows={rows} column={column} given={given} give={give} />}
      <div class="buttons">
        <button type="button" class="primary" disabled={!column || !chosen.length} onClick={change}>
          {column && !given.text.trim()
            ? ngettext("Clear it in {count} row", "Clear it in {count} rows", chosen.length)
            : ngettext("Change {count} row", "Change {count} rows", chosen.length)}
        </button>
        {!column && (
          <button type="button" class="quiet" disabled={!chosen.length} onClick={remove}>
            {ngettext("Remove {count} row", "Remove {count} rows", chosen.length)}
          </button>
        )}
      </div>
      {all.length > FEW && (
        <div class="control search">
          <input
            type="search"
            aria-label={_("Filter rows")}
            placeholder={_("Filter rows")}
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        </div>
      )}
      <fieldset aria-label={_("Rows")}>
        <label class="flag">
          <input
            type="checkbox"
            checked={isAll}
            indeterminate={!isAll && chosen.length > 0}
            onChange={() => setUnticked(new Set(isAll ? all.keys() : []))}
          />
          <strong>{_("All rows")}</strong>
        </label>
        {listed.map(({ index, title, more }) => (
          <label key={index} class="flag">
            <input type="checkbox" checked={!unticked.has(index)} onChange={() => tick(index)} />
            <span>
              {title} <span class="aside">{more}</span>
            </span>
          </label>
        ))}
      </fieldset>
    </div>
  );
}

export function ChangeMany(props: Props) {
  if (props.rows.all.length < 2) return null;
  return (
    <DialogButton label={_("Change many…")} title={_("Change many rows")} look="quiet">
      {(close) => <ManyRows {...props} close={close} />}
    </DialogButton>
  );
}
