<!-- @component The page: traces, lanes and all that is marked on them. Marks follow the page that is drawn. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { SCORED_KINDS } from '../../../core/model/scored-events.ts';
  import { derivationName } from '../../../core/model/signal.ts';
  import { palette } from '../../design/theme.svelte.ts';
  import { outside } from '../lanes.ts';
  import LoadProblem from '../LoadProblem.svelte';
  import { Loader } from '../loader.svelte.ts';
  import { turned, withinNight } from '../paging.ts';
  import type { Review } from '../review.svelte.ts';
  import SharpCanvas from '../SharpCanvas.svelte';
  import AgreementLane from './AgreementLane.svelte';
  import { drawScene, placeTrace } from './drawing.ts';
  import EpochBar from './EpochBar.svelte';
  import EventLane from './EventLane.svelte';
  import Flags from './Flags.svelte';
  import Lane from './Lane.svelte';
  import { across, HEADROOM, layOutRows, type TraceRow } from './layout.ts';
  import { readPage, type PageRequest } from './page-traces.ts';
  import Pointer from './Pointer.svelte';
  import RowName from './RowName.svelte';
  import ScaleBar from './ScaleBar.svelte';
  import TimeAxis from './TimeAxis.svelte';
  import TraceMarks from './TraceMarks.svelte';

  const { review }: { review: Review } = $props();
  const info = $derived(review.study.record.info);

  const BARS_HEIGHT = 44;
  const SCROLL_STEP = 100;
  const PAGES_KEPT = 4;
  const pages = new Loader((request: PageRequest) => readPage(review.study.id, info, request), PAGES_KEPT);

  let frame = $state.raw<DOMRectReadOnly>();
  const page = $derived(pages.value && !pages.problem ? pages.value.page : review.page);
  const scored = $derived(SCORED_KINDS.filter((kind) => review.events.some((event) => event.kind === kind)));
  const rows = $derived.by(() => {
    const { derivations, lanes, view, agreement } = review;
    const choices = { sigma: view.sigma ? review.home : undefined, agreement: agreement?.candidate.derivation };
    return layOutRows({ derivations, lanes, scored, ...choices }, Math.floor(frame?.height ?? 0) - BARS_HEIGHT);
  });
  let scrolled = $state(0);
  /** Of a long montage only the rows in and near the view are read and drawn. The stretch moves in steps. */
  const from = $derived(Math.max(0, (Math.floor(scrolled / SCROLL_STEP) - 1) * SCROLL_STEP));
  const to = $derived(from + (frame?.height || innerHeight) + 3 * SCROLL_STEP);
  const isNear = ({ top, height }: TraceRow) => top + height > from && top < to;
  const nearRows = $derived(rows.filter(isNear));
  const nearNames = $derived(JSON.stringify(nearRows.map(({ name }) => name)));
  const readNames: string[] = $derived(JSON.parse(nearNames));

  /** The page to read ahead is the next, unless the user is paging back. */
  let [heading, lastStart] = [1, 0];

  $effect.pre(() => {
    const { page, night, view, bandHz } = review;
    const derivations = review.derivations.filter((one) => readNames.includes(derivationName(one)));
    const sigma = view.sigma ? { name: derivationName(review.home), bandHz } : null;
    const requestAt = (start: number): PageRequest => {
      const { pageSeconds, filters, cleaned } = view;
      return { page: { start, end: start + pageSeconds }, derivations, filters, cleaned, sigma };
    };
    if (page.start !== lastStart)
      [heading, lastStart] = [page.start < lastStart && page.end >= lastStart ? -1 : 1, page.start];
    const next = withinNight(night, view.pageSeconds, turned(night, page, heading));
    untrack(() => pages.want(requestAt(page.start), requestAt(next)));
  });

  $effect(() => void (review.drawnPage = pages.problem ? undefined : pages.value?.page));

  const belowLanes = $derived((rows.find(({ kind }) => kind !== 'events')?.top ?? HEADROOM) - HEADROOM + 2);
  // Every edit makes new rows, but few move one. Only then are the traces drawn again.
  const geometry = $derived(rows.map(({ key, top, height }) => `${key} ${top} ${height}`).join());
  const traces = $derived(
    (geometry ? untrack(() => rows) : []).flatMap((row) => {
      const shown = row.kind === 'trace' ? pages.value?.traces : row.kind === 'sigma' ? [pages.value?.sigma] : [];
      const trace = shown?.find((one) => one?.name === row.name);
      const swing = trace && pages.value?.swings[pages.value.traces.indexOf(trace)];
      return trace ? placeTrace({ row, trace, info, page, swing }, review.view) : [];
    }),
  );
  const height = $derived(Math.max(...rows.map((row) => row.top + row.height)) + HEADROOM);

  function draw(pen: CanvasRenderingContext2D, ratio: number): void {
    const shifted = traces.map((one) => ({
      ...one,
      zero: one.zero - from,
      row: { ...one.row, top: one.row.top - from },
    }));
    drawScene(pen, ratio, { page, traces: shifted, origin: review.night.origin, colours: palette() });
  }
