<!-- @component Starts, or goes on with, the settling of the compared sets' disagreements. -->
<script lang="ts">
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { call } from '../base/api.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import AdjudicateDialog from './AdjudicateDialog.svelte';

  const { study, sets }: { study: OpenStudy; sets: ResolvedSet[] } = $props();
  let settling = $state.raw<{ setId: number; members: ResolvedSet[] } | null>(null);
  const consensus = $derived(study.setWithId(settling?.setId ?? null));
  const possible = $derived(
    !study.locked && sets.every(({ channel, origin }) => channel === sets[0].channel && origin.kind !== 'consensus'),
  );

  async function start(): Promise<void> {
    const members = sets;
    settling = {
      setId: await call('sets.settle', { studyId: study.id, setIds: members.map(({ id }) => id) }),
      members,
    };
  }
</script>

{#if possible}
  <button onclick={() => attempt(start)}>Settle them one by one…</button>
{/if}

{#if settling && consensus}
  <AdjudicateDialog {study} set={consensus} members={settling.members} onclose={() => (settling = null)} />
{/if}
