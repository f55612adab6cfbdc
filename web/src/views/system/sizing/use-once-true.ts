import { useRef } from "preact/hooks";

/** What has been in sight stays there once it is cleared. */
export function useOnceTrue(isTrue: boolean): boolean {
  const was = useRef(false);
  was.current ||= isTrue;
  return was.current;
}
