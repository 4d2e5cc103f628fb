<!-- @component A screen with a title, its tools beside it, and its content below. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    summary: string;
    tools: Snippet;
    children: Snippet;
  }

  const { title, summary, tools, children }: Props = $props();
</script>

<div class="stack page">
  <div class="row">
    <h1>{title}</h1>
    <p class="muted grow truncate" role="status">{summary}</p>
    {@render tools()}
  </div>
  {@render children()}
</div>

<style>
  .page {
    padding: var(--space-4) var(--space-5) var(--space-5);
    overflow: auto;
  }

  p {
    margin: var(--space-1) 0 0 var(--space-1);
  }
</style>
