<!-- @component The first step: the searched channels early, midway and late in the counted time, and any caution. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { listCautions } from '../../../core/review/cautions.ts';
  import { formatClock } from '../../../core/text/times.ts';
  import Warnings from '../../design/Warnings.svelte';
  import ExcerptCanvas from '../excerpt/ExcerptCanvas.svelte';
  import LoadProblem from '../LoadProblem.svelte';
  import { Loader } from '../loader.svelte.ts';
  import type { Review } from '../review.svelte.ts';
  import ChannelTable from './ChannelTable.svelte';
  import StepCard from './StepCard.svelte';
  import { TILE_CHANNELS } from './steps.ts';
  import { askForStacks, readStacks, type StackRequest } from './tile-traces.ts';

  const { review }: { review: Review } = $props();
  const { resolved } = $derived(review.study);
  const rows = $derived(resolved.results.slice(0, TILE_CHANNELS));
  const cautions = $derived([...listCautions(resolved), ...resolved.results.flatMap(({ warnings }) => warnings)]);

  const SECONDS = 5;
  const events = $derived.by(() => {
    const spans = rows[0].searched.filter(({ start, end }) => end - start >= SECONDS);
    const chosen = [0.1, 0.5, 0.9].flatMap((share) => spans.at(Math.floor(share * spans.length)) ?? []);
    return chosen.map(({ start, end }, i) => ({
      onset: start + ((end - start - SECONDS) * (i + 1)) / 4,
      duration: SECONDS,
    }));
  });
  const loader = new Loader((request: StackRequest) => readStacks(review, request), 1);
  $effect.pre(() => {
    const request = askForStacks(
      review,
      events.map((event) => ({ event, rows })),
      SECONDS,
    );
    untrack(() => loader.want(request));
  });
</script>

<StepCard
  title="Check the signals"
  offers={[
    rows.some(({ detection }) => detection) && {
      label: 'Go on to the spot check',
      run: () => review.show('spot check'),
    },
    { label: 'Review every spindle', key: 'F', run: () => review.show('spindles') },
    { label: 'Look through the epochs', key: 'Space', run: () => review.show('epochs') },
  ]}
>
  <p>Each trace should look like sleep EEG. In the epochs you can mark artifacts and correct the stages.</p>
  <LoadProblem {loader} />
  <div class="row">
    {#each events as event, i (i)}
      <div class="grow">
        <small class="muted figures">{formatClock(resolved.info.start, event.onset)}</small>
        <div
          class="traces"
          role="img"
          aria-label="Five seconds of EEG"
          style:height="{Math.max(110, 46 * rows.length)}px"
        >
          {#each rows as { id, channel } (id)}<small class="muted">{i === 0 ? channel : ''}</small>{/each}
          <ExcerptCanvas
            {review}
            excerpts={loader.stale ? undefined : loader.value?.[i]}
            scaled={i === events.length - 1}
            shaded={false}
          />
        </div>
      </div>
    {/each}
  </div>
  <Warnings warnings={cautions} />
  <ChannelTable study={resolved} />
</StepCard>

<style>
  .grow {
    flex-basis: 0;
  }

  .traces {
    position: relative;
    display: grid;
    grid-auto-rows: 1fr;
    padding-left: 3px;
    border: 1px solid var(--border);
    border-radius: var(--radius);

    small {
      z-index: 1;
      place-self: start;
      background: var(--surface);
      font-size: 10px;
    }
  }
</style>
