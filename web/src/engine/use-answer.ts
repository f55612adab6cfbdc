import { signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Answer, Case, ChartOptions, Report } from "../replies";
import { sameValue } from "../state/case";
import { data } from "../state/data";
import { isEmbedded } from "../state/embedding";
import { tellHost } from "../state/host";
import { _ } from "../state/language";
import { isLinkRefused, current as onScreen } from "../state/session";
import { enginePhase, laterTrouble } from "./client";
import { finishWork } from "./long-work";
import { useReadiness } from "./readiness";
import { useReply } from "./use-reply";

let latest: { content: Case; answer: Answer | undefined } | undefined;

/** The ids of a method and a liquid that the case calls by other names, as a link may. */
export const takenMethod = signal<string | undefined>(undefined);
export const takenLiquid = signal<string | undefined>(undefined);

/** The answer on screen, once no more is to come. */
export const finalAnswer = signal<{ content: Case; answer: Answer } | undefined>(undefined);

/** Only if it is the answer to this very case. */
export const answerOnScreen = (content: Case) => (latest?.content === content ? latest.answer : undefined);

/** Sends an embedding page each `answer` once, as `version` changes. While it is being worked out there is none. */
export function useTellingHost(
  answer: (Pick<Answer, "status" | "message"> & { result?: unknown }) | undefined,
  version: unknown,
): void {
  // The case behind refused attributes is the example, or the one before them. embed/start.ts reports those.
  const told = isLinkRefused.value ? undefined : answer;
  const content = onScreen.value;
  useLayoutEffect(() => {
    if (!told) return;
    const { status, message, result = null } = told;
    tellHost({ type: "result", detail: { case: content, status, message, result } });
  }, [version, told?.status, told?.message]);
}

/** The answer to the case on screen. Before Python is ready, only the build's own openings have one. */
export function useAnswer(
  current: Case,
  charts: ChartOptions,
  asked: { shown?: Report["shown"]; working?: boolean } = {},
): Answer | undefined {
  const [round, setRound] = useState(0);
  const request = { op: "answer", case: current, charts, whole: isEmbedded, ...asked };
  const { reply, fault, isCurrent } = useReply<Answer>(request, round, true);
  const unfinished = isCurrent ? reply?.report?.headway : undefined;
  const isFinal = isCurrent && !unfinished;
  const phase = enginePhase.value;
  const replied = fault ? faultAnswer(fault, fault === laterTrouble.value) : reply;
  const answer = isCurrent
    ? replied
    : data.prepared.find((each) => sameValue(each.case, current) && sameValue(each.charts, charts))?.answer;
  latest = { content: current, answer };

  // First, since what it sets going may keep the page from being ready.
  useLayoutEffect(() => {
    if (isFinal && answer) finalAnswer.value = { content: current, answer };
    return () => (finalAnswer.value = undefined);
  }, [isFinal && (reply ?? fault)]);
  useReadiness(isFinal);
  useLayoutEffect(
    () => (unfinished ? finishWork(current, unfinished, () => setRound((last) => last + 1)) : undefined),
    [unfinished],
  );
  useLayoutEffect(() => {
    if (!answer) return;
    takenMethod.value = current.method ? answer.fields.method?.taken : undefined;
    takenLiquid.value = current.liquid ? answer.fields.liquid?.taken : undefined;
  }, [answer]);
  useTellingHost(isFinal ? replied : undefined, reply ?? fault);

  // For the moment that Python takes, the last answer stays rather than flickering.
  return phase === "ready" && replied ? replied : answer;
}

function faultAnswer(reason: string, isDownload: boolean): Answer {
  const message = isDownload
    ? _("There is no answer yet.")
    : _(
        "headloss failed on this case. That is a fault in headloss, not in your input: please report it, with a link to the case. ({reason})",
        { reason },
      );
  return { status: "invalid", message, errors: [], fields: {}, warnings: [], working: [], charts: {} };
}
