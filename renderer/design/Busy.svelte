<!-- @component Fills a screen or panel while its content is on the way. -->
<script lang="ts">
  import Progress from './Progress.svelte';

  const { label, value }: { label: string; value?: number } = $props();
</script>

<div class="stack">
  <p class="muted" role="status">{label}</p>
  <Progress {label} {value} />
</div>

<style>
  div {
    flex: 1;
    align-items: center;
    justify-content: center;
    width: 260px;
    max-width: 100%;
    height: 100%;
    margin: auto;
    text-align: center;

    /* A short wait passes without a flash. */
    animation: appear 0s 0.2s backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
