interface Props<Option extends string> {
  label: string;
  options: readonly (readonly [Option, string])[];
  value: string;
  onChange(option: Option): void;
}

/** A few options side by side, one of them chosen. */
export function Switch<Option extends string>({ label, options, value, onChange }: Props<Option>) {
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
