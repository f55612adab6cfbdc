// Whatever is opened or dropped, anywhere, goes to its own view.
import { signal } from "@preact/signals";
import { casesInBackup, restoreBackup } from "../state/backup";
import { _ } from "../state/language";
import { announce, problem } from "../state/messages";
import { goTo, view } from "../state/session";
import { openFile } from "./files";

const LOOKED_AT = 64_000;

/** A file on its way to a view that may not have loaded yet. */
export const arriving = signal<{ view: string; file: File } | undefined>(undefined);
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

/** True if the page now shows it. */
export async function openAnyFile(file: File): Promise<boolean> {
  const { dataset } = document.documentElement;
  const here = view.peek();
  // What a file's view shows is no longer the answer, unless this file turns out to be another view's.
  const isBusy = dataset.engine === "ready" && (here === "table" || here === "network");
  if (isBusy) dataset.engine = "loading";
  const sort = await sortOf(file);
  if (isBusy && sort !== here) dataset.engine = "ready";
  if (sort === "not-the-model") {
    problem.value = _(
      "That is not an EPANET .inp, which is what headloss needs. In EPANET, choose File, Export, Network.",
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
      const [file] = event.dataTransfer.files;
      if (type === "drop" && file) openAnyFile(file);
    });
}
