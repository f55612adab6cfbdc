import type { ComponentChildren } from "preact";

interface Props {
  id: string;
  label: string;
  help: string;
  error?: string;
  note?: ComponentChildren;
  isWide?: boolean;
  children: ComponentChildren;
}

/** A label, its control, and under them the error or a note. The control is described by `${id}-note`. */
export function Row({ id, label, help, error, note, isWide, children }: Props) {
  return (
    <div class={isWide ? "row wide" : "row"}>
      <label for={id} title={help}>
        {label}
      </label>
      {children}
      <div
        id={`${id}-note`}
        class={error ? "note error" : typeof note === "string" && note.length > 60 ? "note long" : "note"}
      >
        {error ?? note}
      </div>
    </div>
  );
}

export function Options({ options }: { options: readonly (readonly [value: string, label: string])[] }) {
  return (
    <>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </>
  );
}
