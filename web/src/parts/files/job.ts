// A view's open file, and asking Python about it. Long work goes in slices, so it shows progress and can be cancelled.
import { batch, signal } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { abandon, ask, attempts, DownloadError, enginePhase, laterTrouble } from "../../engine/client";
import { contentOf } from "../../engine/files";
import type { Opened, Progress, Saved, Unfinished } from "../../replies";
import { _, pgettext } from "../../state/language";
import { problem } from "../../state/messages";
import { current, openCase } from "../../state/session";
import { downloadBase64 } from "../../state/transfer";
import { OpenFile } from "./open-file";

const LARGEST_FILE = 30e6;
const LONGEST_SLICE_MS = 60_000;
const PATIENCE_MS = 2000;
const PAUSE_IN_TYPING_MS = 250;

const reasonFor = (error: unknown) =>
  error instanceof DownloadError
    ? _("Nothing is solved yet.")
    : error instanceof DOMException
      ? _("The file could not be read from the disk. Open it again.")
      : _(
          "headloss failed on this file. That is a fault in headloss, not in your input: please report it. ({reason})",
          { reason: String(error) },
        );

export class FileJob<Reply> extends OpenFile {
  progress = signal<Progress | undefined>(undefined);
  private latest = signal<{ key: string; file?: string; reply?: Reply; stop?: string }>({ key: "" });
  /** Saving has no key. */
  private running?: { key?: string; askedAt: number };

  /** `example` names what Python opens when no file is. */
  constructor(
    op: string,
    private example?: () => string,
  ) {
    super(op);
    // A Python that starts again has lost the file.
    enginePhase.subscribe(() => {
      if (!this.latest.peek().stop) this.latest.value = { ...this.latest.peek(), key: "" };
    });
  }

  private fileId = () => this.source.value?.id ?? this.example?.();

  request = (action: string, rest: object = {}) => ({ op: this.op, action, file: this.fileId(), ...rest });

  private end(outcome: { reply?: Reply; stop?: string } = {}): void {
    const key = this.running?.key;
    this.running = undefined;
    batch(() => {
      this.progress.value = undefined;
      if (key) this.latest.value = { key, file: this.fileId(), ...outcome };
    });
  }

  cancel = (stop = _("Cancelled.")) => {
    const isStuck = this.running && Date.now() - this.running.askedAt > PATIENCE_MS;
    this.end({ stop });
    if (isStuck) abandon((text) => text.startsWith(`{"op":"${this.op}"`));
  };

  /** It gives nothing once it is overtaken. */
  private async work<Done>(mine: { askedAt: number }, job: string, rest: object) {
    const hung = () => this.running === mine && this.cancel(_("One step took a minute, and was stopped."));
    for (
      let request = this.request(job, rest);
      this.running === mine;
      request = this.request("continue", { job })
    ) {
      mine.askedAt = Date.now();
      const watchdog = setTimeout(hung, LONGEST_SLICE_MS);
      const reply = await ask<Done & Unfinished>(request).finally(() => clearTimeout(watchdog));
      if (this.running !== mine) break;
      if (!reply.progress) return reply;
      this.progress.value = reply.progress;
    }
  }

  private async solve(key: string): Promise<void> {
    const mine = { key, askedAt: Date.now() };
    this.running = mine;
    const [question, blob] = [
      { case: current.peek(), choices: this.choices.peek() },
      this.source.peek()?.blob,
    ];
    try {
      let reply = await this.work<Reply>(mine, "solve", question);
      if (reply?.lost) {
        this.progress.value = { stage: pgettext("progress: a file is being read", "Reading"), share: 0 };
        await this.work(mine, "open", { content: blob && (await contentOf(blob, LARGEST_FILE)) });
        reply = await this.work<Reply>(mine, "solve", question);
      }
      if (reply) this.end({ reply });
    } catch (error) {
      if (error instanceof DownloadError) laterTrouble.value = error.message;
      if (this.running === mine) this.end({ stop: reasonFor(error) });
    }
  }

  /** For a moment after each change, `reply` is that of the change before. */
  useReply() {
    useEffect(() => void this.restore(), []);
    const [file, last] = [this.fileId(), this.latest.value];
    const key = JSON.stringify([file, this.choices.value, current.value, attempts.value]);
    const isReady = enginePhase.value === "ready" && !this.isRestoring.value;
    const isRelated = file && (last.file === file || this.source.value?.text !== undefined);
    useLayoutEffect(() => {
      if (this.running?.key === key || (last.key === key && !this.running?.key)) return;
      this.running = this.progress.value = undefined;
      if (!file || !isReady) return;
      const timer = setTimeout(() => this.solve(key), isRelated ? PAUSE_IN_TYPING_MS : 0);
      return () => clearTimeout(timer);
    }, [key, isReady]);
    const isCurrent = !this.isRestoring.value && (!file || (last.key === key && !this.running?.key));
    return {
      key,
      isCurrent,
      reply: isRelated ? last.reply : undefined,
      stop: file && isCurrent ? last.stop : undefined,
    };
  }

  async save(extension: string, suffix: string, of = "pipes"): Promise<void> {
    const mine = { askedAt: Date.now() };
    this.running = mine;
    const name = this.source.peek()?.name.replace(/\.\w{3,4}$/, "") ?? pgettext("in a file's name", "town");
    try {
      const saved = await this.work<Saved>(mine, "save", { extension, of });
      if (saved?.lost) problem.value = _("The file is no longer open. Open it again.");
      else if (saved) downloadBase64(`${name} ${suffix}.${saved.extension}`, saved.content);
    } catch (error) {
      if (this.running === mine) problem.value = reasonFor(error);
    }
    if (this.running === mine) this.end();
  }

  async openRow(row: number): Promise<void> {
    const reply = await ask<Opened>(this.request("case", { row }));
    if (!reply.case) return;
    openCase(reply.case);
    scrollTo(0, 0);
  }
}
