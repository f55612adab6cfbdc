import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useReply } from "../../engine/use-reply";
import type { ChartReply } from "../../replies";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { ChartCard } from "./card";

interface Props {
  name: string;
  options?: Record<string, string>;
  /** What to say while the case gives too little for it. */
  needs?: string;
  children?: ComponentChildren;
}

/** A chart of the case on screen, computed only while it is in sight. */
export function LazyChart({
  name,
  options = {},
  needs = _("This needs a solved pipe with a flow above zero."),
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
  const { reply, fault, isCurrent } = useReply<ChartReply>(
    isInSight ? { op: "chart", case: current.value, name, options } : undefined,
  );
  const reason = fault ?? reply?.problem ?? (reply && needs);
  return (
    <div ref={holder} data-lazy={name} aria-busy={!isCurrent}>
      <ChartCard drawn={reply?.drawn} reason={reason}>
        {children}
      </ChartCard>
    </div>
  );
}
