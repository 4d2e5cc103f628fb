<!-- @component The whole night at a glance. Click or drag in it to jump. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { RequestOf } from '../../../core/contract/index.ts';
  import { SCORED_KIND_NAMES, SCORED_KINDS } from '../../../core/model/scored-events.ts';
  import { stageAt } from '../../../core/model/stages.ts';
  import { holdsEstimate } from '../../../core/model/staging.ts';
  import { formatClock, secondsOfDay } from '../../../core/text/times.ts';
  import { call } from '../../base/api.ts';
  import { palette } from '../../design/theme.svelte.ts';
  import { listFlags } from '../flags.ts';
  import { Loader } from '../loader.svelte.ts';
  import { epochAt } from '../paging.ts';
  import type { Review } from '../review.svelte.ts';
  import { setColourIndex } from '../../study/set-colour.ts';
  import SharpCanvas from '../SharpCanvas.svelte';
  import { ticksOn } from '../traces/drawing.ts';
  import { across } from '../traces/layout.ts';
  import { densityBars } from './density.ts';
  import { drawDensity, drawHypnogram, drawSpectrogram, STAGE_LEVELS, tallestBar, traceEvents } from './drawing.ts';
  import { paintSpectrogram, TOP_HZ } from './spectrogram-picture.ts';

  const { review }: { review: Review } = $props();
  const { info, namedStages } = $derived(review.study.resolved);
  const { duration } = $derived(review.night);
  const whole = $derived({ start: 0, end: duration });
  const { working } = $derived(review);
  const bars = $derived(working && !working.outdated && !review.unhinted ? densityBars(working, duration) : []);

  const spectrograms = new Loader(async (request: RequestOf<'signals.spectrogram'>) => {
    const spectrogram = await call('signals.spectrogram', request);
    return { picture: paintSpectrogram(spectrogram), seconds: spectrogram.columns.length * spectrogram.columnSeconds };
  }, 4);

  $effect(() => {
    const request = { studyId: review.study.id, derivation: review.home };
    untrack(() => spectrograms.want(request));
  });

  const TICK_SECONDS = [60, 300, 600, 1800, 3600, 7200, 14_400, 43_200];
  const ticks = $derived.by(() => {
    const step = TICK_SECONDS.find((seconds) => duration / seconds <= 12) ?? 86_400;
    return ticksOn(whole, info.start ? -secondsOfDay(info.start) : 0, step);
  });

  const EVENT_ROW_PIXELS = 9;
  const { events } = $derived(review);
  const kinds = $derived(SCORED_KINDS.filter((kind) => kind !== 'note' && events.some((event) => event.kind === kind)));

  const once = $derived(review.stagesLocked ? 'Once the stages are unlocked,' : 'The keys');

  let pointed = $state<number | null>(null);

  function point(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    pointed = Math.max(0, Math.min(0.999_999, (event.clientX - left) / width)) * duration;
    // The page keeps the focus, which would otherwise have to be laid out and handed back in the midst of the jump.
    if (event.type === 'pointerdown') event.preventDefault();
    if (event.type === 'pointerdown' && event.button === 0) event.currentTarget.setPointerCapture(event.pointerId);
    if (event.currentTarget.hasPointerCapture(event.pointerId)) review.goTo(pointed);
  }

  const instant = (time: number) => across({ start: time, end: time }, whole);
</script>