</script>

<div
  class="traces"
  bind:contentRect={frame}
  onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollTop)}
  data-page="{page.start}-{page.end}"
  data-drawn={!pages.stale}
>
  <div class="bar top"><span></span><EpochBar {review} {page} /></div>
  <div class="rows" style:height="{height}px">
    <div class="names">
      {#each rows as row (row.key)}
        <RowName {review} {row} placed={traces.find((placed) => placed.row.key === row.key)} />
      {/each}
    </div>
    <div class="plot">
      <div class="drawing" style:top="{from}px" style:height="{Math.min(to, height) - from}px">
        <SharpCanvas {draw} />
      </div>
      {#each nearRows as row (row.key)}
        <div class="track {row.kind}" style:top="{row.top}px" style:height="{row.height}px">
          {#if row.kind === 'lane'}
            <Lane {review} {page} set={row.set} />
          {:else if row.kind === 'events'}
            <EventLane {review} {page} kind={row.scored} />
          {:else if row.kind !== 'agreement'}
            <TraceMarks {review} {page} {row} />
          {:else if review.agreement}
            <AgreementLane {page} agreement={review.agreement} />
          {/if}
        </div>
      {/each}
      {#each outside(info.segments, page) as gap (gap.start)}
        <div class="gap muted" style={across(gap, page)}>
          <span>{gap.start >= review.night.duration ? 'End of the recording' : 'Not recorded'}</span>
        </div>
      {/each}
      <Flags {review} {page} top={belowLanes} />
      <ScaleBar {review} top={belowLanes} />
      <Pointer {review} {page} {rows} {traces} />
      {#if pages.problem}<div class="problem"><LoadProblem loader={pages} /></div>{/if}
    </div>
  </div>
  <div class="bar bottom"><span></span><TimeAxis {review} {page} /></div>
</div>

<style>
  .traces {
    height: 100%;
    overflow: hidden auto;
    background: var(--surface);
    font-size: var(--text-xs);
    user-select: none;
  }

  .bar,
  .rows {
    display: grid;
    grid-template-columns: var(--gutter) 1fr;
  }

  .bar {
    position: sticky;
    z-index: 1;
    height: 22px;
    background: var(--surface);
  }

  .top {
    top: 0;
    border-bottom: 1px solid var(--border);
  }

  .bottom {
    bottom: 0;
    border-top: 1px solid var(--border);
  }

  .names,
  .plot {
    position: relative;
    overflow: clip;
  }

  .drawing {
    position: absolute;
    inset-inline: 0;
  }

  .track {
    position: absolute;
    inset-inline: 0;

    > :global(*) {
      position: absolute;
    }
  }

  .lane,
  .events,
  .agreement {
    background: color-mix(in srgb, var(--well) 55%, transparent);
  }

  .gap {
    position: absolute;
    inset-block: 0;
    display: grid;
    place-content: start center;
    padding-top: 30vh;
    overflow: hidden;
    background: var(--well);
    white-space: nowrap;
    container-type: inline-size;

    @container (width < 130px) {
      span {
        writing-mode: vertical-rl;
      }
    }
  }

  .problem {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    padding: var(--space-6);
    background: var(--surface);
    font-size: var(--text-md);
  }
</style>
