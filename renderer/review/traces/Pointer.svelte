<!-- @component The top layer of the page. It follows the mouse, and shows the selection or the drag in progress. -->
<script lang="ts">
  import { toSpan } from '../../../core/model/events.ts';
  import { derivationName } from '../../../core/model/signal.ts';
  import type { Span } from '../../../core/model/spans.ts';
  import { run } from '../commands/commands.ts';
  import { epochCount } from '../paging.ts';
  import type { Review } from '../review.svelte.ts';
  import type { PlacedTrace } from './drawing.ts';
  import { beginDrag, click, eventAt, labelAt, selectedEdgeAt, type Drag, type Spot } from './gestures.ts';
  import { across, rowAt, type TraceRow } from './layout.ts';
  import SelectionBox from './SelectionBox.svelte';

  interface Props {
    review: Review;
    page: Span;
    rows: TraceRow[];
    traces: PlacedTrace[];
  }

  const { review, page, rows, traces }: Props = $props();

  const REACH_PIXELS = 5;
  /** One notch of a wheel is about 100. */
  const WHEEL_PER_PAGE = 1000;
  const WHEEL_PER_ZOOM = 100;

  let surface: HTMLElement;
  let hover = $state.raw<Spot>();
  /** `span` is null until the pointer has moved too far for a click. */
  let held = $state.raw<{ from: Spot; drag: Drag; span: Span | null }>();
  let zoomed = 0;

  function timeAt({ clientX }: MouseEvent): number {
    const { left, width } = surface.getBoundingClientRect();
    return page.start + Math.max(0, Math.min(1, (clientX - left) / width)) * (page.end - page.start);
  }

  function spotAt(event: MouseEvent): Spot | undefined {
    const { top, width } = surface.getBoundingClientRect();
    const row = rowAt(rows, event.clientY - top);
    return row && { row, time: timeAt(event), reach: (REACH_PIXELS * (page.end - page.start)) / width };
  }

  function onpointerdown(event: PointerEvent): void {
    const from = spotAt(event);
    if (event.button !== 0 || !from) return;
    surface.setPointerCapture(event.pointerId);
    held = { from, drag: beginDrag(review, from, event.shiftKey ? 'measure' : review.tool), span: null };
  }

  function onpointermove(event: PointerEvent): void {
    const time = timeAt(event);
    const least = held?.drag.kind === 'edge' ? 0.4 : 1;
    if (!held) hover = spotAt(event);
    else if (held.span || Math.abs(time - held.from.time) > least * held.from.reach)
      held = { ...held, span: held.drag.spanTo(time) };
  }

  function onpointerup(): void {
    review.status = '';
    if (held?.span) held.drag.finish(held.span);
    else if (held) click(review, held.from);
    held = undefined;
  }

  function onwheel(event: WheelEvent): void {
    const zooms = event.ctrlKey || event.metaKey;
    const delta = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? event.deltaX : event.deltaY;
    event.preventDefault();
    if (held) return;
    if (!zooms) return review.moveTo(review.page.start + (delta / WHEEL_PER_PAGE) * review.view.pageSeconds);
    zoomed += delta;
    if (Math.abs(zoomed) < WHEEL_PER_ZOOM) return;
    run(review, 'zoom', zoomed < 0 ? 1 : -1);
    zoomed = 0;
  }

  const cursor = $derived.by(() => {
    if (held) return held.drag.kind === 'edge' ? 'ew-resize' : 'crosshair';
    if (hover && selectedEdgeAt(review, hover)) return 'ew-resize';
    return hover && (labelAt(review, hover) || eventAt(review, hover)) ? 'pointer' : 'crosshair';
  });
  const box = $derived.by(() => {
    const { selected } = review;
    if (held?.span && held.from.row.kind !== 'events')
      return { span: held.span, name: held.from.row.name, sigma: held.from.row.kind === 'sigma', ruler: true };
    return (
      selected && { span: selected.span, name: derivationName(selected.derivation), sigma: false, ruler: !selected.set }
    );
  });
  /** A scored event is judged by every trace, so it is shown down the whole page. */
  const band = $derived(
    held?.span && held.from.row.kind === 'events' ? held.span : review.selectedEvent && toSpan(review.selectedEvent),
  );
  const placed = $derived(traces.find(({ row }) => row.name === box?.name && box.sigma === (row.kind === 'sigma')));
</script>

<!-- Any key, Escape above all, gives up the drag. -->
<svelte:window onkeydown={({ key }) => key !== 'Shift' && (held = undefined)} />

<div
  bind:this={surface}
  role="slider"
  tabindex="0"
  aria-label="Page of traces. Press ? for the keys."
  aria-valuemin="1"
  aria-valuemax={epochCount(review.night)}
  aria-valuenow={review.epoch}
  aria-valuetext="Epoch {review.epoch}"
  data-surface
  style:cursor
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  {onwheel}
  onpointercancel={() => (held = undefined)}
  onpointerleave={() => (hover = undefined)}
>
  {#if band}<i style={across(band, page)}></i>{/if}
  {#if box && placed}<SelectionBox {page} {placed} span={box.span} ruler={box.ruler} />{/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    outline: 0;
    touch-action: none;
  }

  i {
    position: absolute;
    inset-block: 0;
    border-inline: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 7%, transparent);
  }
</style>