<div class="strip" style:--events="{kinds.length * EVENT_ROW_PIXELS}px">
  <div class="names muted" aria-hidden="true">
    <div class="levels">
      {#each STAGE_LEVELS as stage (stage)}<span>{stage}</span>{/each}
    </div>
    <div class="levels">
      {#each kinds as kind (kind)}<span>{SCORED_KIND_NAMES[kind].title}</span>{/each}
    </div>
    <div>Power, 0–{TOP_HZ} Hz</div>
    <div>Spindles{tallestBar(bars) ? `, 0–${tallestBar(bars)}/min` : ''}</div>
  </div>
  <div
    class="night"
    role="img"
    aria-label="The whole night: hypnogram, scored events, spectrogram and spindle density"
    onpointerdown={point}
    onpointermove={point}
    onpointerleave={() => (pointed = null)}
  >
    <div>
      <SharpCanvas
        draw={(pen) => drawHypnogram(pen, { hypnogram: namedStages, segments: info.segments, duration }, palette())}
      />
      {#if namedStages.length === 0}
        <p>No stages. {once} W, 1, 2, 3 and R score them.</p>
      {:else if holdsEstimate(namedStages)}
        <p class="estimate">Estimated N2 or N3, not scored. {once} 2 and W count an epoch or leave it out.</p>
      {/if}
    </div>
    <div data-night-events>
      {#each kinds as kind (kind)}
        <svg
          viewBox="0 0 {duration} 1"
          preserveAspectRatio="none"
          height={EVENT_ROW_PIXELS}
          style:color="var(--scored-{kind})"
        >
          <path d={traceEvents(events, kind)} />
        </svg>
      {/each}
    </div>
    <div class="spectrogram" data-drawn={!spectrograms.stale}>
      {#if spectrograms.problem}
        <p class="muted truncate">No spectrogram: {spectrograms.problem.message}</p>
      {:else if spectrograms.value && !spectrograms.stale}
        {@const { picture, seconds } = spectrograms.value}
        <SharpCanvas draw={(pen) => drawSpectrogram(pen, picture, seconds / duration)} />
      {/if}
    </div>
    <div class="density">
      {#if working}
        <SharpCanvas
          draw={(pen) =>
            drawDensity(pen, bars, duration, palette().set(setColourIndex(review.study.resolved, working)))}
        />
      {/if}
    </div>
    <div class="muted ticks">
      {#each ticks as time (time)}<span style={instant(time)}>{formatClock(info.start, time).slice(0, 5)}</span>{/each}
    </div>
    {#each listFlags(review.study.resolved) as { time }, place (place)}<i style={instant(time)}></i>{/each}
    <span
      class="position"
      style={across({ start: Math.max(0, review.page.start), end: Math.min(duration, review.page.end) }, whole)}
    ></span>
    {#if pointed !== null}
      <span class={['pointed', { late: pointed > 0.8 * duration }]} style={instant(pointed)}>
        <span>
          {formatClock(info.start, pointed)} · epoch {epochAt(review.night, pointed)} ·
          {stageAt(namedStages, pointed) ?? 'unscored'}
        </span>
      </span>
    {/if}
  </div>
</div>

<style>
  .strip {
    display: grid;
    grid-template: 45px var(--events) 26px 18px 14px / var(--gutter) 1fr;
    padding: var(--space-1) var(--space-2) 1px 0;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font-size: var(--text-xs);
    user-select: none;
  }

  .names,
  .night {
    position: relative;
    display: grid;
    grid-row: 1 / -1;
    grid-template: subgrid / 100%;
    min-width: 0;
  }

  .names {
    align-items: center;
    padding-right: var(--space-2);
    text-align: right;
  }

  .levels {
    display: grid;
    font-size: 9px;
    line-height: 9px;
  }

  .night {
    cursor: pointer;
    touch-action: none;

    > div {
      position: relative;
    }

    p {
      position: absolute;
      inset: 0;
      align-content: center;
      text-align: center;
    }

    .estimate {
      bottom: 40%;
    }

    > :is(span, i) {
      position: absolute;
      inset-block: 0 14px;
      pointer-events: none;
    }
  }

  svg {
    display: block;
    width: 100%;
  }

  /* The stroke keeps an event of a few seconds visible in a night of hours. */
  path {
    fill: currentColor;
    stroke: currentColor;
    vector-effect: non-scaling-stroke;
  }

  .spectrogram {
    background: var(--well);
  }

  .density {
    margin-top: 1px;
    border-bottom: 1px solid var(--border-strong);
  }

  .ticks {
    overflow: clip;
    font-size: 10px;

    span {
      position: absolute;
      text-indent: 3px;
      border-left: 1px solid var(--border-strong);
    }
  }

  i {
    height: 45px;
    border-left: 1px dashed var(--warning);
  }

  .position {
    min-width: 3px;
    border: solid var(--text);
    border-width: 1px 1.5px;
    box-shadow: 0 0 0 1px var(--surface);
  }

  .pointed {
    border-left: 1px solid var(--muted);

    span {
      position: absolute;
      z-index: 2;
      bottom: calc(100% + 6px);
      padding: 1px 6px;
      border-radius: 3px;
      background: var(--text);
      color: var(--surface);
      white-space: nowrap;
    }
  }

  .late span {
    right: 0;
  }
</style>
