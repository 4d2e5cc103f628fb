<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

  interface Props {
    tone?: keyof typeof ICONS;
    children: Snippet;
    /** Buttons, at the right. */
    action?: Snippet;
  }

  const { tone = 'info', children, action }: Props = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<div class="notice" data-tone={tone} role={tone === 'danger' ? 'alert' : 'status'}>
  <Icon />
  <div class="grow">{@render children()}</div>
  {#if action}<div class="row">{@render action()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    flex: none;
    align-items: flex-start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border: 1px solid color-mix(in srgb, var(--tone) 25%, transparent);
    border-radius: var(--radius);
    background: var(--tone-soft);
    overflow-wrap: anywhere;

    > :global(svg) {
      margin-top: 1px;
      color: var(--tone);
    }
  }

  .row {
    flex: none;
    align-self: center;
    margin: -5px calc(-1 * var(--space-2)) -5px 0;
  }
</style>
