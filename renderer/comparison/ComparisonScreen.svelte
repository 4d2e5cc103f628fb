<script lang="ts">
  import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import { importing } from '../import/importing.svelte.ts';
  import { askToBringBack, askToSend } from '../scorers/exchange-actions.ts';
  import StudyScorers from '../scorers/StudyScorers.svelte';
  import LabelSets from '../study/LabelSets.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import Figures from './Figures.svelte';
  import ScoredTime from './ScoredTime.svelte';
  import SetChooser from './SetChooser.svelte';

  const { study }: { study: OpenStudy } = $props();
  const chosen = $derived(study.comparison);
  const candidate = $derived(study.setWithId(chosen?.candidateId ?? null));
  const references = $derived(study.resolved.sets.filter(({ id }) => chosen?.referenceIds.includes(id)));
</script>

{#if chosen && candidate}
  <div class="screen">
    <aside class="stack" aria-label="What is compared">
      <SetChooser {study} {chosen} />
      <ScoredTime {study} sets={[candidate, ...references]} />
      <StudyScorers {study} />
      <LabelSets {study} />
    </aside>
    <section class="stack figures" aria-label="Agreement">
      {#if [candidate, ...references].some((set) => set.outdated)}
        <Busy label="The stages or artifacts have changed. Searching again…" />
      {:else}
        <Figures {study} {candidate} {references} rule={chosen.rule} />
      {/if}
    </section>
  </div>
{:else}
  <EmptyState
    icon={GitCompareArrows}
    title="Nothing to compare yet"
    text="A comparison needs two label sets, such as the detector's spindles and a scorer's."
  >
    <button onclick={() => askToSend(study.id)}>Send for scoring…</button>
    {#if !study.locked}
      <button onclick={() => importing.attachTo(study.id)}>Add labels…</button>
      <button onclick={() => askToBringBack(study.id)}>Bring back…</button>
      <button onclick={() => (navigation.dialog = { kind: 'detect', studyIds: [study.id] })}>Detect spindles…</button>
    {/if}
  </EmptyState>
{/if}

<style>
  .screen {
    display: grid;
    flex: 1;
    grid-template-columns: 300px minmax(0, 1fr);
    height: 100%;
    min-height: 0;
  }

  aside,
  .figures {
    padding: var(--space-4);
    overflow-y: auto;
  }

  aside {
    gap: var(--space-5);
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
</style>
