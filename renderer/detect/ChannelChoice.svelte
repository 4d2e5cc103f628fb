<!-- @component The derivations to search: ticked among those on offer, or made from any two channels. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { derivationName, distinctDerivations, type Derivation } from '../../core/model/signal.ts';
  import TickList from '../design/TickList.svelte';

  interface Props {
    offered: Derivation[];
    channels: string[];
    chosen: Derivation[];
  }

  let { offered, channels, chosen = $bindable() }: Props = $props();
  let added = $state.raw<Derivation[]>([]);
  let making = $state<{ channel: string; reference: string | null } | null>(null);

  const all = $derived(distinctDerivations([...offered, ...added]));
  const options = $derived(all.map(derivationName).map((name) => ({ value: name, label: name })));

  function add({ channel, reference }: NonNullable<typeof making>): void {
    const derivation = { channel, references: reference === null || reference === channel ? [] : [reference] };
    added = [...added, derivation];
    chosen = distinctDerivations([...chosen, derivation]);
    making = null;
  }
</script>

<TickList
  {options}
  bind:values={
    () => chosen.map(derivationName), (names) => (chosen = all.filter((one) => names.includes(derivationName(one))))
  }
/>
{#if making}
  <div class="row">
    <select aria-label="Channel" bind:value={making.channel} {@attach (select) => select.focus()}>
      {#each channels as name (name)}<option>{name}</option>{/each}
    </select>
    minus
    <select aria-label="Reference" bind:value={making.reference}>
      <option value={null}>nothing</option>
      {#each channels.filter((name) => name !== making?.channel) as name (name)}<option>{name}</option>{/each}
    </select>
    <button type="button" onclick={() => making && add(making)}>Add</button>
  </div>
{:else if channels.length > 1}
  <div class="row">
    <button type="button" class="link" onclick={() => (making = { channel: channels[0], reference: null })}>
      <Plus />Another channel or derivation
    </button>
    {#if all.length > 2}
      {@const every = chosen.length === all.length}
      <span class="grow"></span>
      <button type="button" class="link" onclick={() => (chosen = every ? [] : all)}>
        {every ? 'Tick none' : 'Tick all'}
      </button>
    {/if}
  </div>
{/if}

<style>
  .row {
    height: var(--control-height);
  }
</style>
