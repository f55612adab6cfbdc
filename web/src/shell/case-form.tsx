import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { SomeFields } from "../embed/some-fields";
import { LiveForm } from "../parts/fields/live-form";
import { Section } from "../parts/fields/section";
import { textAt } from "../state/case";
import { embedding } from "../state/embedding";
import { isFromExample } from "../state/examples";
import { _ } from "../state/language";
import { current, opened, work } from "../state/session";
import { CannotSave } from "./save-form";
import { Starters } from "./toolbar";
import { UndoButtons } from "./undo";

const ABOUT = ["title", "project", "author", "date", "notes", "decimal"];

/** When an example's title and notes go while a field is being typed in, their room stays, so that it does not move. */
export function About() {
  const [title, notes] = [textAt(current.value, "title"), textAt(current.value, "notes")];
  const holder = useRef<HTMLDivElement>(null);
  const room = useRef(0);
  const isExample = isFromExample(work.value, "notes");
  useLayoutEffect(() => {
    if (isExample) room.current = holder.current?.getBoundingClientRect().height ?? 0;
  }, [isExample]);
  const wasExample = useRef(isExample);
  if (wasExample.current && !isExample && !document.activeElement?.matches("form :is(input, select)"))
    room.current = 0;
  wasExample.current = isExample;
  if (!title && !notes && !room.current) return null;
  return (
    <div class="about" ref={holder} style={{ minHeight: isExample ? undefined : `${room.current}px` }}>
      {title && <h2>{title}</h2>}
      {notes && <p class="aside">{notes}</p>}
      {!title && !notes && (
        <p class="aside">{_("You have changed the example, so its title and notes were removed.")}</p>
      )}
    </div>
  );
}

export const AboutFields = ({ own = [] }: { own?: string[] }) => (
  <Section
    title={_("Title, notes and decimal mark")}
    names={ABOUT.filter((name) => !own.includes(name))}
    summary=""
  />
);

/** A form, with what every kind of case has around its own fields. `own` are those of ABOUT that it shows itself. */
export function CaseForm({ own = [], children }: { own?: string[]; children: ComponentChildren }) {
  const embed = embedding.value;
  if (embed?.only === "chart") return null;
  return (
    <div class="inputs">
      {!embed && <Starters />}
      {embed && !embed.fields.length && (current.value.sections || current.value.links) && <UndoButtons />}
      <CannotSave />
      <LiveForm key={opened.value} look="card" label={_("Inputs")}>
        <About />
        {embed?.fields.length ? <SomeFields names={embed.fields} /> : children}
        {!embed && <AboutFields own={own} />}
      </LiveForm>
    </div>
  );
}
