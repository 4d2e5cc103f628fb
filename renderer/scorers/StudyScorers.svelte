<!-- @component Whose each of a study's scorings is, and the way to get another. -->
<script lang="ts">
  import type { Scorer } from '../../core/model/scorer.ts';
  import { setTitle, type ResolvedSet } from '../../core/review/resolve-set.ts';
  import { call } from '../base/api.ts';
  import { Loaded } from '../base/loaded.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import AssignDialog from './AssignDialog.svelte';
  import { askToBringBack, askToSend } from './exchange-actions.ts';

  const { study }: { study: OpenStudy } = $props();
  const sets = $derived(
    study.resolved.sets.filter(({ origin }) => origin.kind === 'scorer' || origin.kind === 'scoring'),
  );
  const stored = $derived(study.record.labelSets);
  const scorers = new Loaded<Scorer[]>();
  let asking = $state.raw<ResolvedSet | null>(null);

  $effect(() => {
    void stored;
    void scorers.load(() => call('scorers.list'));
  });
</script>

<section class="field" aria-label="Scorers">
  <span>Scorers</span>
  <ProblemNotice problem={scorers.problem} />
  {#each scorers.value ? sets : [] as set (set.id)}
    {@const scorer = scorers.value?.find(({ setIds }) => setIds.includes(set.id))}
    <div class="row">
      <span class="grow truncate" title={setTitle(set)}>{scorer?.name === set.name ? setTitle(set) : set.name}</span>
      <button class="link" title="Who scored {setTitle(set)}" onclick={() => (asking = set)}>
        <span class="truncate">{scorer ? (scorer.name === set.name ? 'Change' : scorer.name) : 'Say whose'}</span>
      </button>
    </div>
  {/each}
  <div class="row">
    <button class="grow" onclick={() => askToSend(study.id)}>Send for scoring…</button>
    <button disabled={study.locked} title={study.lock} onclick={() => askToBringBack(study.id)}>Bring back…</button>
  </div>
</section>

{#if asking && scorers.value}
  <AssignDialog
    sets={[{ studyId: study.id, setId: asking.id, name: asking.name }]}
    scorers={scorers.value}
    onassigned={scorers.retry}
    onclose={() => (asking = null)}
  />
{/if}

<style>
  .link {
    flex: none;
    max-width: 45%;
  }
</style>
