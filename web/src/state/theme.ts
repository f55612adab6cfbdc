import { effect, signal } from "@preact/signals";
import { embedding } from "./embedding";

/** The host page's, where there is one. */
export const hostTheme = signal<string | undefined>(undefined);

export function followTheme(): void {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const prefersDark = signal(query.matches);
  query.addEventListener("change", ({ matches }) => (prefersDark.value = matches));
  effect(() => {
    const chosen = hostTheme.value ?? embedding.value?.theme;
    document.documentElement.dataset.theme =
      chosen === "light" || chosen === "dark" ? chosen : prefersDark.value ? "dark" : "light";
  });
}
