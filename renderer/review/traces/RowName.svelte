<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { listFaults } from '../../../core/channels/soundness.ts';
  import { SCORED_KIND_NAMES } from '../../../core/model/scored-events.ts';
  import { derivationName } from '../../../core/model/signal.ts';
  import { formatNumber } from '../../../core/text/numbers.ts';
  import type { Review } from '../review.svelte.ts';
  import { colourSet } from '../../study/set-colour.ts';
  import type { PlacedTrace } from './drawing.ts';
  import type { TraceRow } from './layout.ts';
  import { describeSubtracted } from './page-traces.ts';

  interface Props {
    review: Review;
    row: TraceRow;
    placed: PlacedTrace | undefined;
  }

  const { review, row, placed }: Props = $props();

  const remark = $derived.by(() => {
    if (!placed?.fitted) return placed && placed.gain !== 1 ? `× ${placed.gain}` : '';
    const [low, high] = placed.fitted;
    const ends = new Set([low, high].map((value) => formatNumber(value, high - low < 10 ? 1 : 0)));
    return `${[...ends].join(' to ')} ${placed.unit.replace(/^-$/, '')}`;
  });
  const subtracted = $derived(placed ? describeSubtracted(placed.trace) : '');
  const faults = $derived(row.kind === 'trace' ? listFaults(review.study.record.info, row.derivation).join('; ') : '');
  const belowItsTrace = $derived(review.derivations.some((derivation) => derivationName(derivation) === row.name));
</script>

<div class={row.kind} style:top="{row.top}px" style:height="{row.height}px">
  {#if row.kind === 'trace'}
    <strong class="truncate" title={row.name} data-trace>{row.name}</strong>
    {#if faults}<span class="fault truncate" title={faults} data-fault>
        {faults.replace(`${row.name} `, '').replace(/^is /, '')}
      </span>{/if}
    {#if remark}<span class="muted truncate" title={remark}>{remark}</span>{/if}
    {#if subtracted}<span class="muted" data-subtracted>{subtracted}</span>{/if}
  {:else if row.kind === 'sigma'}
    <span class="muted truncate">Sigma {review.bandHz.join('–')} Hz {remark}</span>
  {:else if row.kind === 'lane'}
    {@const { set } = row}
    <!-- The same choice is offered, at a comfortable size and by keyboard, in the bar below the traces. -->
    <span
      class={['row', 'set', { working: set === review.working }]}
      title="{set.name}, on {set.channel}{set === review.working ? '' : '. Click to work on it.'}"
      role="presentation"
      data-lane
      onclick={() => review.workOn(set)}
    >
      <i style:background={colourSet(review.study.resolved, set)}></i>
      <span class="truncate">{belowItsTrace ? '' : `${set.channel}: `}{set.name}</span>
      {#if set === review.working}<Pencil />{/if}
    </span>
  {:else if row.kind === 'events'}
    <span class="row muted kind" data-event-lane>
      <i style:background="var(--scored-{row.scored})"></i>
      <span class="truncate">{SCORED_KIND_NAMES[row.scored].title}</span>
    </span>
  {:else if review.agreement}
    {@const { candidate, referenceName } = review.agreement}
    <span class="muted truncate" title="{candidate.name} against {referenceName}. = is a match." data-compared>
      Against {referenceName}
    </span>
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset-inline: 0;
    display: flex;
    flex-direction: column;
    justify-content: center;
    padding: 0 var(--space-1) 0 6px;
    line-height: 13px;
  }

  strong {
    font-size: var(--text-sm);
  }

  .kind {
    gap: var(--space-1);
  }

  .fault {
    color: var(--warning);
  }

  .lane,
  .events,
  .agreement {
    background: color-mix(in srgb, var(--well) 55%, transparent);
  }

  .agreement {
    padding-left: 18px;
  }

  .set {
    gap: var(--space-1);
    color: var(--muted);
    cursor: pointer;

    :global(svg) {
      width: 10px;
      height: 10px;
    }
  }

  .working,
  .set:hover {
    color: var(--text);
  }

  i {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 2px;
  }
</style>
