<!-- @component Frames the selection on its trace. As a ruler, it reads off time, amplitude and frequency. -->
<script lang="ts">
  import type { Span } from '../../../core/model/spans.ts';
  import { formatNumber } from '../../../core/text/numbers.ts';
  import type { PlacedTrace } from './drawing.ts';
  import { across } from './layout.ts';
  import { readRuler } from './ruler.ts';

  const { page, placed, span, ruler }: { page: Span; placed: PlacedTrace; span: Span; ruler: boolean } = $props();
  const { row, trace, zero, perUnit, unit } = $derived(placed);

  const onPage = $derived(span.start >= page.start - 0.01 && span.end <= page.end + 0.01);
  const reading = $derived(ruler && onPage ? readRuler(trace, span) : null);
  const words = $derived(
    [
      `${formatNumber(span.end - span.start, 2)} s`,
      reading && `${formatNumber(reading.high - reading.low, reading.high - reading.low < 10 ? 1 : 0)} ${unit}`,
      reading?.frequencyHz && `${formatNumber(reading.frequencyHz, 1)} Hz`,
    ].filter(Boolean),
  );

  const rowKey = $derived(row.key);

  /** For a montage too tall for the window. */
  function keepInView(box: HTMLElement): void {
    if (rowKey) box.scrollIntoView({ block: 'nearest' });
  }
</script>

<div
  class="box"
  style={across(span, page)}
  style:top="{row.top}px"
  style:height="{row.height}px"
  data-selection
  {@attach keepInView}
>
  {#if reading}
    {#each [reading.low, reading.high] as level, place (place)}
      <i style:top="{zero + level * perUnit - row.top}px"></i>
    {/each}
  {/if}
  {#if ruler}
    <span
      class:late={span.start > (page.start + 3 * page.end) / 4}
      class:below={row.top < 20 && row.height < 120}
      class:inside={row.height >= 120}
      data-ruler
    >
      {words.join(' · ')}
    </span>
  {/if}
</div>

<style>
  .box {
    position: absolute;
    scroll-margin-block: 22px;
    border-radius: 2px;
    outline: 2px solid var(--accent);
  }

  i {
    position: absolute;
    inset-inline: 0;
    border-top: 1px dotted var(--accent);
  }

  span {
    position: absolute;
    top: -18px;
    left: -1px;
    padding: 1px 6px;
    border-radius: 3px;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 500;
    white-space: nowrap;
  }

  .below {
    top: 100%;
  }

  .inside {
    top: 0;
  }

  .late {
    right: -1px;
    left: auto;
  }
</style>
