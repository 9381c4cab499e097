// Mouse, touch and keyboard, each turned into a move of the axes.
import { useRef, useState } from "preact/hooks";
import type { Range } from "./lines";

/** What each axis is to show, in shares of what it shows now: [0.25, 0.75] zooms in, and [0.1, 1.1] pans. */
export type Move = { x?: Range; y?: Range };

export type Handlers = {
  move: (move: Move) => void;
  reset: () => void;
  pick: (share: number) => void;
  /** A drag of the mouse pans, instead of drawing a box. */
  pans: boolean;
  /** Values that follow what is in sight are left to do so by a pan. */
  yFollows: boolean;
};

/** In shares of the plot from its lower left corner, with the plot's size. */
type Place = { x: number; y: number; widthPx: number; heightPx: number };

const clickPx = 5;
/** A box that is thinner, or fingers that are closer, leave that axis alone. */
const thinPx = 20;
const fingersPx = 50;

function placeOf(event: MouseEvent): Place {
  const pane = event.currentTarget as HTMLElement;
  const { left, bottom, width, height } = (pane.querySelector(".u-over") ?? pane).getBoundingClientRect();
  return { x: (event.clientX - left) / width, y: (bottom - event.clientY) / height, widthPx: width, heightPx: height };
}

export const zoomed = (about: number, by: number): Range => [about - about * by, about + (1 - about) * by];
const panned = (by: number): Range => [by, 1 + by];
const between = (a: number, b: number): Range => [Math.max(0, Math.min(a, b)), Math.min(1, Math.max(a, b))];

function boxOf(from: Place, to: Place): Move {
  const [widePx, highPx] = [Math.abs(to.x - from.x) * to.widthPx, Math.abs(to.y - from.y) * to.heightPx];
  return {
    ...((widePx >= thinPx || (widePx > clickPx && highPx < thinPx)) && { x: between(from.x, to.x) }),
    ...(highPx >= thinPx && { y: between(from.y, to.y) }),
  };
}

/** Keeps under each of two fingers what was there, as one of them moves. */
function pinched(still: number, was: number, is: number, sizePx: number): Range | undefined {
  const apart = Math.min(Math.abs(was - still), Math.abs(is - still)) * sizePx > fingersPx;
  return apart && (was - still) * (is - still) > 0 ? zoomed(still, (was - still) / (is - still)) : undefined;
}

const keys: Record<string, Move> = {
  ArrowLeft: { x: panned(-0.1) },
  ArrowRight: { x: panned(0.1) },
  ArrowUp: { y: panned(0.1) },
  ArrowDown: { y: panned(-0.1) },
  "+": { x: zoomed(0.5, 0.5) },
  "=": { x: zoomed(0.5, 0.5) },
  "-": { x: zoomed(0.5, 2) },
  PageUp: { y: zoomed(0.5, 0.5) },
  PageDown: { y: zoomed(0.5, 2) },
};

/** Gives a pane's listeners, and the box that the mouse is drawing. */
export function useGestures({ move, reset, pick, pans, yFollows }: Handlers) {
  const pointers = useRef(new Map<number, Place>()).current;
  const press = useRef({ from: { x: 0, y: 0, widthPx: 1, heightPx: 1 }, boxes: false, moved: false });
  const [box, setBox] = useState<Move>({});

  function onPointerDown(event: PointerEvent) {
    if (event.button > 1) return;
    const from = placeOf(event);
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, from);
    const plain = event.pointerType === "mouse" && event.button === 0 && event.shiftKey === pans;
    press.current = { from, boxes: plain && from.x >= 0 && from.y >= 0, moved: pointers.size > 1 };
  }

  function onPointerMove(event: PointerEvent) {
    const [was, is, { from, boxes }] = [pointers.get(event.pointerId), placeOf(event), press.current];
    if (!was) return;
    press.current.moved ||= Math.hypot((is.x - from.x) * is.widthPx, (is.y - from.y) * is.heightPx) > clickPx;
    if (!press.current.moved) return;
    pointers.set(event.pointerId, is);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const [x, y] = [panned(was.x - is.x), panned(was.y - is.y)];
    if (other) move({ x: pinched(other.x, was.x, is.x, is.widthPx), y: pinched(other.y, was.y, is.y, is.heightPx) });
    else if (boxes) setBox(boxOf(from, is));
    else if (from.x < 0) move({ y });
    else move(yFollows || from.y < 0 ? { x } : { x, y });
  }

  function onPointerUp(event: PointerEvent) {
    if (!pointers.delete(event.pointerId)) return;
    const { from, boxes, moved } = press.current;
    setBox({});
    if (event.type !== "pointerup") return;
    if (moved && boxes) move(boxOf(from, placeOf(event)));
    if (!moved && from.x >= 0 && from.x <= 1) pick(from.x);
  }

  function onWheel(event: WheelEvent) {
    const pane = event.currentTarget as HTMLElement;
    // On a page that scrolls, the wheel is the page's until the chart has been pressed.
    if (!event.ctrlKey && !pane.closest(".fill") && document.activeElement !== pane) return;
    event.preventDefault();
    const { x, y, widthPx } = placeOf(event);
    const linePx = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33;
    const by = 2 ** Math.max(-1, Math.min(1, ((event.deltaY || event.deltaX) * linePx) / 300));
    if (event.shiftKey || x < 0) move({ y: zoomed(y, by) });
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) move({ x: panned((event.deltaX * linePx) / widthPx) });
    else move({ x: zoomed(x, by) });
  }

  function onKeyDown(event: KeyboardEvent) {
    const [wanted, resets] = [keys[event.key], event.key === "0" || event.key === "Home"];
    if (event.ctrlKey || event.metaKey || event.altKey || !(wanted || resets)) return;
    event.preventDefault();
    if (wanted) move(wanted);
    else reset();
  }

  const pointing = { onPointerDown, onPointerMove, onPointerUp, onPointerCancel: onPointerUp };
  return { box, listeners: { ...pointing, onWheel, onKeyDown, onDblClick: reset } };
}
