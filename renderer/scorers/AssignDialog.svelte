<!-- @component Asks whose some label sets are, and what time was scored in them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Scorer } from '../../core/model/scorer.ts';
  import { call } from '../base/api.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import ScorerField from './ScorerField.svelte';

  interface Props {
    sets: { studyId: number; setId: number; name: string }[];
    scorers: Scorer[];
    onassigned: () => void;
    onclose: () => void;
  }

  const { sets, scorers, onassigned, onclose }: Props = $props();
  const owners = untrack(() => new Set(sets.map((set) => scorers.find(({ setIds }) => setIds.includes(set.setId)))));
  let name = $state(owners.size === 1 ? ([...owners][0]?.name ?? '') : '');
  let time = $state<'kept' | 'recording' | 'span'>('kept');
  const span = $state({ start: 0, end: 1800 });
  const submission = new Submission();

  function assign(scorer: string | null | undefined): Promise<boolean> {
    const scored = time === 'kept' ? undefined : time === 'span' ? { ...span } : time;
    return submission.run(async () => {
      await call('scorers.assign', { sets: sets.map(({ studyId, setId }) => ({ studyId, setId })), scorer, scored });
      onassigned();
      onclose();
    });
  }
</script>

<Dialog
  title={sets.length === 1 ? `Who scored “${sets[0].name}”?` : `Who scored these ${sets.length} sets of labels?`}
  {onclose}
  onsubmit={() => assign(name.trim() || undefined)}
>
  <p class="muted">Cohort follows each person’s agreement over all their studies.</p>
  <ScorerField {scorers} optional={time !== 'kept'} bind:name />
  <label class="field">
    <span>Time scored</span>
    <select bind:value={time}>
      <option value="kept">Leave as it is</option>
      <option value="recording">The whole recording</option>
      <option value="span">One stretch</option>
    </select>
  </label>
  {#if time === 'span'}
    <div class="row">
      <label class="field grow">
        <span>From, in seconds</span><input type="number" min="0" step="any" required bind:value={span.start} />
      </label>
      <label class="field grow">
        <span>To</span><input type="number" min={span.start + 1} step="any" required bind:value={span.end} />
      </label>
    </div>
  {/if}
  <ProblemNotice problem={submission.problem} />
  {#snippet aside()}
    {#if [...owners].some(Boolean)}<button type="button" onclick={() => assign(null)}>Not known</button>{/if}
  {/snippet}
  {#snippet action()}<button class="primary" disabled={submission.busy}>Save</button>{/snippet}
</Dialog>
