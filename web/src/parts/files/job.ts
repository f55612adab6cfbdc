// A view's open file, and asking Python about it. Long work goes in slices, so it shows progress and can be cancelled.
import { batch, signal } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { abandon, ask, attempts, DownloadError, enginePhase, laterTrouble } from "../../engine/client";
import { contentOf } from "../../engine/files";
import { adviceOn } from "../../engine/release";
import type { Opened, Progress, Saved, Unfinished } from "../../replies";
import { _, pgettext } from "../../state/language";
import { problem } from "../../state/messages";
import { current, openCase } from "../../state/session";
import { downloadBase64 } from "../../state/transfer";
import { type Content, OpenFile, type Source, sourceOf } from "./open-file";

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

interface Traits<Reply> {
  /** Why the file cannot be read, if a reply says that and no choice could mend it. */
  refusal(reply: Reply): string | undefined;
  /** Names what Python opens when no file is. */
  example?(): string;
}

/** `ended` is the reply to solving, if that ended before it got past reading. */
interface Tried<Reply> {
  ended?: Reply;
}

/** A run of requests. */
interface Task {
  askedAt: number;
}

export class FileJob<Reply> extends OpenFile {
  progress = signal<Progress | undefined>(undefined);
  /** A file that takes the place of the open one if it proves readable. */
  onTrial = signal<(Task & { name: string }) | undefined>(undefined);
  private latest = signal<{ key: string; file?: string; reply?: Reply; stop?: string }>({ key: "" });
  /** Saving has no key. */
  private running?: Task & { key?: string };

  constructor(
    op: string,
    private traits: Traits<Reply>,
  ) {
    super(op);
    // A Python that starts again has lost the file.
    enginePhase.subscribe(() => {
      if (!this.latest.peek().stop) this.latest.value = { ...this.latest.peek(), key: "" };
    });
  }

  private fileId = () => this.source.value?.id ?? this.traits.example?.();

  request = (action: string, rest: object = {}) => ({ op: this.op, action, file: this.fileId(), ...rest });

  private end(outcome: { reply?: Reply; stop?: string } = {}): void {
    const key = this.running?.key;
    this.running = undefined;
    batch(() => {
      this.progress.value = undefined;
      if (key) this.latest.value = { key, file: this.fileId(), ...outcome };
    });
  }

  private restartIfStuck(task: Task | undefined): void {
    const isStuck = task && enginePhase.peek() === "ready" && Date.now() - task.askedAt > PATIENCE_MS;
    if (isStuck) abandon((text) => text.startsWith(`{"op":"${this.op}"`));
  }

  cancel = (stop = _("Cancelled.")) => {
    const task = this.running;
    this.end({ stop });
    this.restartIfStuck(task);
  };

  cancelTrial = () => {
    const task = this.onTrial.peek();
    this.onTrial.value = undefined;
    this.restartIfStuck(task);
  };

  /** It gives nothing once it is overtaken. */
  private async work<Done>(mine: Task, job: string, rest: object) {
    const isWanted = () => mine === this.running || mine === this.onTrial.peek();
    const hung = () => {
      const stop = _("The calculation made no progress for a minute, and was stopped.");
      if (mine === this.running) this.cancel(stop);
      else if (isWanted() && enginePhase.peek() === "ready") this.refuse(stop, true);
    };
    for (let request = this.request(job, rest); isWanted(); request = this.request("continue", { job })) {
      mine.askedAt = Date.now();
      const watchdog = setTimeout(hung, LONGEST_SLICE_MS);
      const reply = await ask<Done & Unfinished>(request).finally(() => clearTimeout(watchdog));
      if (!isWanted()) break;
      if (!reply.progress) return reply;
      if (mine === this.running) this.progress.value = reply.progress;
    }
  }

  protected override isInUse = () => {
    const [source, { file, reply }] = [this.source.peek(), this.latest.peek()];
    const isRefused = file === source?.id && reply && this.traits.refusal(reply);
    return source !== undefined && (source.text !== undefined || !isRefused);
  };

  /** With nothing to lose it opens at once, and the view says what is wrong with it. */
  async open(content: Content): Promise<void> {
    if (this.isRestoring.peek()) await this.restore();
    const source = sourceOf(content);
    this.onTrial.value = undefined;
    if (this.isInUse()) await this.tryOut(source);
    else this.putInPlace(source);
  }

  private async tryOut(source: Source): Promise<void> {
    const mine = { name: source.name, askedAt: Date.now() };
    this.onTrial.value = mine;
    let reason: string | undefined;
    try {
      const content = await contentOf(source.blob, LARGEST_FILE);
      const question = { file: source.id, content, case: { kind: this.op } };
      let reply: (Tried<Reply> & Unfinished) | undefined;
      do reply = await this.work<Tried<Reply>>(mine, "try", question);
      while (reply?.lost);
      reason = reply?.ended && this.traits.refusal(reply.ended);
    } catch (error) {
      reason = error instanceof DownloadError ? await adviceOn(error) : reasonFor(error);
    }
    if (this.onTrial.peek() !== mine) return;
    if (reason) return this.refuse(reason);
    batch(() => {
      this.onTrial.value = problem.value = undefined;
      this.putInPlace(source);
    });
  }

  private refuse(reason: string, isStuck = false): void {
    const name = this.onTrial.peek()?.name ?? "";
    problem.value = `${_("“{name}” could not be opened, and nothing has changed.", { name })} ${reason}`;
    if (isStuck) this.cancelTrial();
    else this.onTrial.value = undefined;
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
    const isOpening = this.isRestoring.value || this.onTrial.value !== undefined;
    const isCurrent = !isOpening && (!file || (last.key === key && !this.running?.key));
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
