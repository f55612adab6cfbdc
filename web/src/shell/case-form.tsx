import type { ComponentChildren } from "preact";
import { SomeFields } from "../embed/some-fields";
import { Section } from "../parts/fields/section";
import { textAt } from "../state/case";
import { embedding } from "../state/embedding";
import { _ } from "../state/language";
import { current, opened } from "../state/session";
import { CannotSave } from "./save-form";
import { Starters } from "./toolbar";

const ABOUT = ["title", "project", "author", "date", "notes", "decimal"];

/** A form, with what every kind of case has around its own fields. `own` are those of ABOUT that it shows itself. */
export function CaseForm({ own = [], children }: { own?: string[]; children: ComponentChildren }) {
  const [title, notes] = [textAt(current.value, "title"), textAt(current.value, "notes")];
  const embed = embedding.value;
  if (embed?.only === "chart") return null;
  return (
    <div class="inputs">
      {!embed && <Starters />}
      <CannotSave />
      <form
        key={opened.value}
        class="card"
        aria-label={_("Inputs")}
        onSubmit={(event) => event.preventDefault()}
      >
        {(title || notes) && (
          <div class="about">
            {title && <h2>{title}</h2>}
            {notes && <p class="aside">{notes}</p>}
          </div>
        )}
        {embed?.fields.length ? <SomeFields names={embed.fields} /> : children}
        {!embed && (
          <Section
            title={_("Title, notes and decimal mark")}
            names={ABOUT.filter((name) => !own.includes(name))}
            summary=""
          />
        )}
      </form>
    </div>
  );
}
