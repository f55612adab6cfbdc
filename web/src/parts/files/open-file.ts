// The open file and what the user has said about it. A link never holds these; this device keeps them.
import { batch, signal } from "@preact/signals";
import { createStore, delMany, getMany, set } from "idb-keyval";
import { withValue } from "../../state/case";
import { isEmbedded } from "../../state/embedding";
import { _ } from "../../state/language";
import { announce } from "../../state/messages";
import { current, edit } from "../../state/session";

export interface Choices {
  /** A field and a unit, by a column's label. */
  columns?: Record<string, [field: string, unit: string]>;
  decimal?: string;
  sheet?: string;
  encoding?: string;
}

export interface Content {
  name: string;
  blob: Blob;
  /** Of a pasted table that is short enough to edit in place. */
  text?: string;
  isPasted?: boolean;
}

const LARGEST_KEPT = 50e6;
const LONGEST_RESTORE_MS = 3000;
const [CONTENT, CHOICES] = [`${location.pathname} content`, `${location.pathname} choices`];
const EVERY_ROW = { group: "", search: "", sort: "", descending: false, start: 0, count: 50 };

export class OpenFile {
  source = signal<(Content & { id: string }) | undefined>(undefined);
  choices = signal<Choices>({});
  listed = signal(EVERY_ROW);
  isRestoring = signal(true);
  isKept = signal(true);
  private lastId = 0;
  private writes: Promise<unknown> = Promise.resolve();

  constructor(readonly op: string) {}

  private store() {
    if (isEmbedded) throw new Error("an embedded calculator keeps nothing");
    return createStore(`headloss-${this.op}`, `${this.op}s`);
  }

  /** In order. Where storage is blocked or full, the file lasts as long as the page. */
  private keep(write: () => Promise<unknown>): void {
    this.writes = this.writes.then(write).catch(() => (this.isKept.value = false));
  }

  private show(content: Content | undefined, chosen: Choices): void {
    batch(() => {
      this.source.value = content && { ...content, id: String(++this.lastId) };
      this.choices.value = chosen;
      this.listed.value = EVERY_ROW;
    });
  }

  replace(content: Content | undefined, chosen: Choices): void {
    this.show(content, chosen);
    this.isKept.value = true;
    this.keep(async () => {
      await delMany([CONTENT, CHOICES], this.store());
      if (!content || content.blob.size > LARGEST_KEPT || this.source.peek()?.blob !== content.blob) return;
      // A File only points to the disk, where it may change or go.
      await set(CONTENT, { ...content, blob: await content.blob.arrayBuffer() }, this.store());
      await set(CHOICES, this.choices.peek(), this.store());
    });
  }

  open(content?: Content): void {
    const [before, chosen] = [this.source.value, this.choices.value];
    batch(() => {
      this.replace(content, {});
      // Results start in the file's own units.
      if (content && current.value.units) edit(withValue(current.value, ["units"], undefined));
    });
    if (before?.isPasted)
      announce(_("The pasted table was closed."), {
        label: _("Undo"),
        run: () => this.replace(before, chosen),
      });
  }

  list = (change: Partial<typeof EVERY_ROW>) =>
    (this.listed.value = { ...this.listed.value, start: 0, ...change });

  choose(change: Choices): void {
    const next = { ...this.choices.value, ...change };
    batch(() => {
      this.choices.value = next;
      this.list({});
    });
    this.keep(() => set(CHOICES, next, this.store()));
  }

  protected async restore(): Promise<void> {
    if (!this.isRestoring.peek()) return;
    // Blocked storage throws in some browsers and never answers in others.
    setTimeout(() => (this.isRestoring.value = false), LONGEST_RESTORE_MS);
    try {
      const [content, chosen] = await getMany([CONTENT, CHOICES], this.store());
      if (content && !this.lastId) this.show({ ...content, blob: new Blob([content.blob]) }, chosen ?? {});
    } catch {
      // There is then nothing to restore.
    }
    this.isRestoring.value = false;
  }
}
