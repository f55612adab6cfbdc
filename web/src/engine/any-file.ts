// Whatever is opened or dropped, anywhere, goes to its own view.
import { signal } from "@preact/signals";
import type { Sorted } from "../replies";
import { casesInBackup, restoreBackup } from "../state/backup";
import { _ } from "../state/language";
import { announce, problem } from "../state/messages";
import { goTo, view } from "../state/session";
import { ask, enginePhase } from "./client";
import { contentOf, openFile } from "./files";

const LOOKED_AT = 64_000;
const LARGEST_WORKBOOK_SORTED = 1_000_000;
export const LARGEST_SYSTEM_FILE = 30_000_000;

/** A file on its way to a view that may not have loaded yet. */
export const arriving = signal<{ view: string; file: File } | undefined>(undefined);
/** Tables of nodes or links, on their way to the System view. */
export const arrivingTables = signal<File[] | undefined>(undefined);
export const isDraggedOver = signal(false);

/** By what it holds, and failing that by its name. */
async function sortOf(file: File) {
  // Without its zeros, UTF-16 reads well enough.
  const start = (
    await file
      .slice(0, LOOKED_AT)
      .text()
      .catch(() => "")
  ).replaceAll("\0", "");
  const isNamed = (endings: string) => new RegExp(`\\.(${endings})$`, "i").test(file.name);
  if (/^\W*\{\s*"/.test(start)) return "case";
  if (/^[ \t]*\[(junctions|pipes|reservoirs|tanks)\]/im.test(start)) return "network";
  if (/^[ \t*]*E P A N E T[ \t*]*$/m.test(start) || start.includes("<EPANET2>") || isNamed("net"))
    return "not-the-model";
  if (/^kind\s*=\s*["']/m.test(start) || isNamed("json|toml")) return "case";
  if (isNamed("inp")) return "network";
  if (isNamed("rpt")) return "not-the-model";
  if (isNamed("csv|tsv|xlsx|xlsm|xls|ods")) return "table";
  return view.peek() === "network" ? "network" : view.peek() === "table" || isNamed("txt") ? "table" : "case";
}

/** Python tells by their headings. The System view takes all but a schedule of pipes, and any view sends it nodes. */
async function areForSystem(files: File[], here: string): Promise<boolean> {
  const startOf = (file: File) =>
    contentOf(file, /\.xls.$/i.test(file.name) ? LARGEST_WORKBOOK_SORTED : LOOKED_AT - 1);
  const { holds } = await Promise.all(files.map(startOf))
    .then((sort) => ask<Sorted>({ op: "system", case: {}, sort }))
    .catch((): Sorted => ({ holds: [] }));
  return holds.includes("nodes") || (here === "system" && !holds.includes("pipes"));
}

function sendToSystem(files: File[]): void {
  problem.value = undefined;
  if (view.peek() !== "system") goTo("system");
  arrivingTables.value = files;
}

/** True if the page now shows it. Only a system takes several files at once. */
export async function openAnyFile(file: File, ...others: File[]): Promise<boolean> {
  const { dataset } = document.documentElement;
  const here = view.peek();
  // What a file's view shows is no longer the answer, unless this file turns out to be another view's.
  const isBusy = dataset.engine === "ready" && (here === "table" || here === "network");
  if (isBusy) dataset.engine = "loading";
  const files = [file, ...others];
  const [sort = "case", ...otherSorts] = await Promise.all(files.map(sortOf));
  const tables = files.filter((_file, at) => sort === "table" && (!at || otherSorts[at - 1] === "table"));
  const sorting = tables.length ? areForSystem(tables, here) : undefined;
  // While Python loads, the Table view has progress to show.
  const canWait = here === "system" || enginePhase.peek() === "ready";
  const isForSystem = canWait && (await sorting);
  if (isBusy && (sort !== here || isForSystem)) dataset.engine = "ready";
  if (isForSystem) {
    sendToSystem(tables);
    return true;
  }
  if (!canWait) sorting?.then((isSo) => isSo && view.peek() === "table" && sendToSystem(tables));
  if (sort === "not-the-model") {
    problem.value = _(
      "That file is not an EPANET .inp file. To get one, choose File, Export, Network in EPANET.",
    );
    return false;
  }
  if (sort === "case") {
    const backup = await casesInBackup(file);
    if (backup) announce(restoreBackup(backup));
    return !backup && openFile(file);
  }
  problem.value = undefined;
  if (view.peek() !== sort) goTo(sort);
  arriving.value = { view: sort, file };
  return true;
}

export function takeDrops(): void {
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      isDraggedOver.value = type === "dragover";
      const [file, ...others] = event.dataTransfer.files;
      if (type === "drop" && file) openAnyFile(file, ...others);
    });
}
