import { languageFor, wanted } from "../state/choosing-language";
import { readEmbedding } from "../state/embedding";
import { greetHost } from "../state/host";
import { current, edit, followLink, startSession, undoable } from "../state/session";
import { hostTheme } from "../state/theme";
import { shareEngine } from "./sharing";

const withoutLanguage = (fragment: string) => fragment.replace(/&lang=[^&]*/, "");

/** Python waits until the frame is in sight, so that a page of plain iframes stays light too. */
export function startEmbedded(): void {
  document.documentElement.classList.add("embedded");
  let shown = new URL(location.href).hash;
  greetHost(({ fragment, theme }) => {
    hostTheme.value = theme;
    const isSameCase = withoutLanguage(fragment) === withoutLanguage(shown);
    if (languageFor(readEmbedding(fragment)?.lang) !== wanted) {
      history.replaceState(
        { typed: isSameCase ? undoable.peek().length && current.peek() : null },
        "",
        fragment,
      );
      location.reload();
    } else if (!isSameCase) followLink(fragment);
    shown = fragment;
  });
  startSession();
  // What was typed outlives a change of language.
  if (history.state?.typed) {
    edit(history.state.typed);
    history.replaceState(null, "");
  }
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    shareEngine();
  });
  observer.observe(document.documentElement);
}
