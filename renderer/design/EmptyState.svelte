<!-- @component Fills a screen or panel that has nothing to show, and says what to do about it. -->
<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    icon: Component;
    title: string;
    text?: string;
    /** Buttons. */
    children?: Snippet;
  }

  const { icon: Icon, title, text, children }: Props = $props();
</script>

<div class="empty">
  <span class="emblem"><Icon /></span>
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    height: 100%;
    padding: var(--space-5);
    text-align: center;
  }

  .emblem {
    display: flex;
    margin-bottom: var(--space-1);
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: 50%;
    background: var(--well);
    color: var(--muted);

    :global(svg) {
      width: 22px;
      height: 22px;
    }
  }

  p {
    max-width: 440px;
    overflow-wrap: anywhere;
  }

  .row {
    margin-top: var(--space-2);
  }
</style>
