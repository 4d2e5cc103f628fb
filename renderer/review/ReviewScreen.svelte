<script lang="ts">
  import type { OpenStudy } from '../study/open-study.svelte.ts';

  let { study }: { study: OpenStudy } = $props();
</script>

<section aria-label="Review">
  {#each study.resolved.sets as set (set.id)}
    <p>{set.name}: {set.spindles.length} spindles on {set.channel}</p>
  {/each}
</section>
