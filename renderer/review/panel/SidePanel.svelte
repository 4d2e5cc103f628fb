<script lang="ts">
  import List from '@lucide/svelte/icons/list';
  import EmptyState from '../../design/EmptyState.svelte';
  import Segmented from '../../design/Segmented.svelte';
  import { PANELS } from '../display.ts';
  import type { Review } from '../review.svelte.ts';
  import EventList from './EventList.svelte';
  import History from './History.svelte';
  import NextSteps from './NextSteps.svelte';
  import Notes from './Notes.svelte';
  import ScoredEventPanel from './ScoredEventPanel.svelte';
  import SelectionPanel from './SelectionPanel.svelte';

  const { review }: { review: Review } = $props();
  const { panel } = $derived(review.view);
</script>

<aside aria-label="Side panel">
  <div class="tabs">
    <Segmented
      label="Panel"
      options={PANELS.map((value) => ({ value, label: value }))}
      value={panel}
      onchange={(chosen) => review.display.change({ panel: chosen })}
    />
  </div>
  {#if panel === 'Evidence'}
    <div class="scrolling">
      {#if review.selectedEvent}<ScoredEventPanel
          {review}
          event={review.selectedEvent}
        />{:else if review.selected}<SelectionPanel {review} selected={review.selected} />{:else}<NextSteps
          {review}
        />{/if}
    </div>
  {:else if panel === 'Notes'}
    <Notes {review} />
  {:else if panel === 'History'}
    <History {review} />
  {:else if review.working}
    <EventList {review} working={review.working} />
  {:else}
    <EmptyState icon={List} title="No spindles yet" text="Run detection, import a scorer’s labels or score blind." />
  {/if}
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(310px, 20vw, 400px);
    border-left: 1px solid var(--border);
    background: var(--surface);
    contain: strict;
  }

  .scrolling {
    padding: var(--space-2) var(--space-1) var(--space-3) var(--space-3);
    overflow: hidden auto;
    font-size: var(--text-sm);
    scrollbar-gutter: stable;
  }

  .tabs {
    padding: 6px var(--space-3) 0;
    font-size: var(--text-sm);

    :global([role='radiogroup']) {
      width: 100%;
    }

    :global(label) {
      flex: auto;
      justify-content: center;
    }
  }
</style>
