<script lang="ts">
  import { withoutFlags } from '../../core/text/without-flags.ts';
  import Notice from './Notice.svelte';

  const { warnings }: { warnings: readonly string[] } = $props();
</script>

{#if warnings.length > 0}
  <Notice tone="warning">
    <ul class="plain-list" aria-label="Warnings">
      {#each new Set(warnings) as warning (warning)}<li>{withoutFlags(warning)}</li>{/each}
    </ul>
  </Notice>
{/if}

<style>
  li + li {
    margin-top: var(--space-1);
  }
</style>
