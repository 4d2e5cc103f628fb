<script lang="ts">
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import { formatMoment } from '../../core/text/times.ts';
  import { toggleSet } from './report-sets.ts';

  interface Props {
    sets: ResolvedSet[];
    reported: ResolvedSet[];
    onchange: (setIds: number[]) => void;
  }

  const { sets, reported, onchange }: Props = $props();
</script>

<fieldset class="field">
  <legend>Spindles to report</legend>
  {#each sets as set (set.id)}
    {@const checked = reported.includes(set)}
    <label class="choice">
      <input
        type="checkbox"
        {checked}
        onclick={(event) => checked && reported.length === 1 && event.preventDefault()}
        onchange={() => onchange(toggleSet(reported, set))}
      />
      <span class="grow" title={set.name}>
        <span class="truncate">{set.name}</span>
        <small class="muted truncate">{set.channel} · {formatCount(set.spindles.length, 'spindle')}</small>
        {#if sets.some((other) => other !== set && other.name === set.name && other.channel === set.channel)}
          <small class="muted truncate">{formatMoment(set.createdAt)}</small>
        {/if}
      </span>
    </label>
  {/each}
  <small>One set for each channel. It is compared with that channel’s scorers.</small>
</fieldset>

<style>
  label {
    align-items: flex-start;
  }

  input {
    margin-top: 3px;
  }

  .truncate {
    display: block;
  }
</style>
