// A model on a canvas. While it moves, the last picture is only shifted and scaled, so its size costs nothing.
import type { Colouring, NetworkMap } from "../../replies";

/** A map's point is at its coordinates × scale, plus x and y. */
export interface Camera {
  x: number;
  y: number;
  scale: number;
}

export interface Place {
  of: "pipes" | "junctions";
  index: number;
}

export const INKS = ["--bad", "--amber", "--edge", "--accent", "--third", "--rule"];
const WORST_LAST = [5, 2, 3, 4, 1, 0];
const REACH = 22;

export function fitted({ size: [across, down] }: NetworkMap, width: number, height: number): Camera {
  const scale = Math.min((width - 32) / (across || 1e-9), (height - 32) / (down || 1e-9));
  return { x: (width - scale * across) / 2, y: (height - scale * down) / 2, scale };
}

export function draw(
  canvas: HTMLCanvasElement,
  map: NetworkMap,
  colouring: Colouring,
  camera: Camera,
  chosen?: Place,
): void {
  const { clientWidth, clientHeight } = canvas;
  Object.assign(canvas, { width: clientWidth * devicePixelRatio, height: clientHeight * devicePixelRatio });
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const style = getComputedStyle(canvas);
  pen.scale(devicePixelRatio, devicePixelRatio);

  const stroke = (shapes: number[][], ink: string, width: number, cap: CanvasLineCap = "round") => {
    Object.assign(pen, { strokeStyle: style.getPropertyValue(ink), lineWidth: width, lineCap: cap });
    pen.beginPath();
    for (const shape of shapes)
      for (let at = 0; at < shape.length; at += 2) {
        const [x, y] = [
          camera.x + camera.scale * (shape[at] ?? 0),
          camera.y + camera.scale * (shape[at + 1] ?? 0),
        ];
        if (at) pen.lineTo(x, y);
        else pen.moveTo(x, y);
        if (shape.length === 2) pen.lineTo(x + 0.01, y);
      }
    pen.stroke();
  };

  const room = Math.min(1, camera.scale / Math.sqrt(map.pipes.length) / 25);
  const ofPipes = colouring.of === "pipes";
  if (chosen) stroke([map[chosen.of][chosen.index] ?? []], "--text", chosen.of === "pipes" ? 8 : 15);
  stroke(ofPipes ? map.others : [...map.others, ...map.pipes], "--edge", 0.8, "butt");
  for (const group of WORST_LAST) {
    const shapes = (ofPipes ? map.pipes : map.junctions).filter((_, at) => colouring.classes[at] === group);
    const width = (ofPipes ? 1 + 2.5 * room : 2.5 + 7 * room) * (group === 2 ? 0.7 : 1);
    stroke(shapes, INKS[group] ?? "", width, ofPipes ? "butt" : "round");
  }
  stroke(map.sources, "--text", 4 + 6 * room, "square");
}

/** What is nearest to a point of the screen, if within a finger's reach. */
export function nearest(
  map: NetworkMap,
  of: Place["of"],
  camera: Camera,
  left: number,
  top: number,
): Place | undefined {
  const [x, y] = [(left - camera.x) / camera.scale, (top - camera.y) / camera.scale];
  let [best, found] = [REACH / camera.scale, -1];
  for (const [index, shape] of map[of].entries())
    for (let at = 0; at < shape.length; at += 2) {
      const [ax = 0, ay = 0, bx = ax, by = ay] = shape.slice(at, at + 4);
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
      const share = Math.max(0, Math.min(1, along));
      const distance = Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
      if (distance < best) [best, found] = [distance, index];
    }
  return found < 0 ? undefined : { of, index: found };
}
