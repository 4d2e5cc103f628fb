<script lang="ts">
  import { CONSENSUS_RULES } from '../../core/model/study.ts';
  import { setTitle } from '../../core/review/resolve-set.ts';
  import { call } from '../base/api.ts';
  import { attempt, messages } from '../base/messages.svelte.ts';
  import Segmented from '../design/Segmented.svelte';
  import type { ChosenComparison } from '../study/chosen-comparison.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import { RULES, withCandidate, withReference } from './choices.ts';

  const { study, chosen }: { study: OpenStudy; chosen: ChosenComparison } = $props();
  const { sets } = $derived(study.resolved);
  const options = CONSENSUS_RULES.map((value) => ({ value, label: RULES[value].title }));

  async function keepConsensus(): Promise<void> {
    const set = await call('sets.consensus', {
      studyId: study.id,
      rule: chosen.rule,
      setIds: [...chosen.referenceIds],
    });
    messages.show({ tone: 'success', text: `Saved as the label set “${set.name}”.` });
  }
</script>

<div class="stack">
  <label class="field">
    <span>Candidate</span>
    <select
      value={chosen.candidateId}
      onchange={({ currentTarget }) => (study.comparison = withCandidate(chosen, Number(currentTarget.value)))}
    >
      {#each sets as set (set.id)}<option value={set.id}>{setTitle(set)}</option>{/each}
    </select>
  </label>

  <fieldset class="field">
    <legend>Reference</legend>
    {#each sets.filter(({ id }) => id !== chosen.candidateId) as set (set.id)}
      {@const checked = chosen.referenceIds.includes(set.id)}
      <label class="choice" title={setTitle(set)}>
        <input
          type="checkbox"
          {checked}
          onchange={({ currentTarget }) => {
            study.comparison = withReference(chosen, set.id, currentTarget.checked);
            currentTarget.checked = chosen.referenceIds.includes(set.id);
          }}
        />
        <span class="truncate">{set.name}</span>
        <span class="badge">{set.channel}</span>
      </label>
    {/each}
    {#if sets.length > 2 && chosen.referenceIds.length === 1}<small>Tick several for their consensus.</small>{/if}
  </fieldset>

  {#if chosen.referenceIds.length > 1}
    <div class="field">
      <span>Consensus</span>
      <Segmented
        label="Consensus"
        {options}
        value={chosen.rule}
        onchange={(rule) => (study.comparison = { ...chosen, rule })}
      />
      <small>{RULES[chosen.rule].meaning}</small>
    </div>
    {#if !study.locked}<button onclick={() => attempt(keepConsensus)}>Save the consensus as a label set</button>{/if}
  {/if}
</div>
