<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Popover from '../../design/Popover.svelte';
  import { FILTER_CHOICES } from '../display.ts';
  import type { Review } from '../review.svelte.ts';
  import Choice from './Choice.svelte';

  const { review }: { review: Review } = $props();
  const { filters } = $derived(review.view);
  const { hiddenIds } = $derived(review.laneChoices.value);

  const FILTERS = [
    ['highPassHz', 'High-pass'],
    ['lowPassHz', 'Low-pass'],
    ['notchHz', 'Mains notch'],
  ] as const;
  const SWITCHES = [
    ['negativeUp', 'Negative up'],
    ['sigma', 'Sigma-band trace'],
    ['cleaned', 'Subtract a heartbeat and steady tones'],
    ['agreement', 'Matches, misses and extras'],
  ] as const;

  const summary = $derived.by(() => {
    const { highPassHz: low, lowPassHz: high, notchHz } = filters;
    const band = low && high ? `${low}–${high} Hz` : low ? `Above ${low} Hz` : high ? `Below ${high} Hz` : '';
    return (
      [band, notchHz && `notch ${notchHz}`, review.view.cleaned && 'cleaned'].filter(Boolean).join(', ') || 'Unfiltered'
    );
  });

  function showLane(id: number, shown: boolean): void {
    review.laneChoices.change({ hiddenIds: shown ? hiddenIds.filter((other) => other !== id) : [...hiddenIds, id] });
  }
</script>

<Popover align="end" title="Filters, lanes and montages" aria-label="Display: {summary}">
  {#snippet trigger()}<SlidersHorizontal /> {summary}{/snippet}
  {#snippet children(close)}
    <div class="stack">
      <div class="row">
        {#each FILTERS as [key, label] (key)}
          <div class="field grow">
            <span>{label}</span>
            <Choice
              {label}
              values={FILTER_CHOICES[key]}
              value={filters[key]}
              words={(hz) => (hz ? `${hz} Hz` : 'Off')}
              onchange={(hz) => review.display.change({ filters: { ...filters, [key]: hz } })}
            />
          </div>
        {/each}
      </div>
      <small class="muted">Filters change only the drawing. EMG is shown from 10 to 100 Hz.</small>
      <div>
        {#each SWITCHES.filter(([key]) => key !== 'agreement' || review.comparison) as [key, words] (key)}
          <label class="choice">
            <input
              type="checkbox"
              bind:checked={() => review.view[key], (on) => review.display.change({ [key]: on })}
            />
            {words}
          </label>
        {/each}
      </div>
      {#if review.sets.length > 1}
        <fieldset class="field lanes">
          <legend>Lanes</legend>
          {#each review.sets as set (set.id)}
            <label class="choice">
              <input
                type="checkbox"
                disabled={review.isWorking(set)}
                bind:checked={() => review.lanes.includes(set), (shown) => showLane(set.id, shown)}
              />
              <span class="truncate">{set.name} <span class="muted">{set.channel}</span></span>
            </label>
          {/each}
        </fieldset>
      {/if}
      <button
        onclick={() => {
          close();
          review.dialog = 'montage';
        }}
      >
        Edit the montage…
      </button>
    </div>
  {/snippet}
</Popover>

<style>
  .stack {
    width: 300px;
  }

  .lanes {
    gap: 0;
  }
</style>
