// On a phone: the answer, kept in sight above the keyboard, and the keys that a decimal keypad lacks.
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { AnswerContext } from "../parts/fields/form";
import { Icon } from "../parts/icon";
import { lookOf } from "../parts/results/outcome";
import { statusText } from "../parts/results/summary";
import type { Answer } from "../replies";
import { _, pgettext } from "../state/language";
import { shownUnit } from "../state/units";
import { canStep, stepAndSay } from "./undo";

const KEYS = [
  ["−", "-", _("Minus")],
  ["+", "+", _("Plus")],
  ["×", "*", pgettext("multiplication key", "Times")],
  ["/", "/", _("Divided by")],
  ["(", "(", _("Open bracket")],
  [")", ")", _("Close bracket")],
] as const;

const UNKNOWN = ["?", "?", _("Solve for this value")] as const;

function focusedQuantity(): HTMLInputElement | undefined {
  const focused = document.activeElement;
  return focused instanceof HTMLInputElement && "quantity" in focused.dataset ? focused : undefined;
}

function type(text: string): void {
  const input = focusedQuantity();
  if (text === "?") input?.select();
  input?.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
  input?.dispatchEvent(new Event("input", { bubbles: true }));
}

function switchKeyboard(): void {
  const input = focusedQuantity();
  if (!input) return;
  input.inputMode = input.inputMode === "text" ? "decimal" : "text";
  input.blur();
  input.focus();
}

function Brief({ answer }: { answer: Answer | undefined }) {
  const { headline: [first] = [], verdict, outcome } = answer?.report ?? {};
  return (
    <>
      {outcome && (
        <span class={`chip ${lookOf(outcome).tone}`} data-passes={outcome.passes}>
          <Icon name={lookOf(outcome).icon} />
          {outcome.brief}
        </span>
      )}
      {first ? (
        <span class="figure">
          <span>{first.label}</span>{" "}
          <strong>
            {first.number} {shownUnit(first.unit)}
          </strong>
        </span>
      ) : (
        <span class="words">{answer ? statusText(answer) : _("Starting Python…")}</span>
      )}
      {first && !outcome && verdict?.brief && <span class={`chip ${verdict.tone}`}>{verdict.brief}</span>}
    </>
  );
}

export function Dock() {
  const answer = useContext(AnswerContext);
  const dock = useRef<HTMLDivElement>(null);
  const [typingIn, setTypingIn] = useState<HTMLInputElement>();
  const isTyping = Boolean(typingIn);
  const [isAnswerAway, setAnswerAway] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const noteFocus = () => setTimeout(() => setTypingIn(focusedQuantity()));
    document.addEventListener("focusin", noteFocus, options);
    document.addEventListener("focusout", noteFocus, options);

    // iOS lays its keyboard over the page without resizing it.
    const lift = () => {
      const seen = window.visualViewport;
      const covered = seen ? Math.max(0, innerHeight - seen.height - seen.offsetTop) : 0;
      // Messages keep clear of the keyboard too.
      const { style } = dock.current?.parentElement ?? {};
      style?.setProperty("--covered", `${covered}px`);
      style?.setProperty("--above", `${seen?.offsetTop ?? 0}px`);
    };
    window.visualViewport?.addEventListener("scroll", lift, options);
    for (const follow of [lift, uncover]) window.visualViewport?.addEventListener("resize", follow, options);

    const observer = new IntersectionObserver(
      (entries) => setAnswerAway(!entries.at(-1)?.isIntersecting),
      // All that is above counts as seen, or a jump past the answer would go unnoticed.
      { rootMargin: "1000000px 0px -90px" },
    );
    const headline = document.getElementById("answer");
    if (headline) observer.observe(headline);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);

  function uncover() {
    const [input, top] = [
      focusedQuantity()?.getBoundingClientRect(),
      dock.current?.getBoundingClientRect().top,
    ];
    if (input && top && input.bottom + 24 > top) scrollBy(0, input.bottom + 24 - top);
  }
  useEffect(uncover, [isTyping]);

  // A press must not take the focus, or the keyboard would close.
  const keepFocus = (event: Event) => event.preventDefault();
  return (
    <div ref={dock} class={`dock${isTyping ? " typing" : ""}`} hidden={!isTyping && !isAnswerAway}>
      <button
        type="button"
        class="brief"
        tabindex={-1}
        onMouseDown={keepFocus}
        onClick={() => {
          focusedQuantity()?.blur();
          document.getElementById("answer")?.scrollIntoView();
        }}
      >
        <Brief answer={answer} />
      </button>
      {/* The form's own Undo is far away by now. */}
      {canStep("past") && (
        <button
          type="button"
          class="quiet undo"
          tabindex={-1}
          aria-label={_("Step back")}
          onMouseDown={keepFocus}
          onClick={() => stepAndSay("past")}
        >
          <Icon name="undo" />
        </button>
      )}
      <div class="keys">
        {(typingIn?.dataset.quantity ? [...KEYS, UNKNOWN] : KEYS).map(([face, text, label]) => (
          <button
            key={face}
            type="button"
            tabindex={-1}
            aria-label={label}
            onMouseDown={keepFocus}
            onClick={() => type(text)}
          >
            {face}
          </button>
        ))}
        <button
          type="button"
          tabindex={-1}
          title={_("Switch between letters and numbers")}
          onMouseDown={keepFocus}
          onClick={switchKeyboard}
        >
          abc
        </button>
      </div>
    </div>
  );
}
