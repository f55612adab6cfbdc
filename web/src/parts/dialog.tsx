import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { problem } from "../state/messages";
import { Icon } from "./icon";
import { Problem, Toast } from "./messages";

/** The page is inert behind a dialog, so messages move into it. */
export const openDialogs = signal(0);

type Content = (close: () => void) => ComponentChildren;

function Dialog({ title, onClose, children }: { title: string; onClose(): void; children: Content }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = () => dialog.current?.close();
  useLayoutEffect(() => {
    problem.value = undefined;
    dialog.current?.showModal();
    openDialogs.value++;
    return () => {
      openDialogs.value--;
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      onPointerUp={({ target }) => target === dialog.current && close()}
    >
      <div class="stack">
        <div class="dialog-head">
          <h2>{title}</h2>
          <button type="button" class="quiet" aria-label="Close" onClick={close}>
            <Icon name="close" />
          </button>
        </div>
        <Problem />
        {children(close)}
        <Toast />
      </div>
    </dialog>
  );
}

interface Props {
  label: string;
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
