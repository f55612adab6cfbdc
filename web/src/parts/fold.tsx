import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { isEmbedded } from "../state/embedding";

const narrow = matchMedia("(max-width: 600px)");
const isNarrow = signal(narrow.matches);
narrow.addEventListener("change", () => (isNarrow.value = narrow.matches));

/** A card that a phone shows as its title alone, until that is tapped. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }) {
  if (!isNarrow.value || isEmbedded) return <>{children}</>;
  return (
    <details class="card section fold">
      <summary>{title}</summary>
      {children}
    </details>
  );
}
