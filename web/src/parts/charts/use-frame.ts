import { useMemo, useRef } from "preact/hooks";
import type { Chart } from "../../replies";
import { decimalMark } from "../../state/session";
import { clamp, frameOf } from "./frame";
import { useWidth } from "./use-width";

/** A chart's size and scales, for the width that `holder` has. */
export function useFrame(chart: Chart) {
  const holder = useRef<HTMLDivElement>(null);
  const decimal = decimalMark.value;
  const width = useWidth(holder);
  const height = Math.round(
    chart.tall || chart.grid ? clamp(width * 0.6, 380, 460) : clamp(width * 0.45, 270, 320),
  );
  const frame = useMemo(() => frameOf(chart, width, height, decimal), [chart, width, height, decimal]);
  return { holder, width, height, frame, decimal };
}
