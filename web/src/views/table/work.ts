// Asking Python about the open table. Long work goes in slices, so it can show progress and be cancelled.
import { batch, signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { ask, enginePhase } from "../../engine/client";
import { contentOf } from "../../engine/files";
import type { Opened, Progress, Saved, Solved, TableOptions, Unfinished } from "../../replies";
import { problem } from "../../state/messages";
import { current, openCase } from "../../state/session";
import { downloadBase64 } from "../../state/transfer";
import { choices, type Source, source } from "./state";

type Reply<Done> = Done & Unfinished;

interface Latest {
  key: string;
  table: number;
  solved: Solved;
  isCancelled?: boolean;
}

export const progress = signal<Progress | undefined>(undefined);
const latest = signal<Latest | undefined>(undefined);
const attempt = signal(0);
let running: { key?: string; control: AbortController } | undefined;

export const request = (action: string, rest: object = {}) => ({
  op: "table",
  action,
  table: source.peek()?.id,
  ...rest,
});

function begin(key?: string): AbortSignal {
  running?.control.abort();
  running = { key, control: new AbortController() };
  return running.control.signal;
}

function end(): void {
  running?.control.abort();
  running = undefined;
  progress.value = undefined;
}

async function work<Done>(action: string, rest: object, stop: AbortSignal): Promise<Reply<Done>> {
  stop.throwIfAborted();
  let reply = await ask<Reply<Done>>(request(action, rest));
  while (reply.progress) {
    stop.throwIfAborted();
    progress.value = reply.progress;
    reply = await ask<Reply<Done>>(request("continue", { job: action }));
  }
  stop.throwIfAborted();
  return reply;
}

async function solve(table: Source, key: string): Promise<void> {
  const stop = begin(key);
  const question = { case: current.peek(), choices: choices.peek() };
  let solved: Reply<Solved>;
  try {
    solved = await work("solve", question, stop);
    if (solved.lost) {
      const { largestTable } = await work<TableOptions>("options", { case: {} }, stop);
      await work("open", { content: await contentOf(table.blob, largestTable) }, stop);
      solved = await work("solve", question, stop);
    }
  } catch (error) {
    if (stop.aborted) return;
    solved = { problem: reasonFor(error) };
  }
  batch(() => {
    end();
    latest.value = { key, table: table.id, solved };
  });
}

const reasonFor = (error: unknown) =>
  error instanceof DOMException
    ? "The file could not be read from the disk. Open it again."
    : `headloss failed on this table. That is a fault in headloss, not in your input: please report it. (${error})`;

export const solveAgain = () => attempt.value++;

export function cancel(): void {
  const [key, table] = [running?.key, source.peek()?.id];
  batch(() => {
    end();
    if (key && table) latest.value = { key, table, solved: {}, isCancelled: true };
  });
}

/** For a moment after each change, `solved` is that of the change before. */
export function useSolved(): { key: string; solved: Solved; isCurrent: boolean; isCancelled: boolean } {
  const table = source.value;
  const key = JSON.stringify([table?.id, choices.value, current.value, attempt.value, enginePhase.value]);
  const last = latest.value;
  useLayoutEffect(() => {
    if (!table) {
      end();
      latest.value = undefined;
    } else if (running?.key !== key && (last?.key !== key || running?.key)) solve(table, key);
  }, [key]);
  const isCurrent = !table || (last?.key === key && !running?.key);
  const isRelated = table && (last?.table === table.id || table.text !== undefined);
  const solved = (isRelated && last?.solved) || {};
  return {
    key,
    solved: isCurrent || !progress.value ? solved : { ...solved, summary: undefined },
    isCurrent,
    isCancelled: isCurrent && Boolean(last?.isCancelled),
  };
}

export async function saveResults(asWorkbook: boolean): Promise<void> {
  const name = source.peek()?.name ?? "";
  const stop = begin();
  try {
    const { content, extension } = await work<Saved>("save", { as_workbook: asWorkbook }, stop);
    downloadBase64(`${name.replace(/\.\w{3,4}$/, "")} results.${extension}`, content);
  } catch (error) {
    if (stop.aborted) return;
    problem.value = reasonFor(error);
  }
  end();
}

export async function openRow(row: number): Promise<void> {
  const reply = await ask<Opened>(request("case", { row }));
  if (!reply.case) return;
  openCase(reply.case);
  scrollTo(0, 0);
}
