// A further file on the time axis of the first.
import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Chart } from "../chart/Chart";
import { editable, quantity } from "../core/numbers";
import type { importing } from "../core/types";
import { Button, Segments } from "../ui/Button";
import { TextField } from "../ui/Field";
import { type Bench, changeReading, type Item } from "./bench";
import { Effect } from "./Effect";
import { linesOf, spanOf } from "./lines";
import { pair as say } from "./pairWords";
import { inspectionOf, type Standing } from "./standing";

type Range = [from: number, to: number];
type Sight = "whole" | "stop" | "application";

const curvesOf = (item: Item) => inspectionOf(item).reply?.curves ?? [];

/** Where a file is drawn. The server reads the typed offset itself, so this decides nothing. */
function drawnOffsetS({ recording, preview }: Standing, i: number): number {
  const [first, item = first] = [recording[0], recording[i]];
  const { join, offset_s } = item.reading;
  if (i === 0 || join === "clock") return 0;
  const typed = Number.parseFloat(offset_s.replace(",", ".").replace("−", "-").replace(/\s/g, ""));
  if (join === "offset" && Number.isFinite(typed)) return typed;
  const [[fromS, toS], [ownFromS, ownToS]] = [spanOf(curvesOf(first)), spanOf(curvesOf(item))];
  return preview.reply?.offsets_s[i] ?? (ownFromS < toS && fromS < ownToS ? 0 : fromS - ownFromS);
}

type Props = { bench: Bench; standing: Standing; index: number; stop?: importing.Stop };

export function Pairing({ bench, standing, index, stop }: Props) {
  const { recording, preview } = standing;
  const item = recording[index] ?? recording[0];
  const { id, name } = item.file;
  const [chosenSight, setSight] = useState<Sight>("stop");
  const sight = stop ? chosenSight : "whole";
  const offsetS = drawnOffsetS(standing, index);
  const [startS, endS] = spanOf(curvesOf(recording[0]));
  // The trigger may move with the file, and the chart must not run away under the pointer.
  const standstillS = stop ? Math.round((stop.stop.trigger_s + stop.stop.duration_s) / 20) : 0;
  const xRange = useMemo(() => rangeOf(sight, stop, startS, endS), [sight, standstillS, startS, endS]);
  const lines = linesOf(
    recording.map((one, i) => {
      const near = sight === "whole" ? undefined : stop?.curves[i];
      const usedS = near?.length ? (preview.reply?.offsets_s[i] ?? 0) : 0;
      const curves = near?.length ? near : curvesOf(one);
      return { name: one.file.name, curves, shiftS: drawnOffsetS(standing, i) - usedS - startS };
    }),
  );
  const slide = (toS: number) =>
    changeReading(bench, id, { join: "offset", offset_s: editable(Number(toS.toFixed(4))) });
  const ways = [
    ["auto", say.auto()],
    ["clock", say.clock()],
    ["offset", say.byHand()],
  ] as const;
  const sights = [
    ["whole", say.whole()],
    ["stop", say.stop()],
    ["application", say.application()],
  ] as const;
  const { join } = item.reading;
  const isKnown = join !== "auto" || preview.reply?.offsets_s[index] !== undefined;
  return (
    <div class="stack import-pairing">
      <div class="row apart">
        <Segments
          label={say.way()}
          options={ways}
          value={join}
          onChange={(next) => (next === "offset" ? slide(offsetS) : changeReading(bench, id, { join: next }))}
        />
        {stop && <Segments label={say.sight()} options={sights} value={sight} onChange={setSight} />}
      </div>
      <p class="help">{join === "auto" ? say.autoHelp() : join === "clock" ? say.clockHelp() : say.byHandHelp()}</p>
      <Dragged spanS={xRange[1] - xRange[0]} offsetS={offsetS} onSlide={slide}>
        <Chart label={say.both()} xUnit="s" least={{ bar: 5 }} {...{ lines, xRange }} />
      </Dragged>
      <div class="import-offset">
        <Slider {...{ offsetS, name }} isByHand={join === "offset"} spanS={xRange[1] - xRange[0]} onSlide={slide} />
        <TextField
          label={say.offset()}
          unit="s"
          value={join === "offset" ? item.reading.offset_s : isKnown ? editable(Number(offsetS.toFixed(4))) : ""}
          problem={preview.field === `${id}.offset` ? preview.problem : undefined}
          onInput={(offset_s) => changeReading(bench, id, { join: "offset", offset_s })}
        />
      </div>
      <Effect {...{ standing, stop, index }} />
    </div>
  );
}

function rangeOf(sight: Sight, found: importing.Stop | undefined, startS: number, endS: number): Range {
  if (sight === "whole" || !found) return [-0.05 * (endS - startS), 1.05 * (endS - startS) || 1];
  const triggerS = found.stop.trigger_s - startS;
  return sight === "stop" ? [triggerS - 5, triggerS + found.stop.duration_s + 3] : [triggerS - 2, triggerS + 6];
}

type Sliding = { spanS: number; offsetS: number; onSlide: (offsetS: number) => void };

/** A power of ten near a thousandth of what is in sight. */
const stepOf = (spanS: number) => 10 ** Math.round(Math.log10(spanS / 1000));

function Dragged({ spanS, offsetS, onSlide, children }: Sliding & { children: ComponentChildren }) {
  const grip = useRef<{ x: number; fromS: number; perPxS: number } | undefined>(undefined);
  function take(event: PointerEvent & { currentTarget: HTMLElement }) {
    if (event.button !== 0) return;
    const widthPx = (event.currentTarget.querySelector(".u-over") ?? event.currentTarget).clientWidth;
    grip.current = { x: event.clientX, fromS: offsetS, perPxS: spanS / widthPx };
    event.currentTarget.setPointerCapture(event.pointerId);
  }
  function move({ clientX }: PointerEvent) {
    const held = grip.current;
    // A tap, or a finger that scrolls the page, must not undo an alignment.
    if (!held || (held.fromS === offsetS && Math.abs(clientX - held.x) < 8)) return;
    const stepS = stepOf(spanS);
    onSlide(Math.round((held.fromS + (clientX - held.x) * held.perPxS) / stepS) * stepS);
  }
  function release() {
    grip.current = undefined;
  }
  return (
    <div class="import-chart import-dragged" onPointerDown={take} onPointerMove={move} onLostPointerCapture={release}>
      {children}
    </div>
  );
}

function Slider({ spanS, offsetS, onSlide, name, isByHand }: Sliding & { name: string; isByHand: boolean }) {
  const [stepS, steps] = [stepOf(spanS), 200];
  const middleS = useRef(offsetS);
  if (!isByHand || Math.abs(offsetS - middleS.current) > (steps + 0.5) * stepS) middleS.current = offsetS;
  const step = quantity(Number(stepS.toPrecision(1)), undefined, "s");
  return (
    <div class="import-slider">
      <Button icon="back" label={say.earlier({ step })} onClick={() => onSlide(offsetS - stepS)} />
      <input
        type="range"
        aria-label={say.slide({ name })}
        aria-valuetext={quantity(offsetS, 3, "s")}
        min={-steps}
        max={steps}
        value={Math.round((offsetS - middleS.current) / stepS)}
        onInput={(event) => onSlide(middleS.current + event.currentTarget.valueAsNumber * stepS)}
      />
      <Button icon="next" label={say.later({ step })} onClick={() => onSlide(offsetS + stepS)} />
    </div>
  );
}
