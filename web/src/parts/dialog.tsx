import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { closeOnBack } from "../state/history";
import { _ } from "../state/language";
import { problem } from "../state/messages";
import { Icon } from "./icon";
import { Problem, Toast } from "./messages";

/** The page is inert behind a dialog, so messages move into it. */
export const openDialogs = signal(0);

type Content = (close: () => void) => ComponentChildren;

/** Between a picker's search and its choices. */
function moveByArrows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [
    ...(event.currentTarget as Element).querySelectorAll<HTMLElement>(
      "[type=search], button.entry, .opinions button",
    ),
  ];
  const at = stops.indexOf(event.target as HTMLElement);
  if (!step || at < 0) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

export function Dialog({ title, onClose, children }: { title: string; onClose(): void; children: Content }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = () => dialog.current?.close();
  useLayoutEffect(() => {
    problem.value = undefined;
    dialog.current?.showModal();
    openDialogs.value++;
    const release = closeOnBack(close);
    return () => {
      release();
      openDialogs.value--;
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      onKeyDown={moveByArrows}
      onPointerUp={({ target }) => target === dialog.current && close()}
    >
      <div class="stack">
        <div class="dialog-head">
          <h2>{title}</h2>
          <button type="button" class="quiet" aria-label={_("Close")} onClick={close}>
            <Icon name="close" />
          </button>
        </div>
        <Problem />
        {children(close)}
      </div>
      <Toast />
    </dialog>
  );
}

interface Props {
  label: ComponentChildren;
  title: string;
  look?: string;
  id?: string;
  name?: string;
  "aria-describedby"?: string;
  children: Content;
}

export function DialogButton({ label, title, look, children, ...rest }: Props) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class={look} aria-haspopup="dialog" onClick={() => setOpen(true)} {...rest}>
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}
