<!-- @component The selection enlarged, and what it is in plain words. Measures and statistics are a click away. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { derivationName } from '../../../core/model/signal.ts';
  import { describeDetector, searchedCleaned } from '../../../core/spindles/detectors.ts';
  import ExcerptCanvas from '../excerpt/ExcerptCanvas.svelte';
  import { excerptSeconds, readExcerpts, type ExcerptRequest } from '../excerpt/excerpts.ts';
  import LoadProblem from '../LoadProblem.svelte';
  import { Loader } from '../loader.svelte.ts';
  import type { Review, Selected } from '../review.svelte.ts';
  import { timeKey } from '../lanes.ts';
  import { evidenceRequest, readEvidence, runFor } from './evidence.ts';
  import MeasureList from './MeasureList.svelte';
  import { measuresLoader } from './measuring.ts';
  import { describeFinding, describeStanding, describeTested, describeWaves } from './plain-words.ts';
  import Statistics from './Statistics.svelte';

  const { review, selected }: { review: Review; selected: Selected } = $props();
  const { study, view, bandHz, splitHz } = $derived(review);
  const { span, derivation, set, label } = $derived(selected);
  const event = $derived({ onset: label?.onset ?? span.start, duration: label?.duration ?? span.end - span.start });
  const seconds = $derived(excerptSeconds(event.duration));
  const run = $derived(runFor(review, selected)?.detection);
  /** It shows what the detector saw. Whoever scores blind sees what the page shows. */
  const cleaned = $derived(study.blindSet ? view.cleaned : searchedCleaned(run));

  const excerpts = new Loader((request: ExcerptRequest) => readExcerpts(study.id, study.record.info, request), 2);
  const measuring = measuresLoader();
  $effect(() => {
    const request = { derivation, bandHz, events: [event], seconds, filters: view.filters, cleaned };
    untrack(() => excerpts.want(request));
  });
  $effect(() => {
    const request = { studyId: study.id, derivation, bandHz, splitHz, clean: run?.settings.clean, events: [event] };
    if (!label?.measures) untrack(() => measuring.want(request));
  });
  const loaded = $derived(measuring.value?.channel === derivationName(derivation) ? measuring.value : undefined);
  const measures = $derived(label?.measures ?? loaded?.measured.get(timeKey(event)));

  /** A run has already said all there is about its own candidates, so their tests are repeated only on request. */
  const found = $derived(set?.detection && label && label.id > 0 && !label.change ? describeFinding(set, label) : null);
  const wantsTests = $derived(!study.blindSet && (found === null || view.statistics));
  /** The tests wait this long, so that they never hold up the page, and a fast hand skips them. */
  const PAGE_FIRST_MS = 50;
  const tests = new Loader(readEvidence, 2);
  let waiting = $state(true);
  $effect(() => {
    if (!wantsTests) return;
    const request = evidenceRequest(review, selected);
    waiting = true;
    const timer = setTimeout(() => {
      tests.want(request);
      waiting = false;
    }, PAGE_FIRST_MS);
    return () => clearTimeout(timer);
  });
  const tested = $derived(wantsTests && !waiting && !tests.stale ? tests.value : null);

  const caveat = $derived.by(() => {
    if (!run) return 'No detection has run on this channel, so these are the default detector’s tests.';
    const { explain, title } = describeDetector(run.settings.detector);
    return explain ? '' : `${title} runs no statistical test, so these are the default detector’s.`;
  });
</script>

<div class="trace" role="img" aria-label="The selection enlarged, with its sigma band below">
  <ExcerptCanvas {review} excerpts={excerpts.problem ? undefined : excerpts.value} scaled />
</div>
<LoadProblem loader={excerpts} />
<p data-summary aria-busy={!study.blindSet && found === null && !tested}>
  <strong>{describeWaves(event.duration, measures)}</strong>
  {#if study.blindSet}
    The detector’s evidence is hidden while you score blind.
  {:else}
    {set && label && describeStanding(set, label)}
    {found ?? (tested && `${describeTested(tested)} ${caveat}`)}
  {/if}
</p>
{#if !measures}<LoadProblem loader={measuring} />{/if}
{#if wantsTests}<LoadProblem loader={tests} />{/if}
<details bind:open={() => view.statistics, (statistics) => review.display.change({ statistics })}>
  <summary>{study.blindSet ? 'Measures' : 'Measures and statistics'}</summary>
  {#if view.statistics}
    <div class="stack">
      <MeasureList duration={event.duration} {measures} />
      {#if tested}
        {#if caveat && found}<p class="muted">{caveat}</p>{/if}
        <Statistics evidence={tested} negativeUp={view.negativeUp} />
      {/if}
    </div>
  {/if}
</details>

<style>
  .trace {
    position: relative;
    height: clamp(150px, 26vh, 280px);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  p[data-summary] {
    min-height: 72px;
    font-size: var(--text-md);
  }

  strong {
    display: block;
  }

  .stack {
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
