// What keeps the page from starting. A classic script, unlike a module, runs from file:// and in old browsers.
import { nearest } from "./state/languages";

declare const WORDS: Record<string, Record<string, string>>;

const language = nearest([navigator.language], Object.keys(WORDS));
const _ = (text: string) => WORDS[language]?.[text] ?? text;

function element(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function explain(title: string, ...paragraphs: (Node | string)[]): void {
  const lines = paragraphs.map((each) => element("p", {}, each));
  const card = element("section", { className: "card stack" }, element("h1", {}, title), ...lines);
  document.documentElement.lang = language;
  document.documentElement.dataset.engine = "failed";
  document.documentElement.dataset.theme = "light";
  // Without #app, the page's own script does nothing.
  document.getElementById("app")?.replaceWith(element("main", {}, card));
}

const LOCAL = "http://127.0.0.1:8000/";
if (location.protocol === "file:")
  explain(
    _("headloss needs a web server"),
    _(
      "A page that was opened as a file cannot start Python. Upload this folder to any static web host, or run this command in the folder and open the address below:",
    ),
    element("code", {}, "python3 -m http.server 8000 --bind 127.0.0.1"),
    element("a", { href: LOCAL }, LOCAL),
  );
else if (!("DecompressionStream" in window && "WebAssembly" in window && CSS.supports("selector(:has(a))")))
  explain(
    _("This browser is too old for headloss"),
    _(
      "headloss needs at least Safari or iOS 16.4, Firefox 121, or Chrome or Edge 112. Update this browser, or use another.",
    ),
  );
else
  document
    .querySelector(".unstarted")
    ?.replaceChildren(_("headloss has not started. If it does not, reload the page."));
