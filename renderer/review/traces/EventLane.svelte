<!-- @component The scored events of one kind on the page, each with the laboratory's own words for it. -->
<script lang="ts">
  import { toSpan } from '../../../core/model/events.ts';
  import { SCORED_KIND_NAMES, type ScoredKind } from '../../../core/model/scored-events.ts';
  import type { Span } from '../../../core/model/spans.ts';
  import { eventsOn } from '../lanes.ts';
  import type { Review } from '../review.svelte.ts';
  import { across } from './layout.ts';

  const { review, page, kind }: { review: Review; page: Span; kind: ScoredKind } = $props();
  const events = $derived(eventsOn(review.events, page).filter((event) => event.kind === kind));
</script>

{#each events as event (event.id)}
  <div
    class={{ selected: review.selectedEvent === event, moment: event.duration === 0 }}
    style={across(toSpan(event), page)}
    style:--colour="var(--scored-{kind})"
    data-event={kind}
  >
    <span class="truncate">{event.label || SCORED_KIND_NAMES[kind].one}</span>
  </div>
{/each}

<style>
  div {
    inset-block: 2px 1px;
    min-width: 3px;
    overflow: hidden;
    border: 1px solid var(--colour);
    border-radius: 3px;
    background: color-mix(in srgb, var(--colour) 18%, var(--surface));
    line-height: 13px;
  }

  span {
    display: block;
    padding-left: 3px;
  }

  .moment {
    overflow: visible;
    background: var(--colour);

    span {
      width: max-content;
      max-width: 260px;
      padding-left: 6px;
    }
  }

  .selected {
    outline: 2px solid var(--text);
  }
</style>
