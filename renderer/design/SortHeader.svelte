<!-- @component A table's column head that sorts by its column, and reverses the order on a second click. -->
<script lang="ts" generics="Key extends string">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Sort } from './sorting.ts';

  interface Props {
    label: string;
    key: Key;
    sort: Sort<Key>;
    number?: boolean;
  }

  let { label, key, sort = $bindable(), number = false }: Props = $props();
  const active = $derived(sort.key === key);
  const Arrow = $derived(sort.descending ? ArrowDown : ArrowUp);
</script>

<th scope="col" class={{ number }} aria-sort={active ? (sort.descending ? 'descending' : 'ascending') : undefined}>
  <button
    type="button"
    class={['quiet', { active }]}
    onclick={() => (sort = { key, descending: active && !sort.descending })}
  >
    {label}
    {#if active}<Arrow />{/if}
  </button>
</th>

<style>
  button {
    gap: 2px;
    height: 24px;
    margin: 0 -5px;
    padding: 0 var(--space-1);

    :global(svg) {
      width: 12px;
      height: 12px;
    }
  }

  .active {
    color: var(--text);
  }
</style>
