<!-- @component Hatches the parts of a lane that do not count, and says why where there is room. -->
<script lang="ts">
  import type { Span } from '../../../core/model/spans.ts';
  import { across } from './layout.ts';

  const { page, spans, words }: { page: Span; spans: Span[]; words: string } = $props();
</script>

{#each spans as span (span.start)}
  <div style={across(span, page)}>
    {#if span.end - span.start > (page.end - page.start) / 8}<span class="muted">{words}</span>{/if}
  </div>
{/each}

<style>
  div {
    inset-block: 1px;
    background: repeating-linear-gradient(135deg, var(--unscored) 0 1px, transparent 1px 6px);
    line-height: 16px;
    text-align: center;
  }

  span {
    padding: 0 var(--space-1);
    border-radius: 3px;
    background: var(--surface);
  }
</style>
