// The open table and what the user has said about it. A link never holds these; this device keeps them.
import { batch, signal } from "@preact/signals";
import { createStore, delMany, getMany, set } from "idb-keyval";
import { withValue } from "../../state/case";
import { isEmbedded } from "../../state/embedding";
import { announce } from "../../state/messages";
import { current, edit } from "../../state/session";

/** What the user has said about the open file. */
export interface Choices {
  /** A field and a unit, by a column's label. */
  columns?: Record<string, [field: string, unit: string]>;
  decimal?: string;
  sheet?: string;
  encoding?: string;
}

interface Content {
  name: string;
  blob: Blob;
  /** Of a pasted table that is short enough to edit in place. */
  text?: string;
}
export interface Source extends Content {
  id: number;
}

export const PASTED = "Pasted table";
const LONGEST_EDITED = 100_000;
const LARGEST_KEPT = 50e6;
const LONGEST_RESTORE_MS = 3000;

export const source = signal<Source | undefined>(undefined);
export const choices = signal<Choices>({});
export const isRestoring = signal(true);

const EVERY_ROW = { group: "", search: "", sort: "", descending: false, start: 0, count: 50 };
export const listed = signal(EVERY_ROW);
export const list = (change: Partial<typeof EVERY_ROW>) =>
  (listed.value = { ...listed.value, start: 0, ...change });

let lastId = 0;
function store() {
  if (isEmbedded) throw new Error("an embedded calculator keeps nothing");
  return createStore("headloss-table", "tables");
}

const [CONTENT, CHOICES] = [`${location.pathname} content`, `${location.pathname} choices`];

/** In order. Where storage is blocked or full, the table lasts as long as the page. */
let writes: Promise<unknown> = Promise.resolve();
function keep(write: () => Promise<unknown>): void {
  writes = writes.then(write).catch(() => "not kept");
}

function show(content: Content | undefined, chosen: Choices): void {
  batch(() => {
    source.value = content && { ...content, id: ++lastId };
    choices.value = chosen;
    listed.value = EVERY_ROW;
  });
}

function replace(content: Content | undefined, chosen: Choices): void {
  show(content, chosen);
  keep(async () => {
    await delMany([CONTENT, CHOICES], store());
    if (!content || content.blob.size > LARGEST_KEPT || source.peek()?.blob !== content.blob) return;
    // A File only points to the disk, where it may change or go.
    await set(CONTENT, { ...content, blob: await content.blob.arrayBuffer() }, store());
    await set(CHOICES, choices.peek(), store());
  });
}

export function openTable(content: Content | undefined): void {
  const [before, chosen] = [source.value, choices.value];
  batch(() => {
    replace(content, {});
    // Results start in the table's own units.
    if (content && current.value.units) edit(withValue(current.value, ["units"], undefined));
  });
  if (before?.name === PASTED)
    announce("The pasted table was closed.", { label: "Undo", run: () => replace(before, chosen) });
}

const ofText = (text: string, name: string): Content => ({
  name,
  // The mark says that this is Unicode, so that a download is too.
  blob: new Blob(["\ufeff", text]),
  text: text.length > LONGEST_EDITED ? undefined : text,
});

export const openText = (text: string, name = PASTED) => openTable(ofText(text, name));

export function editText(text: string): void {
  if (!source.value) openText(text);
  else replace(text ? ofText(text, PASTED) : undefined, text ? choices.value : {});
}

export function choose(change: Choices): void {
  const next = { ...choices.value, ...change };
  batch(() => {
    choices.value = next;
    list({});
  });
  keep(() => set(CHOICES, next, store()));
}

export const readColumnAs = (label: string, field: string, unit = "") =>
  choose({ columns: { ...choices.value.columns, [label]: [field, unit] } });

export async function restoreTable(): Promise<void> {
  if (!isRestoring.peek()) return;
  // Blocked storage throws in some browsers and never answers in others.
  setTimeout(() => (isRestoring.value = false), LONGEST_RESTORE_MS);
  try {
    const [content, chosen] = await getMany([CONTENT, CHOICES], store());
    if (content && !lastId) show({ ...content, blob: new Blob([content.blob]) }, chosen ?? {});
  } catch {
    // There is then nothing to restore.
  }
  isRestoring.value = false;
}
