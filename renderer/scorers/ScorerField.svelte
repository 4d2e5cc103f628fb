<!-- @component Chooses one of the project's scorers, or names a new one. Nobody is chosen unasked. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Scorer } from '../../core/model/scorer.ts';

  /** This cannot clash with a scorer's name, since no name is blank. */
  const NEW = ' ';

  /** A `name` that no scorer has is offered as a new one's. */
  let {
    scorers,
    optional = false,
    name = $bindable(),
  }: { scorers: Scorer[]; optional?: boolean; name: string } = $props();
  const known = untrack(() => scorers.some((scorer) => scorer.name === name));
  let newName = $state(untrack(() => (known ? '' : name)));
  let chosen = $state(untrack(() => (known ? name : scorers.length > 0 ? '' : NEW)));

  $effect(() => void (name = chosen === NEW ? newName : chosen));
</script>

{#if scorers.length > 0}
  <label class="field">
    <span>Scorer</span>
    <select bind:value={chosen} required={!optional}>
      <option value="" disabled={!optional}>{optional ? 'Leave as it is' : 'Choose…'}</option>
      {#each scorers as scorer (scorer.id)}<option value={scorer.name}>{scorer.name}</option>{/each}
      <option value={NEW}>Someone new</option>
    </select>
  </label>
{/if}
{#if chosen === NEW}
  <label class="field">
    <span>Scorer’s name</span><input bind:value={newName} maxlength="200" pattern=".*\S.*" required={!optional} />
  </label>
{/if}
