import { _ } from "../state/language";
import { problem, toast } from "../state/messages";
import { Icon } from "./icon";

export function Problem() {
  if (!problem.value) return null;
  return (
    <div class="callout unsafe banner" role="alert">
      <Icon name="warning" />
      <p>{problem.value}</p>
      <button
        type="button"
        class="quiet"
        aria-label={_("Dismiss")}
        onClick={() => (problem.value = undefined)}
      >
        <Icon name="close" />
      </button>
    </div>
  );
}

export function Toast() {
  const { text, action } = toast.value ?? {};
  return (
    <div role="status" class={text ? "toast" : undefined}>
      {text}
      {action && (
        <button
          type="button"
          onClick={() => {
            toast.value = undefined;
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
    </div>
  );
}
