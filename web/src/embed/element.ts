// embed.js: <headloss-calculator>, a frame around the calculator that is served beside this script.
import type { ToFrame, ToHost } from "../state/host-protocol";
import { nearest } from "../state/languages";

declare const WORDS: Record<string, Record<string, string>>;

const site = new URL(".", (document.currentScript as HTMLScriptElement).src);
const NOT_FIELDS =
  /^(view|theme|id|class|style|hidden|slot|part|lang|dir|role|tabindex|markdown|(aria-|data-|on(?!ly$)|_).*)$/;
/** Frames of one name share their Python. */
const PAGE = `headloss-${Math.random()}`;
const UNLOADED_HEIGHT = "480px";

/** Sites mark their theme in many ways, but all of them show dark pages in light text. */
function themeAround(element: Element): string {
  const pixel = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!pixel) return "light";
  pixel.fillStyle = getComputedStyle(element).color;
  pixel.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = pixel.getImageData(0, 0, 1, 1).data;
  return red + green + blue > 420 ? "dark" : "light";
}

/** Its own, or else its host's, or else the browser's. */
function languageAround(element: Element): string {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  const tag = element.closest("[lang]")?.getAttribute("lang") || (host && languageAround(host));
  return nearest(tag ? [tag] : navigator.languages, Object.keys(WORDS));
}

class HeadlossCalculator extends HTMLElement {
  /** The detail of the latest `headloss-result` event. */
  answer: unknown;
  private frame = document.createElement("iframe");
  private attached?: AbortController;
  private hasGreeted = false;

  constructor() {
    super();
    this.frame.name = PAGE;
    this.frame.allow = "clipboard-write";
    Object.assign(this.frame.style, {
      display: "block",
      width: "100%",
      height: UNLOADED_HEIGHT,
      border: "0",
      borderRadius: "12px",
    });
    this.attachShadow({ mode: "open" }).append(this.frame);
  }

  connectedCallback() {
    this.attached = new AbortController();
    const { signal } = this.attached;
    this.show();
    if (getComputedStyle(this).display === "inline") this.style.display = "block";
    addEventListener("message", (event) => this.receive(event), { signal });

    const nearness = new IntersectionObserver(
      (entries) => {
        if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
        nearness.disconnect();
        // Changing a frame's address would add to the host's history, so a new one takes its place.
        const loaded = Object.assign(this.frame.cloneNode() as HTMLIFrameElement, {
          src: site + this.fragment(),
        });
        this.frame.replaceWith(loaded);
        this.frame = loaded;
      },
      { rootMargin: "200px" },
    );
    if (!this.frame.src) nearness.observe(this);

    // Again a moment later, for themes that fade.
    const update = () => [0, 500].map((delay) => setTimeout(() => this.show(), delay));
    const changes = new MutationObserver(update);
    for (let node: Element | null = this; node; node = node.parentElement)
      changes.observe(node, { attributes: true });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal });
    signal.onabort = () => {
      nearness.disconnect();
      changes.disconnect();
    };
  }

  disconnectedCallback() {
    this.attached?.abort();
    this.hasGreeted = false;
  }

  private fragment(): string {
    const query = new URLSearchParams({ embed: "1" });
    for (const { name, value } of this.attributes)
      if (!NOT_FIELDS.test(name)) query.set(name.replaceAll("-", "_"), value);
    query.set("lang", languageAround(this));
    return `#/${encodeURIComponent(this.getAttribute("view") ?? "pipe")}?${query}`;
  }

  private show() {
    const _ = (text: string) => WORDS[languageAround(this)]?.[text] ?? text;
    this.frame.title = _("headloss pipe-friction calculator");
    const wanted = this.getAttribute("theme");
    const theme = wanted === "light" || wanted === "dark" ? wanted : themeAround(this);
    if (this.hasGreeted)
      this.frame.contentWindow?.postMessage(
        { type: "show", fragment: this.fragment(), theme } satisfies ToFrame,
        site.origin,
      );
  }

  private receive({ source, origin, data }: MessageEvent<ToHost | undefined>) {
    if (source !== this.frame.contentWindow || origin !== site.origin) return;
    if (data?.type === "hello") {
      this.hasGreeted = true;
      this.show();
    } else if (data?.type === "height") {
      if (data.height > 0) this.frame.style.height = `${data.height}px`;
    } else if (data?.type === "result") {
      this.answer = data.detail;
      this.dispatchEvent(new CustomEvent("headloss-result", { detail: data.detail, bubbles: true }));
    }
  }
}

if (!customElements.get("headloss-calculator"))
  customElements.define("headloss-calculator", HeadlossCalculator);
