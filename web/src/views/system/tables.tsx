// A system's rows from a spreadsheet: pasted cells, and files of nodes and links.
import { useEffect, useRef } from "preact/hooks";
import { arrivingTables, isDraggedOver, LARGEST_SYSTEM_FILE } from "../../engine/any-file";
import { contentOf } from "../../engine/files";
import { type Source, startImport } from "../../parts/importing/importing";
import type { Answer, Case, Imported, Value } from "../../replies";
import { leavesOf, listAt, textAt, valueIn } from "../../state/case";
import { _ } from "../../state/language";
import { problem } from "../../state/messages";
import { current, opened } from "../../state/session";
import { editing } from "./editing";

// A new link has its start and its pipe from the one before, which the user did not type.
const TYPED = [
  "to",
  "label",
  "length",
  "id",
  "elevation",
  "pressure",
  "draw",
  "minimum_pressure",
  "maximum_pressure",
];
const NESTED = ["emitter", "supply", "profile", "valve.setting", "outlets.count", "outlets.emitter"];
const isBegun = (row: Value) =>
  TYPED.some((name) => textAt(row, name)) || NESTED.some((place) => valueIn(row, place));

// A new scenario is given a name, which the user did not type.
const isBegunScenario = (row: Value, at: number) =>
  leavesOf(row).some(
    ([[name], value]) =>
      value && (name !== "name" || value !== _("Scenario {number}", { number: String(at + 1) })),
  );

function showRows({ tables = [] }: Imported): void {
  const list = (["links", "nodes", "scenarios"] as const).find((each) =>
    tables.some(({ holds }) => holds === each),
  );
  editing.value = { list: list ?? "links", index: -1 };
}

function withoutBlankRow(content: Case): Case {
  const { list, index } = editing.peek();
  const rows = listAt(content, [list]);
  const isUsed = list === "scenarios" ? isBegunScenario : isBegun;
  const kept = rows.filter((row, at) => at !== index || isUsed(row, at));
  return kept.length < rows.length ? { ...content, [list]: kept } : content;
}

const INTO_SYSTEM = { op: "system", tidy: withoutBlankRow, onWritten: showRows } as const;

export const unitsOf = (fields: Answer["fields"] = {}) =>
  Object.fromEntries(Object.entries(fields).map(([name, { unit }]) => [name, unit]));

function bringTables(cells: Source["cells"]): Promise<void> {
  return startImport({ ...INTO_SYSTEM, cells: { ...cells, of: editing.peek().list } });
}

export const pasteRows = (text: string, fields?: Answer["fields"]) =>
  bringTables({ text, units: unitsOf(fields) });

type Bring = typeof bringTables;

async function openTables(chosen: File[], bring: Bring): Promise<void> {
  const opening = opened.peek();
  const read = async (file: File) => ({
    name: file.name,
    content: await contentOf(file, LARGEST_SYSTEM_FILE),
  });
  try {
    const files = await Promise.all(chosen.map(read));
    if (current.peek().kind === "system" && opened.peek() === opening) await bring({ files });
  } catch (error) {
    problem.value = `${_("The file could not be opened, and nothing has changed.")} ${(error as Error).message}`;
  }
}

interface Props {
  name: string;
  look?: string;
  title?: string;
  bring: Bring;
  children: string;
}

export function TablePicker({ name, look, title, bring, children }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={look} title={title} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        name={name}
        multiple
        hidden
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = "";
          if (files.length) openTables(files, bring);
        }}
      />
    </>
  );
}

export function OpenTables() {
  useEffect(() => {
    const files = arrivingTables.value;
    arrivingTables.value = undefined;
    if (files) openTables(files, bringTables);
  }, [arrivingTables.value]);
  return (
    <TablePicker
      name="system-files"
      look={isDraggedOver.value ? "primary" : undefined}
      title={_(
        "CSV or .xlsx files of nodes, links, scenarios and prices. You can open several files at once.",
      )}
      bring={bringTables}
    >
      {_("Open tables…")}
    </TablePicker>
  );
}
