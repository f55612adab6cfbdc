import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { embedding } from "../state/embedding";
import { useKeptOpen } from "./kept-open";

const narrow = matchMedia("(max-width: 600px)");
const isNarrow = signal(narrow.matches);
narrow.addEventListener("change", () => (isNarrow.value = narrow.matches));

interface Props {
  title: string;
  /** For one whose title changes with the answer. */
  id?: string;
  children: ComponentChildren;
}

/** A host that shows only some fields wants a short calculator, at any width. */
function isFolded(): boolean {
  const embed = embedding.value;
  return embed ? embed.fields.length > 0 && embed.only !== "chart" : isNarrow.value;
}

/** A card that a phone or a short embed shows as its title alone, until that is tapped. */
export function Fold({ title, id = title, children }: Props) {
  const keptOpen = useKeptOpen(id);
  if (!isFolded()) return <>{children}</>;
  return (
    <details class="card section fold" ref={keptOpen}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}
