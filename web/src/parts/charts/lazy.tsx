import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import type { ChartReply } from "../../replies";
import { sameValue } from "../../state/case";
import { _ } from "../../state/language";
import { useOnSheet } from "../../state/printing";
import { current } from "../../state/session";
import { ChartCard } from "./card";
import { useHoldingPrint, waitingPrint } from "./waiting-print";

interface Props {
  name: string;
  options?: Record<string, string>;
  /** What to say while the case gives too little for it. */
  needs?: string;
  isOnSheet?: boolean;
  children?: ComponentChildren;
}

/** A chart of the case on screen, computed only while it is in sight or about to be printed. */
export function LazyChart({
  name,
  options = {},
  needs = _("This chart needs a solved pipe with a flow above zero."),
  isOnSheet = false,
  children,
}: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const [isInSight, setInSight] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => setInSight(Boolean(entries.at(-1)?.isIntersecting)),
      { rootMargin: "80px" },
    );
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  const request = { op: "chart", case: current.value, name, options };
  const asked = useRef<typeof request>(undefined);
  if (isInSight || (isOnSheet && waitingPrint.value)) asked.current = request;
  // Out of sight it stays current, until there is something else to ask.
  const isAsked = sameValue(asked.current, request);
  const { reply, fault, isCurrent } = useReply<ChartReply>(isAsked ? request : undefined);
  const isReady = isAsked && isCurrent;
  useOnSheet(isOnSheet && isReady ? reply?.drawn : undefined);
  useHoldingPrint(isOnSheet && !isReady);
  const reason = fault ?? reply?.problem ?? (reply && needs);
  return (
    <div ref={holder} data-lazy={name} aria-busy={!isReady}>
      <ChartCard drawn={reply?.drawn} reason={reason}>
        {children}
      </ChartCard>
    </div>
  );
}
