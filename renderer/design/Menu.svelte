<!-- @component A button, whose content is `children`, that opens a list of commands. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { itemAfterKey, type MenuItem } from './menu.ts';
  import Popover from './Popover.svelte';

  interface Props extends HTMLButtonAttributes {
    /** A line is drawn between the groups. */
    groups: MenuItem[][];
    children: Snippet;
    align?: 'start' | 'end';
  }

  const { groups, children: trigger, ...button }: Props = $props();

  const enabledItems = (menu: HTMLElement) => [...menu.querySelectorAll<HTMLElement>('button:enabled')];

  function onKey(event: KeyboardEvent & { currentTarget: HTMLElement }, close: () => void): void {
    event.stopPropagation();
    if (event.key === 'Tab') close();
    const items = enabledItems(event.currentTarget);
    const to = itemAfterKey(event.key, items.indexOf(event.target as HTMLElement), items.length);
    if (to === null) return;
    event.preventDefault();
    items[to]?.focus();
  }
</script>

<Popover {...button} {trigger} aria-haspopup="menu" padded={false}>
  {#snippet children(close)}
    <div
      role="menu"
      tabindex="-1"
      onkeydown={(event) => onKey(event, close)}
      {@attach (menu) => enabledItems(menu)[0]?.focus()}
    >
      {#each groups.filter((group) => group.length > 0) as group, index (index)}
        {#if index > 0}<hr />{/if}
        {#each group as item, place (place)}
          <button
            type="button"
            role="menuitem"
            class={['quiet', { risky: item.danger }]}
            disabled={item.disabled}
            onclick={() => {
              close();
              item.run();
            }}
          >
            <span class="grow truncate">{item.label}</span>
            {#if item.hint}<small class="muted">{item.hint}</small>{/if}
          </button>
        {/each}
      {/each}
    </div>
  {/snippet}
</Popover>

<style>
  div {
    display: flex;
    flex-direction: column;
    min-width: 200px;
    max-width: 380px;
    padding: var(--space-1);
  }

  button {
    gap: var(--space-2);
    font-weight: 400;
    text-align: left;
    outline-offset: -2px;
  }

  .risky {
    color: var(--danger);
  }

  small {
    margin-left: var(--space-4);
  }

  hr {
    margin: var(--space-1) calc(-1 * var(--space-1));
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
